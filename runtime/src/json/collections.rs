//! Lists, pairs, and the types that have the form of what they wrap.

use alloc::vec::Vec;
use core::marker::PhantomData;

use serde::de::{DeserializeSeed, SeqAccess, Visitor};
use serde::{Deserializer, Serialize, Serializer};

use super::context::{Level, Reading};
use super::form::{As, InPlace, Json, Root};
use super::tuple::{expect_end, next_element};
use crate::Type;
use crate::durable::semantic::Semantic;
use crate::marker::Boxed;
use crate::packed::array::ArrayOf;
use crate::spec::embedded::Embedded;

/// Reads a whole list as a visitor, and one more element as a seed.
struct Elements<'p, T: Type, K>(&'p mut Vec<T::Owned>, Reading<'p>, PhantomData<K>);

/// Not inlined, so that the value is off the stack before the levels below are read.
#[inline(never)]
fn push_default<T: Default>(values: &mut Vec<T>) -> &mut T {
    let index = values.len();
    values.push(T::default());
    &mut values[index]
}

impl<'de, T: Json<K>, K> DeserializeSeed<'de> for &mut Elements<'_, T, K> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<(), D::Error> {
        let (values, reading) = (&mut *self.0, self.1);
        reading.count_value();
        if size_of::<T::Owned>() == 0 && reading.is_compact() {
            // In postcard such an element takes no input, so only its count bounds the work.
            reading.spend(|budget| budget.spend_empty(1, 0))?;
        }
        if values.len() == values.capacity() {
            let more = values.len().max(1);
            reading.hold(more.saturating_mul(size_of::<T::Owned>()))?;
            values.reserve_exact(more);
        }
        let index = values.len();
        T::read(push_default(values), from, reading)
            .inspect_err(|_| reading.trace(|error| error.in_element(index)))
    }
}

impl<'de, T: Json<K>, K> Visitor<'de> for Elements<'_, T, K> {
    crate::__visits!((), "an array");

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut seq: A) -> Result<(), A::Error> {
        while seq.next_element_seed(&mut self)?.is_some() {}
        Ok(())
    }
}

/// Its elements hold no others, so it is no level.
impl<T: Json<K>, K> Json<K> for ArrayOf<T> {
    fn write<S: Serializer>(values: &Self::Owned, to: S, level: Level) -> Result<S::Ok, S::Error> {
        to.collect_seq(values.iter().map(|value| As::<T, K>::at(value, level)))
    }

    fn read<'de, D: Deserializer<'de>>(
        place: &mut Self::Owned,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        from.deserialize_seq(Elements::<T, K>(place, reading, PhantomData))
    }
}

impl<T: Json<K>, K> Json<K> for Vec<T> {
    fn write<S: Serializer>(values: &Self::Owned, to: S, level: Level) -> Result<S::Ok, S::Error> {
        <ArrayOf<T> as Json<K>>::write(values, to, level.deeper()?)
    }

    fn read<'de, D: Deserializer<'de>>(
        place: &mut Self::Owned,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        <ArrayOf<T> as Json<K>>::read(place, from, reading.deeper()?)
    }
}

struct Pair<'p, A: Type, B: Type, K>(InPlace<'p, A, K>, InPlace<'p, B, K>);

impl<'de, A: Json<K>, B: Json<K>, K> Visitor<'de> for Pair<'_, A, B, K> {
    crate::__visits!((), "a pair of a key and a value");

    fn visit_seq<S: SeqAccess<'de>>(self, mut seq: S) -> Result<(), S::Error> {
        next_element(&mut seq, self.0, 0, 2)?;
        next_element(&mut seq, self.1, 1, 2)?;
        expect_end(&mut seq, 2)
    }
}

impl<A: Json<K>, B: Json<K>, K> Json<K> for (A, B) {
    fn write<S: Serializer>(pair: &Self::Owned, to: S, level: Level) -> Result<S::Ok, S::Error> {
        (As::<A, K>::at(&pair.0, level), As::<B, K>::at(&pair.1, level)).serialize(to)
    }

    fn read<'de, D: Deserializer<'de>>(
        (key, value): &mut Self::Owned,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        reading.count_value();
        let pair = Pair::<A, B, K>(InPlace::new(key, reading), InPlace::new(value, reading));
        from.deserialize_tuple(2, pair)
    }
}

impl<T: Json<K>, K> Json<K> for Boxed<T> {
    fn write<S: Serializer>(value: &Self::Owned, to: S, level: Level) -> Result<S::Ok, S::Error> {
        T::write(value, to, level)
    }

    fn read<'de, D: Deserializer<'de>>(
        place: &mut Self::Owned,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        reading.hold(size_of::<T::Owned>())?;
        T::read(place, from, reading)
    }
}

impl<M: 'static, T: Json<K>, K> Json<K> for Semantic<M, T> {
    fn write<S: Serializer>(value: &Self::Owned, to: S, level: Level) -> Result<S::Ok, S::Error> {
        T::write(value, to, level)
    }

    fn read<'de, D: Deserializer<'de>>(
        place: &mut Self::Owned,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        T::read(place, from, reading)
    }
}

impl<T: Type<Owned = T> + Root, K> Json<K> for Embedded<T> {
    fn write<S: Serializer>(value: &T, to: S, level: Level) -> Result<S::Ok, S::Error> {
        value.write_root(to, level)
    }

    fn read<'de, D: Deserializer<'de>>(
        place: &mut T,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        place.read_root(from, reading)
    }
}
