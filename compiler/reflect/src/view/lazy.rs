//! The lazy view of an encoded value.

use std::{fmt, io};

use specc_runtime::__private::durable::Arrangement;
use specc_runtime::__private::spec::nothing_before;
use specc_runtime::spec::Kind;

use super::children::{Key, Siblings};
use super::part::{Part, Source};
use super::selection::Selection;
use crate::atom::Atom;
use crate::error::Result;
use crate::example::example;
use crate::handles::Definition;
use crate::json::{self, JsonStyle};
use crate::model::Form;
use crate::path::spelled;
use crate::trail::join;
use crate::value::{self, Value};
use crate::walk::{Discard, Subject, Walker, open_union};

/// An encoded value, or a part of one. It reads only the bytes that it is asked for.
///
/// As with a generated reader, damage elsewhere goes unnoticed until [`verify`](Self::verify).
///
/// ```
/// use specc_reflect::Schema;
///
/// let text = "type Line message { item string 1  price int64 2 }
///             type Order message { lines list<Line> 1 }";
/// let order = Schema::from_sources([("a/a.spec", text)])?.find("Order")?;
/// let bytes = order.from_json(r#"{"lines": [{"item": "tea", "price": 250}, {"item": "cup"}]}"#)?;
///
/// let view = order.read(&bytes)?;
/// assert_eq!(view.select("lines[0].item")?.as_str(), Some("tea"));
/// assert_eq!(view.select("lines[*].price")?.to_json()?, "[250,0]");
/// # Ok::<(), specc_reflect::Error>(())
/// ```
#[derive(Clone)]
pub struct View<'a> {
    pub(super) selection: Selection<'a>,
    /// The part, without the layers around it.
    pub(super) content: Part<'a>,
    pub(super) atom: Option<Atom<'a>>,
}

/// What a [`View`] holds.
#[doc = example!(r#"assert_eq!(view.select("lines")?.kind(), ViewKind::List);"#)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ViewKind {
    /// No value: an absent optional, or another case than the one that a union has.
    Absent,
    /// A scalar or an enum.
    Scalar,
    /// A list, an array, a Layout map or one of its pairs, or what `[*]` selects.
    List,
    /// A Spec map, or a Durable named map.
    Map,
    /// A message, a union, a value, a structure, an entity, or a Durable map.
    Record,
}

/// Takes off the layers around a part.
fn content_of<'a>(mut part: Part<'a>, walker: &mut Walker<'_>) -> Result<Part<'a>> {
    loop {
        let inner = match part.unwrapped(walker) {
            Ok(None) => part.named(walker).map(|named| named.map(|(_, content)| content)),
            unwrapped => unwrapped,
        };
        match inner.map_err(|error| part.blame(walker.model, error))? {
            Some(inner) => part = inner,
            None => return Ok(part),
        }
    }
}

/// Checks what a getter would, and gives the scalar if the part is one.
fn open<'a>(part: &Part<'a>, walker: &mut Walker<'_>) -> specc_runtime::Result<Option<Atom<'a>>> {
    match (walker.model[part.shape].form, part.input()) {
        _ if part.is_nowhere() => {}
        (Form::Scalar(_) | Form::Enum(_), _) => {
            return Ok(Some(match &part.source {
                Source::Given(bytes) => part.atom(walker, bytes)?,
                other => part.atom(walker, other.bytes())?.into_owned(),
            }));
        }
        (Form::Message(_) | Form::Empty, Some((input, wire))) => {
            _ = input.table(wire, Kind::Message)?
        }
        (Form::Union(_), Some((input, wire))) => _ = open_union(input, wire)?,
        _ => _ = Siblings::of(part, walker)?,
    }
    Ok(None)
}

impl<'a> View<'a> {
    pub(crate) fn new(selection: Selection<'a>) -> Result<Self> {
        let (content, atom) = selection.quietly(|walker| {
            let content = content_of(selection.part.clone(), walker)?;
            let atom =
                open(&content, walker).map_err(|error| content.blame(walker.model, error))?;
            if let Some((input, wire)) = selection.part.input().filter(|_| selection.is_whole) {
                nothing_before(input.start(wire)?)?;
            }
            Ok((content, atom))
        })?;
        Ok(Self { selection, content, atom })
    }

    /// The part at `path`, which is spelled as in errors: `lines[2].price`.
    ///
    /// An absent field reads as its zero or its default. `[*]` gives a list of what the rest of the
    /// path finds in every element, and a further `select` goes on from each of those. A field that
    /// the type lacks is an error, and so is an index or a key that the value lacks.
    #[doc = example!(
        r##"assert_eq!(view.select("lines[*]")?.select("item")?.to_json()?, r#"["tea"]"#);"##,
    )]
    pub fn select(&self, path: &str) -> Result<Self> {
        Self::new(self.selection.select(path)?)
    }

    /// The path from the root, which begins with the name of the root's type.
    #[doc = example!(
        r#"assert_eq!(view.select("lines")?.select("[0]")?.path(), "Order.lines[0]");"#,
    )]
    pub fn path(&self) -> String {
        join(&self.selection.path, &spelled(&self.selection.each))
    }

    /// What it holds. A value that names its own type, such as an `any`, counts as its content.
    #[doc = example!("assert_eq!(view.kind(), ViewKind::Record);")]
    pub fn kind(&self) -> ViewKind {
        match self.selection.model()[self.content.shape].form {
            _ if self.content.is_nowhere() => ViewKind::Absent,
            _ if !self.selection.each.is_empty() => ViewKind::List,
            Form::Scalar(_) | Form::Enum(_) => ViewKind::Scalar,
            Form::List(_) | Form::Array(_) | Form::Bare(_) | Form::Tuple | Form::Pair(..) => {
                ViewKind::List
            }
            Form::Map(..) | Form::Entries(Arrangement::Named) => ViewKind::Map,
            _ => ViewKind::Record,
        }
    }

    /// The definition that names its type, if one does.
    #[doc = example!(
        r#"assert_eq!(view.select("lines[0]")?.definition().unwrap().name(), "Line");"#,
    )]
    pub fn definition(&self) -> Option<Definition> {
        let id = self.selection.model()[self.content.shape].named?;
        self.selection.each.is_empty().then(|| Definition { pool: self.selection.pool.clone(), id })
    }

    /// Whether it is `@redact`ed, or lies in something that is. A log should then leave it out.
    #[doc = example!(r#"assert!(view.select("card")?.is_redacted());"#)]
    pub fn is_redacted(&self) -> bool {
        self.content.is_redacted || self.selection.model()[self.content.shape].is_redacted
    }

    /// The values that it holds, as JSON has them. A scalar has none.
    ///
    /// ```
    /// use specc_reflect::{Schema, View, ViewKind};
    ///
    /// fn count_scalars(view: &View<'_>) -> specc_reflect::Result<usize> {
    ///     let mut count = usize::from(view.kind() == ViewKind::Scalar);
    ///     for child in view.children()? {
    ///         let (_key, child) = child?;
    ///         count += count_scalars(&child)?;
    ///     }
    ///     Ok(count)
    /// }
    ///
    /// let text = "type Note message { text string 1  marks list<int32> 2 }";
    /// let note = Schema::from_sources([("a/a.spec", text)])?.find("Note")?;
    /// let bytes = note.from_json(r#"{"text": "hi", "marks": [3, 4]}"#)?;
    /// assert_eq!(count_scalars(&note.read(&bytes)?)?, 3);
    /// # Ok::<(), specc_reflect::Error>(())
    /// ```
    pub fn children(&self) -> Result<Children<'a>> {
        let siblings = self.selection.quietly(|walker| {
            let opened = Siblings::of(&self.content, walker);
            Ok(opened.map_err(|error| self.content.blame(walker.model, error))?)
        })?;
        Ok(Children {
            left: siblings.as_ref().map_or(0, |all| all.count),
            parent: self.clone(),
            siblings,
        })
    }

    /// Checks all of it.
    #[doc = example!(r#"view.select("lines")?.verify()?;"#)]
    pub fn verify(&self) -> Result<()> {
        self.selection.walk(&mut Discard)
    }

    /// Checks all of it, and makes an owned value.
    #[doc = example!(
        r#"assert_eq!(view.select("lines[*].price")?.decode()?, Value::from([250]));"#,
    )]
    pub fn decode(&self) -> Result<Value> {
        value::build(&self.selection)
    }

    /// Checks all of it, and makes JSON on one line.
    #[doc = example!(
        r##"assert_eq!(view.select("lines[0]")?.to_json()?, r#"{"item":"tea","price":250}"#);"##,
    )]
    pub fn to_json(&self) -> Result<String> {
        json::to_string(&self.selection)
    }

    /// Checks all of it, and then streams it out as JSON.
    #[doc = example!(
        r#"view.select("lines")?.write_json(&mut std::io::stdout(), JsonStyle::Pretty)?;"#,
    )]
    pub fn write_json(&self, out: &mut dyn io::Write, style: JsonStyle) -> Result<()> {
        json::write(&self.selection, style, out, &|_| {})
    }
}

/// Shows its path and its kind, and never its value.
impl fmt::Debug for View<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("View").field("path", &self.path()).field("kind", &self.kind()).finish()
    }
}

/// The values that a [`View`] holds, each with its [`Key`]. Nothing follows an error.
#[doc = example!(
    r#"for child in view.select("lines[0]")?.children()? {"#,
    "    let (key, field) = child?;",
    r#"    println!("{key} = {}", field.to_json()?);"#,
    "}",
)]
#[derive(Clone)]
pub struct Children<'a> {
    parent: View<'a>,
    siblings: Option<Siblings<'a>>,
    left: usize,
}

impl Children<'_> {
    /// How many are left, unless an error ends them sooner.
    #[doc = example!(r#"assert_eq!(view.select("lines")?.children()?.len(), 1);"#)]
    pub fn len(&self) -> usize {
        self.left
    }

    /// Whether none is left.
    #[doc = example!(r#"assert!(view.select("gift")?.children()?.is_empty());"#)]
    pub fn is_empty(&self) -> bool {
        self.left == 0
    }
}

impl<'a> Iterator for Children<'a> {
    type Item = Result<(Key, View<'a>)>;

    fn next(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        let View { selection, content, .. } = &self.parent;
        let next = selection.next_child(content, self.siblings.as_mut()?).transpose()?;
        let child = next.and_then(|(key, selection)| Ok((key, View::new(selection)?)));
        if child.is_err() {
            self.left = 0;
        }
        Some(child)
    }
}

impl fmt::Debug for Children<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Children").field("parent", &self.parent).field("left", &self.left).finish()
    }
}
