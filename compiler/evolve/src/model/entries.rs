//! What is recorded of each kind of definition.

use std::collections::{BTreeMap, BTreeSet};

use specc_ir::{LayoutWire, Span, SpecWire, Value};

use super::rules::Slot;
use super::ty::Ty;

/// Where something is declared, and whether it still is.
#[derive(Clone, Copy, Debug)]
pub struct Presence {
    pub span: Span,
    pub state: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Live,
    Removed,
    /// It is still declared, in a file that is not among the inputs.
    Outside,
}

impl Presence {
    pub fn live(span: Span) -> Self {
        Self { span, state: State::Live }
    }

    pub fn is_live(self) -> bool {
        self.state == State::Live
    }

    pub fn is_removed(self) -> bool {
        self.state == State::Removed
    }

    /// What it becomes when the inputs lack it.
    pub fn missed(self) -> Self {
        if self.is_live() { Self { state: State::Removed, ..self } } else { self }
    }
}

#[derive(Clone, Debug)]
pub struct SpecType {
    pub kind: SpecKind,
    pub wire: SpecWire,
    /// Those of a removed type are as they were when it was removed.
    pub rows: Rows,
    /// The first and last number of each range that no new row may take. No two touch.
    pub reserved: BTreeSet<(i128, i128)>,
    pub presence: Presence,
}

impl SpecType {
    pub fn new(kind: SpecKind, wire: SpecWire, presence: Presence) -> Self {
        Self { kind, wire, rows: Rows::new(), reserved: BTreeSet::new(), presence }
    }

    pub fn live_rows(&self) -> impl Iterator<Item = (&Value, &Row)> {
        self.rows.iter().filter(|(_, row)| row.presence.is_live())
    }

    pub fn has_row(&self, key: &Value, name: &str) -> bool {
        self.rows.get(key).is_some_and(|row| row.name == name)
    }

    pub fn is_reserved(&self, number: i128) -> bool {
        let before = self.reserved.range(..=(number, i128::MAX)).next_back();
        before.is_some_and(|&(_, last)| number <= last)
    }

    /// Adds a range, and joins it with those that it touches.
    pub fn reserve(&mut self, (mut first, mut last): (i128, i128)) {
        while let Some(&other) =
            self.reserved.range(..=(last.saturating_add(1), i128::MAX)).next_back()
            && other.1 >= first.saturating_sub(1)
        {
            self.reserved.remove(&other);
            (first, last) = (first.min(other.0), last.max(other.1));
        }
        self.reserved.insert((first, last));
    }

    /// Its fields or cases, retired ones too, or its base.
    pub fn slots(&self) -> impl Iterator<Item = &Slot> {
        self.rows.values().filter_map(|row| row.slot.as_ref()).chain(self.kind.base())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum SpecKind {
    Message,
    Union,
    Value,
    Enum(Ty),
    Named(Slot),
}

impl SpecKind {
    /// What a named type stands for.
    pub fn base(&self) -> Option<&Slot> {
        if let Self::Named(base) = self { Some(base) } else { None }
    }

    pub fn has_tags(&self) -> bool {
        matches!(self, Self::Message | Self::Union)
    }

    /// What one of its rows is called, and the number of one.
    pub fn words(&self) -> (&'static str, &'static str) {
        match self {
            Self::Message => ("field", "tag"),
            Self::Union => ("case", "tag"),
            Self::Value | Self::Named(_) => ("field", "position"),
            Self::Enum(_) => ("member", "value"),
        }
    }
}

/// By tag, by position from 1, or by the member's value.
pub type Rows = BTreeMap<Value, Row>;

#[derive(Clone, Debug)]
pub struct Row {
    pub name: String,
    /// An enum's members have none.
    pub slot: Option<Slot>,
    pub presence: Presence,
}

impl Row {
    /// Makes it a row that nothing can return to. No identifier is spelled like this name.
    pub fn burn(&mut self) {
        "?".clone_into(&mut self.name);
        if let Some(slot) = &mut self.slot {
            *slot = Slot::plain(Ty::Lost);
        }
    }

    pub fn is_burnt(&self) -> bool {
        self.name == "?"
    }

    pub fn says_the_same_as(&self, other: &Self) -> bool {
        self.name == other.name && self.slot == other.slot
    }
}

#[derive(Clone, Debug)]
pub struct Durable {
    pub name: String,
    pub role: Role,
    /// The types of its fields, or its one base.
    pub parts: Vec<Ty>,
    pub field_names: Vec<String>,
    /// Its id decides this, so a lock file does not record it.
    pub padding: usize,
    /// No schema declares it, so it is not locked.
    pub is_built_in: bool,
    pub presence: Presence,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    Semantic,
    Structure,
}

impl Role {
    pub const ALL: [Self; 3] = [Self::Plain, Self::Semantic, Self::Structure];

    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Semantic => "semantic",
            Self::Structure => "structure",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Layout {
    pub wire: LayoutWire,
    pub kind: LayoutKind,
    pub presence: Presence,
}

#[derive(Clone, Debug, PartialEq)]
pub enum LayoutKind {
    /// With its properties in the order of their bytes, where those are known.
    Entity(Option<Vec<(String, Ty)>>),
    /// With the type whose bytes it has. Its fingerprint does not tell.
    Custom(Ty),
}

#[derive(Clone, Debug)]
pub struct LayoutEnum {
    pub members: Rows,
    pub presence: Presence,
}

#[derive(Clone, Debug)]
pub struct Constant {
    /// As Rust spells it.
    pub ty: String,
    pub presence: Presence,
}

#[derive(Clone, Debug)]
pub struct Module {
    pub name: String,
    pub presence: Presence,
}

#[derive(Clone, Debug)]
pub struct Service {
    pub wire: SpecWire,
    pub is_subservice: bool,
    pub methods: BTreeMap<String, (Method, Presence)>,
    pub presence: Presence,
}

/// Each part is the full name of a type.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Method {
    pub input: Option<String>,
    pub from_client: Option<String>,
    pub from_server: Option<String>,
    pub reply: Reply,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Reply {
    #[default]
    Empty,
    Oneway,
    Message(String),
    Subservice(String),
}

impl Method {
    pub fn result(&self) -> Option<&String> {
        if let Reply::Message(result) = &self.reply { Some(result) } else { None }
    }
}
