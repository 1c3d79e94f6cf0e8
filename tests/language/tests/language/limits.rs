//! What unions, recursive named types and defaults may cost.

use specc_language_tests::spec::*;
use specc_runtime::spec::{AnyMessage, Spec};
use specc_runtime::{Decode, Encode, Limit, Limits, Reader, Result, WriteBuffer};

use crate::common::{any, raw, team};
use crate::unions::every_thing;

fn with_depth(depth: usize) -> Limits {
    let mut limits = Limits::default();
    limits.depth = depth;
    limits
}

fn nested(levels: usize, innermost: Thing) -> Thing {
    (0..levels).fold(innermost, |thing, _| Thing::Not(Box::new(thing)))
}

#[test]
fn everything_agrees_on_how_deep_a_union_is() -> Result<()> {
    for thing in every_thing() {
        let thing = nested(1, thing);
        let bytes = thing.encode_to_vec()?;
        let reader = ThingReader::new(&bytes)?;
        for limits in (0..7).map(with_depth) {
            let verdicts = [
                thing.encode(&mut WriteBuffer::with_limits(limits)).err(),
                Thing::decode_with(&bytes, limits).err(),
                reader.verify_with(limits).err(),
                reader.decode_with(limits).err(),
            ];
            let verdicts = verdicts.map(|error| error.map(|error| error.message().to_owned()));
            assert!(verdicts.iter().all(|one| *one == verdicts[0]), "{thing:?}: {verdicts:?}");
            assert!(limits.depth > 1 || verdicts[0].is_some());
        }
    }
    Ok(())
}

#[test]
fn recursion_stops_at_the_depth_limit() -> Result<()> {
    let deep = nested(128, Thing::Number(1));
    assert_eq!(deep.encode_to_vec().unwrap_err().limit(), Some(Limit::Depth));
    assert!(serde_json::to_string(&deep).is_err());
    let bytes = deep.encode(&mut WriteBuffer::with_limits(with_depth(129)))?.to_vec();
    assert_eq!(Thing::decode(&bytes).unwrap_err().limit(), Some(Limit::Depth));
    assert_eq!(Thing::decode_with(&bytes, with_depth(129))?, deep);

    let json = format!("{}{{}}{}", r#"{"not":"#.repeat(10_000), "}".repeat(10_000));
    let mut from = serde_json::Deserializer::from_str(&json);
    from.disable_recursion_limit();
    let error = <Thing as serde::Deserialize>::deserialize(&mut from).unwrap_err();
    assert!(error.to_string().contains("depth limit of 128"), "{error}");

    let tree = (0..128).fold(Tree::default(), |tree, _| Tree(vec![tree]));
    assert_eq!(tree.encode_to_vec().unwrap_err().limit(), Some(Limit::Depth));
    Ok(())
}

#[test]
fn a_fault_at_the_bottom_is_found_in_linear_time() -> Result<()> {
    let mut bytes = raw([(1, any::<i32>(99))]);
    for _ in 0..60 {
        let thing = AnyMessage::<Spec>::decode(&bytes)?;
        let pair = crate::common::message([(1, any::<AnyMessage<Spec>>(&thing))]);
        bytes = raw([(4, any::<AnyMessage<Spec>>(&pair))]);
    }
    let path = format!("Thing{}.number", ".pair.left".repeat(60));
    assert_eq!(Thing::decode(&bytes).unwrap_err().path(), path);
    assert_eq!(ThingReader::new(&bytes)?.verify().unwrap_err().path(), path);
    Ok(())
}

#[test]
fn defaults_count_as_memory() {
    let mut limits = Limits::default();
    limits.expanded_bytes = 0;
    // Three bytes pay for 48, and the two defaults that are strings take more.
    let error = Profile::decode_with(&[0, 0, 70], limits).unwrap_err();
    assert_eq!(error.limit(), Some(Limit::ExpandedBytes));
}

#[test]
fn a_default_that_is_replaced_is_freed() {
    // The wider float sends the message through the plain pass.
    let settings = raw([(1, any::<String>("bye")), (2, any::<f64>(0.25)), (4, any::<String>("x"))]);
    let refused = raw([(1, any::<String>("bye")), (2, any::<f64>(7.0))]);
    let spent = allocation_counter::measure(|| {
        assert_eq!(Settings::decode(&settings).unwrap().greeting, "bye");
        assert!(Settings::decode(&refused).is_err());
    });
    assert_eq!(spent.bytes_current, 0);
}

#[test]
fn rules_allocate_nothing_while_they_hold() -> Result<()> {
    let team = Team { thing: Thing::Samples(Samples(vec![1])), bits: vec![true], ..team() };
    let (bytes, mut buffer) = (team.encode_to_vec()?, WriteBuffer::with_capacity(1024));
    let mut reused = team.clone();
    let spent = allocation_counter::measure(|| {
        team.encode(&mut buffer).unwrap();
        ProfileWriter::new(&mut buffer).end().unwrap();
        let reader = TeamReader::new(&bytes).unwrap();
        reader.verify().unwrap();
        reader.thing().unwrap();
        reused.decode_into(&bytes).unwrap();
    });
    assert_eq!(spent.count_total, 0);
    Ok(())
}
