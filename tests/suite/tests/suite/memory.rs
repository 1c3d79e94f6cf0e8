//! The memory that decoding may take, and the cost of showing a reader.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::io::Write;

use specc_runtime::durable::{Map, NamedMap, Tagged};
use specc_runtime::layout::BigInt;
use specc_runtime::spec::{Any, AnyMessage, Spec};
use specc_runtime::{Decode, Encode, ErrorKind, Limit, Limits, Reader, Result};
use specc_tests::schemas::events::{Opened, OpenedReader};
use specc_tests::schemas::every::{Every, EveryReader, Older};
use specc_tests::schemas::wide::{Fort, FortReader, Ledger, LedgerReader};
use specc_tests::schemas::wide_entities::{Book, BookReader};
use specc_tests::schemas::{parts, primitives};

use crate::common::{assert_says, varint};
use crate::wire::{list, message};

const NIL: &[u8] = &[0];
/// An error and its path are not part of the budget.
const SLACK: u64 = 1024;

fn within(expanded_bytes: usize) -> Limits {
    let mut limits = Limits::default();
    limits.expanded_bytes = expanded_bytes;
    limits
}

/// What `work` gives, and the most memory that it held.
fn peak<T>(work: impl FnOnce() -> T) -> (T, u64) {
    let mut result = None;
    let spent = allocation_counter::measure(|| result = Some(work()));
    (result.unwrap(), spent.bytes_max)
}

#[track_caller]
fn assert_refused<T: Debug>(result: Result<T>) {
    let Err(error) = result else { panic!("the value was accepted") };
    assert_eq!((error.kind(), error.limit()), (ErrorKind::Limit, Some(Limit::ExpandedBytes)));
    assert_says(error, "`Limits::expanded_bytes`");
}

/// Just less than the value takes must be refused in time, and a few times as much must do.
#[track_caller]
fn assert_counted<T: Decode + Debug>(bytes: &[u8]) {
    let (value, needed) = peak(|| T::decode(bytes));
    assert!(value.is_ok() && needed > 17 * bytes.len() as u64, "it takes only {needed}");
    for limit in [0, needed / 2, needed - 1] {
        let (refused, spent) = peak(|| T::decode_with(bytes, within(limit as usize)));
        assert_refused(refused);
        assert!(spent <= limit.max(16 * bytes.len() as u64) + SLACK, "{spent} is over {limit}");
    }
    assert!(T::decode_with(bytes, within(3 * needed as usize)).is_ok());
}

fn nils(tag: u16, count: usize) -> Vec<u8> {
    message(&[(tag, &list(&vec![NIL; count]))])
}

fn absent_pages(count: u32) -> Vec<u8> {
    [&count.to_be_bytes()[..], &vec![0; count as usize]].concat()
}

/// A `Parts.Packed` file that holds `plain`.
fn packed(plain: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(plain).unwrap();
    let stream = encoder.finish().unwrap();
    let lengths = [plain.len(), stream.len()].map(|len| (len as u32).to_le_bytes()).concat();
    [&parts::Packed::ID.to_bytes_le()[..], &lengths, &stream].concat()
}

fn unit_entries(count: u32) -> Vec<u8> {
    let entries = vec![0; 16 * count as usize];
    [&parts::Bag::ID.to_bytes_le()[..], &count.to_le_bytes(), &entries].concat()
}

#[test]
fn megabytes_that_stand_for_gigabytes_are_refused_before_any_is_allocated() {
    let (rows, pages) = (nils(1, 800_000), absent_pages(1_000_000));
    let (reader, book) = (LedgerReader::new(&rows).unwrap(), BookReader::new(&pages).unwrap());
    let ((), spent) = peak(|| {
        assert_refused(Ledger::decode(&rows));
        assert_refused(reader.decode());
        assert_refused(reader.listed().unwrap().decode());
        assert_refused(Book::decode(&pages));
        assert_refused(book.decode());
        assert_refused(book.pages().unwrap().to_vec());
        assert_says(format!("{reader:?}"), "<too large to show: Ledger.listed at byte");
        assert_says(format!("{book:#?}"), "<too large to show: Book.pages at byte 0");
    });
    assert!(spent < 4096);
}

#[test]
fn verifying_passes_what_is_too_large_to_decode() {
    let rows = nils(1, 1000);
    let reader = LedgerReader::new(&rows).unwrap();
    assert_refused(reader.decode_with(within(0)));
    assert_eq!(peak(|| reader.verify_with(within(0))), (Ok(()), 0));
}

#[test]
fn lists_maps_and_boxes_are_counted() {
    assert_counted::<Ledger>(&nils(1, 100));
    assert_counted::<Fort>(&nils(5, 10));
    assert_counted::<Book>(&absent_pages(100));
    for count in [1, 11, 12, 100] {
        let mapped = (0..count).map(|key| (key, Ledger::default())).collect();
        assert_counted::<Ledger>(&Ledger { mapped, ..Ledger::default() }.encode_to_vec().unwrap());
    }
    assert_counted::<Fort>(&message(&[(2, &message(&[(2, &message(&[]))]))]));
}

#[test]
fn everything_else_adds_to_the_same_count() -> Result<()> {
    let mut loose = AnyMessage::new();
    for tag in 2000..2500 {
        loose.insert(tag, Any::new::<bool>(true)?);
    }
    let text = "x".repeat(5000);
    let extras = [
        Every { text: text.clone(), ..Every::default() },
        Every { blob: vec![1; 5000], ..Every::default() },
        Every { extra: Any::new::<String>(&text)?, ..Every::default() },
        Every { loose: loose.clone(), ..Every::default() },
        Every { unknown_fields: loose, ..Every::default() },
        Every { scores: BTreeMap::from([(text, Vec::new())]), ..Every::default() },
    ];
    for extra in extras {
        // The list outweighs the input, so that the limit is what counts.
        let value = Every { others: vec![Every::default(); 400], ..extra };
        assert_counted::<Every>(&value.encode_to_vec()?);
    }
    Ok(())
}

#[test]
fn sixteen_times_the_input_is_always_allowed() -> Result<()> {
    let older = Older { text: "x".repeat(100), ..Older::default() };
    assert_eq!(Older::decode_with(&older.encode_to_vec()?, within(0))?, older);

    // Each element takes 24 bytes, and 3 in a small list.
    let gaps = Every { gaps: vec![None; 200], ..Every::default() };
    assert_eq!(Every::decode_with(&gaps.encode_to_vec()?, within(0))?, gaps);
    Ok(())
}

#[test]
fn durable_values_are_counted_with_what_was_unpacked_for_them() -> Result<()> {
    let names = (0..20_000).map(|index| (format!("{index:016}"), Tagged::default())).collect();
    let holes = Tagged::new::<parts::Holes>(vec![parts::Disc::default()]);
    let contents = [
        unit_entries(30_000),
        primitives::UInt8Array(vec![0; 500_000]).encode_to_vec()?,
        primitives::StringUTF8Array(vec!["x".to_owned(); 50_000]).encode_to_vec()?,
        parts::Bag(std::iter::repeat_n(holes, 10_000).collect::<Map>()).encode_to_vec()?,
        parts::Shelf(NamedMap(names)).encode_to_vec()?,
    ];
    for plain in contents {
        let file = packed(&plain);
        assert!(parts::Packed::decode(&file).is_ok());
        assert_refused(parts::Packed::decode_with(&file, within(plain.len() * 3 / 2)));
    }
    Ok(())
}

#[test]
fn checking_a_durable_map_takes_memory_only_for_distinct_keys() -> Result<()> {
    let repeated = unit_entries(100_000);
    let (verdict, spent) = peak(|| parts::BagReader::new(&repeated)?.verify());
    assert!(verdict.is_ok() && spent < SLACK);

    let names = (0..20_000).map(|index| (format!("{index:016}"), Tagged::default())).collect();
    let plain = parts::Shelf(NamedMap(names)).encode_to_vec()?;
    let file = packed(&plain);
    let reader = parts::PackedReader::new(&file)?;
    assert_refused(reader.verify_with(within(plain.len())));
    reader.verify()
}

#[test]
fn a_conflict_is_found_on_either_side_of_a_maps_largest_value() -> Result<()> {
    let count = |number| Tagged::new::<parts::Count>(number);
    let large = Tagged::new::<primitives::UInt8Array>(vec![0; 100]);
    let entries = [Tagged::default(), count(7), large, Tagged::default(), count(7)];
    let mut file = parts::Bag(entries.into_iter().collect()).encode_to_vec()?;
    assert_eq!(parts::Bag::decode(&file)?.0.len(), 5);
    *file.last_mut().unwrap() = 1;
    let error = parts::Bag::decode(&file).unwrap_err();
    assert_says(error, "at byte 192: the key at byte 36 repeats here");
    Ok(())
}

#[test]
fn a_reader_shows_as_its_value_up_to_a_mebibyte() -> Result<()> {
    let small = Every { count: 255, double: 0.125, ..Every::default() };
    let bytes = small.encode_to_vec()?;
    let reader = EveryReader::new(&bytes)?;
    assert_eq!(format!("{reader:#.1x?}"), format!("{small:#.1x?}"));

    let (rows, many) = (nils(1, 2000), Any::<Spec>::new::<String>(&"é".repeat(1 << 20))?);
    let array = primitives::UInt8Array(vec![0; 400_000]).encode_to_vec()?;
    let shown = [
        format!("{:?}", LedgerReader::new(&rows)?),
        format!("{:?}", many.reader()),
        format!("{:?}", *primitives::UInt8ArrayReader::new(&array)?),
    ];
    for text in shown {
        assert!(text.ends_with('…') && text.len().abs_diff(1 << 20) <= '…'.len_utf8());
    }
    assert!(format!("{many:?}").len() > 2 << 20, "an owned value is shown whole");
    assert_says(format!("{:?}", FortReader::new(&nils(3, 2000))?), "<too large to show");
    Ok(())
}

#[test]
fn a_reader_does_not_print_a_number_past_its_limit() -> Result<()> {
    let big = BigInt::from_signed_bytes_be(&vec![0x7f; 65_537]);
    let bytes = Opened { big, ..Opened::default() }.encode_to_vec()?;
    assert_says(format!("{:?}", OpenedReader::new(&bytes)?), "size limit of 65536 bytes");
    Ok(())
}

#[test]
fn the_members_of_a_struct_take_one_exact_block() -> Result<()> {
    let bytes = [vec![0; 1025], varint(1025), vec![80]].concat();
    let any = Any::<Spec>::decode(&bytes)?;
    let (members, spent) = peak(|| any.reader().members());
    assert_eq!((members?.len(), spent), (1025, 1025 * size_of_val(&any.reader()) as u64));
    Ok(())
}
