//! Wide types at the depth limit, on the stack that a thread has by default.

use std::fmt::Debug;

use specc_runtime::spec::{Any, Spec};
use specc_runtime::{Decode, Encode, Limit, Reader, Result};
use specc_tests::schemas::wide::{Fort, FortReader, Ledger, LedgerReader};
use specc_tests::schemas::wide_parts::{Depot, DepotReader};

use crate::common::bytes;
use crate::wire::{list, message};

const ZERO: &[u8] = &[0, 10];

fn on_two_mebibytes(work: impl FnOnce() -> Result<()> + Send + 'static) -> Result<()> {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap()
}

fn nested(count: usize, wrap: fn(&[u8]) -> Vec<u8>) -> Vec<u8> {
    let mut bytes = message(&[]);
    for _ in 1..count {
        bytes = wrap(&bytes);
    }
    bytes
}

/// Verifies, shows, decodes, encodes and drops the value.
fn walk_every_way<R>(reader: R) -> Result<()>
where
    R: Reader<Owned: Encode + Decode + PartialEq> + Debug,
{
    reader.verify_with(Default::default())?;
    assert!(!format!("{reader:?}").starts_with('<'));
    let value = reader.decode()?;
    assert!(R::Owned::decode(&value.encode_to_vec()?)? == value);
    Ok(())
}

#[test]
fn a_message_of_32_kibibytes() -> Result<()> {
    type Wrap = fn(&[u8]) -> Vec<u8>;
    let ways: [(usize, Wrap); 4] = [
        (128, |inner| message(&[(1, &[0]), (2, inner), (6, &[0])])),
        (64, |inner| message(&[(3, &list(&[inner]))])),
        (32, |inner| message(&[(4, &list(&[ZERO, &message(&[(5, &list(&[inner]))])]))])),
        (64, |inner| message(&[(5, &list(&[inner]))])),
    ];
    on_two_mebibytes(move || {
        for (most, wrap) in ways {
            walk_every_way(FortReader::new(&nested(most, wrap))?)?;
            let refused = Fort::decode(&nested(most + 1, wrap)).map(drop);
            assert_eq!(refused.unwrap_err().limit(), Some(Limit::Depth));
        }
        Ok(())
    })
}

#[test]
fn a_message_of_130_fields() -> Result<()> {
    on_two_mebibytes(|| {
        let bytes = nested(64, |inner| message(&[(2, &list(&[ZERO, inner]))]));
        walk_every_way(LedgerReader::new(&bytes)?)
    })
}

#[test]
fn a_durable_structure_of_12_kibibytes() -> Result<()> {
    let id = Depot::ID.to_bytes_le();
    let mut file = [&id[..], &[0; 4 + 2048]].concat();
    // A depot is two levels, and its hall is three more.
    for _ in 1..63 {
        file = [&id[..], &[1, 0, 0, 0], &file, &[0; 2048]].concat();
    }
    on_two_mebibytes(move || walk_every_way(DepotReader::new(&file)?))
}

#[test]
fn a_message_with_many_fields_has_the_usual_bytes_and_errors() -> Result<()> {
    let mut ledger = Ledger { f4: "a".into(), f131: "z".into(), ..Ledger::default() };
    ledger.listed.push(Ledger { f5: "b".into(), ..Ledger::default() });
    ledger.unknown_fields.insert(3, Any::<Spec>::new::<bool>(true)?);
    let mut expected = bytes(
        "62000133 050004 040346 000a 0a023c  01  61000133 7a000133 \
         01000f 030010 040014 830018 18 0c 46",
    );
    assert_eq!(ledger.encode_to_vec()?, expected);
    assert_eq!(Ledger::decode(&expected)?, ledger);
    assert_eq!(LedgerReader::new(&[0])?.decode()?, Ledger::default());
    expected[20] = 0xff;
    assert_eq!(Ledger::decode(&expected).unwrap_err().path(), "Ledger.f131");
    assert_eq!(LedgerReader::new(&expected)?.verify().unwrap_err().path(), "Ledger.f131");
    Ok(())
}
