//! Random edits to random schemas, each judged both by the lock file and by real data.
//!
//! A pass must mean that all that was ever stored reads as it did. A failure must have a cause: a
//! value that is refused or misread, or a retired number.
//!
//! `SPECC_EDITS` sets the number of edits of each format, and `SPECC_SEED` the first seed.

mod carry;
mod chain;
mod draft;
mod durable;
mod layout;
mod meaning;
mod spec;
mod spec_types;
mod store;
mod values;

use chain::{Chain, Tally};
use draft::Language;

const EDITS_IN_A_CHAIN: u64 = 40;

fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |number| number.parse().unwrap())
}

fn run<L: Language>(usual_edits: u64) {
    let (edits, first) = (setting("SPECC_EDITS", usual_edits), setting("SPECC_SEED", 0));
    let mut tally = Tally::default();
    for seed in first..first + edits.div_ceil(EDITS_IN_A_CHAIN) {
        let mut chain = Chain::<L>::new(seed);
        for _ in 0..EDITS_IN_A_CHAIN {
            chain.step(&mut tally);
        }
    }
    println!("{}: {tally:?}", L::FILE);
    assert!(tally.passes > edits / 5 && tally.misreads > edits / 10, "too one-sided: {tally:?}");
    assert!(tally.values_read > 5 * tally.passes, "too little data: {tally:?}");
}

#[test]
fn spec() {
    run::<spec::Spec>(2000);
}

#[test]
fn durable() {
    run::<durable::Durable>(400);
}

#[test]
fn layout() {
    run::<layout::Layout>(800);
}
