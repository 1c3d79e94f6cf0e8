//! Annotations: what absence means, and what errors and `Debug` show.

use specc_language_tests::go;
use specc_language_tests::spec::*;
use specc_runtime::spec::{Any, AnyMessage, Spec};
use specc_runtime::{Decode, Encode, Message, Reader, Result};

use crate::common::{ID, any, broken, message, raw, said, team, user};

const REQUIRED: &str = "the field is `@required`, but is absent";

fn team_with(tag: u16, value: Option<Any<Spec>>) -> Vec<u8> {
    let mut fields = AnyMessage::decode(&team().encode_to_vec().unwrap()).unwrap();
    fields.remove(tag);
    if let Some(value) = value {
        fields.insert(tag, value);
    }
    fields.encode_to_vec().unwrap()
}

#[test]
fn absent_and_nil_are_checked_as_zero() -> Result<()> {
    let cases = [
        (1, "Team.size: 0 is outside `@range(1..)`".to_owned()),
        (3, "Team.tags: the length 0 is outside `@len(1..)`".to_owned()),
        (6, "Team.badge.owner: the length 0 is outside `@len(3..=254)`".to_owned()),
        (8, format!("Team.thing: {REQUIRED}")),
        (300, format!("Team.bits: {REQUIRED}")),
    ];
    for (tag, expected) in cases {
        for bytes in [team_with(tag, None), team_with(tag, Some(Any::default()))] {
            assert_eq!(broken(Team::decode(&bytes)), expected);
            assert_eq!(broken(team().decode_into(&bytes)), expected);
            let reader = TeamReader::new(&bytes)?;
            assert_eq!(broken(reader.verify()), expected);
            let failed = [
                reader.size().is_err(),
                reader.tags().is_err(),
                reader.badge()?.owner().is_err(),
                reader.thing().is_err(),
                reader.bits().is_err(),
            ];
            assert_eq!(failed, [1, 3, 6, 8, 300].map(|other| other == tag));
        }
    }
    Ok(())
}

#[test]
fn an_absent_field_is_blamed_on_its_message_and_a_nil_on_itself() {
    let email = (2, any::<String>("a@b"));
    for (bytes, offset) in [(raw([email.clone()]), 11), (raw([(1, Any::default()), email]), 0)] {
        let expected = format!("User.id at byte {offset}: {REQUIRED}");
        assert_eq!(User::decode(&bytes).unwrap_err().to_string(), expected);
        assert_eq!(UserReader::new(&bytes).unwrap().id().unwrap_err().to_string(), expected);
    }
}

#[test]
fn unknown_fields_hide_no_absent_one() {
    let (id, email) = (any::<UserID>(ID), any::<String>("a@b"));
    let newer = raw([(0, any::<bool>(true)), (1, id.clone()), (2, email), (9, any::<u32>(1))]);
    assert_eq!(User::decode(&newer).unwrap().retries, 3);
    let lacking = raw([(0, any::<bool>(true)), (1, id), (9, any::<u32>(1))]);
    assert_eq!(broken(User::decode(&lacking)), format!("User.email: {REQUIRED}"));
}

#[test]
fn defaults_replace_what_a_reused_value_held() -> Result<()> {
    let nils = raw([(1, Any::default()), (2, Any::default()), (4, Any::default())]);
    for bytes in [raw([]), nils] {
        let mut settings = Settings { greeting: "bye".into(), on: false, ..Default::default() };
        settings.unit = Scale(Unit::None);
        settings.decode_into(&bytes)?;
        assert_eq!(settings, Settings::default());
        assert_eq!(SettingsReader::new(&bytes)?.greeting()?, "hello");
        assert_eq!(SettingsReader::new(&bytes)?.unit()?, Unit::Metre);
    }
    let zeros = Settings { greeting: String::new(), on: false, offset: 0, ..Default::default() };
    assert_eq!(Settings::decode(&zeros.encode_to_vec()?)?, zeros);
    Ok(())
}

#[test]
fn a_named_type_is_checked_innermost_first() {
    assert_eq!(broken(Adult(Age(200)).encode_to_vec()), "Adult: 200 is outside `@range(..=150)`");
    assert_eq!(broken(Adult::decode(&[17, 3])), "Adult: 17 is outside `@range(18..)`");
    assert_eq!(
        broken(Ratio(f32::NAN).encode_to_vec()),
        "Ratio: NaN is outside `@range(0.0..=1.0)`"
    );
    // The length is in bytes.
    Email("é@".into()).encode_to_vec().unwrap();
    assert!(<Any<Spec> as Message>::reader(&[0]).unwrap().get::<Email>().is_err());
}

#[test]
fn a_required_field_that_leads_back_may_not_be_none() -> Result<()> {
    assert_eq!(broken(Question::default().encode_to_vec()), format!("Question.answer: {REQUIRED}"));
    assert_eq!(
        broken(go::Question::default().encode_to_vec()),
        format!("Question.answer: {REQUIRED}")
    );
    assert_eq!(broken(go::Answer::default().encode_to_vec()), format!("Answer.text: {REQUIRED}"));
    assert_eq!(broken(Question::decode(&raw([]))), format!("Question.answer: {REQUIRED}"));
    assert!(QuestionReader::new(&raw([]))?.answer().is_err());

    let answer = Answer { text: any::<u32>(42), ..Default::default() };
    let question = Question { answer: Some(Box::new(answer)), ..Default::default() };
    assert_eq!(Question::decode(&question.encode_to_vec()?)?, question);
    Ok(())
}

#[test]
fn debug_shows_nothing_that_is_redacted() -> Result<()> {
    let mut team = Team { pins: vec![Pin(4711)], secrets: vec![Age(123)], ..team() };
    team.thing = Thing::Secret("pssst"[..4].into());
    team.lead = Some(User { email: Email("hidden@example.com".into()), ..user() });
    let bytes = team.encode_to_vec()?;
    let reader = TeamReader::new(&bytes)?;
    let parts = format!("{:?} {:?} {:#?}", reader.pins()?, reader.thing()?, reader.lead()?);
    for shown in [format!("{team:?}"), format!("{reader:?}"), parts] {
        assert!(
            shown.contains("Pin(<redacted>)") && shown.contains("email: <redacted>"),
            "{shown}"
        );
        assert!(!["4711", "123", "psss", "hidden"].iter().any(|secret| shown.contains(secret)));
    }
    assert_eq!(reader.decode()?, team);
    Ok(())
}

#[test]
fn errors_show_nothing_that_is_redacted() {
    let pins = Team { pins: vec![Pin(1000), Pin(77777)], ..team() };
    let expected = "Team.pins[1]: the value is outside `@range(1000..=9999)`";
    assert_eq!(broken(pins.encode_to_vec()), expected);
    assert_eq!(
        broken(Team::decode(&team_with(5, Some(any::<Vec<u32>>(&[1000, 77777]))))),
        expected
    );

    let secrets = Team { secrets: vec![Age(177)], ..team() };
    let expected = "Team.secrets[0]: the value is outside `@range(..=150)`";
    assert_eq!(broken(secrets.encode_to_vec()), expected);
    assert_eq!(broken(Team::decode(&team_with(10, Some(any::<Vec<u8>>(&[177]))))), expected);

    let too_wide = Team::decode(&team_with(5, Some(any::<Vec<u64>>(&[7_777_777_777]))));
    assert_eq!(said(&too_wide.unwrap_err()), "Team.pins[0]: the value does not fit its type");
    let secret = message([(10, any::<String>("longer"))]).encode_to_vec().unwrap();
    assert_eq!(
        broken(ThingReader::new(&secret)),
        "Thing.secret: the length is outside `@len(..=4)`"
    );
}
