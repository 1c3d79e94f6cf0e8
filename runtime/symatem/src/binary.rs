//! A diff as Spec bytes, by the schema in `schemas/symatem`.

use std::collections::BTreeMap;

use specc_runtime::WriteBuffer;
use specc_runtime::spec::{List, ListWriter, Nested, Spec};

use crate::diff::{Change, Crease, Edge, Fate, Transfer};
use crate::error::{Error, Result, ensure, error};
use crate::generated::symatem as wire;
use crate::{Bits, Diff, Symbol};

impl From<specc_runtime::Error> for Error {
    fn from(cause: specc_runtime::Error) -> Self {
        error!(Malformed, "{cause}")
    }
}

fn to_wire(Symbol { namespace, identity }: Symbol) -> wire::Symbol {
    wire::Symbol { namespace, identity }
}

fn from_wire(wire::Symbol { namespace, identity }: wire::Symbol) -> Symbol {
    Symbol { namespace, identity }
}

pub fn write(diff: &Diff) -> Result<Vec<u8>> {
    let mut buffer = WriteBuffer::new();
    let mut out = wire::DiffWriter::new(&mut buffer);
    let mut changes = out.changes();
    diff.changes
        .iter()
        .for_each(|(&symbol, change)| write_change(symbol, change, changes.element()));
    changes.end();
    out.source().data(&diff.source.to_bytes()).bits(diff.source.len());
    out.restore().data(&diff.restore.to_bytes()).bits(diff.restore.len());
    write_by_symbol(&diff.restores, out.restores());
    Ok(out.end()?.to_vec())
}

fn write_change(symbol: Symbol, change: &Change, mut out: wire::ChangeWriter<'_, Nested>) {
    out.symbol(&to_wire(symbol));
    if let Some(fate) = change.fate {
        out.created(fate == Fate::Created);
    }
    if !change.edges.is_empty() {
        let mut list = out.edges();
        for edge in &change.edges {
            list.push(&wire::Edge {
                attribute: to_wire(edge.attribute),
                value: to_wire(edge.value),
                linked: edge.is_linked,
            });
        }
    }
    if !change.writes.is_empty() {
        write_transfers(&change.writes, out.writes());
    }
    if !change.copies.is_empty() {
        write_by_symbol(&change.copies, out.copies());
    }
    if !change.creases.is_empty() {
        let mut list = out.creases();
        change
            .creases
            .iter()
            .for_each(|&Crease { offset, length }| _ = list.push(&wire::Crease { offset, length }));
    }
}

fn write_transfers(transfers: &[Transfer], mut list: ListWriter<'_, wire::Transfer, Spec>) {
    transfers.iter().for_each(|&Transfer { destination, source, length }| {
        _ = list.push(&wire::Transfer { destination, source, length })
    });
}

fn write_by_symbol(
    map: &BTreeMap<Symbol, Vec<Transfer>>,
    mut list: ListWriter<'_, wire::Transfers, Spec>,
) {
    for (&symbol, transfers) in map {
        write_transfers(transfers, list.element().symbol(&to_wire(symbol)).transfers());
    }
}

/// Reads lazily and checks as it goes, so that no long run of empty entries is ever built.
pub fn read(bytes: &[u8]) -> Result<Diff> {
    let diff = wire::DiffReader::new(bytes)?;
    diff.verify()?;
    let changes = diff.changes()?.into_iter().map(|change| {
        let (change, symbol) =
            change.and_then(|change| Ok((change, from_wire(change.symbol()?))))?;
        Ok((symbol, read_change(change).map_err(|error| error.within(symbol))?))
    });
    Ok(Diff {
        changes: ascending(changes)?,
        source: read_store(diff.source()?)?,
        restore: read_store(diff.restore()?)?,
        restores: read_by_symbol(diff.restores()?)?,
    })
}

fn ascending<T>(entries: impl Iterator<Item = Result<(Symbol, T)>>) -> Result<BTreeMap<Symbol, T>> {
    let mut previous = None;
    let checked = entries.map(|entry| {
        let (symbol, item) = entry?;
        ensure!(
            previous.replace(symbol) < Some(symbol),
            Malformed,
            "the symbols do not ascend at {symbol}"
        );
        Ok((symbol, item))
    });
    checked.collect()
}

fn read_change(change: wire::ChangeReader<'_>) -> Result<Change> {
    let (created, mut edges) = (change.created()?, Vec::<Edge>::new());
    for edge in change.edges()? {
        let edge = edge.map(|edge| Edge {
            attribute: from_wire(edge.attribute),
            value: from_wire(edge.value),
            is_linked: edge.linked,
        })?;
        ensure!(
            edges
                .last()
                .is_none_or(|last| (last.attribute, last.value) < (edge.attribute, edge.value)),
            Malformed,
            "the triples do not ascend"
        );
        ensure!(
            created.is_none_or(|created| created == edge.is_linked),
            Malformed,
            "a triple contradicts the fate of its entity"
        );
        edges.push(edge);
    }
    let creases = change
        .creases()?
        .into_iter()
        .map(|crease| crease.map(|crease| Crease::new(crease.offset, crease.length))?);
    let (writes, copies) = (read_transfers(change.writes()?)?, read_by_symbol(change.copies()?)?);
    Ok(Change {
        fate: created.map(Fate::of),
        edges,
        writes,
        copies,
        creases: creases.collect::<Result<_>>()?,
    })
}

fn read_transfers(list: List<'_, wire::Transfer, Spec>) -> Result<Vec<Transfer>> {
    list.iter()
        .map(|transfer| {
            transfer.map(|transfer| {
                Transfer::new(transfer.destination, transfer.source, transfer.length)
            })?
        })
        .collect()
}

fn read_by_symbol(
    list: List<'_, wire::Transfers, Spec>,
) -> Result<BTreeMap<Symbol, Vec<Transfer>>> {
    let entry = |entry: wire::TransfersReader<'_>| {
        Ok((from_wire(entry.symbol()?), read_transfers(entry.transfers()?)?))
    };
    ascending(list.iter().map(|item| entry(item?)))
}

fn read_store(store: wire::StoreReader<'_>) -> Result<Bits> {
    let (data, len) = (store.data()?, store.bits()?);
    ensure!(
        len.div_ceil(8) == data.len() as u64,
        Malformed,
        "a store of {} bytes cannot have {len} bits",
        data.len()
    );
    let mut bits = Bits::try_from_bytes(data)?;
    bits.resize(len);
    Ok(bits)
}
