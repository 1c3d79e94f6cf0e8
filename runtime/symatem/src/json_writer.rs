//! Writing a diff as JSON.

use std::fmt::{self, Display, Formatter, Write};

use crate::diff::{Change, Edge, Fate, Transfer};
use crate::{Bits, Diff, Symbol};

/// How JSON is laid out. Both are the same JSON value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum JsonStyle {
    /// On one line, byte for byte as Symatem's own implementation writes it.
    Compact,
    /// One symbol a line, and the stores on lines of their own, for version control.
    Lines,
}

impl Diff {
    /// The JSON, on one line.
    pub fn to_json(&self) -> String {
        self.json(JsonStyle::Compact).to_string()
    }

    /// The JSON, which is made only as it is written out.
    pub fn json(&self, style: JsonStyle) -> impl Display {
        Document(self, if style == JsonStyle::Lines { "\n" } else { "" })
    }
}

/// A diff, and what to put where a line may end.
struct Document<'d>(&'d Diff, &'static str);

impl Display for Document<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(diff, gap) = *self;
        let implied = diff.implied_lengths();
        f.write_str("{\"symbols\":")?;
        symbol_map(
            f,
            gap,
            diff.changes
                .iter()
                .map(|(&symbol, change)| (symbol, (change, implied.contains_key(&symbol)))),
            slots,
        )?;
        write!(f, ",{gap}\"dataSource\":{{")?;
        store(f, gap, &diff.source)?;
        write!(f, "}},{gap}\"dataRestore\":{{")?;
        store(f, gap, &diff.restore)?;
        if !diff.restores.is_empty() {
            f.write_str(if diff.restore.is_empty() {
                "\"replaceOperations\":"
            } else {
                ",\"replaceOperations\":"
            })?;
            symbol_map(
                f,
                gap,
                diff.restores.iter().map(|(&symbol, restores)| (symbol, &restores[..])),
                transfers,
            )?;
        }
        write!(f, "}}}}{gap}")
    }
}

/// Commas lead their lines, so that adding a symbol changes no line but its own.
fn symbol_map<T>(
    f: &mut Formatter<'_>,
    gap: &str,
    entries: impl Iterator<Item = (Symbol, T)>,
    payload: impl Fn(&mut Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    let mut namespace = None;
    f.write_char('[')?;
    for (symbol, item) in entries {
        match namespace.replace(symbol.namespace) {
            Some(previous) if previous == symbol.namespace => {}
            previous => write!(
                f,
                "{gap}{}{}",
                if previous.is_some() { "," } else { "" },
                !i64::from(symbol.namespace)
            )?,
        }
        write!(f, "{gap},{}", symbol.identity)?;
        payload(f, item)?;
    }
    write!(f, "{gap}]")
}

fn slots(f: &mut Formatter<'_>, (change, is_length_implied): (&Change, bool)) -> fmt::Result {
    let Change { fate, edges, writes, copies, creases } = change;
    let used = [
        fate.is_some(),
        !edges.is_empty(),
        !writes.is_empty(),
        !copies.is_empty(),
        !creases.is_empty() && !is_length_implied,
    ];
    f.write_str(",[")?;
    let count = used.iter().rposition(|&used| used).map_or(0, |last| last + 1);
    for (slot, is_used) in used.into_iter().enumerate().take(count) {
        f.write_str(if slot == 0 { "" } else { "," })?;
        match slot {
            _ if !is_used => f.write_str("null"),
            0 => write!(f, "{}", *fate == Some(Fate::Created)),
            1 => triples(f, edges, fate.is_none()),
            2 => numbers(f, flat(writes)),
            3 => symbol_map(
                f,
                "",
                copies.iter().map(|(&symbol, copies)| (symbol, &copies[..])),
                transfers,
            ),
            _ => {
                numbers(f, creases.iter().flat_map(|crease| [crease.offset as i64, crease.length]))
            }
        }?;
    }
    f.write_char(']')
}

fn triples(f: &mut Formatter<'_>, edges: &[Edge], has_flags: bool) -> fmt::Result {
    symbol_map(
        f,
        "",
        edges.chunk_by(|a, b| a.attribute == b.attribute).map(|edges| (edges[0].attribute, edges)),
        |f, edges| {
            f.write_char(',')?;
            symbol_map(f, "", edges.iter().map(|edge| (edge.value, edge.is_linked)), |f, flag| {
                if has_flags { write!(f, ",{flag}") } else { Ok(()) }
            })
        },
    )
}

fn flat(transfers: &[Transfer]) -> impl Iterator<Item = u64> {
    transfers.iter().flat_map(|transfer| [transfer.destination, transfer.source, transfer.length])
}

fn transfers(f: &mut Formatter<'_>, transfers: &[Transfer]) -> fmt::Result {
    f.write_char(',').and_then(|()| numbers(f, flat(transfers)))
}

fn numbers(f: &mut Formatter<'_>, numbers: impl Iterator<Item = impl Display>) -> fmt::Result {
    f.write_char('[')?;
    numbers.enumerate().try_for_each(|(index, number)| {
        write!(f, "{}{number}", if index == 0 { "" } else { "," })
    })?;
    f.write_char(']')
}

/// Upper-case hex, with the low nibble first.
fn store(f: &mut Formatter<'_>, gap: &str, bits: &Bits) -> fmt::Result {
    const CHUNK: usize = 4096;
    if bits.is_empty() {
        return Ok(());
    }
    write!(f, "\"data\":{gap}\"")?;
    let mut bytes = bits.bytes().map(|byte| byte.rotate_left(4)).peekable();
    while bytes.peek().is_some() {
        f.write_str(&hex::encode_upper(bytes.by_ref().take(CHUNK).collect::<Vec<_>>()))?;
    }
    write!(f, "\"{gap}")
}
