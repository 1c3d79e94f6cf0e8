//! bilrost, whose schema is the derive on the plain types.

use std::hint::black_box;

use bilrost::buf::ReverseBuffer;
use bilrost::{Message, OwnedMessage};

use crate::model::{Data, Entry, Player, Profile, Snapshot};
use crate::race::{Race, Set, Work};

macro_rules! bilrost_set {
    ($race:ident, $set:expr, $element:ty, $encoding:literal, $values:expr) => {{
        #[derive(Clone, Debug, Default, PartialEq, Message)]
        struct Root {
            #[bilrost(encoding = $encoding)]
            values: Vec<$element>,
        }

        let value = &*Box::leak(Box::new(Root { values: $values.to_vec() }));
        // Writing backwards is its quicker way. With this much room the bytes are in one piece.
        let buffer = ReverseBuffer::with_capacity(value.encoded_len());
        let bytes = $race.encoder($set, "bilrost", buffer, move |buffer| {
            buffer.clear();
            black_box(value).prepend(buffer);
            buffer.contiguous().unwrap()
        });
        $race.enter(($set, Work::Decode), "bilrost", value, move || {
            Root::decode(black_box(bytes)).unwrap()
        });
        $race.refiller($set, "bilrost", value, move |held| {
            held.replace_from_slice(black_box(bytes)).unwrap()
        });
    }};
}

pub fn enter(race: &mut Race, data: &Data) {
    bilrost_set!(race, Set::Log, Entry, "packed", data.log);
    bilrost_set!(race, Set::Save, Player, "packed", data.save);
    bilrost_set!(race, Set::Profiles, Profile, "packed", data.profiles);
    bilrost_set!(race, Set::Traffic, Snapshot, "packed", data.traffic);
    bilrost_set!(race, Set::Mesh, f32, "packed<fixed>", data.mesh.as_flattened().as_flattened());
}
