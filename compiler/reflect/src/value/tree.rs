//! The tree that a value is.

use std::fmt;
use std::sync::Arc;

use specc_runtime::layout::{BigDecimal, BigInt};
use specc_runtime::{Timestamp, TimestampTz, Uuid};

use crate::example::example;

/// A value of any type, to be looked at, built or changed, and then encoded.
///
/// It has the structure of the JSON form, but its scalars and its keys keep their types. It is
/// checked against a type when it is encoded. A [`String`](Self::String) may then stand for
/// whatever JSON spells as a string, except for `bytes`.
///
/// ```
/// use specc_reflect::{Record, Schema, Value};
///
/// let text = "type Note message { text string 1  marks list<int32> 2 }";
/// let note = Schema::from_sources([("a/a.spec", text)])?.find("Note")?;
///
/// let bytes = note.encode(&Record::new().with("text", "hi").with("marks", [3, 4]).into())?;
/// let value = note.decode(&bytes)?;
/// assert_eq!(value.get("marks[1]"), Some(&Value::Integer(4)));
/// # Ok::<(), specc_reflect::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// `nil`, `Unit`, an absent optional, or a field that is not given.
    #[default]
    Null,
    /// A `bool`.
    Bool(bool),
    /// An integer of any width. An enum takes its number as one too.
    Integer(i128),
    /// A float of 32 bits.
    Float32(f32),
    /// A float of 64 bits.
    Float64(f64),
    /// A string, a `Character`, or the name of an enum's member.
    String(String),
    /// `bytes`, a bin, or an opaque Durable primitive.
    Bytes(Vec<u8>),
    /// A UUID.
    Uuid(Uuid),
    /// A timestamp of Spec or of Layout.
    Timestamp(Timestamp),
    /// A `timestamptz`.
    TimestampTz(TimestampTz),
    /// A `BigInteger`.
    BigInteger(BigInt),
    /// A `BigDecimal`.
    BigDecimal(Box<BigDecimal>),
    /// A list or an array.
    List(Vec<Value>),
    /// The keys and values of a Spec map, a Layout map or a Durable named map.
    Map(Vec<(Value, Value)>),
    /// Whatever else is an object in JSON.
    Record(Record),
}

/// Values under names: a message, a union's one case, a structure, or a Durable map.
///
/// `Debug` does not show a field that was decoded from something `@redact`ed.
///
/// ```
/// use specc_reflect::{Record, Value};
///
/// let mut point = Record::new().with("x", 1).with("y", 2);
/// point.insert("y", 3);
/// assert_eq!(point.remove("x"), Some(Value::Integer(1)));
/// assert_eq!(format!("{point:?}"), r#"{"y": Integer(3)}"#);
/// ```
#[derive(Clone, Default)]
pub struct Record {
    pub(super) fields: Vec<Entry>,
    /// Whether it was decoded from something that has one case, which another then replaces.
    pub(super) is_choice: bool,
}

#[derive(Clone)]
pub(super) struct Entry {
    pub name: Arc<str>,
    pub value: Value,
    pub is_redacted: bool,
}

impl Record {
    /// A record with no fields.
    #[doc = example!(r#"assert_eq!(order.to_json(&order.encode(&Record::new().into())?)?, "{}");"#)]
    pub fn new() -> Self {
        Self::default()
    }

    /// This record with one more field.
    #[doc = example!(
        r#"order.encode(&Record::new().with("speed", "Slow").with("weight", 0.5).into())?;"#,
    )]
    #[must_use]
    pub fn with(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.insert(name, value);
        self
    }

    /// How many fields it has.
    #[doc = example!(r#"assert_eq!(Record::new().with("gift", true).len(), 1);"#)]
    pub fn len(&self) -> usize {
        self.fields.len()
    }

    /// Whether it has no fields.
    #[doc = example!("assert!(Record::new().is_empty());")]
    pub fn is_empty(&self) -> bool {
        self.fields.is_empty()
    }

    /// The names and the values, in the order in which they were decoded or given.
    #[doc = example!(
        "let Value::Record(record) = value else { panic!() };",
        r#"assert_eq!(record.iter().map(|(name, _)| name).collect::<Vec<_>>(), ["lines"]);"#,
    )]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &Value)> {
        self.fields.iter().map(|entry| (&*entry.name, &entry.value))
    }

    pub(super) fn position(&self, name: &str) -> Option<usize> {
        self.fields.iter().position(|entry| &*entry.name == name)
    }

    /// The field `name`, if it is there.
    #[doc = example!(
        r#"assert_eq!(Record::new().with("gift", true).get("gift"), Some(&true.into()));"#,
    )]
    pub fn get(&self, name: &str) -> Option<&Value> {
        Some(&self.fields[self.position(name)?].value)
    }

    /// The field `name`, to be changed.
    #[doc = example!(
        r#"*Record::new().with("gift", true).get_mut("gift").unwrap() = false.into();"#,
    )]
    pub fn get_mut(&mut self, name: &str) -> Option<&mut Value> {
        let index = self.position(name)?;
        Some(&mut self.fields[index].value)
    }

    /// Sets a field, and gives what it held. In a decoded union, a new case replaces the old one.
    #[doc = example!(
        r#"assert_eq!(Record::new().with("gift", true).insert("gift", false), Some(true.into()));"#,
    )]
    pub fn insert(&mut self, name: &str, value: impl Into<Value>) -> Option<Value> {
        if let Some(held) = self.get_mut(name) {
            return Some(std::mem::replace(held, value.into()));
        }
        if self.is_choice {
            self.fields.clear();
        }
        self.fields.push(Entry { name: name.into(), value: value.into(), is_redacted: false });
        None
    }

    /// Takes a field out.
    #[doc = example!(
        r#"assert_eq!(Record::new().with("gift", true).remove("gift"), Some(true.into()));"#,
    )]
    pub fn remove(&mut self, name: &str) -> Option<Value> {
        Some(self.fields.remove(self.position(name)?).value)
    }
}

/// The order of the fields makes no difference.
impl PartialEq for Record {
    fn eq(&self, other: &Self) -> bool {
        let (mut ours, mut theirs): (Vec<_>, Vec<_>) =
            (self.iter().collect(), other.iter().collect());
        ours.sort_by_key(|field| field.0);
        theirs.sort_by_key(|field| field.0);
        ours == theirs
    }
}

impl fmt::Debug for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        for Entry { name, value, is_redacted } in &self.fields {
            if *is_redacted {
                map.entry(name, &format_args!("<redacted>"));
            } else {
                map.entry(name, value);
            }
        }
        map.finish()
    }
}

impl Value {
    /// What it is called in an error.
    pub(super) fn described(&self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Bool(_) => "a bool",
            Self::Integer(_) | Self::BigInteger(_) => "an integer",
            Self::Float32(_) | Self::Float64(_) => "a float",
            Self::String(_) => "a string",
            Self::Bytes(_) => "bytes",
            Self::Uuid(_) => "a UUID",
            Self::Timestamp(_) => "a timestamp",
            Self::TimestampTz(_) => "a timestamp with an offset",
            Self::BigDecimal(_) => "a decimal",
            Self::List(_) => "a list",
            Self::Map(_) => "a map",
            Self::Record(_) => "a record",
        }
    }
}

macro_rules! conversions {
    ($($variant:ident: $($ty:ty),+;)+) => {$($(
        impl From<$ty> for Value {
            fn from(value: $ty) -> Self {
                Self::$variant(value.into())
            }
        }
    )+)+};
}

conversions! {
    Bool: bool;
    Integer: i8, i16, i32, i64, i128, u8, u16, u32, u64;
    Float32: f32;
    Float64: f64;
    String: &str, String;
    Bytes: &[u8], Vec<u8>;
    Uuid: Uuid;
    Timestamp: Timestamp;
    TimestampTz: TimestampTz;
    BigInteger: BigInt;
    BigDecimal: BigDecimal;
    List: Vec<Value>;
    Record: Record;
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

/// A list. `bytes` are made from a slice or a vector.
impl<T: Into<Value>, const N: usize> From<[T; N]> for Value {
    fn from(items: [T; N]) -> Self {
        items.into_iter().collect()
    }
}

/// A list.
impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}
