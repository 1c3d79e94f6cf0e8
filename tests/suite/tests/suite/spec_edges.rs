//! Both sides of each size at which Spec's code takes another path. Expected bytes follow the
//! format's rules.

use std::collections::BTreeMap;
use std::mem::forget;

use specc_runtime::spec::{Any, AnyMessage, Fill, Spec};
use specc_runtime::{Decode, Encode, ErrorKind, Limits, Result, WriteBuffer};
use specc_tests::schemas::every::{Every, EveryWriter, Node, NodeWriter, Older};

use crate::common::{bytes, kind, varint};

#[test]
fn numbers_of_every_length_have_their_shortest_form() -> Result<()> {
    let around =
        |bit: u32| [(1u64 << bit) - 1, 1 << bit, 1 << bit | 0x5a5a_5a5a_5a5a_5a5a >> (63 - bit)];
    for number in (0..64).flat_map(around).chain([u64::MAX]) {
        let expected = [varint(number), vec![21]].concat();
        assert_eq!(Any::<Spec>::new::<u64>(number)?.as_bytes(), expected);
        // The byte before a number may look like a part of it.
        for before in [0, u64::MAX] {
            let list = Any::<Spec>::new::<Vec<u64>>(&[before, number])?;
            assert_eq!(list.reader().get::<Vec<u64>>()?.get(1), Some(Ok(number)));
        }
        assert_eq!(Any::<Spec>::decode(&expected)?.reader().get::<u64>()?, number);
    }
    Ok(())
}

#[test]
fn strings_of_every_short_length_are_copied_whole() -> Result<()> {
    for len in 0..40 {
        let text: String = ('A'..).take(len).collect();
        let expected = [text.as_bytes(), &[0, len as u8, 51]].concat();
        assert_eq!(Any::<Spec>::new::<String>(&text)?.as_bytes(), expected);
    }
    Ok(())
}

#[test]
fn lists_of_every_short_length_have_their_table() -> Result<()> {
    for count in 0..70 {
        let values: Vec<u8> = (0..count).collect();
        let data = values.iter().flat_map(|&value| [value, 3]);
        let table = values.iter().flat_map(|&value| [0, 2 * value + 2]);
        let len = varint(2 * u64::from(count));
        let expected: Vec<_> = data.chain(table).chain(len.repeat(2)).chain([60]).collect();
        assert_eq!(Any::<Spec>::new::<Vec<u8>>(&values)?.as_bytes(), expected);
    }
    Ok(())
}

#[test]
fn a_field_is_found_in_a_table_of_any_length() -> Result<()> {
    for (count, step) in (0..40).flat_map(|count| [(count, 2), (count, 300)]) {
        let mut message = AnyMessage::<Spec>::new();
        for tag in (1..=count).map(|index| index * step) {
            message.insert(tag, Any::new::<u16>(tag)?);
        }
        let any = Any::<Spec>::new::<AnyMessage<Spec>>(&message)?;
        let reader = any.reader().get::<AnyMessage<Spec>>()?;
        for tag in (1..=count + 1).flat_map(|index| [index * step - 1, index * step]) {
            let found = reader.get(tag).map(|value| value?.get::<u16>()).transpose()?;
            assert_eq!(found, (tag % step == 0 && tag <= count * step).then_some(tag));
        }
    }
    Ok(())
}

#[test]
fn the_first_damaged_field_is_the_one_reported() {
    let error = Older::decode(&bytes("01 01 040001 090002 02 06 46")).unwrap_err();
    assert_eq!(error.to_string(), "Older.signed at byte 0: expected int64, found bool");
    let error = Older::decode(&bytes("020b 040000 02 03 46")).unwrap_err();
    assert_eq!(error.path(), "Older.signed");
}

#[test]
fn every_way_to_write_counts_the_same_levels() {
    type Write<'a> = &'a dyn Fn(&mut WriteBuffer) -> Result<usize>;
    let holding = |inner| Node { list: vec![inner], ..Node::default() };
    let mut with_unknown = Node::default();
    let list = Any::new::<Vec<Node>>(&[Node::default()]).unwrap();
    with_unknown.unknown_fields.insert(9, list);
    let three_levels: [Write; 5] = [
        &|buffer| holding(Node::default()).encode(buffer).map(<[u8]>::len),
        &|buffer| with_unknown.encode(buffer).map(<[u8]>::len),
        &|buffer| {
            let mut writer = NodeWriter::new(buffer);
            writer.left().end();
            writer.right().left().end();
            writer.list().element().end();
            writer.end().map(<[u8]>::len)
        },
        &|buffer| {
            let mut writer = NodeWriter::new(buffer);
            writer.list().push(&Node::default());
            writer.end().map(<[u8]>::len)
        },
        &|buffer| {
            let mut writer = NodeWriter::new(buffer);
            writer.left().fill(&Node { left: Some(Box::default()), ..Node::default() });
            writer.end().map(<[u8]>::len)
        },
    ];
    let buffer = |depth| {
        let mut limits = Limits::default();
        limits.depth = depth;
        WriteBuffer::with_limits(limits)
    };
    for write in three_levels {
        assert!(write(&mut buffer(3)).is_ok() && write(&mut buffer(usize::MAX)).is_ok());
        assert_eq!(kind(write(&mut buffer(2))), ErrorKind::Limit);
    }
}

#[test]
fn a_leaked_writer_leaves_nothing_behind() -> Result<()> {
    let mut buffer = WriteBuffer::new();
    let mut writer = EveryWriter::new(&mut buffer);
    let mut others = writer.others();
    let mut leaked = others.element();
    let mut numbers = leaked.numbers();
    numbers.push(1).push(2);
    forget(numbers);
    forget(leaked);
    others.element().flag(true);
    others.end();
    let flagged = Every { flag: true, ..Every::default() };
    assert_eq!(writer.end()?, Every { others: vec![flagged], ..Every::default() }.encode_to_vec()?);
    Ok(())
}

#[test]
fn lazy_iterators_skip_and_meet_in_the_middle() -> Result<()> {
    for count in [9, 300] {
        let any = Any::<Spec>::new::<Vec<i32>>(&Vec::from_iter(0..count))?;
        let mut list = any.reader().get::<Vec<i32>>()?.iter();
        assert_eq!((list.next_back(), list.nth(2)), (Some(Ok(count - 1)), Some(Ok(2))));
        assert_eq!(list.len(), count as usize - 4);
        assert!(list.clone().rev().eq((3..count - 1).rev().map(Ok)));
        assert_eq!((list.nth(usize::MAX), list.next_back()), (None, None));

        let pairs = BTreeMap::from_iter((0..count).map(|key| (key, -key)));
        let any = Any::<Spec>::new::<BTreeMap<i32, i32>>(&pairs)?;
        let mut map = any.reader().get::<BTreeMap<i32, i32>>()?.iter();
        assert_eq!(map.next_back(), Some(Ok((count - 1, 1 - count))));
        assert_eq!((map.nth(2), map.len()), (Some(Ok((2, -2))), count as usize - 4));
        assert!(map.eq((3..count - 1).map(|key| Ok((key, -key)))));
    }
    Ok(())
}
