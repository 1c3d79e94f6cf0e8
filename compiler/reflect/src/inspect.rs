//! Offsets and hex beside the tree of what the bytes mean.

use std::fmt::Write as _;
use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use serde::Serialize;
use specc_diagnostics::printable;
use specc_runtime::{Limits, Result};

use crate::atom::Atom;
use crate::example::example;
use crate::json::{AsValue, TerminalSafe};
use crate::model::Model;
use crate::walk::{Events, Group, Interruption, Label, Leaf, Place, Subject};

const BYTES_PER_LINE: usize = 8;
const MOST_ELEMENTS: usize = 8;
const MOST_CHARACTERS: usize = 64;

const FAINT: Style = Style::new().dimmed();
const NAME: Style = AnsiColor::Cyan.on_default();
const VALUE: Style = AnsiColor::Green.on_default();
const FAULT: Style = AnsiColor::Red.on_default().bold();

/// How much an inspection shows.
#[doc = example!("codec.inspect(&bytes, &mut std::io::stdout(), Extent::Full)?;")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// The first few elements, characters and bytes, and nothing that is `@redact`ed.
    Short,
    /// Everything.
    Full,
}

pub fn write(
    subject: &dyn Subject,
    bytes: &[u8],
    extent: Extent,
    out: &mut dyn Write,
) -> crate::error::Result<()> {
    let mut inspector = Inspector {
        model: subject.model(),
        limits: subject.limits(),
        extent,
        out,
        open: Vec::new(),
        prefix: String::new(),
        cut_at: None,
        redacted: 0,
        implied: 0,
        failure: Interruption::default(),
    };
    let walked = subject.walk(&mut inspector);
    if let Err(error) = &walked {
        let offset = error.offset().unwrap_or(0);
        // Any bytes that follow could be those of a redacted value.
        let may_show = extent == Extent::Full || !subject.model().has_redactions;
        let is_unpacked = inspector.open.iter().any(|open| open.group == Group::GZipped);
        let rest = bytes.get(offset..).filter(|_| may_show && !is_unpacked).unwrap_or_default();
        let place = Place { offset, bytes: &rest[..rest.len().min(BYTES_PER_LINE)] };
        let marker = format!("{FAULT}stopped here: {}{FAULT:#}", printable(error.cause()));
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
    model: &'i Model,
    limits: Limits,
    extent: Extent,
    out: &'i mut dyn Write,
    open: Vec<Open>,
    /// The labels that wait for the next line.
    prefix: String,
    /// How many groups were open when a long one was cut short.
    cut_at: Option<usize>,
    /// How many redacted values, and how many with no bytes, lie around the next event.
    redacted: usize,
    implied: usize,
    failure: Interruption,
}

fn hex(bytes: &[u8]) -> String {
    let mut text = String::new();
    for byte in bytes {
        let _ = write!(text, "{byte:02x} ");
    }
    text
}

fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}

impl Inspector<'_> {
    fn is_hiding(&self) -> bool {
        self.cut_at.is_some() || (self.redacted > 0 && self.extent == Extent::Short)
    }

    /// `place`, if it is in the input.
    fn real<'b>(&self, place: Place<'b>) -> Option<Place<'b>> {
        if place.bytes.is_empty() || self.implied > 0 { None } else { Some(place) }
    }

    fn line(&mut self, place: Option<Place<'_>>, text: &str) -> Result<()> {
        let indent = "  ".repeat(self.open.iter().filter(|open| open.has_line).count());
        let text = format!("{indent}{}{text}", std::mem::take(&mut self.prefix));
        self.rows(place, text.trim_end()).map_err(|error| self.failure.keep_io(error))
    }

    fn rows(&mut self, place: Option<Place<'_>>, text: &str) -> io::Result<()> {
        const HEX_WIDTH: usize = 3 * BYTES_PER_LINE + 1;
        let Some(Place { mut offset, bytes }) = place else {
            return writeln!(self.out, "{:8}  {:HEX_WIDTH$}  {text}", "", "");
        };
        let (first, rest) = bytes.split_at(bytes.len().min(BYTES_PER_LINE));
        let cut = if !rest.is_empty() && self.extent == Extent::Short { "…" } else { "" };
        writeln!(self.out, "{FAINT}{offset:8}{FAINT:#}  {:HEX_WIDTH$}  {text}", hex(first) + cut)?;
        if self.extent == Extent::Full {
            for row in rest.chunks(BYTES_PER_LINE) {
                offset += BYTES_PER_LINE;
                writeln!(self.out, "{FAINT}{offset:8}{FAINT:#}  {}", hex(row).trim_end())?;
            }
        }
        Ok(())
    }

    fn json(&self, leaf: &Leaf<'_>) -> String {
        let mut json = Vec::new();
        let mut to = serde_json::Serializer::with_formatter(&mut json, TerminalSafe);
        match AsValue(leaf, self.limits).serialize(&mut to) {
            Ok(()) => String::from_utf8_lossy(&json).into_owned(),
            Err(error) => format!("<{error}>"),
        }
    }

    fn shown(&self, leaf: &Leaf<'_>) -> String {
        let most = if self.extent == Extent::Short { MOST_CHARACTERS } else { usize::MAX };
        match leaf {
            Leaf::Atom(Atom::Bytes(bytes)) => format!("{} bytes", bytes.len()),
            Leaf::Atom(Atom::String(text)) if text.chars().nth(most).is_some() => {
                let start = Leaf::Atom(Atom::String(text.chars().take(most).collect()));
                format!("{}… ({} bytes)", self.json(&start), text.len())
            }
            leaf => self.json(leaf),
        }
    }

    /// `None` where the group needs no line.
    fn title(&self, group: Group) -> Option<String> {
        Some(match group {
            Group::Message(Some(id)) | Group::Union(id) | Group::Struct(Some(id)) => {
                printable(&self.model.ir[id].name).into_owned()
            }
            Group::Message(None) | Group::Struct(None) | Group::Pair => String::new(),
            Group::List(count) | Group::Pairs(count) => counted(count, "element", "elements"),
            Group::Map(count) | Group::Entries(count) | Group::NamedEntries(count) => {
                counted(count, "entry", "entries")
            }
            Group::GZipped => "gzip, in which offsets restart".to_owned(),
            Group::Present { .. } => "present".to_owned(),
            Group::Tagged { .. } | Group::Raw(_) => return None,
        })
    }
}

impl Events for Inspector<'_> {
    fn wants_everything(&self) -> bool {
        !self.is_hiding()
    }

    fn open(&mut self, group: Group, place: Place<'_>) -> Result<()> {
        let title = if self.is_hiding() { None } else { self.title(group) };
        if let (Group::Raw(kind), false) = (group, self.is_hiding()) {
            self.prefix += &format!("{kind} ");
        }
        if let Some(title) = &title {
            self.line(self.real(place), title)?;
        }
        self.open.push(Open { group, has_line: title.is_some(), children: 0 });
        Ok(())
    }

    fn label(&mut self, label: Label<'_>, place: Place<'_>) -> Result<()> {
        let (depth, is_hiding) = (self.open.len(), self.is_hiding());
        let Some(open) = self.open.last_mut().filter(|_| !is_hiding) else { return Ok(()) };
        open.children += 1;
        if let Group::List(count) | Group::Pairs(count) | Group::Map(count) = open.group
            && self.extent == Extent::Short
            && open.children > MOST_ELEMENTS
        {
            self.cut_at = Some(depth);
            let more = count - MOST_ELEMENTS;
            return self.line(None, &format!("{FAINT}… {more} more (--all shows them){FAINT:#}"));
        }
        let name = match label {
            Label::Only => return Ok(()),
            Label::Index(index) => format!("[{index}]"),
            Label::Tag(tag) => format!("#{tag}"),
            Label::Field(name, _) => printable(name).into_owned(),
            Label::Name(name) => printable(name).into_owned(),
            Label::Definition(id) => printable(self.model.key(id)).into_owned(),
            Label::Key(key) => self.shown(key),
        };
        self.prefix += &format!("{NAME}{name}{NAME:#}: ");
        // A label that has bytes of its own takes a line, and its value follows.
        if let Some(place) = self.real(place) {
            self.line(Some(place), "")?;
            self.prefix.push_str("= ");
        }
        Ok(())
    }

    fn leaf(&mut self, leaf: &Leaf<'_>, place: Place<'_>) -> Result<()> {
        if self.is_hiding() {
            return Ok(());
        }
        let note =
            if self.implied > 0 { format!(" {FAINT}(by default){FAINT:#}") } else { String::new() };
        self.line(self.real(place), &format!("{VALUE}{}{VALUE:#}{note}", self.shown(leaf)))
    }

    fn close(&mut self) -> Result<()> {
        if self.cut_at == Some(self.open.len()) {
            self.cut_at = None;
        }
        self.open.pop();
        Ok(())
    }

    fn begin_redacted(&mut self) -> Result<()> {
        if !self.is_hiding() && self.extent == Extent::Short {
            self.line(None, &format!("{FAINT}redacted (--all shows it){FAINT:#}"))?;
        }
        self.redacted += 1;
        Ok(())
    }

    fn end_redacted(&mut self) {
        self.redacted -= 1;
    }

    fn begin_implied(&mut self) {
        self.implied += 1;
    }

    fn end_implied(&mut self) {
        self.implied -= 1;
    }
}
