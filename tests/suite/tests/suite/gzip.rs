//! Gzip streams as other tools write them, and as nobody should.

use std::io::{Read, Write};

use specc_runtime::durable::{GZipped, Tagged, gunzip};
use specc_runtime::{Decode, Encode, ErrorKind, Limit, Limits, WriteBuffer};
use specc_tests::schemas::parts::{Count, Packed};
use specc_tests::schemas::primitives::UInt8Array;

use crate::common::{assert_says, bytes, kind};

fn gzip(plain: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(plain).unwrap();
    packer.finish().unwrap()
}

/// A member that holds nothing, in `4 * fours + 1` blocks of ten bits.
fn empty_blocks(fours: usize) -> Vec<u8> {
    let blocks = bytes("0208208000").repeat(fours);
    [bytes("1f8b08000000000000ff"), blocks, bytes("0300 00000000 00000000")].concat()
}

fn container(plain_len: usize, stream: &[u8]) -> Vec<u8> {
    let sizes = [plain_len as u32, stream.len() as u32].map(u32::to_le_bytes);
    [&Packed::ID.to_bytes_le()[..], sizes.as_flattened(), stream].concat()
}

fn unpack(file: &[u8]) -> specc_runtime::Result<Vec<u8>> {
    gunzip(file, Limits::default())
}

#[test]
fn zeros_may_follow_the_last_member() {
    let two = [gzip(b"ab"), gzip(b""), gzip(b"cd")].concat();
    for zeros in [0, 1, 2, 10, 10_240] {
        assert_eq!(unpack(&[two.clone(), vec![0; zeros]].concat()).unwrap(), b"abcd");
    }
    for after in [&[1][..], &[0, 0, 1], &[0x1f, 0x8b], &[&[0], &two[..]].concat()] {
        assert_eq!(kind(unpack(&[&two, after].concat())), ErrorKind::Malformed);
    }
    assert_eq!(kind(unpack(&[0; 64])), ErrorKind::Malformed);

    let plain = Count(7).encode_to_vec().unwrap();
    let padded = container(plain.len(), &[gzip(&plain), vec![0; 5]].concat());
    assert_eq!(Packed::decode(&padded).unwrap().0, GZipped(Tagged::new::<Count>(7)));
}

#[test]
fn a_stream_that_is_cut_or_changed_is_refused() {
    let file = gzip(b"one two three, one two three");
    for len in 0..file.len() {
        assert_says(unpack(&file[..len]).unwrap_err(), "the gzip stream is damaged: it is cut off");
    }
    for at in file.len() - 8..file.len() {
        let mut changed = file.clone();
        changed[at] ^= 1;
        assert_eq!(kind(unpack(&changed)), ErrorKind::Malformed);
    }
}

#[test]
fn streams_of_any_size_agree_with_another_implementation() {
    for len in [0, 1, 65_515, 65_516, 65_517, 65_536, 131_072, 1_200_000] {
        let noise = (0..len).map(|index: u32| (index.wrapping_mul(index) >> 11) as u8);
        let plain: Vec<u8> = noise.collect();
        let mut limits = Limits::default();
        limits.expanded_bytes = plain.len();
        assert!(gunzip(&gzip(&plain), limits).unwrap() == plain, "{len}");
        if len > 0 {
            limits.expanded_bytes -= 1;
            let refused = gunzip(&gzip(&plain), limits).unwrap_err();
            assert_eq!(refused.limit(), Some(Limit::ExpandedBytes));
        }

        let packed = Packed(GZipped(Tagged::new::<UInt8Array>(plain.clone())));
        let (file, mut unpacked) = (packed.encode_to_vec().unwrap(), Vec::new());
        flate2::read::GzDecoder::new(&file[24..]).read_to_end(&mut unpacked).unwrap();
        assert!(unpacked[20..] == plain && Packed::decode(&file).unwrap() == packed, "{len}");
    }
}

#[test]
fn blocks_and_members_that_hold_nothing_count_against_the_size_limit() {
    // Each counts as a millionth of the limit, which here is one byte.
    let mut limits = Limits::default();
    limits.expanded_bytes = 1 << 20;
    let plain = Count(7).encode_to_vec().unwrap();
    let after = |waste: Vec<u8>| container(plain.len(), &[waste, gzip(&plain)].concat());
    assert!(Packed::decode_with(&after(empty_blocks(10_000)), limits).is_ok());
    assert!(Packed::decode_with(&after(empty_blocks(0).repeat(1000)), limits).is_ok());

    // The outer stream takes most of the limit, and leaves too little for the blocks inside.
    for waste in [empty_blocks(200_000), empty_blocks(0).repeat(51_000)] {
        let inner = after(waste);
        let file = container(inner.len(), &gzip(&inner));
        let refused = Packed::decode_with(&file, limits).unwrap_err();
        assert_says(refused, "gzip blocks that hold next to nothing");
    }

    let refused = unpack(&empty_blocks(1 << 18)).unwrap_err();
    assert_eq!(refused.limit(), Some(Limit::ExpandedBytes));
}

#[test]
fn what_is_written_under_a_limit_is_read_under_it() {
    let mut limits = Limits::default();
    limits.expanded_bytes = 20;
    let packed = Packed(GZipped(Tagged::new::<Count>(7)));
    let file = packed.encode(&mut WriteBuffer::with_limits(limits)).unwrap().to_vec();
    assert_eq!(Packed::decode_with(&file, limits).unwrap(), packed);
}
