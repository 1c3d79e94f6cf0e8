//! What a generated definition tells the runtime, and the ids in front of values.

#![allow(missing_docs)]

use core::marker::PhantomData;

use super::registry::Descriptor;
use crate::error::{Error, Result, error};
use crate::limits::{Budget, Limits};
use crate::packed::codec::{Size, decode_root, encode_root};
use crate::packed::cursor::Cursor;
use crate::packed::framed::Framed;
use crate::packed::{Codec, Format};
use crate::{Type, Uuid, WriteBuffer};

/// The format, as it appears in the parameters of lazy lists.
#[derive(Clone, Copy, Debug)]
pub enum Durable {}

impl Format for Durable {
    const BIG_ENDIAN: bool = false;
}

/// A generated Durable type. `Encode` and `Decode` use the file form, which begins with its id.
pub trait Definition: Framed<Frame = Durable> {
    /// The id, which never changes its meaning.
    const ID: Uuid = Self::IDS[0];
    /// The name in the definitions file.
    const NAME: &'static str = Self::TYPE_NAME;
    /// The schema type under all semantic definitions, which is what a map holds for this key.
    type Content: Codec<Durable, Owned: Send + Sync>;

    /// The ids in front of the content, in the tagged form.
    #[doc(hidden)]
    const IDS: &'static [Uuid];
    #[doc(hidden)]
    const DESCRIPTOR: &'static Descriptor = &Descriptor::of::<Self>();

    /// Encodes the value with no id in front, unless it is semantic.
    fn encode_untagged<'b>(&self, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]> {
        encode_root::<Self, Durable>(self, buffer)
    }

    /// Decodes what [`encode_untagged`](Self::encode_untagged) wrote.
    fn decode_untagged(bytes: &[u8]) -> Result<Self> {
        Self::decode_untagged_with(bytes, Limits::DEFAULT)
    }

    /// Like [`decode_untagged`](Self::decode_untagged), under other limits.
    fn decode_untagged_with(bytes: &[u8], limits: Limits) -> Result<Self> {
        decode_root::<Self, Durable>(
            Cursor::new(bytes, 0).knowing(Self::registry()),
            limits,
            Self::NAME,
        )
    }

    /// A lazy view of what [`encode_untagged`](Self::encode_untagged) wrote.
    fn view_untagged(bytes: &[u8]) -> Result<Self::View<'_>> {
        Self::view(Cursor::new(bytes, 0).knowing(Self::registry()))
            .map_err(|error| error.in_type(Self::NAME))
    }
}

/// What an owned map holds under the key `K`: `Vec<V3f>` for a semantic array of `V3f`.
pub type Owned<K> = <<K as Definition>::Content as Type>::Owned;

/// What a lazy map gives for the key `K`: an [`Array`](crate::packed::Array) for an array of `V3f`.
pub type View<'a, K> = <<K as Definition>::Content as Codec<Durable>>::View<'a>;

pub const ID_LEN: usize = 16;

#[inline]
pub fn read_id(cursor: &mut Cursor<'_>) -> Result<Uuid> {
    cursor.array().map(|&bytes| Uuid::from_bytes_le(bytes))
}

#[inline]
pub fn write_id(id: Uuid, buffer: &mut WriteBuffer, at: usize) -> usize {
    buffer.put(at, &id.to_bytes_le())
}

/// Reads an id that must be `expected`, in a value of the definition `name`.
#[inline]
pub fn expect_id(cursor: &mut Cursor<'_>, expected: Uuid, name: &str) -> Result<()> {
    match read_id(cursor)? {
        found if found == expected => Ok(()),
        found => Err(wrong_id(cursor, expected, name, found)),
    }
}

#[cold]
fn wrong_id(cursor: &Cursor<'_>, expected: Uuid, name: &str, found: Uuid) -> Error {
    let offset = cursor.offset() - ID_LEN;
    match cursor.registry.find(found) {
        Some((_, other)) => error!(
            WrongType,
            offset, "expected {name:?} ({expected}), found {:?} ({found})", other.name
        ),
        None if found.to_bytes_le().starts_with(&super::compression::MAGIC) => {
            error!(
                WrongType,
                offset,
                "expected {name:?} ({expected}), found what may be gzip: unpack the file first"
            )
        }
        None => error!(WrongType, offset, "expected {name:?} ({expected}), found the id {found}"),
    }
}

/// The schema type `T` after the id of the semantic definition `D`.
pub struct Semantic<D, T>(PhantomData<(D, T)>);

impl<D: 'static, T: Type> Type for Semantic<D, T> {
    type Owned = T::Owned;

    #[inline]
    fn is_zero(value: &Self::Owned) -> bool {
        T::is_zero(value)
    }
}

/// The id and name of a semantic definition. It stands apart from [`Definition`], which needs the
/// codec that needs this.
pub trait Meaning: 'static {
    const MEANING: (Uuid, &'static str);

    #[inline]
    fn expect(cursor: &mut Cursor<'_>) -> Result<()> {
        expect_id(cursor, Self::MEANING.0, Self::MEANING.1)
    }
}

impl<D: Meaning, T: Codec<Durable>> Codec<Durable> for Semantic<D, T> {
    type View<'a> = T::View<'a>;
    type Arg<'a> = T::Arg<'a>;
    const SIZE: Size = Size::checked(ID_LEN).then(T::SIZE);

    #[inline]
    fn absent<'a>() -> Self::View<'a> {
        T::absent()
    }

    #[inline]
    fn view(mut cursor: Cursor<'_>) -> Result<Self::View<'_>> {
        D::expect(&mut cursor)?;
        T::view(cursor)
    }

    #[inline]
    fn read(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<Self::Owned> {
        D::expect(cursor)?;
        T::read(cursor, budget)
    }

    #[inline]
    fn check(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        D::expect(cursor)?;
        T::check(cursor, budget)
    }

    #[inline]
    fn skip(cursor: &mut Cursor<'_>, budget: &mut Budget) -> Result<()> {
        cursor.take(ID_LEN)?;
        T::skip(cursor, budget)
    }

    #[inline]
    fn arg(value: &Self::Owned) -> Self::Arg<'_> {
        T::arg(value)
    }

    #[inline]
    fn write(value: Self::Arg<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        let at = write_id(D::MEANING.0, buffer, at);
        T::write(value, buffer, at)
    }
}
