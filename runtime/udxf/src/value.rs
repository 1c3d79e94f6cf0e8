//! The value tree.

use std::collections::BTreeMap;

use crate::Uuid;

/// A UDXF value. Equality is by value, and the order of labels does not count.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Value {
    /// The UUID that names its type. The nil UUID is the same as none.
    pub constructor: Uuid,
    /// What it holds.
    pub form: Form,
}

/// What a [`Value`] holds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// Bytes, the only atom.
    Blob(Vec<u8>),
    /// Values, of any mix of forms.
    List(Vec<Value>),
    /// Values by position.
    Unlabeled(Vec<Value>),
    /// Values by label.
    Labeled(BTreeMap<Uuid, Value>),
}

/// Which of the four forms a value has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Bytes.
    Blob = 0,
    /// A list.
    List = 1,
    /// An unlabeled struct.
    Unlabeled = 2,
    /// A labeled struct.
    Labeled = 3,
}

impl From<Form> for Value {
    fn from(form: Form) -> Self {
        Self { constructor: Uuid::nil(), form }
    }
}

impl Form {
    /// Which form it is.
    pub fn kind(&self) -> Kind {
        match self {
            Self::Blob(_) => Kind::Blob,
            Self::List(_) => Kind::List,
            Self::Unlabeled(_) => Kind::Unlabeled,
            Self::Labeled(_) => Kind::Labeled,
        }
    }

    pub(crate) fn children(&self) -> impl Iterator<Item = (Option<&Uuid>, &Value)> {
        let (items, labeled) = match self {
            Self::Blob(_) => (&[][..], None),
            Self::List(items) | Self::Unlabeled(items) => (&items[..], None),
            Self::Labeled(items) => (&[][..], Some(items)),
        };
        items
            .iter()
            .map(|item| (None, item))
            .chain(labeled.into_iter().flatten().map(|(label, item)| (Some(label), item)))
    }
}
