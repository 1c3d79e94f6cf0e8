//! The limit on what little input may grow to.

use std::fmt::Display;

use crate::Limits;
use crate::error::{Result, ensure, error};

/// How many bits have been made from little input.
pub struct Budget {
    limits: Limits,
    spent: u64,
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self { limits, spent: 0 }
    }

    pub fn spend(&mut self, bits: u64) -> Result<()> {
        self.spent = self.spent.saturating_add(bits);
        check_expanded(self.spent.div_ceil(8), self.limits)
    }
}

/// A symbol is built beside the old one, and again in a diff. So one that grows must stay *below*
/// the limit, where a run of diffs could otherwise take it to any size.
pub fn check_grown(symbol: impl Display, bits: u64, limits: Limits) -> Result<()> {
    let limit = limits.expanded_bytes.max(Limits::default().expanded_bytes);
    ensure!(
        bits / 8 < limit as u64,
        Limit,
        "{symbol} would grow to {} bytes, and must stay below the size limit of {limit} bytes",
        bits / 8
    );
    Ok(())
}

/// Makes room for `more` items, or says that there is none. Little input can ask for much memory.
pub fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    ensure!(
        items.try_reserve(more).is_ok() || items.try_reserve_exact(more).is_ok(),
        System,
        "there is no memory for {} bytes",
        items.len().saturating_add(more).saturating_mul(size_of::<T>())
    );
    Ok(())
}

pub fn check_expanded(bytes: u64, limits: Limits) -> Result<()> {
    specc_runtime::__private::Budget::new(limits)
        .spend_expanded(bytes.try_into().unwrap_or(usize::MAX), 0)
        .map_err(|cause| error!(Limit, "{}", cause.message()))
}
