//! The JSON embedding.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt;

use base64::Engine;
use base64::display::Base64Display;
use base64::engine::general_purpose::STANDARD;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserializer, Serialize, Serializer};

use crate::depth::Depth;
use crate::error::{Error, Position, Result};
use crate::{Form, Kind, Limit, Uuid, Value};

type Outcome<T, E> = std::result::Result<T, E>;

const NAMES: [&str; 4] = ["blob", "list", "ustruct", "lstruct"];

pub fn read(text: &[u8], depth: Depth) -> Result<Value> {
    let mut parser = serde_json::Deserializer::from_slice(text);
    parser.disable_recursion_limit();
    let is_too_deep = &Cell::new(false);
    let value = match Object(Nesting { depth, is_too_deep }).deserialize(&mut parser) {
        Ok(value) => value,
        Err(error) if is_too_deep.get() => return Err(placed(error).past(Limit::Depth)),
        Err(error) => return Err(placed(error)),
    };
    parser.end().map_err(placed)?;
    Ok(value)
}

/// serde_json prints the position after its message, and ours comes first.
fn placed(error: serde_json::Error) -> Error {
    let (line, column, printed) = (error.line(), error.column(), error.to_string());
    let position = format!(" at line {line} column {column}");
    let message = printed.strip_suffix(&position).unwrap_or(&printed);
    Error::new(message, Some(Position::Text { line, column: column.max(1) }))
}

pub fn write(value: &Value) -> Result<Vec<u8>> {
    serde_json::to_vec(&Embedded(value)).map_err(|error| Error::new(error.to_string(), None))
}

struct Embedded<'v, T>(&'v T);

impl Serialize for Embedded<'_, Value> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Outcome<S::Ok, S::Error> {
        let Value { constructor, form } = self.0;
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("t", NAMES[form.kind() as usize])?;
        if !constructor.is_nil() {
            object.serialize_entry("c", &Embedded(constructor))?;
        }
        object.serialize_entry("v", &Embedded(form))?;
        object.end()
    }
}

impl Serialize for Embedded<'_, Form> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Outcome<S::Ok, S::Error> {
        match self.0 {
            Form::Blob(bytes) => serializer.collect_str(&Base64Display::new(bytes, &STANDARD)),
            Form::List(items) | Form::Unlabeled(items) => {
                serializer.collect_seq(items.iter().map(Embedded))
            }
            Form::Labeled(items) => serializer
                .collect_map(items.iter().map(|(label, item)| (Embedded(label), Embedded(item)))),
        }
    }
}

impl Serialize for Embedded<'_, Uuid> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Outcome<S::Ok, S::Error> {
        serializer.collect_str(self.0)
    }
}

fn uuid<E: de::Error>(text: &str) -> Outcome<Uuid, E> {
    Uuid::try_parse(text).map_err(|_| E::custom(format_args!("{text:?} is not a UUID")))
}

/// A depth that notes when it is passed, which serde's errors cannot carry.
#[derive(Clone, Copy)]
struct Nesting<'n> {
    depth: Depth,
    is_too_deep: &'n Cell<bool>,
}

impl Nesting<'_> {
    fn deeper<E: de::Error>(self) -> Outcome<Self, E> {
        let deeper = self.depth.deeper();
        self.is_too_deep.set(deeper.is_err());
        Ok(Self { depth: deeper.map_err(E::custom)?, ..self })
    }
}

/// Reads `{"t": …, "c": …, "v": …}`, whose keys may come in any order.
struct Object<'n>(Nesting<'n>);

impl<'de> DeserializeSeed<'de> for Object<'_> {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Outcome<Value, D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de> Visitor<'de> for Object<'_> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object with the keys `t` and `v`")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Outcome<Value, A::Error> {
        let (mut name, mut constructor, mut content) = (None, None, None);
        while let Some(key) = map.next_key::<String>()? {
            let is_repeated = match key.as_str() {
                "t" => name.replace(map.next_value::<String>()?).is_some(),
                "c" => constructor.replace(uuid(&map.next_value::<String>()?)?).is_some(),
                "v" => content.replace(map.next_value_seed(Content(self.0))?).is_some(),
                _ => {
                    return Err(de::Error::custom(format_args!(
                        "unknown key {key:?}; expected `t`, `c` or `v`"
                    )));
                }
            };
            if is_repeated {
                return Err(de::Error::custom(format_args!("the key {key:?} is repeated")));
            }
        }
        let name = name.ok_or_else(|| de::Error::missing_field("t"))?;
        let form = match content.ok_or_else(|| de::Error::missing_field("v"))? {
            Form::List(items) if name == NAMES[Kind::Unlabeled as usize] => Form::Unlabeled(items),
            form if name == NAMES[form.kind() as usize] => form,
            _ if NAMES.contains(&name.as_str()) => {
                return Err(de::Error::custom(format_args!("`v` does not fit a {name}")));
            }
            _ => {
                return Err(de::Error::custom(format_args!(
                    "`t` is {name:?}, not one of: {}",
                    NAMES.join(", ")
                )));
            }
        };
        Ok(Value { constructor: constructor.unwrap_or_default(), form })
    }
}

/// Reads `v`. An array is a list until `t` says otherwise.
struct Content<'n>(Nesting<'n>);

impl<'de> DeserializeSeed<'de> for Content<'_> {
    type Value = Form;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Outcome<Form, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Content<'_> {
    type Value = Form;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a Base64 string, an array or an object")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Outcome<Form, E> {
        STANDARD
            .decode(text)
            .map(Form::Blob)
            .map_err(|_| E::custom("the blob is not padded Base64"))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Outcome<Form, A::Error> {
        let depth = self.0.deeper()?;
        let mut items = Vec::new();
        while let Some(item) = seq.next_element_seed(Object(depth))? {
            items.push(item);
        }
        Ok(Form::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Outcome<Form, A::Error> {
        let (depth, mut items) = (self.0.deeper()?, BTreeMap::new());
        while let Some(key) = map.next_key::<String>()? {
            if items.insert(uuid(&key)?, map.next_value_seed(Object(depth))?).is_some() {
                return Err(de::Error::custom(format_args!("the label {key} is repeated")));
            }
        }
        Ok(Form::Labeled(items))
    }
}
