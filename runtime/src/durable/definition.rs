//! What a generated definition tells the runtime.

use crate::error::Result;
use crate::limits::Limits;
use crate::packed::Codec;
use crate::packed::codec::{decode_root, encode_root};
use crate::packed::cursor::{Cursor, Descriptor};
use crate::packed::format::Durable;
use crate::packed::framed::Framed;
use crate::{Type, Uuid, WriteBuffer};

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

impl Descriptor {
    const fn of<D: Definition>() -> Self {
        let is_semantic =
            <D as Codec<Durable>>::SIZE.least != <D::Content as Codec<Durable>>::SIZE.least;
        Self::new::<D::Content>(D::IDS, D::TYPE_NAME, is_semantic)
    }
}
