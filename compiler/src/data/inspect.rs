//! Offsets and hex beside the tree of what the bytes mean.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use serde::Serialize;
use specc_runtime::Result;

use super::Codec;
use super::atom::Atom;
use super::error::OutputFailure;
use super::event::{Events, Group, Label, Leaf, Place};
use super::model::Model;
use super::to_json::{AsValue, TerminalSafe};
use super::walk::Walker;
use crate::printable;

const BYTES_PER_LINE: usize = 8;
const MOST_ELEMENTS: usize = 8;
const MOST_CHARACTERS: usize = 64;

const FAINT: Style = Style::new().dimmed();
const NAME: Style = AnsiColor::Cyan.on_default();
const VALUE: Style = AnsiColor::Green.on_default();
const FAULT: Style = AnsiColor::Red.on_default().bold();

/// How much of long values an inspection shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// The first few elements, characters and bytes.
    Short,
    /// Everything.
    Full,
}

pub fn write(
    codec: &Codec<'_>,
    bytes: &[u8],
    extent: Extent,
    out: &mut dyn Write,
) -> super::Result<()> {
    let model = &codec.model;
    let mut inspector = Inspector {
        model,
        extent,
        out,
        open: Vec::new(),
        prefix: String::new(),
        hidden_from: None,
        failure: OutputFailure::default(),
    };
    let walked = Walker::run(model, codec.root, bytes, &mut inspector);
    if let Err(error) = &walked {
        let is_unpacked = inspector.open.iter().any(|open| open.group == Group::GZipped);
        let rest = bytes.get(error.offset()..).filter(|_| !is_unpacked).unwrap_or_default();
        let place =
            Place { offset: error.offset(), bytes: &rest[..rest.len().min(BYTES_PER_LINE)] };
        let marker = format!("{FAULT}stopped here: {}{FAULT:#}", printable(error.message()));
        // A failure of the output is kept in the inspector.
        let _ = inspector.line(Some(place), &marker);
    }
    inspector.failure.or(walked)
}

struct Open {
    group: Group,
    /// Whether it has a line of its own, under which its children are indented.
    has_line: bool,
    children: usize,
}

struct Inspector<'i> {
    model: &'i Model<'i>,
    extent: Extent,
    out: &'i mut dyn Write,
    open: Vec<Open>,
    /// The labels that wait for the next line.
    prefix: String,
    /// How many groups were open when a long one was cut short.
    hidden_from: Option<usize>,
    failure: OutputFailure,
}

impl Inspector<'_> {
    fn line(&mut self, place: Option<Place<'_>>, text: &str) -> Result<()> {
        let indent = "  ".repeat(self.open.iter().filter(|open| open.has_line).count());
        let text = format!("{indent}{}{text}", std::mem::take(&mut self.prefix));
        self.rows(place, text.trim_end()).map_err(|error| self.failure.keep(error))
    }

    fn rows(&mut self, place: Option<Place<'_>>, text: &str) -> io::Result<()> {
        const HEX_WIDTH: usize = 3 * BYTES_PER_LINE + 1;
        let Some(Place { offset, bytes }) = place else {
            return writeln!(self.out, "{:8}  {:HEX_WIDTH$}  {text}", "", "");
        };
        let hex =
            |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:02x} ")).collect::<String>();
        let (first, rest) = bytes.split_at(bytes.len().min(BYTES_PER_LINE));
        let cut = if !rest.is_empty() && self.extent == Extent::Short { "…" } else { "" };
        writeln!(self.out, "{FAINT}{offset:8}{FAINT:#}  {:HEX_WIDTH$}  {text}", hex(first) + cut)?;
        for (row, bytes) in
            rest.chunks(BYTES_PER_LINE).enumerate().take_while(|_| self.extent == Extent::Full)
        {
            writeln!(
                self.out,
                "{FAINT}{:8}{FAINT:#}  {}",
                offset + (row + 1) * BYTES_PER_LINE,
                hex(bytes).trim_end()
            )?;
        }
        Ok(())
    }

    fn shown(&self, leaf: &Leaf<'_>) -> String {
        let most = if self.extent == Extent::Short { MOST_CHARACTERS } else { usize::MAX };
        let json = |leaf: &Leaf<'_>| {
            let mut json = Vec::new();
            let written = AsValue(leaf, self.model.limits)
                .serialize(&mut serde_json::Serializer::with_formatter(&mut json, TerminalSafe));
            written.map_or_else(
                |error| format!("<{error}>"),
                |()| String::from_utf8_lossy(&json).into_owned(),
            )
        };
        match leaf {
            Leaf::Atom(Atom::Bytes(bytes)) => format!("{} bytes", bytes.len()),
            Leaf::Atom(Atom::String(text)) if text.chars().nth(most).is_some() => {
                format!(
                    "{}… ({} bytes)",
                    json(&Leaf::Atom(Atom::String(text.chars().take(most).collect()))),
                    text.len()
                )
            }
            leaf => json(leaf),
        }
    }

    /// `None` where the group needs no line.
    fn title(&self, group: Group) -> Option<String> {
        Some(match group {
            Group::Message(Some(id)) | Group::Struct(Some(id)) => {
                printable(&self.model.schema[id].name).into_owned()
            }
            Group::Message(None) | Group::Struct(None) | Group::Pair => String::new(),
            Group::List(count) => {
                format!("{count} {}", if count == 1 { "element" } else { "elements" })
            }
            Group::Map(count) | Group::Entries(count) | Group::NamedEntries(count) => {
                format!("{count} {}", if count == 1 { "entry" } else { "entries" })
            }
            Group::GZipped => "gzip, in which offsets restart".to_owned(),
            Group::Present { .. } => "present".to_owned(),
            Group::Tagged { .. } | Group::Raw(_) => return None,
        })
    }
}

fn if_any(place: Place<'_>) -> Option<Place<'_>> {
    Some(place).filter(|place| !place.bytes.is_empty())
}

impl Events for Inspector<'_> {
    fn wants_elements(&self) -> bool {
        self.hidden_from.is_none()
    }

    fn open(&mut self, group: Group, place: Place<'_>) -> Result<()> {
        let title = self.title(group).filter(|_| self.hidden_from.is_none());
        if let (Group::Raw(kind), None) = (group, self.hidden_from) {
            self.prefix += &format!("{kind} ");
        }
        title.as_ref().map_or(Ok(()), |title| self.line(if_any(place), title))?;
        self.open.push(Open { group, has_line: title.is_some(), children: 0 });
        Ok(())
    }

    fn label(&mut self, label: Label<'_>, place: Place<'_>) -> Result<()> {
        let depth = self.open.len();
        let Some(open) = self.open.last_mut().filter(|_| self.hidden_from.is_none()) else {
            return Ok(());
        };
        open.children += 1;
        if let (Group::List(count) | Group::Map(count), Extent::Short) = (open.group, self.extent)
            && open.children > MOST_ELEMENTS
        {
            self.hidden_from = Some(depth);
            return self.line(
                None,
                &format!("{FAINT}… {} more (--all shows them){FAINT:#}", count - MOST_ELEMENTS),
            );
        }
        let name = match label {
            Label::Only => return Ok(()),
            Label::Index(index) => format!("[{index}]"),
            Label::Tag(tag) => format!("#{tag}"),
            Label::Field(name, _) | Label::Name(name) => printable(name).into_owned(),
            Label::Definition(id) => printable(self.model.key(id)).into_owned(),
            Label::Key(key) => self.shown(key),
        };
        self.prefix += &format!("{NAME}{name}{NAME:#}: ");
        // A label that has bytes of its own takes a line, and its value follows.
        if_any(place)
            .map_or(Ok(()), |place| self.line(Some(place), "").map(|()| self.prefix.push_str("= ")))
    }

    fn leaf(&mut self, leaf: &Leaf<'_>, place: Place<'_>) -> Result<()> {
        if self.hidden_from.is_some() {
            return Ok(());
        }
        self.line(if_any(place), &format!("{VALUE}{}{VALUE:#}", self.shown(leaf)))
    }

    fn close(&mut self) -> Result<()> {
        self.hidden_from.take_if(|&mut depth| depth == self.open.len());
        self.open.pop();
        Ok(())
    }
}
