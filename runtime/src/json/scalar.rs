//! Truth values, text and characters.

use alloc::string::String;

use serde::{Deserialize, Serialize, Serializer};

use super::atom::{Atom, AtomVisitor, Refusal};
use super::form::leaf;
use super::number::integer;
use crate::layout::Character;

macro_rules! as_serde_has_them {
    ($($ty:ty),+) => {$(
        leaf! {
            $ty, |value, to, from|
            text: value.serialize(to), Deserialize::deserialize(from);
            compact: value.serialize(to), Deserialize::deserialize(from);
        }
    )+};
}

as_serde_has_them!(bool, (), String);

fn write_character<S: Serializer>(value: Character, to: S) -> Result<S::Ok, S::Error> {
    match value.to_char() {
        Some(character) => to.serialize_str(character.encode_utf8(&mut [0; 4])),
        None => to.serialize_u16(value.0),
    }
}

fn character(atom: &Atom<'_>) -> Result<Character, Refusal> {
    let Atom::Text(text) = atom else { return integer(atom).map(Character) };
    text.parse().ok().and_then(Character::from_char).ok_or(Refusal::Unexpected)
}

leaf! {
    Character, |value, to, from|
    text: write_character(*value, to),
        AtomVisitor("one character up to U+FFFF, or its number", character).read(from);
    compact: to.serialize_u16(value.0), <u16 as Deserialize>::deserialize(from).map(Character);
}
