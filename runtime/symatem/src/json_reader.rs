//! Reading a diff from JSON.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::diff::{Change, Crease, Edge, Fate, Transfer};
use crate::error::{Result, ensure, error};
use crate::{Bits, Diff, Symbol};

impl Diff {
    /// Reads Symatem's JSON, on one line or several.
    pub fn from_json(json: &str) -> Result<Self> {
        let document: Value = serde_json::from_str(json)
            .map_err(|cause| error!(Malformed, "this is not JSON: {cause}"))?;
        ensure!(
            document["symbols"].is_array(),
            Malformed,
            "a diff is an object whose key `symbols` has an array"
        );
        let in_key = |key: &'static str| move |error: crate::Error| error.within(key);
        Ok(Self {
            changes: symbol_map(&document["symbols"], change).map_err(in_key("symbols"))?,
            source: store(&document["dataSource"]).map_err(in_key("dataSource"))?,
            restore: store(&document["dataRestore"]).map_err(in_key("dataRestore"))?,
            restores: symbol_map(&document["dataRestore"]["replaceOperations"], transfers)
                .map_err(in_key("replaceOperations"))?,
        })
    }
}

/// `null` is the empty array.
fn array(value: &Value) -> Result<&[Value]> {
    match value {
        Value::Null => Ok(&[]),
        Value::Array(items) => Ok(items),
        _ => Err(error!(Malformed, "expected an array")),
    }
}

/// Passes each symbol of a symbol map to `found`, with its payload or `null`.
fn each_symbol(map: &Value, mut found: impl FnMut(Symbol, &Value) -> Result<()>) -> Result<()> {
    let (mut items, mut namespace) = (array(map)?.iter().peekable(), None);
    while let Some(item) = items.next() {
        let number = item.as_i64().ok_or_else(|| {
            error!(Malformed, "expected a symbol or a namespace marker, which are integers")
        })?;
        let part = u32::try_from(if number < 0 { !number } else { number })
            .map_err(|_| error!(Malformed, "{number} is too large for a symbol"))?;
        if number < 0 {
            namespace = Some(part);
            continue;
        }
        let symbol = Symbol::new(
            namespace.ok_or_else(|| {
                error!(Malformed, "a symbol map must begin with a namespace marker")
            })?,
            part,
        );
        let payload = items.next_if(|next| !next.is_number()).unwrap_or(&Value::Null);
        found(symbol, payload).map_err(|error| error.within(symbol))?;
    }
    Ok(())
}

fn symbol_map<T>(map: &Value, read: fn(&Value) -> Result<T>) -> Result<BTreeMap<Symbol, T>> {
    let mut entries = BTreeMap::new();
    each_symbol(map, |symbol, payload| {
        ensure!(
            entries.insert(symbol, read(payload)?).is_none(),
            Malformed,
            "the symbol is repeated"
        );
        Ok(())
    })?;
    Ok(entries)
}

fn change(payload: &Value) -> Result<Change> {
    const SLOTS: usize = 5;
    ensure!(array(payload)?.len() <= SLOTS, Malformed, "there are more than {SLOTS} slots");
    ensure!(
        payload[0].is_null() || payload[0].is_boolean(),
        Malformed,
        "slot 0 is not true, false or null"
    );
    let in_slot =
        |slot: usize| move |error: crate::Error| error.within(format_args!("slot {slot}"));
    let crease = |[offset, length]: [i64; 2]| Crease::new(unsigned(offset)?, length);
    Ok(Change {
        fate: payload[0].as_bool().map(Fate::of),
        edges: edges(&payload[1], payload[0].as_bool()).map_err(in_slot(1))?,
        writes: transfers(&payload[2]).map_err(in_slot(2))?,
        copies: symbol_map(&payload[3], transfers).map_err(in_slot(3))?,
        creases: groups(&payload[4], crease).map_err(in_slot(4))?,
    })
}

fn edges(map: &Value, implied: Option<bool>) -> Result<Vec<Edge>> {
    let mut edges = Vec::new();
    each_symbol(map, |attribute, values| {
        each_symbol(values, |value, flag| {
            let is_linked = if flag.is_null() { implied } else { flag.as_bool() };
            let is_linked = is_linked
                .ok_or_else(|| error!(Malformed, "the flag is missing, which is true or false"))?;
            ensure!(
                implied.is_none_or(|implied| implied == is_linked),
                Malformed,
                "the flag contradicts slot 0"
            );
            edges.push(Edge { attribute, value, is_linked });
            Ok(())
        })
    })?;
    edges.sort_unstable();
    ensure!(
        edges.is_sorted_by(|a, b| (a.attribute, a.value) != (b.attribute, b.value)),
        Malformed,
        "a triple is repeated"
    );
    edges.shrink_to_fit();
    Ok(edges)
}

fn unsigned(number: i64) -> Result<u64> {
    number.try_into().map_err(|_| error!(Malformed, "{number} is negative"))
}

fn groups<const N: usize, T>(flat: &Value, read: impl Fn([i64; N]) -> Result<T>) -> Result<Vec<T>> {
    let (groups, rest) = array(flat)?.as_chunks::<N>();
    ensure!(
        rest.is_empty() && groups.as_flattened().iter().all(Value::is_i64),
        Malformed,
        "expected integers in groups of {N}"
    );
    groups
        .iter()
        .map(|group| read(group.each_ref().map(|number| number.as_i64().unwrap_or_default())))
        .collect()
}

fn transfers(flat: &Value) -> Result<Vec<Transfer>> {
    groups(flat, |[destination, source, length]| {
        Transfer::new(unsigned(destination)?, unsigned(source)?, unsigned(length)?)
    })
}

fn store(store: &Value) -> Result<Bits> {
    ensure!(store.is_null() || store.is_object(), Malformed, "expected an object");
    ensure!(
        store["data"].is_null() || store["data"].is_string(),
        Malformed,
        "`data` is not a string"
    );
    let digits = store["data"].as_str().unwrap_or_default();
    if let Some((index, c)) = digits.char_indices().find(|(_, c)| !c.is_ascii_hexdigit()) {
        return Err(error!(Malformed, "{c:?} at position {index} is not a hex digit"));
    }
    let byte = |pair: &[u8]| {
        pair.iter()
            .rev()
            .fold(0, |byte, &digit| byte << 4 | char::from(digit).to_digit(16).unwrap_or(0) as u8)
    };
    let mut bits = Bits::from_bytes(&digits.as_bytes().chunks(2).map(byte).collect::<Vec<_>>());
    bits.resize(4 * digits.len() as u64);
    Ok(bits)
}
