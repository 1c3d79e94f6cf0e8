//! What `decode_into` keeps, and what it must not.

use fastrand::Rng;
use specc_pass_tests::spec::forms::{Choice, Label, Leaf, Pose, Tree, TreeReader};
use specc_runtime::spec::{Any, Spec, Wire};
use specc_runtime::{Decode, Encode, Limit, Limits, Result};

use crate::node::{Liberty, Node, Scribe};
use crate::random::Random;

fn allocations(work: impl FnOnce() -> Result<()>) -> u64 {
    allocation_counter::measure(|| work().unwrap()).count_total
}

#[test]
fn a_warm_value_allocates_nothing_in_any_layout_and_nor_does_verify() -> Result<()> {
    let mut cold = 0;
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let node = Node::of(Any::<Spec>::new::<Tree>(&Tree::random(rng, 100))?.reader());
        for liberty in [Liberty::None, Liberty::Layout] {
            let (bytes, mut held) = (Scribe::write(&node, Spec::ID, liberty, rng), Tree::default());
            cold += allocations(|| held.decode_into(&bytes));
            assert_eq!(allocations(|| held.decode_into(&bytes)), 0, "{seed}");
            assert_eq!(allocations(|| TreeReader::new(&bytes)?.verify()), 0, "{seed}");
        }
    }
    assert!(cold > 1000, "the counter sees a cold value");
    Ok(())
}

#[test]
fn a_field_that_is_absent_for_a_time_keeps_its_memory() -> Result<()> {
    let full = Tree {
        text: "text".into(),
        blob: vec![1; 100],
        flags: vec![true; 20],
        angles: vec![1; 20],
        bits: vec![true; 20],
        label: Label("label".into()),
        pose: Pose { name: "name".into(), ..Pose::default() },
        leaf: Leaf { text: "leaf".into(), ..Leaf::default() },
        ..Tree::default()
    };
    let (mut held, bytes) = (full.clone(), full.encode_to_vec()?);
    assert_eq!(allocations(|| held.decode_into(&[0, 0, 70])), 0);
    assert_eq!(held, Tree::default());
    assert_eq!(allocations(|| held.decode_into(&bytes)), 0);
    assert_eq!(held, full);
    Ok(())
}

#[test]
fn an_unknown_case_keeps_its_memory_while_its_length_stays() -> Result<()> {
    let unknown = |tag, byte| [byte, 3, tag, 0, 2, 2, 3, 70];
    // The case 4 is `nil` here, and has a message in a newer schema.
    let outgrown = |byte| [&unknown(1, byte)[..], &[4, 0, 8, 8, 3, 70]].concat();
    let pairs = [(unknown(9, 1).to_vec(), unknown(8, 2).to_vec()), (outgrown(1), outgrown(2))];
    let mut held = Choice::Text("text".into());
    for (first, second) in pairs {
        held.decode_into(&first)?;
        assert_eq!(held.encode_to_vec()?, first);
        assert_eq!(allocations(|| held.decode_into(&second)), 0);
        assert_eq!(held.encode_to_vec()?, second);
    }
    Ok(())
}

#[test]
fn after_an_error_the_value_can_be_encoded_and_used_again() -> Result<()> {
    let rng = &mut Rng::with_seed(0);
    for _ in 0..200 {
        let (mut held, next) = (Tree::random(rng, 100), Tree::random(rng, 100));
        let bytes = next.encode_to_vec()?;
        let mut damaged = bytes.clone();
        damaged[rng.usize(..bytes.len())] = 0xff;
        if held.decode_into(&damaged).is_err() {
            assert_eq!(Tree::decode(&held.encode_to_vec()?)?, held);
        }
        held.decode_into(&bytes)?;
        assert_eq!(held, next);
    }
    Ok(())
}

#[test]
fn memory_that_is_used_again_counts_against_the_limit() -> Result<()> {
    let mut held = Tree { others: vec![Tree::default(); 100], ..Tree::default() };
    let (bytes, mut limits) = (held.encode_to_vec()?, Limits::default());
    limits.expanded_bytes = 100 * size_of::<Tree>();
    let error = held.decode_into_with(&bytes, limits).unwrap_err();
    assert_eq!(error.limit(), Some(Limit::ExpandedBytes));
    limits.expanded_bytes += 100;
    held.decode_into_with(&bytes, limits)
}

#[test]
fn a_users_own_type_is_replaced() {
    #[derive(Debug, PartialEq)]
    struct Length(usize);

    impl Decode for Length {
        fn decode_with(bytes: &[u8], _: Limits) -> Result<Self> {
            Ok(Self(bytes.len()))
        }
    }

    let mut length = Length(9);
    length.decode_into(&[0; 3]).unwrap();
    assert_eq!(length, Length(3));
}
