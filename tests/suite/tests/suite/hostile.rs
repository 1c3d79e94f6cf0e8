//! Bytes made to cost too much, and each limit just under and just over.

use std::collections::BTreeMap;

use specc_compiler::data::{Extent, Framing};
use specc_runtime::durable::{GZipped, Map, Tagged};
use specc_runtime::layout::{BigDecimal, BigInt};
use specc_runtime::spec::{Any, AnyMessage, Spec};
use specc_runtime::{Decode, Encode, ErrorKind, Limit, Limits, Reader, Result, WriteBuffer};
use specc_tests::schemas::events::{Nothing, Nothings, Opened, Price};
use specc_tests::schemas::every::{EveryReader, Node, NodeReader, NodeWriter, Numbers};
use specc_tests::schemas::{parts, primitives};

use crate::common::{SCHEMAS, assert_says, bytes, codec, codec_in, kind, said, to_json, varint};
use crate::wire::{list_with_ends, message};

/// Messages in messages, each under all of `tags` at once.
fn nested_messages(depth: usize, tags: &[u16]) -> Vec<u8> {
    let mut bytes = vec![0, 0, 70];
    for _ in 1..depth {
        let len = bytes.len();
        bytes.extend(
            tags.iter()
                .flat_map(|tag| [&tag.to_be_bytes()[..], &(len as u32).to_be_bytes()].concat()),
        );
        bytes.extend([varint(len as u64), varint(6 * tags.len() as u64), vec![71]].concat());
    }
    bytes
}

fn nested_maps(depth: usize) -> Vec<u8> {
    let level = |count: u8| [&parts::Bag::ID.to_bytes_le()[..], &[count, 0, 0, 0]].concat();
    [level(1).repeat(depth - 1), level(0)].concat()
}

fn limits(change: impl FnOnce(&mut Limits)) -> Limits {
    let mut limits = Limits::default();
    change(&mut limits);
    limits
}

#[test]
fn a_claimed_count_allocates_nothing_like_it() {
    let durable = [&parts::Holes::ID.to_bytes_le()[..], &[0xff, 0xff, 0xff, 0x7f]].concat();
    let spent = allocation_counter::measure(|| {
        assert_eq!(kind(parts::Holes::decode(&durable)), ErrorKind::Truncated);
        assert_eq!(
            kind(Price::decode(&bytes("7fffffff 00000000 000000000000000000000000"))),
            ErrorKind::Truncated
        );
        assert_eq!(
            kind(Numbers::decode(&bytes("00 07fffffffc 3d 010007 07 03 46"))),
            ErrorKind::Truncated
        );
    });
    assert!(spent.bytes_max < 4096);
}

#[test]
fn depth_stops_at_128_both_ways() {
    let deeper = limits(|limits| limits.depth = 129);
    let (fits, over) = (nested_messages(128, &[1]), nested_messages(129, &[1]));
    assert!(Node::decode(&fits).unwrap().encode_to_vec().is_ok());
    assert_eq!(kind(Node::decode(&over)), ErrorKind::Limit);
    let node = Node::decode_with(&over, deeper).unwrap();
    assert_eq!(kind(node.encode_to_vec()), ErrorKind::Limit);
    assert!(node.encode(&mut WriteBuffer::with_limits(deeper)).is_ok());
    let mut buffer = WriteBuffer::new();
    let mut writer = NodeWriter::new(&mut buffer);
    writer.left_bytes(&fits);
    assert_eq!(kind(writer.end()), ErrorKind::Limit);

    assert!(parts::Bag::decode(&nested_maps(128)).unwrap().encode_to_vec().is_ok());
    assert_eq!(kind(parts::Bag::decode(&nested_maps(129))), ErrorKind::Limit);
    assert_eq!(
        kind(parts::Bag::decode_with(&nested_maps(129), deeper).unwrap().encode_to_vec()),
        ErrorKind::Limit
    );
}

#[test]
fn very_deep_data_gives_the_depth_error_in_generated_code() {
    let (messages, maps) = (nested_messages(100_000, &[1]), nested_maps(100_000));
    let errors = [
        Node::decode(&messages).unwrap_err().to_string(),
        Any::<Spec>::decode(&messages).unwrap_err().to_string(),
        format!("{:?}", NodeReader::new(&messages).unwrap()),
        parts::Bag::decode(&maps).unwrap_err().to_string(),
        format!("{:?}", parts::BagReader::new(&maps).unwrap()),
    ];
    errors.iter().for_each(|error| assert_says(error, "depth limit of 128"));
}

#[test]
fn very_deep_data_gives_the_depth_error_in_the_codecs() {
    let (messages, maps) = (nested_messages(100_000, &[1]), nested_maps(100_000));
    let json =
        |depth: usize| format!("{}{{}}{}", r#"{"left":"#.repeat(depth - 1), "}".repeat(depth - 1));
    let read = move || {
        assert_eq!(to_json(&codec("every.Node"), &nested_messages(128, &[1])), Ok(json(128)));
        assert!(
            codec("every.Node").encode_json(&json(128)).is_ok()
                && codec("Parts.Bag").verify(&nested_maps(128)).is_ok()
        );
        [
            said(codec("every.Node").encode_json(&json(129)).unwrap_err()),
            to_json(&codec("every.Node"), &nested_messages(129, &[1])).unwrap_err(),
            to_json(&codec("Parts.Bag"), &nested_maps(129)).unwrap_err(),
            to_json(&codec("every.Node"), &messages).unwrap_err(),
            said(codec("every.Node").to_udxf(&messages).unwrap_err()),
            said(
                codec("every.Node").inspect(&messages, Extent::Short, &mut Vec::new()).unwrap_err(),
            ),
            to_json(&codec("Parts.Bag"), &maps).unwrap_err(),
            said(codec("every.Node").encode_json(&r#"{"list":["#.repeat(100_000)).unwrap_err()),
            said(
                codec("every.Every")
                    .encode_json(&format!(r#"{{"extra":{}"#, r#"{"list":["#.repeat(100_000)))
                    .unwrap_err(),
            ),
            said(codec("Parts.Bag").encode_json(&r#"{"Parts.Bag":"#.repeat(100_000)).unwrap_err()),
        ]
    };
    // The command, too, gives the codecs a larger stack than a test has.
    let errors =
        std::thread::Builder::new().stack_size(16 << 20).spawn(read).unwrap().join().unwrap();
    errors.iter().for_each(|error| assert_says(error, "depth limit of 128"));
}

#[test]
fn shared_offsets_are_refused_at_once() {
    let bomb = nested_messages(40, &[1, 2]);
    assert_eq!(kind(Node::decode(&bomb)), ErrorKind::Malformed);
    assert_eq!(kind(Any::<Spec>::decode(&bomb)), ErrorKind::Malformed);
    assert_says(format!("{:?}", NodeReader::new(&bomb).unwrap()), "overlaps");
    assert_says(to_json(&codec("every.Node"), &bomb).unwrap_err(), "overlaps");
}

#[test]
fn a_lazy_walk_gives_no_byte_of_a_list_twice() -> Result<()> {
    type Walk = fn(NodeReader<'_>) -> usize;
    fn by_index(node: NodeReader<'_>) -> usize {
        let list = node.list().unwrap();
        1 + (0..list.len()).filter_map(|index| list.get(index)?.ok()).map(by_index).sum::<usize>()
    }
    fn forwards(node: NodeReader<'_>) -> usize {
        1 + node.list().unwrap().iter().flatten().map(forwards).sum::<usize>()
    }
    fn backwards(node: NodeReader<'_>) -> usize {
        1 + node.list().unwrap().iter().rev().flatten().map(backwards).sum::<usize>()
    }
    let bomb = |ends: fn(usize) -> Vec<usize>| {
        let mut bytes = message(&[]);
        for _ in 0..24 {
            bytes = message(&[(3, &list_with_ends(&bytes, &ends(bytes.len())))]);
        }
        bytes
    };
    let (adjacent, apart) = (bomb(|len| vec![len, len]), bomb(|len| vec![len, 0, len]));
    for walk in [by_index as Walk, forwards, backwards] {
        assert_eq!(walk(NodeReader::new(&adjacent)?), 25);
    }
    for walk in [forwards as Walk, backwards] {
        assert_eq!(walk(NodeReader::new(&apart)?), 25);
    }
    let list = NodeReader::new(&adjacent)?.list()?;
    for second in [list.get(1), list.iter().nth(1), list.iter().next_back()] {
        let error = second.unwrap().unwrap_err();
        assert_eq!((error.kind(), &error.path()[..]), (ErrorKind::Malformed, "[1]"));
    }
    Ok(())
}

#[test]
fn the_values_of_a_lazy_map_or_message_cannot_share_bytes_either() -> Result<()> {
    // Each value's end is its key's.
    let shared = message(&[(32, &list_with_ends(&bytes("020a 040a"), &[2, 2, 4, 4]))]);
    let map = EveryReader::new(&shared)?.extra()?.get::<BTreeMap<i32, i32>>()?;
    assert_eq!(kind(map.get(2).unwrap()), ErrorKind::Malformed);
    assert_eq!(map.iter().map(kind).collect::<Vec<_>>(), [ErrorKind::Malformed; 2]);

    let shared = message(&[(33, &nested_messages(3, &[1, 2]))]);
    let loose = EveryReader::new(&shared)?.loose()?;
    let mut fields = loose.iter();
    assert_eq!(fields.next().unwrap()?.1.get::<AnyMessage<Spec>>()?.len(), 2);
    assert_eq!(kind(fields.next().unwrap()), ErrorKind::Malformed);
    Ok(())
}

#[test]
fn an_error_names_the_limit_that_was_passed() {
    let packed = parts::Packed(GZipped::default()).encode_to_vec().unwrap();
    let passed = [
        Node::decode(&nested_messages(129, &[1])).unwrap_err(),
        Nothings::decode(&bytes("00100001")).unwrap_err(),
        parts::Packed::decode_with(&packed, limits(|limits| limits.expanded_bytes = 1))
            .unwrap_err(),
        Node::decode(&[]).unwrap_err(),
    ];
    assert_eq!(
        passed.map(|error| error.limit()),
        [Some(Limit::Depth), Some(Limit::EmptyElements), Some(Limit::ExpandedBytes), None]
    );
}

#[test]
fn elements_that_take_no_bytes_stop_at_their_limit() {
    let (fits, over) = (bytes("00100000"), bytes("00100001"));
    let mut all = Nothings::decode(&fits).unwrap();
    assert_eq!(all.encode_to_vec().unwrap(), fits);
    assert_eq!(kind(Nothings::decode(&over)), ErrorKind::Limit);
    assert_says(said(codec("Nothings").verify(&over).unwrap_err()), "element limit of 1048576");
    all.all.push(Nothing {});
    assert_eq!(kind(all.encode_to_vec()), ErrorKind::Limit);
    assert_eq!(
        Nothings::decode_with(&over, limits(|limits| limits.empty_elements += 1)).unwrap(),
        all
    );
    assert_eq!(
        kind(parts::UnitArray::decode(
            &[&parts::UnitArray::ID.to_bytes_le()[..], &[1, 0, 16, 0]].concat()
        )),
        ErrorKind::Limit
    );
}

#[test]
fn gzip_stops_at_the_size_limit_summed_over_the_file() {
    let packed = || GZipped(Tagged::new::<primitives::UInt8Array>(vec![0; 980]));
    let mut map = Map::new();
    map.insert::<parts::Packed>(packed());
    map.insert::<primitives::GZippedDeprecated20221021>(packed());
    let (bag, fits, over) = (
        parts::Bag(map),
        limits(|limits| limits.expanded_bytes = 2000),
        limits(|limits| limits.expanded_bytes = 1999),
    );
    let file = bag.encode(&mut WriteBuffer::with_limits(fits)).unwrap().to_vec();
    assert_eq!(kind(bag.encode(&mut WriteBuffer::with_limits(over))), ErrorKind::Limit);
    assert_eq!(parts::Bag::decode_with(&file, fits).unwrap(), bag);
    assert_eq!(kind(parts::BagReader::new(&file).unwrap().verify_with(over)), ErrorKind::Limit);
    let verified = |limits| codec_in(&SCHEMAS, "Parts.Bag", Framing::Usual, limits).verify(&file);
    assert!(verified(fits).is_ok());
    assert_says(said(verified(over).unwrap_err()), "unpacks to more than the size limit of 1999");

    let mut lying = parts::Packed(packed()).encode_to_vec().unwrap();
    lying[16..20].copy_from_slice(&(1u32 << 30).to_le_bytes());
    assert!(
        allocation_counter::measure(|| assert_eq!(
            kind(parts::Packed::decode(&lying)),
            ErrorKind::Malformed
        ))
        .bytes_max
            < 1 << 20
    );
    lying[16] = 1;
    assert_eq!(kind(parts::Packed::decode(&lying)), ErrorKind::Limit);
}

#[test]
fn big_numbers_stop_at_their_limit_as_text_only() {
    let of_bytes = |len: usize| Opened {
        big: BigInt::from_signed_bytes_be(&vec![0x7f; len]),
        ..Default::default()
    };
    let small =
        codec_in(&SCHEMAS, "Opened", Framing::Usual, limits(|limits| limits.number_bytes = 100));
    let json = to_json(&small, &of_bytes(100).encode_to_vec().unwrap()).unwrap();
    assert!(small.encode_json(&json).is_ok());
    assert_says(
        to_json(&small, &of_bytes(101).encode_to_vec().unwrap()).unwrap_err(),
        "size limit of 100",
    );
    assert_says(
        said(small.encode_json(&serde_json::to_string(&of_bytes(101)).unwrap()).unwrap_err()),
        "size limit of 100",
    );
    assert_says(serde_json::to_string(&of_bytes(65_537)).unwrap_err(), "size limit of 65536");
    assert_says(
        serde_json::from_str::<Price>(&format!(r#"{{"amount":"{}"}}"#, "9".repeat(1 << 20)))
            .unwrap_err(),
        "size limit of 65536",
    );
    assert!(Opened::decode(&of_bytes(65_537).encode_to_vec().unwrap()).is_ok());
}

#[test]
fn a_huge_scale_prints_as_an_exponent() {
    for (scale, text) in [(i32::MAX, "1.5E-2147483646"), (i32::MIN, "1.5E+2147483649")] {
        let price = Price { amount: BigDecimal::new(15.into(), scale.into()) };
        let json = format!(r#"{{"amount":"{text}"}}"#);
        assert_eq!(serde_json::to_string(&price).unwrap(), json);
        assert_eq!(
            codec("events.Price").encode_json(&json).unwrap(),
            price.encode_to_vec().unwrap()
        );
        assert!(format!("{price:?}").len() < 100);
    }
}
