//! Lists that are written or matched as a block.

use fastrand::Rng;
use specc_pass_tests::assert_passes_agree;
use specc_pass_tests::spec::forms::{Hollow, Spot, Tree, Wide};
use specc_runtime::spec::{Any, Codec, Go, Spec, Wire};
use specc_runtime::{Decode, Encode, ErrorKind, Limit, Limits, Timestamp, WriteBuffer};

use crate::node::{Liberty, Node, Scribe};
use crate::random::Random;

fn assert_written_as_its_elements<T: Codec<W>, W: Wire>(values: &[T::Owned]) {
    let leaf = |value| Node::Leaf(Any::<W>::new::<T>(T::arg(value)).unwrap().as_bytes().to_vec());
    let node = Node::List(values.iter().map(leaf).collect());
    let expected = Scribe::write(&node, W::ID, Liberty::None, &mut Rng::with_seed(0));
    assert!(Any::<W>::new::<Vec<T>>(values).unwrap().as_bytes() == expected);
    let mut read = Vec::new();
    assert_passes_agree::<Vec<T>, W>(&expected, Limits::default(), &mut read).unwrap();
    assert!(read == values);
}

fn of_each_length<T: Codec<W, Owned: Random>, W: Wire>() {
    let rng = &mut Rng::with_seed(0);
    for len in (0..45).chain([63, 64, 127, 128, 129, 255, 256, 257]) {
        let values: Vec<_> = (0..len).map(|_| T::Owned::random(rng, 0)).collect();
        assert_written_as_its_elements::<T, W>(&values);
    }
}

#[test]
fn a_list_of_any_length_has_the_bytes_of_its_elements() {
    of_each_length::<bool, Spec>();
    of_each_length::<bool, Go>();
    of_each_length::<f64, Go>();
    of_each_length::<Spot, Spec>();
    of_each_length::<u16, Spec>();
    of_each_length::<String, Go>();
}

#[test]
fn a_long_list_of_one_width_is_matched_at_every_byte() {
    fn assert_matched<T: Codec<Spec>>(values: &[T::Owned]) {
        assert_written_as_its_elements::<T, Spec>(values);
        let encoded = Any::<Spec>::new::<Vec<T>>(values).unwrap();
        // A prime step meets each place in a value, and each block.
        for at in (0..encoded.as_bytes().len()).step_by(37) {
            let mut bytes = encoded.as_bytes().to_vec();
            bytes[at] ^= 1 << (at % 8);
            let held = &mut values[..9].to_vec();
            _ = assert_passes_agree::<Vec<T>, Spec>(&bytes, Limits::default(), held);
        }
    }
    let rng = &mut Rng::with_seed(0);
    assert_matched::<Wide>(&Vec::from_iter((0..200).map(|_| Wide::random(rng, 0))));
    assert_matched::<f32>(&Vec::from_iter((0..900).map(|_| f32::random(rng, 0))));
    assert_matched::<Hollow>(&vec![Hollow::default(); 700]);
}

#[test]
fn a_few_long_strings_make_a_big_list() {
    for len in [65_525, 65_526, 65_527, 70_000] {
        assert_written_as_its_elements::<String, Spec>(&["a".into(), "x".repeat(len)]);
    }
}

#[test]
fn each_changed_byte_of_a_list_of_bools_gives_the_plain_result() {
    for len in 0..35 {
        let rows = [vec![true; 40], (0..len).map(|index| index % 3 == 0).collect()];
        let encoded = Any::<Spec>::new::<Vec<Vec<bool>>>(&rows).unwrap();
        for at in 120..encoded.as_bytes().len() {
            for change in [1, 2, 0x80] {
                let mut bytes = encoded.as_bytes().to_vec();
                bytes[at] ^= change;
                let held = &mut rows.to_vec();
                _ = assert_passes_agree::<Vec<Vec<bool>>, Spec>(&bytes, Limits::default(), held);
            }
        }
    }
}

#[test]
fn an_array_of_bools_has_a_byte_for_each_and_refuses_any_other() {
    for len in 1..40 {
        let bits = Vec::from_iter((0..len).map(|index| index % 3 == 0));
        let expected =
            [bits.iter().map(|&bit| u8::from(bit)).collect(), vec![len as u8, 50]].concat();
        // The blob lies before the array, where the window that checks it reaches.
        let tree = Tree { blob: vec![0xff; 40], bits, ..Tree::default() };
        let bytes = tree.encode_to_vec().unwrap();
        assert_eq!(bytes[42..][..len + 2], expected);
        assert_eq!(Tree::decode(&bytes).unwrap(), tree);
        for at in 0..len {
            let mut damaged = bytes.clone();
            damaged[42 + at] = 2 << (at % 7);
            let verdict =
                assert_passes_agree::<Tree, Spec>(&damaged, Limits::default(), &mut tree.clone());
            assert_eq!(verdict.unwrap_err().path(), format!("T.bits[{at}]"));
        }
    }
}

#[test]
fn a_short_list_reports_its_errors() {
    let late = Timestamp { seconds: 0, nanos: 1_000_000_000 };
    let error = Any::<Spec>::new::<Vec<Timestamp>>(&[Timestamp::default(), late]).unwrap_err();
    assert_eq!((error.kind(), &error.path()[..]), (ErrorKind::OutOfRange, "[1]"));
    let error = Any::<Spec>::new::<Vec<[u8; 8]>>(&[[0; 8]]).unwrap_err();
    assert_eq!((error.kind(), &error.path()[..]), (ErrorKind::Unsupported, "[0]"));

    let mut limits = Limits::default();
    limits.depth = 1;
    let trees = [
        Tree { flags: vec![true], ..Tree::default() },
        Tree { flags: vec![true; 100], ..Tree::default() },
        Tree { angles: vec![1], ..Tree::default() },
    ];
    for tree in trees {
        let error = tree.encode(&mut WriteBuffer::with_limits(limits)).unwrap_err();
        assert_eq!(error.limit(), Some(Limit::Depth));
    }
}
