//! Types under annotations, and users' own types. Each has the form of its base.

use serde::{Deserializer, Serializer, ser};

use super::context::{Level, Reading};
use super::form::Json;
use crate::Type;
use crate::spec::Codec;
use crate::spec::named::conversion::Conversion;
use crate::spec::named::foreign::Foreign;
use crate::spec::named::wrapper::Wrapper;
use crate::spec::rules::annotations::Annotations;
use crate::spec::rules::ruled::Ruled;

/// The message shows no value, since a field further out may be redacted. The root words it anew.
fn refuse_broken<O: Annotations<N>, const N: usize, E: ser::Error>(
    value: &<O::Base as Type>::Owned,
) -> Result<(), E> {
    let checked = Ruled::<O, N>::check_arg(&O::Base::arg(value));
    checked.map_err(|error| E::custom(error.redacted().message()))
}

impl<O: Annotations<N, Base: Json<K>>, const N: usize, K> Json<K> for Ruled<O, N> {
    const IS_OPTIONAL: bool = O::Base::IS_OPTIONAL;

    fn write<S: Serializer>(value: &Self::Owned, to: S, level: Level) -> Result<S::Ok, S::Error> {
        refuse_broken::<O, N, _>(value)?;
        <O::Base as Json<K>>::write(value, to, level)
    }

    fn write_key<S: Serializer>(
        value: &Self::Owned,
        to: S,
        level: Level,
    ) -> Result<S::Ok, S::Error> {
        refuse_broken::<O, N, _>(value)?;
        O::Base::write_key(value, to, level)
    }

    fn read<'de, D: Deserializer<'de>>(
        place: &mut Self::Owned,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        match <O::Base as Json<K>>::read(place, from, reading) {
            Ok(()) => Self::check_arg(&O::Base::arg(place)).map_err(|error| reading.refuse(&error)),
            Err(_) if O::IS_REDACTED => Err(reading.redacted()),
            Err(error) => Err(error),
        }
    }
}

/// The base of a value, unless its own type would refuse that when it is read.
fn checked_base<C: Conversion, E: ser::Error>(
    value: &C::Own,
) -> Result<<C::Base as Type>::Owned, E> {
    let base = C::to_base(value);
    if C::MAY_REFUSE {
        C::from_base(base.clone()).map_err(|error| E::custom(error.redacted().message()))?;
    }
    Ok(base)
}

impl<C: Conversion<Base: Json<K>>, const REDACTED: bool, K> Json<K> for Foreign<C, REDACTED> {
    fn write<S: Serializer>(value: &C::Own, to: S, level: Level) -> Result<S::Ok, S::Error> {
        <C::Base as Json<K>>::write(&checked_base::<C, _>(value)?, to, level)
    }

    fn write_key<S: Serializer>(value: &C::Own, to: S, level: Level) -> Result<S::Ok, S::Error> {
        C::Base::write_key(&checked_base::<C, _>(value)?, to, level)
    }

    fn read<'de, D: Deserializer<'de>>(
        place: &mut C::Own,
        from: D,
        reading: Reading<'_>,
    ) -> Result<(), D::Error> {
        let mut base = C::Base::initial();
        <C::Base as Json<K>>::read(&mut base, from, reading)
            .map_err(|error| if REDACTED { reading.redacted() } else { error })?;
        *place = Self::wrap(base).map_err(|error| reading.refuse(&error))?;
        Ok(())
    }
}
