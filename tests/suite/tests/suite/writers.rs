//! What is replaced, cancelled or left unfinished never reaches the output.

use std::collections::BTreeMap;
use std::mem::forget;
use std::panic::{AssertUnwindSafe, catch_unwind};

use proptest::prelude::*;
use specc_runtime::durable::{self, MapWriter};
use specc_runtime::layout::Versioned;
use specc_runtime::spec::{Any, Cancel, Fill};
use specc_runtime::{Decode, Encode, ErrorKind, Limits, Result, Timestamp, WriteBuffer};
use specc_tests::schemas::every::{Colour, Every, EveryWriter, Level, Point};
use specc_tests::schemas::{events, mixed, parts};

use crate::common::{assert_says, bytes, kind};
use crate::strategies::seeded;

const SECRET: &str = "hunter2";
const LATE: Timestamp = Timestamp { seconds: 0, nanos: 1_000_000_000 };
const POINT: Point = Point { x: 1.0, y: 2.0 };

fn stream(mut buffer: WriteBuffer, write: impl FnOnce(&mut EveryWriter<'_>)) -> Result<Vec<u8>> {
    let mut writer = EveryWriter::new(&mut buffer);
    write(&mut writer);
    writer.end().map(<[u8]>::to_vec)
}

fn lax(write: impl FnOnce(&mut EveryWriter<'_>)) -> Result<Vec<u8>> {
    stream(WriteBuffer::new(), write)
}

fn strict(write: impl FnOnce(&mut EveryWriter<'_>)) -> Result<Vec<u8>> {
    stream(WriteBuffer::strict(), write)
}

#[test]
fn a_field_that_is_set_again_leaves_no_bytes() -> Result<()> {
    let cleared = strict(|every| _ = every.text(SECRET).text(""))?;
    assert_eq!(cleared, bytes("000033 090003 03 03 46"));
    let nested = strict(|every| _ = every.child().text(SECRET).flag(true).text(""))?;
    assert_eq!(nested, bytes("01 000033 010001 090004 04 06 46 1e000d 0d 03 46"));

    let (secret, plain) = (Any::new::<String>(SECRET)?, Any::new::<bool>(true)?);
    let any = strict(|every| _ = every.extra(&secret).extra(&plain))?;
    assert_eq!(any, bytes("01 200001 01 03 46"));
    Ok(())
}

#[test]
fn a_container_that_is_replaced_leaves_no_bytes() -> Result<()> {
    let empty_child = bytes("000046 1e0003 03 03 46");
    type Replace = fn(&mut EveryWriter<'_>);
    let replacements: [(Replace, &[u8]); 3] = [
        (|every| every.child().end(), &empty_child),
        (|every| _ = every.child_bytes(&[0, 0, 70]), &empty_child),
        (|every| _ = every.child_bytes(&[]), &[0, 0, 70]),
    ];
    for (replace, expected) in replacements {
        let written = lax(|every| {
            every.child().text(SECRET);
            replace(every);
        });
        assert_eq!(written?, expected);
    }
    let filled = strict(|every| {
        let mut child = every.child();
        child.text(SECRET).text(SECRET);
        child.fill(&Every::default());
    });
    assert_eq!(filled?, empty_child);

    let list = lax(|every| {
        every.gaps().push(Some(SECRET));
        every.gaps().push(None);
    });
    assert_eq!(list?, bytes("00 0001 01 02 3c 160006 06 03 46"));
    let map = strict(|every| _ = every.scores().insert("k", &[POINT]).insert("k", &[]));
    assert_eq!(map?, bytes("6b000133 00003c 0004 0007 07 04 3c 17000e 0e 03 46"));
    Ok(())
}

#[test]
fn an_embedded_file_keeps_its_padding_when_it_moves() -> Result<()> {
    let mut value = mixed::Mixed { note: "n".into(), ..Default::default() };
    value.tray.0.insert::<parts::Count>(7);
    let mut buffer = WriteBuffer::strict();
    let mut writer = mixed::MixedWriter::new(&mut buffer);
    writer.note(SECRET).tray(&value.tray).note("n");
    let written = writer.end()?;
    assert_eq!(written.len(), value.encode_to_vec()?.len());
    assert_eq!(mixed::Mixed::decode(written)?, value);
    Ok(())
}

fn set(every: &mut EveryWriter<'_>, (field, size): (u8, usize)) {
    match field {
        0 => _ = every.text(&"x".repeat(size)),
        1 => _ = every.signed(size as i64),
        2 => _ = every.numbers().extend(0..size.min(300) as i64),
        3 => _ = every.child().blob(&vec![7; size]),
        4 => _ = every.point(&POINT),
        _ => _ = every.far(size as u16),
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn the_output_is_that_of_setting_each_field_only_its_last_time(
        steps in prop::collection::vec((0..6u8, prop_oneof![0..300usize, Just(70_000)]), 0..12),
    ) {
        let all = lax(|every| steps.iter().for_each(|&step| set(every, step)));
        let last = strict(|every| {
            for (index, &step) in steps.iter().enumerate() {
                if steps[index + 1..].iter().all(|later| later.0 != step.0) {
                    set(every, step);
                }
            }
        });
        assert_eq!(all.unwrap(), last.unwrap());
    }
}

#[test]
fn a_strict_buffer_refuses_a_second_opening() -> Result<()> {
    let in_a_loop = |every: &mut EveryWriter<'_>| {
        for number in 1..4 {
            every.numbers().push(number);
            every.flag(true);
        }
    };
    assert_eq!(Every::decode(&lax(in_a_loop)?)?.numbers, [3]);
    let error = strict(in_a_loop).unwrap_err();
    assert_eq!((error.kind(), &error.path()[..]), (ErrorKind::Malformed, "Every.numbers"));
    assert_says(error, "opened a second time");

    let deep = strict(|every| {
        let mut others = every.others();
        let mut other = others.push(&Every::default()).element();
        other.child().flag(true);
        other.child().count(1);
    });
    assert_eq!(deep.unwrap_err().path(), "Every.others[1].child");

    let entries = |every: &mut EveryWriter<'_>| {
        let mut scores = every.scores();
        scores.entry("k").push(&POINT);
        scores.entry("k").end();
    };
    assert_eq!(Every::decode(&lax(entries)?)?.scores, BTreeMap::from([("k".into(), vec![])]));
    assert_eq!(strict(entries).unwrap_err().path(), "Every.scores");
    Ok(())
}

#[test]
fn a_buffer_stays_strict_and_keeps_its_limits() {
    let mut limits = Limits::default();
    limits.depth = 2;
    let mut buffer = WriteBuffer::strict_with_limits(limits);
    let mut writer = EveryWriter::new(&mut buffer);
    writer.child().child().end();
    assert_eq!(kind(writer.end()), ErrorKind::Limit);
    let mut writer = EveryWriter::new(&mut buffer);
    writer.child().end();
    writer.child().end();
    assert_eq!(kind(writer.end()), ErrorKind::Malformed);
}

#[test]
fn cancelling_leaves_the_parent_as_it_was() -> Result<()> {
    let mut limits = Limits::default();
    limits.depth = 4;
    let written = stream(WriteBuffer::strict_with_limits(limits), |every| {
        let mut levels = every.levels();
        levels.insert(Level::High, &Colour::Blue);
        levels.cancel();
        let mut scores = every.scores();
        scores.insert("a", &[]);
        let mut points = scores.entry(SECRET);
        points.push(&POINT);
        points.cancel();
        scores.entry("b").push(&POINT);
        scores.end();
        for _ in 0..5 {
            let mut child = every.child();
            child.text(SECRET).at(LATE).gaps().push(Some(SECRET));
            child.cancel();
            every.others().cancel();
        }
        let mut others = every.others();
        others.element().cancel();
        others.element().numbers().push(1);
    });
    let expected = Every {
        scores: BTreeMap::from([("a".into(), vec![]), ("b".into(), vec![POINT])]),
        others: vec![Every { numbers: vec![1], ..Every::default() }],
        ..Every::default()
    };
    assert_eq!(written?, expected.encode_to_vec()?);
    Ok(())
}

#[test]
fn cancelling_keeps_an_earlier_value_and_an_earlier_error() -> Result<()> {
    let kept = lax(|every| {
        every.numbers().push(1);
        every.numbers().cancel();
    });
    assert_eq!(kept?, Every { numbers: vec![1], ..Every::default() }.encode_to_vec()?);
    assert_eq!(lax(|every| every.at(LATE).child().cancel()).unwrap_err().path(), "Every.at");
    Ok(())
}

#[test]
fn a_closure_that_fails_or_panics_takes_its_element_back() -> Result<()> {
    let written = strict(|every| {
        let mut others = every.others();
        for (text, count) in [("a", "1"), (SECRET, "many"), ("b", "2")] {
            let added = others.element().cancel_on_error(|other| {
                other.signed(-1).count(count.parse()?).text(text);
                Ok::<_, std::num::ParseIntError>(())
            });
            assert_eq!(added.is_ok(), text != SECRET);
        }
        let caught = catch_unwind(AssertUnwindSafe(|| {
            others.element().cancel_on_error(|other| -> Result<()> {
                other.text(SECRET);
                panic!("on purpose")
            })
        }));
        assert!(caught.is_err());
    });
    let other =
        |text: &str, count| Every { signed: -1, count, text: text.into(), ..Every::default() };
    let expected = Every { others: vec![other("a", 1), other("b", 2)], ..Every::default() };
    assert_eq!(written?, expected.encode_to_vec()?);
    Ok(())
}

#[test]
fn any_number_of_leaked_map_values_is_an_error() {
    for leaks in 1..5 {
        let written = lax(|every| {
            let mut scores = every.scores();
            for key in &["a", "b", "c", "d"][..leaks] {
                forget(scores.entry(key));
            }
            scores.entry("e").cancel();
        });
        assert_says(written.unwrap_err(), "was leaked");
    }
}

#[test]
fn a_caught_panic_in_a_durable_map_is_an_error() {
    for goes_on in [false, true] {
        let mut buffer = WriteBuffer::new();
        let mut bag = MapWriter::<parts::Bag>::new(&mut buffer);
        let caught = catch_unwind(AssertUnwindSafe(|| {
            bag.insert_map::<parts::Tray>(|tray| {
                tray.insert::<parts::Count>(1);
                panic!("on purpose")
            });
        }));
        if goes_on {
            bag.insert::<parts::Count>(2);
        }
        assert!(caught.is_err());
        assert_says(bag.end().unwrap_err(), "unfinished");
    }
}

#[test]
fn a_durable_entry_is_taken_back_if_its_closure_fails() -> Result<()> {
    let mut buffer = WriteBuffer::new();
    let mut bag = MapWriter::<parts::Bag>::new(&mut buffer);
    let failed = bag.try_insert_map::<parts::Tray, _>(|tray| {
        tray.insert::<parts::Count>(1).insert::<parts::Count>(2);
        Err("no")
    });
    assert_eq!(failed.unwrap_err(), "no");
    bag.try_insert_map::<parts::Tray, ()>(|_| Ok(())).unwrap();
    let mut expected = parts::Bag::default();
    expected.0.insert::<parts::Tray>(durable::Map::new());
    assert_eq!(bag.end()?, expected.encode_to_vec()?);
    Ok(())
}

/// Encodes as the last two bytes of a message, or as a constant.
enum Own {
    Tail,
    Constant,
}

impl Encode for Own {
    fn encode<'b>(&self, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]> {
        match self {
            Self::Tail => Ok(&Every::default().encode(buffer)?[1..]),
            Self::Constant => Ok(b"constant"),
        }
    }
}

impl Versioned for Own {
    fn encode_versioned<'b>(&self, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]> {
        Ok(&events::Point { x: 1, y: 2 }.encode_versioned(buffer)?[20..])
    }

    fn decode_versioned_with(_: &[u8], _: Limits) -> Result<Self> {
        Ok(Self::Tail)
    }
}

#[test]
fn a_vector_has_the_bytes_that_a_users_own_encode_gives() -> Result<()> {
    assert_eq!(Own::Tail.encode_to_vec()?, [0, 70]);
    assert_eq!(Own::Constant.encode_to_vec()?, b"constant");
    assert_eq!(Own::Tail.encode_versioned_to_vec()?, bytes("00000001 00000002"));
    Ok(())
}
