use std::fmt::Debug;

use specc_language_tests::spec::{Badge, Email, Tags, Team, User, UserID};
use specc_runtime::spec::{Any, AnyMessage, Codec, Spec};
use specc_runtime::{Encode, Error, ErrorKind, Result, Uuid};

pub fn bytes(hex: &str) -> Vec<u8> {
    hex::decode(hex.replace([' ', '|'], "")).unwrap()
}

/// An error without its offset.
pub fn said(error: &Error) -> String {
    format!("{}: {}", error.path(), error.message())
}

/// What is said of a broken rule.
#[track_caller]
pub fn broken<T: Debug>(result: Result<T>) -> String {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Invalid, "{error}");
    said(&error)
}

pub fn any<T: Codec<Spec>>(value: T::Arg<'_>) -> Any<Spec> {
    Any::new::<T>(value).unwrap()
}

/// A message on the `spec` wire that no schema has checked.
pub fn message<const N: usize>(fields: [(u16, Any<Spec>); N]) -> AnyMessage<Spec> {
    let mut message = AnyMessage::new();
    for (tag, value) in fields {
        message.insert(tag, value);
    }
    message
}

pub fn raw<const N: usize>(fields: [(u16, Any<Spec>); N]) -> Vec<u8> {
    message(fields).encode_to_vec().unwrap()
}

pub const ID: UserID = UserID(Uuid::from_u128(0x000102030405060708090a0b0c0d0e0f));

pub fn user() -> User {
    User { id: ID, email: Email("a@b".into()), ..User::default() }
}

/// The least that obeys every rule.
pub fn team() -> Team {
    Team {
        size: 1,
        tags: Tags(vec!["t".into()]),
        badge: Badge { level: 1, owner: Email("a@b".into()) },
        ..Team::default()
    }
}
