//! The flags that raise the limits on data.

use clap::Args;
use specc_reflect::{Limit, Limits};

use crate::failure::{Failure, Result};

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct Depth {
    /// How deeply data may nest
    #[arg(long, value_name = "LEVELS", default_value_t = Limits::default().depth)]
    max_depth: usize,
}

impl Depth {
    /// Runs `work` on a stack that is large enough for the depth.
    pub fn run(&self, work: impl FnOnce(Limits) -> Result + Send) -> Result {
        const BASE: usize = 16 << 20;
        const PER_LEVEL: usize = if cfg!(debug_assertions) { 64 << 10 } else { 8 << 10 };
        let mut limits = Limits::default();
        limits.depth = self.max_depth;
        let thread = std::thread::Builder::new()
            .stack_size(BASE + PER_LEVEL * self.max_depth.min(u32::MAX as usize));
        std::thread::scope(|scope| match thread.spawn_scoped(scope, || work(limits)) {
            Ok(running) => running.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(error) => Err(Failure::new(format_args!(
                "there is no room for a stack of {} levels: {error}",
                self.max_depth
            ))),
        })
    }
}

#[derive(Args)]
pub struct DataLimits {
    #[command(flatten)]
    depth: Depth,
    /// How many bytes compressed data may unpack to, and a value may take in memory
    #[arg(long, value_name = "BYTES", default_value_t = Limits::default().expanded_bytes)]
    max_expanded: usize,
    /// How large one BigDecimal or BigInteger may be
    #[arg(long, value_name = "BYTES", default_value_t = Limits::default().number_bytes)]
    max_number: usize,
    /// How many elements that take no bytes there may be
    #[arg(long, value_name = "COUNT", default_value_t = Limits::default().empty_elements)]
    max_empty: usize,
    /// How long one frame may be
    #[arg(long, value_name = "BYTES", default_value_t = Limits::default().frame_bytes)]
    max_frame: usize,
}

impl DataLimits {
    pub fn run(&self, work: impl FnOnce(Limits) -> Result + Send) -> Result {
        self.depth.run(|mut limits| {
            (limits.expanded_bytes, limits.number_bytes, limits.empty_elements) =
                (self.max_expanded, self.max_number, self.max_empty);
            limits.frame_bytes = self.max_frame;
            work(limits)
        })
    }
}

pub fn how_to_raise(limit: Limit) -> Option<String> {
    let flag = match limit {
        Limit::Depth => "--max-depth",
        Limit::ExpandedBytes => "--max-expanded",
        Limit::NumberBytes => "--max-number",
        Limit::EmptyElements => "--max-empty",
        Limit::FrameBytes => "--max-frame",
        _ => return None,
    };
    Some(format!("raise the limit with `{flag}`"))
}
