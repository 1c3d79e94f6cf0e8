//! Describing a diff for a person.

use std::fmt::{self, Display, Formatter};

use crate::diff::{Change, Fate, Transfer};
use crate::{Bits, Diff, Symbol};

/// Bits of a store: as text if they are that, and else as hex with the high nibble first.
struct Excerpt<'b>(&'b Bits, u64, u64);

impl Display for Excerpt<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        const MOST_BITS: u64 = 8 * 32;
        let Self(store, offset, length) = *self;
        if offset + length > store.len() {
            return f.write_str("(outside the store)");
        }
        let mut bits = Bits::new();
        bits.resize(length.min(MOST_BITS));
        bits.copy(0, store, offset, bits.len());
        let (bytes, more) = (bits.to_bytes(), if length > MOST_BITS { "…" } else { "" });
        match str::from_utf8(&bytes) {
            Ok(text) if length % 8 == 0 && !text.contains(char::is_control) => {
                write!(f, "{text:?}{more}")
            }
            _ => write!(f, "{}{more}", hex::encode(bytes)),
        }
    }
}

impl Display for Diff {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return writeln!(f, "no changes");
        }
        self.changes
            .iter()
            .filter(|(_, change)| **change != Change::default())
            .try_for_each(|(&symbol, change)| self.show(symbol, change, f))
    }
}

impl Diff {
    fn show(&self, symbol: Symbol, change: &Change, f: &mut Formatter<'_>) -> fmt::Result {
        let verb = change
            .fate
            .map_or("change", |fate| if fate == Fate::Created { "create" } else { "delete" });
        writeln!(f, "{verb} {symbol}")?;
        for crease in &change.creases {
            writeln!(
                f,
                "  {} bits {}..{}",
                if crease.length > 0 { "insert" } else { "remove" },
                crease.offset,
                crease.end()
            )?;
        }
        for &Transfer { destination, source, length } in
            self.restores.get(&symbol).into_iter().flatten()
        {
            writeln!(
                f,
                "  - bits {source}..{}: {}",
                source + length,
                Excerpt(&self.restore, destination, length)
            )?;
        }
        for (from, Transfer { destination, source, length }) in change.transfers() {
            write!(f, "  + bits {destination}..{}: ", destination + length)?;
            match from {
                None => writeln!(f, "{}", Excerpt(&self.source, source, length)),
                Some(from) => writeln!(f, "a copy of bits {source}..{} of {from}", source + length),
            }?;
        }
        change.edges.iter().try_for_each(|edge| {
            writeln!(
                f,
                "  {} ({symbol}, {}, {})",
                if edge.is_linked { '+' } else { '-' },
                edge.attribute,
                edge.value
            )
        })
    }
}
