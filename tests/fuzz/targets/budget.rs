//! Types that take far more memory than their bytes do, under a low limit.

#![no_main]

use std::fmt::Debug;

use specc_runtime::{Decode, Limit, Reader, Result};
use specc_tests::schemas::wide::{FortReader, LedgerReader};
use specc_tests::schemas::wide_entities::BookReader;
use specc_tests::schemas::wide_parts::DepotReader;

fn check<R: Reader<Owned: Decode> + Debug>(bytes: &[u8], reader: Result<R>) {
    let mut limits = specc_fuzz::limits();
    limits.expanded_bytes = 64 << 10;
    let decoded = specc_fuzz::decode_within_budget::<R::Owned>(bytes, limits).map(drop);
    let Ok(reader) = reader else { return assert!(decoded.is_err()) };
    if !decoded.as_ref().is_err_and(|error| error.limit() == Some(Limit::ExpandedBytes)) {
        assert_eq!(reader.verify_with(limits).is_ok(), decoded.is_ok());
    }
    assert!(format!("{reader:?}").len() <= (1 << 20) + '…'.len_utf8());
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check(bytes, FortReader::new(bytes));
    check(bytes, LedgerReader::new(bytes));
    check(bytes, BookReader::new(bytes));
    check(bytes, DepotReader::new(bytes));
});
