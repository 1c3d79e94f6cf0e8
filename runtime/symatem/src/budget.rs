//! The limit on what little input may grow to.

use crate::Limits;
use crate::error::{Result, error};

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

pub fn check_expanded(bytes: u64, limits: Limits) -> Result<()> {
    specc_runtime::__private::Budget::new(limits)
        .spend_expanded(bytes.try_into().unwrap_or(usize::MAX), 0)
        .map_err(|cause| error!(Limit, "{}", cause.message()))
}
