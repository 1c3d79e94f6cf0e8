//! Short messages, which are written with no checks and read through a page.

use fastrand::Rng;
use specc_pass_tests::spec::forms::{Brief, Leaf, Percent, Size, Step};
use specc_pass_tests::{
    FAR, assert_passes_agree, assert_writers_agree, baseproto, far_from_the_start, go,
};
use specc_runtime::__private::Budget;
use specc_runtime::__private::spec::Input;
use specc_runtime::spec::{Any, Baseproto, Codec, Go, Spec, Wire};
use specc_runtime::{ErrorKind, Limit, Limits, Result, Timestamp};

use crate::node::{Liberty, Node, Scribe};
use crate::random::Random;

fn written<T: Codec<Spec>>(value: &T::Owned) -> Result<Vec<u8>> {
    assert_writers_agree::<T, Spec>(value, Limits::default())
}

fn with_depth(depth: usize) -> Limits {
    let mut limits = Limits::default();
    limits.depth = depth;
    limits
}

#[test]
fn a_short_message_has_the_bytes_that_the_format_gives_it() {
    let brief = Brief {
        flag: true,
        text: "hi".into(),
        step: Step { angle: 300, back: false, size: Size::Small, long: -5 },
        maybe: Some(0),
        angles: vec![1, 4660],
        ..Brief::default()
    };
    let fields: [&[u8]; 7] = [
        &[1],
        b"hi\0\x02\x33",
        &[0x02, 0xac, 20, 2, 0, 20, 9, 11, 8, 80],
        &[0, 10],
        &[1, 20, 0x24, 0xb4, 20, 0, 2, 0, 5, 5, 4, 60],
        &[0, 10],
        &[3, 20],
    ];
    let table = [1, 0, 1, 7, 0, 6, 12, 0, 16, 14, 0, 18, 17, 0, 30, 23, 0, 32, 24, 0, 34];
    assert_eq!(
        written::<Brief>(&brief),
        Ok([&fields.concat()[..], &table, &[34, 21, 70]].concat())
    );
}

#[test]
fn each_field_is_written_alike_on_both_sides_of_being_short() -> Result<()> {
    for len in 0..52 {
        let briefs = [
            Brief { text: "x".repeat(len), ..Brief::default() },
            Brief { note: Some("x".repeat(len)), ..Brief::default() },
            Brief { flags: vec![true; len], ..Brief::default() },
            Brief { angles: vec![u16::MAX; len], ..Brief::default() },
            Brief { names: vec!["x".repeat(48); len], ..Brief::default() },
            Brief { names: vec!["x".repeat(len); 8], ..Brief::default() },
            Brief { bits: vec![true; len], ..Brief::default() },
            Brief { words: vec![258; len], ..Brief::default() },
        ];
        for brief in briefs {
            let mut read = Brief::default();
            assert_passes_agree::<Brief, Spec>(
                &written::<Brief>(&brief)?,
                Limits::default(),
                &mut read,
            )?;
            assert_eq!(read, brief);
        }
    }
    Ok(())
}

#[test]
fn a_short_message_reports_its_errors() {
    let late = Timestamp { seconds: 0, nanos: 1_000_000_000 };
    let cases = [
        (Brief { share: Percent(101), ..Brief::default() }, ErrorKind::Invalid, "Brief.share"),
        (Brief { at: late, ..Brief::default() }, ErrorKind::OutOfRange, "Brief.at"),
    ];
    for (brief, kind, path) in cases {
        let error = written::<Brief>(&brief).unwrap_err();
        assert_eq!((error.kind(), &error.path()[..]), (kind, path));
    }
}

#[test]
fn a_short_message_and_its_lists_each_take_a_level() -> Result<()> {
    let plain = vec![Brief::default()];
    let with_list = vec![Brief { flags: vec![true], ..Brief::default() }];
    for (briefs, levels) in [(plain, 2), (with_list, 3)] {
        let bytes = written::<Vec<Brief>>(&briefs)?;
        for depth in 0..5 {
            let expected = (depth < levels).then_some(Limit::Depth);
            let limits = with_depth(depth);
            let encoded = assert_writers_agree::<Vec<Brief>, Spec>(&briefs, limits);
            assert_eq!(encoded.err().and_then(|error| error.limit()), expected);
            let decoded = assert_passes_agree::<Vec<Brief>, Spec>(&bytes, limits, &mut Vec::new());
            assert_eq!(decoded.err().and_then(|error| error.limit()), expected);
        }
    }
    Ok(())
}

fn change_each_byte<T: Codec<W, Owned: Random>, W: Wire>() {
    let mut verdicts = [0; 2];
    for seed in 0..4 {
        let rng = &mut Rng::with_seed(seed);
        let values = vec![T::Owned::random(rng, 0), T::Owned::random(rng, 0)];
        let encoded = Any::<W>::new::<Vec<T>>(&values).unwrap();
        for at in 0..encoded.as_bytes().len() {
            for change in [1, 3, 0x80, 0xff] {
                let mut bytes = encoded.as_bytes().to_vec();
                bytes[at] = bytes[at].wrapping_add(change);
                let verdict = assert_passes_agree::<Vec<T>, W>(
                    &bytes,
                    Limits::default(),
                    &mut values.clone(),
                );
                verdicts[usize::from(verdict.is_ok())] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 100), "too one-sided: {verdicts:?}");
}

#[test]
fn each_changed_byte_of_a_short_element_gives_the_plain_result() {
    change_each_byte::<Brief, Spec>();
    change_each_byte::<go::forms::Brief, Go>();
    change_each_byte::<baseproto::forms::Brief, Baseproto>();
}

/// A list of the one message `element`.
fn read_alone(element: &[u8]) -> Result<Vec<Leaf>> {
    let list = Node::List(vec![Node::Leaf(element.to_vec())]);
    let bytes = Scribe::write(&list, Spec::ID, Liberty::None, &mut Rng::with_seed(0));
    let mut read = Vec::new();
    assert_passes_agree::<Vec<Leaf>, Spec>(&bytes, Limits::default(), &mut read).map(|()| read)
}

#[test]
fn a_field_may_not_lie_in_the_table() {
    let on = vec![Leaf { on: true, ..Leaf::default() }];
    assert_eq!(read_alone(&[1, 1, 0, 1, 1, 3, 70]), Ok(on));
    // The tag 1 is the code of `true` too, and the low byte of 257 is 1.
    assert_eq!(read_alone(&[1, 0, 1, 0, 3, 70]).unwrap_err().kind(), ErrorKind::Truncated);
    assert_eq!(read_alone(&[1, 1, 1, 1, 1, 3, 70]).unwrap_err().kind(), ErrorKind::Truncated);
}

#[test]
fn two_elements_may_not_share_their_bytes() {
    let twice = [0, 0, 70, 0, 3, 0, 3, 3, 4, 60];
    let verdict =
        assert_passes_agree::<Vec<Leaf>, Spec>(&twice, Limits::default(), &mut Vec::new());
    assert_eq!(verdict.unwrap_err().path(), "T[1]");
}

#[test]
fn many_short_elements_leave_the_depth_as_it_was() -> Result<()> {
    let rng = &mut Rng::with_seed(0);
    let briefs = Vec::from_iter((0..300).map(|_| Brief::random(rng, 0)));
    let node = Node::of(Any::<Spec>::new::<Vec<Brief>>(&briefs)?.reader());
    for liberty in [Liberty::None, Liberty::Layout] {
        let far = far_from_the_start(&Scribe::write(&node, Spec::ID, liberty, rng));
        // An unknown field holds a list.
        let (input, budget) = (Input::from_floor(&far, FAR), Budget::new(with_depth(3)));
        assert_eq!(<Vec<Brief> as Codec<Spec>>::accept(input, &mut { budget }), Some(FAR));
        let read = &mut Vec::new();
        assert_eq!(<Vec<Brief> as Codec<Spec>>::refill(input, &mut { budget }, read), Some(FAR));
        assert_eq!(read.len(), briefs.len());
    }
    Ok(())
}
