//! Maps whose keys are of a user's own type, which may sort and compare otherwise than their bytes.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::WriteBuffer;
use crate::error::{Error, error};
use crate::spec::codec::{Codec, Key};
use crate::spec::trailer::end_marked_list;
use crate::spec::wire::Wire;

#[cold]
pub(crate) fn keys_meet(offset: usize) -> Error {
    error!(Invalid, offset, "two keys of the map are the same once they are converted")
}

/// Writes the entries in the order of their keys' bytes.
pub(crate) fn write_reordered<K: Key<W>, V: Codec<W>, W: Wire>(
    map: &BTreeMap<K::Owned, V::Owned>,
    buffer: &mut WriteBuffer,
    at: usize,
) -> usize {
    let mut entries: Vec<_> = map.iter().map(|(key, value)| (K::arg(key), value)).collect();
    entries.sort_unstable_by(|a, b| K::order(&a.0).cmp(&K::order(&b.0)));
    if !entries.is_sorted_by(|a, b| K::order(&a.0) < K::order(&b.0)) {
        return buffer.fail(at, keys_meet(at));
    }
    buffer.nested(at, |buffer| {
        let base = buffer.marks.len();
        let mut end = at;
        for (key, value) in entries {
            let key_end = K::write(key, buffer, end);
            end = V::write(V::arg(value), buffer, key_end);
            buffer.marks.extend([key_end, end]);
        }
        end_marked_list::<W>(buffer, at, end, base)
    })
}
