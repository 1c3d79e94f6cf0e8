//! Building owned values where they will stay, in the memory that they hold already.
//!
//! Decoding recurses, so a wide value in one of its frames would be on the stack once for each level
//! of the data. Such a value is made in a frame that has ended before the next level begins.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

/// Runs `work`, which holds a `T`, in a frame of its own if that is wide.
#[inline(always)]
pub(crate) fn apart<T, R>(work: impl FnOnce() -> R) -> R {
    const WIDE: usize = 256;

    #[inline(never)]
    fn call<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    if size_of::<T>() > WIDE { call(work) } else { work() }
}

/// Unlike `push`, this makes the value after it has made room, and so can make it in place.
#[inline(always)]
pub(crate) fn push_default<T: Default>(values: &mut Vec<T>) -> &mut T {
    let index = values.len();
    apart::<T, _>(|| values.extend(core::iter::once_with(T::default)));
    &mut values[index]
}

#[inline(always)]
pub(crate) fn some_default<T: Default>(option: &mut Option<T>) -> &mut T {
    apart::<T, _>(|| option.insert(T::default()))
}

/// [`some_default`], for a box. That is narrow, but what it holds is made on the stack first.
#[inline(never)]
pub(crate) fn some_box<T: Default>(option: &mut Option<T>) -> &mut T {
    option.insert(T::default())
}

#[inline(never)]
pub(crate) fn boxed_default<T: Default>() -> Box<T> {
    Box::default()
}

#[inline(always)]
pub(crate) fn insert_default<K: Ord, V: Default>(map: &mut BTreeMap<K, V>, key: K) -> &mut V {
    apart::<V, _>(|| map.entry(key).or_default())
}

/// Replaces a default value. That owns nothing, so this spares a call to drop it.
#[inline(always)]
pub(crate) fn replace_default<T>(place: &mut T, value: T) {
    core::mem::forget(core::mem::replace(place, value));
}

#[inline(always)]
pub(crate) fn reset<T: Default>(place: &mut T) {
    apart::<T, ()>(|| *place = T::default());
}

/// Leaves at most `count` values, and room for that many.
#[inline(always)]
pub(crate) fn make_room<T>(values: &mut Vec<T>, count: usize) {
    if values.capacity() >= count {
        values.truncate(count);
    } else if core::mem::needs_drop::<T>() && !values.is_empty() {
        values.reserve_exact(count - values.len());
    } else {
        // Allocating is quicker than growing, and copies nothing.
        *values = Vec::with_capacity(count);
    }
}

/// The value at `index`, which is at most the length.
#[inline(always)]
pub(crate) fn element_or_default<T: Default>(values: &mut Vec<T>, index: usize) -> &mut T {
    if index < values.len() { &mut values[index] } else { push_default(values) }
}

#[inline(always)]
pub(crate) fn overwrite_string(place: &mut String, text: &str) {
    if place.capacity() < text.len() {
        *place = text.into();
    } else {
        place.clear();
        place.push_str(text);
    }
}

#[inline(always)]
pub(crate) fn overwrite_slice<T: Clone>(place: &mut Vec<T>, values: &[T]) {
    if place.capacity() < values.len() {
        *place = Box::<[T]>::from(values).into();
    } else {
        place.clear();
        place.extend_from_slice(values);
    }
}

/// Whether a value has no memory to keep, and is as quickly made anew as looked at.
#[inline(always)]
pub(crate) const fn is_small_and_plain<T>() -> bool {
    !core::mem::needs_drop::<T>() && size_of::<T>() <= 32
}
