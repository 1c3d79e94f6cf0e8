//! Rules in streaming writers, and in merging.

use specc_language_tests::spec::*;
use specc_runtime::spec::{Any, Cancel};
use specc_runtime::{Decode, Encode, Merge, Result, WriteBuffer};

use crate::common::{ID, any, broken, raw, team, user};

/// Streams what `change` sets, and the rest of a valid team.
fn stream(change: impl FnOnce(&mut TeamWriter<'_>)) -> Result<Team> {
    let (old, mut buffer) = (team().encode_to_vec()?, WriteBuffer::new());
    let mut writer = TeamWriter::new(&mut buffer);
    change(&mut writer);
    writer.merge(TeamReader::new(&old)?);
    Ok(Team::decode(writer.end()?).expect("what a writer gives is valid"))
}

#[test]
fn a_writer_refuses_what_was_not_set() {
    let mut buffer = WriteBuffer::new();
    assert_eq!(broken(TeamWriter::new(&mut buffer).end()), "Team.size: 0 is outside `@range(1..)`");
    assert_eq!(
        broken(stream(|team| _ = team.members().element().id(ID))),
        "Team.members[0].email: the field is `@required`, but is absent"
    );
    assert_eq!(
        broken(stream(|team| _ = team.members().push_bytes(&[]))),
        "Team.members[0].id: the field is `@required`, but is absent"
    );
}

#[test]
fn lengths_are_checked_when_a_collection_ends() -> Result<()> {
    assert_eq!(
        broken(stream(|team| team.tags().end())),
        "Team.tags: the length 0 is outside `@len(1..)`"
    );
    assert_eq!(
        broken(stream(|team| _ = team.tags().extend(["a"; 4]))),
        "Team.tags: the length 4 is outside `@len(..=3)`"
    );
    assert_eq!(
        broken(stream(|team| _ = team.hues().entry(Hue(Color::Red)).extend(["a"; 4]))),
        "Team.hues[1]: the length 4 is outside `@len(..=3)`"
    );
    let four = any::<Vec<String>>(&vec![String::new(); 4]);
    assert_eq!(
        broken(stream(|team| _ = team.thing().tags_bytes(four.as_bytes()))),
        "Team.thing.tags: the length 4 is outside `@len(..=3)`"
    );

    // A key that repeats counts once.
    let repeated = stream(|team| {
        let mut ages = team.ages();
        for age in 20..25 {
            ages.insert(ID, Adult(Age(age)));
        }
    });
    assert_eq!(repeated?.ages, [(ID, Adult(Age(24)))].into());
    assert_eq!(stream(|team| team.tags().cancel())?, team());
    Ok(())
}

#[test]
fn errors_in_nested_writers_are_redacted() {
    assert_eq!(
        broken(stream(|team| _ = team.secrets().push(Age(177)))),
        "Team.secrets[0]: the value is outside `@range(..=150)`"
    );
}

#[test]
fn cancelling_takes_back_a_broken_rule() -> Result<()> {
    let streamed = stream(|team| {
        let mut lead = team.lead();
        lead.age(200);
        lead.cancel();
    });
    assert_eq!(streamed?, team());
    Ok(())
}

#[test]
fn merging_checks_the_fields_that_have_rules() -> Result<()> {
    let merge = |old: &[u8], left_out: &[u16]| {
        let mut buffer = WriteBuffer::new();
        let mut new = UserWriter::new(&mut buffer);
        new.id(ID).merge_except(UserReader::new(old)?, left_out);
        new.end().map(|bytes| LooseUser::decode(bytes).unwrap())
    };
    let (email, newer) = (any::<String>("a@b"), any::<bool>(true));
    let old = raw([(2, email), (3, any::<u32>(151)), (4, Any::default()), (9, newer)]);
    assert_eq!(broken(merge(&old, &[])), "User.age: 151 is outside `@range(0..=150)`");
    let merged = merge(&old, &[3])?;
    assert_eq!((merged.retries, merged.unknown_fields.len()), (Some(3), 1));
    assert_eq!(
        broken(merge(&user().encode_to_vec()?, &[2])),
        "User.email: the field is `@required`, but is absent"
    );
    Ok(())
}
