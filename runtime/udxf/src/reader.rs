//! Reading the binary form lazily.

use std::collections::BTreeMap;

use crate::binary::{HAS_CONSTRUCTOR, MAGIC, VERSION};
use crate::depth::Depth;
use crate::error::{Error, Position, Result};
use crate::{Form, Kind, Limit, Limits, Uuid, Value};

/// A lazy view of a value in the binary form. It steps over what is not asked for.
#[derive(Clone, Copy, Debug)]
pub struct Reader<'a> {
    kind: Kind,
    constructor: Uuid,
    content: Rest<'a>,
}

/// Bytes that are still to be read.
#[derive(Clone, Copy, Debug)]
struct Rest<'a> {
    bytes: &'a [u8],
    offset: usize,
}

fn error(offset: usize, message: impl Into<String>) -> Error {
    Error::new(message, Some(Position::Byte(offset)))
}

impl<'a> Rest<'a> {
    fn take(&mut self, len: usize) -> Result<Self> {
        let (left, offset) = (self.bytes.len(), self.offset);
        let taken = self.bytes.split_off(..len);
        let bytes = taken.ok_or_else(|| {
            error(offset, format!("{len} bytes are needed, but only {left} are left"))
        })?;
        self.offset += len;
        Ok(Self { bytes, offset })
    }

    fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        self.take(N).map(|taken| std::array::from_fn(|index| taken.bytes[index]))
    }

    fn length(&mut self) -> Result<usize> {
        let (start, mut length) = (self.offset, 0u128);
        for shift in (0..u64::BITS).step_by(7) {
            let [byte] = self.array()?;
            length |= u128::from(byte & 0x7f) << shift;
            match byte {
                0 if shift > 0 => {
                    return Err(error(start, "the length is not in its shortest form"));
                }
                0..0x80 => return Ok(length.try_into().unwrap_or(usize::MAX)),
                _ => {}
            }
        }
        Err(error(start, "the length has more than 64 bits"))
    }

    fn value(&mut self) -> Result<Reader<'a>> {
        let (start, [head]) = (self.offset, self.array()?);
        let kinds = [Kind::Blob, Kind::List, Kind::Unlabeled, Kind::Labeled];
        let kind = *kinds
            .get(usize::from(head & !HAS_CONSTRUCTOR))
            .ok_or_else(|| error(start, format!("{head} is no head byte")))?;
        let constructor = (head & HAS_CONSTRUCTOR != 0)
            .then(|| self.array().map(Uuid::from_bytes))
            .transpose()?;
        if constructor == Some(Uuid::nil()) {
            return Err(error(start + 1, "a nil constructor must be left out"));
        }
        let length = self.length()?;
        Ok(Reader {
            kind,
            constructor: constructor.unwrap_or_default(),
            content: self.take(length)?,
        })
    }
}

impl<'a> Reader<'a> {
    /// Opens a document. Only its header and the root's length are checked.
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        let mut rest = Rest { bytes, offset: 0 };
        if rest.array() != Ok(MAGIC) {
            return Err(error(0, "this is not binary UDXF, which begins with `UDXF`"));
        }
        let [version] = rest.array()?;
        if version != VERSION {
            return Err(error(
                MAGIC.len(),
                format!("the version is {version}, and this reader knows only {VERSION}"),
            ));
        }
        let root = rest.value()?;
        if rest.bytes.is_empty() {
            Ok(root)
        } else {
            Err(error(rest.offset, "more bytes follow the document's one value"))
        }
    }

    /// Which form the value has.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The UUID that names its type, which is nil if it has none.
    pub fn constructor(&self) -> Uuid {
        self.constructor
    }

    /// The bytes, if it is a blob.
    pub fn blob(&self) -> Option<&'a [u8]> {
        (self.kind == Kind::Blob).then_some(self.content.bytes)
    }

    /// The values inside. A blob has none. It ends after an error.
    pub fn items(&self) -> impl Iterator<Item = Result<Self>> + use<'a> {
        self.entries().map(|entry| entry.map(|(_, item)| item))
    }

    /// Like [`items`](Self::items), with their labels. Outside a labeled struct these are nil.
    pub fn entries(&self) -> impl Iterator<Item = Result<(Uuid, Self)>> + use<'a> {
        let (is_labeled, mut previous) = (self.kind == Kind::Labeled, None);
        let mut entry = move |rest: &mut Rest<'a>| {
            let (start, label) = (rest.offset, is_labeled.then(|| rest.array()).transpose()?);
            if is_labeled && label <= std::mem::replace(&mut previous, label) {
                return Err(error(start, "labels must ascend, and not repeat"));
            }
            Ok((Uuid::from_bytes(label.unwrap_or_default()), rest.value()?))
        };
        let mut rest = Some(self.content).filter(|_| self.kind != Kind::Blob);
        std::iter::from_fn(move || {
            let next = entry(rest.as_mut().filter(|rest| !rest.bytes.is_empty())?);
            Some(next.inspect_err(|_| rest = None))
        })
    }

    /// The value under `label`, if this is a labeled struct that has it.
    pub fn get(&self, label: Uuid) -> Result<Option<Self>> {
        if self.kind != Kind::Labeled {
            return Ok(None);
        }
        for entry in self.entries() {
            let (found, item) = entry?;
            if found >= label {
                return Ok((found == label).then_some(item));
            }
        }
        Ok(None)
    }

    /// Builds the value, checking everything.
    pub fn decode(&self) -> Result<Value> {
        self.decode_with(Limits::default())
    }

    /// Like [`decode`](Self::decode), under another depth limit.
    pub fn decode_with(&self, limits: Limits) -> Result<Value> {
        self.build(Depth::new(limits))
    }

    fn build(&self, depth: Depth) -> Result<Value> {
        let form = match self.kind {
            Kind::Blob => Form::Blob(self.content.bytes.to_vec()),
            Kind::List => Form::List(self.build_items(depth)?),
            Kind::Unlabeled => Form::Unlabeled(self.build_items(depth)?),
            Kind::Labeled => Form::Labeled(self.build_entries(depth)?),
        };
        Ok(Value { constructor: self.constructor, form })
    }

    fn inside(&self, depth: Depth) -> Result<Depth> {
        depth.deeper().map_err(|message| error(self.content.offset, message).past(Limit::Depth))
    }

    fn build_items(&self, depth: Depth) -> Result<Vec<Value>> {
        let (depth, mut items) = (self.inside(depth)?, Vec::new());
        for item in self.items() {
            items.push(item?.build(depth)?);
        }
        Ok(items)
    }

    fn build_entries(&self, depth: Depth) -> Result<BTreeMap<Uuid, Value>> {
        let (depth, mut entries) = (self.inside(depth)?, BTreeMap::new());
        for entry in self.entries() {
            let (label, item) = entry?;
            entries.insert(label, item.build(depth)?);
        }
        Ok(entries)
    }
}
