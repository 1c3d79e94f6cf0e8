//! Random values on the three wires: as they are encoded, in unusual forms, and damaged.

use fastrand::Rng;
use specc_pass_tests::{assert_passes_agree, assert_reader_agrees, baseproto, go, spec};
use specc_runtime::__private::Budget;
use specc_runtime::__private::spec::Input;
use specc_runtime::spec::{Any, Baseproto, Codec, Go, Spec, Wire};
use specc_runtime::{Decode, Limits, Reader};

use crate::node::{Liberty, Node, Scribe};
use crate::random::Random;

fn damaged(bytes: &[u8], rng: &mut Rng) -> Vec<u8> {
    let (mut bytes, at) = (bytes.to_vec(), rng.usize(..bytes.len()));
    match rng.u8(..8) {
        0 => bytes.truncate(at),
        1 => _ = bytes.remove(at),
        2 => bytes[at] = rng.u8(..),
        3 => bytes[at] = 0,
        4 => bytes[at] = bytes[at].wrapping_add(1),
        5 => bytes[at] = bytes[at].wrapping_sub(1),
        _ => bytes[at] ^= 1 << rng.choice([0, 1, 2, 7, 7]).unwrap(),
    }
    bytes
}

fn tight_limits(rng: &mut Rng, len: usize) -> Limits {
    let mut limits = Limits::default();
    limits.depth = rng.usize(..8);
    limits.expanded_bytes = rng.usize(..40 * len);
    limits
}

/// The quick pass must take these bytes by itself, or comparing it would show nothing.
fn assert_quick<T: Codec<W>, W: Wire>(bytes: &[u8], expected: &T::Owned, held: &mut T::Owned) {
    let (input, budget) = (Input::new(bytes), Budget::new(Limits::default()));
    assert_eq!(T::accept(input, &mut { budget }), Some(0), "{bytes:02x?}");
    assert_eq!(T::refill(input, &mut { budget }, held), Some(0), "{bytes:02x?}");
    // The bytes of an `any` keep the form that they came in.
    let again = Any::<W>::new::<T>(T::arg(held)).unwrap();
    assert_eq!(
        format!("{again:?}"),
        format!("{:?}", Any::<W>::new::<T>(T::arg(expected)).unwrap())
    );
}

fn try_many<T, W: Wire>(cases: u64, room: usize)
where
    T: Codec<W, Owned: Random>,
    for<'a> T::View<'a>: Reader<Owned = T::Owned>,
{
    let (held, mut verdicts) = (&mut T::Owned::default(), [0; 2]);
    for seed in 0..cases {
        let rng = &mut Rng::with_seed(seed);
        let value = T::Owned::random(rng, room);
        let encoded = Any::<W>::new::<T>(T::arg(&value)).unwrap();
        let (bytes, node) = (encoded.as_bytes(), Node::of(encoded.reader()));
        assert_eq!(bytes, Scribe::write(&node, W::ID, Liberty::None, rng));
        assert_quick::<T, W>(bytes, &value, held);
        assert_eq!(*held, value);
        let unusual = Scribe::write(&node, W::ID, Liberty::Layout, rng);
        assert_quick::<T, W>(&unusual, &value, held);

        let mut trials = Vec::new();
        for _ in 0..4 {
            trials.push((Scribe::write(&node, W::ID, Liberty::Content, rng), Limits::default()));
            for valid in [bytes, &unusual] {
                trials.push((valid.to_vec(), tight_limits(rng, valid.len())));
                trials.push((damaged(valid, rng), Limits::default()));
                trials.push((damaged(valid, rng), Limits::default()));
            }
        }
        for (bytes, limits) in trials {
            verdicts[usize::from(assert_passes_agree::<T, W>(&bytes, limits, held).is_ok())] += 1;
            assert_reader_agrees::<T, W>(&bytes, limits);
        }
    }
    assert!(verdicts.iter().all(|&count| count > cases), "too one-sided: {verdicts:?}");
}

macro_rules! on_wires {
    ($($test:ident: $module:ident $wire:ident;)+) => {$(
        #[test]
        fn $test() {
            use $module::forms::{Brief, Choice, Holder, Leaf, Pose, Size, Spot, Tint, Tree};
            try_many::<Tree, $wire>(100, 100);
            try_many::<Leaf, $wire>(200, 0);
            try_many::<Vec<Brief>, $wire>(60, 200);
            try_many::<Vec<Holder>, $wire>(50, 100);
            try_many::<Vec<Vec<bool>>, $wire>(100, 500);
            try_many::<Vec<Choice>, $wire>(100, 40);
            try_many::<Vec<u16>, $wire>(100, 20);
            try_many::<Vec<Spot>, $wire>(50, 300);
            try_many::<Vec<Pose>, $wire>(100, 20);
            try_many::<Vec<String>, $wire>(100, 20);
            try_many::<std::collections::BTreeMap<Tint, Vec<Size>>, $wire>(100, 100);
        }
    )+};
}

on_wires! {
    on_the_spec_wire: spec Spec;
    on_the_go_wire: go Go;
    on_the_baseproto_wire: baseproto Baseproto;
}

#[test]
fn with_nil_in_lists() {
    try_many::<Vec<Option<spec::forms::Leaf>>, Spec>(100, 60);
    try_many::<Vec<Option<u32>>, Spec>(100, 12);
}

/// Were a refused field read again at each level, this would take 2¹⁰⁰ steps.
#[test]
fn damage_at_the_bottom_of_a_deep_value_is_found_at_once() {
    let rng = &mut Rng::with_seed(0);
    for liberty in [Liberty::None, Liberty::Layout] {
        let mut node = Node::Message(vec![(13, Node::Leaf(vec![0xff, 0, 1, 51]))]);
        for _ in 0..100 {
            node = Node::Message(vec![(1, Node::Leaf(vec![1])), (34, node)]);
        }
        let bytes = Scribe::write(&node, Spec::ID, liberty, rng);
        let path = format!("Tree{}.text", ".child".repeat(100));
        assert_eq!(spec::forms::Tree::decode(&bytes).unwrap_err().path(), path);
        let reader = spec::forms::TreeReader::new(&bytes).unwrap();
        assert_eq!(reader.verify().unwrap_err().path(), path);
    }
}
