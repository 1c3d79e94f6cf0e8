//! Maps. An owned one keeps its entries for as long as the keys are the ones that it has.

use alloc::collections::BTreeMap;

use super::list::QuickElements;
use crate::in_place::insert_default;
use crate::limits::Budget;
use crate::spec::codec::{Codec, Key, Order, accept_any, refill_any};
use crate::spec::input::Input;
use crate::spec::table::Table;
use crate::spec::wire::Wire;

#[derive(Clone, Copy)]
struct QuickEntries<'a> {
    elements: QuickElements<'a>,
    previous: Option<Order<'a>>,
}

impl<'a> QuickEntries<'a> {
    fn open(table: Table<'a>) -> Option<Self> {
        let entries = Self { elements: QuickElements::new(table), previous: None };
        table.element_count().is_multiple_of(2).then_some(entries)
    }

    /// The next key, which must be above the one before it, and its value.
    fn take<K: Key<W>, W: Wire>(&mut self) -> Option<(Input<'a>, Input<'a>)> {
        let key = self.elements.take()?;
        let order = Some(K::stored_order(key).ok()?);
        if order <= self.previous {
            return None;
        }
        self.previous = order;
        Some((key, self.elements.take()?))
    }
}

pub(crate) fn accept_entries<K: Key<W>, V: Codec<W>, W: Wire>(
    table: Table<'_>,
    budget: &mut Budget,
) -> Option<()> {
    let mut entries = QuickEntries::open(table)?;
    budget.try_enter()?;
    for _ in 0..table.element_count() / 2 {
        let (key, value) = entries.take::<K, W>()?;
        accept_any::<K, W>(key, budget)?;
        accept_any::<V, W>(value, budget)?;
    }
    budget.leave();
    Some(())
}

pub(crate) fn refill_entries<K: Key<W>, V: Codec<W>, W: Wire>(
    table: Table<'_>,
    budget: &mut Budget,
    map: &mut BTreeMap<K::Owned, V::Owned>,
) -> Option<()> {
    let (mut entries, count) = (QuickEntries::open(table)?, table.element_count() / 2);
    budget.try_enter()?;
    budget.spend_tree::<K::Owned, V::Owned>(count, table.offset()).ok()?;
    let kept = refill_same_keys::<K, V, W>(&mut entries, count, budget, map)?;
    keep_first(map, kept);
    for _ in kept..count {
        let (key, value) = entries.take::<K, W>()?;
        let mut owned_key = K::Owned::default();
        refill_any::<K, W>(key, budget, &mut owned_key)?;
        refill_any::<V, W>(value, budget, insert_default(map, owned_key))?;
    }
    budget.leave();
    Some(())
}

/// Refills the entries that `map` and `entries` both begin with, and says how many those are.
fn refill_same_keys<K: Key<W>, V: Codec<W>, W: Wire>(
    entries: &mut QuickEntries<'_>,
    count: usize,
    budget: &mut Budget,
    map: &mut BTreeMap<K::Owned, V::Owned>,
) -> Option<usize> {
    let mut kept = 0;
    for (held_key, held_value) in map.iter_mut().take(count) {
        let mut rest = *entries;
        let (key, value) = rest.take::<K, W>()?;
        if rest.previous != Some(K::order(&K::arg(held_key))) {
            break;
        }
        accept_any::<K, W>(key, budget)?;
        // A key that is kept counts as one that is copied, so that the limit does not depend on it.
        if let Some(Order::Bytes(bytes)) = rest.previous {
            budget.try_spend_copy(bytes)?;
        }
        refill_any::<V, W>(value, budget, held_value)?;
        (*entries, kept) = (rest, kept + 1);
    }
    Some(kept)
}

/// Out of line, since removing an entry moves its value through the stack.
#[inline(never)]
fn keep_first<K: Ord, V>(map: &mut BTreeMap<K, V>, count: usize) {
    if count == 0 {
        map.clear();
    }
    while map.len() > count {
        map.pop_last();
    }
}
