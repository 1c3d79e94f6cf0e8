//! Finding and changing a part of a value by its path.

use super::atoms::UNRECOGNIZED;
use super::tree::{Record, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::example::example;
use crate::path::{self, Step, leading_names, spelled};

impl Value {
    /// The part at `path`, if it is there.
    ///
    /// A value does not know its type, so a field that was absent is `None`, and not its zero.
    #[doc = example!(r#"assert_eq!(value.get("lines[0].price"), Some(&Value::Integer(250)));"#)]
    pub fn get(&self, path: &str) -> Option<&Self> {
        let steps = path::parse(path).ok()?;
        let (mut part, mut rest) = (self, &steps[..]);
        while !rest.is_empty() {
            let (index, taken) = part.find(rest)?;
            (part, rest) = (part.child(index)?, &rest[taken..]);
        }
        Some(part)
    }

    /// The part at `path`, to be changed.
    #[doc = example!(r#"*value.get_mut("lines[0].price").unwrap() = 300.into();"#)]
    pub fn get_mut(&mut self, path: &str) -> Option<&mut Self> {
        let steps = path::parse(path).ok()?;
        let (part, rest) = self.descend(&steps);
        rest.is_empty().then_some(part)
    }

    /// Puts `value` at `path`, and makes what is missing on the way there.
    ///
    /// The index after a list's last element appends to it, and `[0]` begins a list.
    ///
    /// ```
    /// use specc_reflect::{Schema, Value};
    ///
    /// let text = "type Line message { price int64 1 }
    ///             type Order message { lines list<Line> 1  notes map<string, string> 2 }";
    /// let order = Schema::from_sources([("a/a.spec", text)])?.find("Order")?;
    ///
    /// let mut value = Value::Null;
    /// value.set("lines[0].price", 250)?;
    /// value.set(r#"notes["back door"]"#, "ring twice")?;
    /// assert_eq!(
    ///     order.to_json(&order.encode(&value)?)?,
    ///     r#"{"lines":[{"price":250}],"notes":{"back door":"ring twice"}}"#
    /// );
    /// # Ok::<(), specc_reflect::Error>(())
    /// ```
    pub fn set(&mut self, path: &str, value: impl Into<Self>) -> Result<()> {
        let steps = path::parse(path)?;
        if steps.iter().any(Step::is_every) {
            return Err(Error::new(ErrorKind::Syntax, "a path to set has no `[*]`"));
        }
        let (part, rest) = self.descend(&steps);
        let Some((step, further)) = rest.split_first() else {
            *part = value.into();
            return Ok(());
        };
        let mut value = value.into();
        for step in further.iter().rev() {
            value = Self::holding(step, value);
        }
        let done = &steps[..steps.len() - rest.len()];
        part.add(step, value).map_err(|error| error.inside(&spelled(done)))
    }

    /// Takes out the field, element or entry at `path`. Later elements of a list move up.
    #[doc = example!(r#"assert_eq!(value.remove("lines[0].item"), Some("tea".into()));"#)]
    pub fn remove(&mut self, path: &str) -> Option<Self> {
        let steps = path::parse(path).ok()?;
        let (mut part, mut rest) = (self, &steps[..]);
        loop {
            let (index, taken) = part.find(rest)?;
            rest = &rest[taken..];
            if !rest.is_empty() {
                part = part.child_mut(index);
                continue;
            }
            return match part {
                Self::List(items) => Some(items.remove(index)),
                Self::Map(entries) => Some(entries.remove(index).1),
                Self::Record(record) => Some(record.fields.remove(index).value),
                _ => None,
            };
        }
    }

    /// The deepest part on the way that is there, and the steps that are left.
    fn descend<'s>(&mut self, mut steps: &'s [Step]) -> (&mut Self, &'s [Step]) {
        let mut part = self;
        while let Some((index, taken)) = part.find(steps) {
            (part, steps) = (part.child_mut(index), &steps[taken..]);
        }
        (part, steps)
    }

    /// The position of the child that the first steps name, and how many steps that takes.
    fn find(&self, steps: &[Step]) -> Option<(usize, usize)> {
        let first = steps.first()?;
        match self {
            Self::List(items) => Some((first.index().filter(|&index| index < items.len())?, 1)),
            Self::Map(entries) => {
                Some((entries.iter().position(|(key, _)| key.is_spelled(&first.text))?, 1))
            }
            Self::Record(record) => {
                let mut names = leading_names(steps).into_iter();
                names.find_map(|(name, taken)| Some((record.position(&name)?, taken)))
            }
            _ => None,
        }
    }

    fn child(&self, index: usize) -> Option<&Self> {
        match self {
            Self::List(items) => Some(&items[index]),
            Self::Map(entries) => Some(&entries[index].1),
            Self::Record(record) => Some(&record.fields[index].value),
            _ => None,
        }
    }

    fn child_mut(&mut self, index: usize) -> &mut Self {
        match self {
            Self::List(items) => &mut items[index],
            Self::Map(entries) => &mut entries[index].1,
            Self::Record(record) => &mut record.fields[index].value,
            _ => unreachable!("only what has children finds one"),
        }
    }

    /// How JSON spells it as a key of a Spec map.
    pub(crate) fn as_key(&self) -> String {
        match self {
            Self::String(key) => key.clone(),
            Self::Integer(key) => key.to_string(),
            Self::Bool(key) => key.to_string(),
            Self::Uuid(key) => key.to_string(),
            Self::Bytes(key) => hex::encode(key),
            Self::Record(record) => match record.get(UNRECOGNIZED) {
                Some(key) => format!("#{}", key.as_key()),
                None => format!("{self:?}"),
            },
            _ => format!("{self:?}"),
        }
    }

    /// Whether it is the key that JSON spells as `text`.
    fn is_spelled(&self, text: &str) -> bool {
        match self {
            Self::String(key) => key == text,
            Self::Integer(key) => text.parse() == Ok(*key),
            Self::Uuid(_) | Self::Bytes(_) => self.as_key().eq_ignore_ascii_case(text),
            _ => self.as_key() == text,
        }
    }

    fn holding(step: &Step, value: Self) -> Self {
        match step.index() {
            Some(0) => Self::List(vec![value]),
            _ => Self::Record(Record::new().with(&step.text, value)),
        }
    }

    fn add(&mut self, step: &Step, value: Self) -> Result<()> {
        match self {
            Self::Null => *self = Self::holding(step, value),
            Self::Record(record) => _ = record.insert(&step.text, value),
            Self::Map(entries) => entries.push((step.text.as_str().into(), value)),
            Self::List(items) if step.index() == Some(items.len()) => items.push(value),
            Self::List(items) => {
                let cause = format_args!(
                    "`{step}` is not in the list, whose next element is `[{}]`",
                    items.len()
                );
                return Err(Error::new(ErrorKind::NotFound, cause));
            }
            other => {
                let cause = format_args!("{} has no part `{step}`", other.described());
                return Err(Error::new(ErrorKind::NotFound, cause));
            }
        }
        Ok(())
    }
}
