//! Reading UDXF into a value of a given type. Its depth has been limited already.

use std::collections::{BTreeMap, HashMap};

use specc_ir::{DefinitionId, Format, Scalar, SpecWire, Type};
use specc_runtime::__private::durable::Arrangement;
use specc_runtime::__private::spec::{end_list, end_message, end_struct};
use specc_runtime::spec::{Kind, Wire};
use specc_runtime::{Uuid, WriteBuffer};
use specc_udxf::{Form as Udxf, Value as Input};

use super::atom::raw_scalar;
use super::model::{ANY, Form, Model, with_spec_wire};
use super::root::Root;
use super::udxf_ids::{field_label, raw_constructor};
use super::value::Value;
use super::{DataError, blob};

/// The path from the root, and what is wrong there.
struct Mismatch(String, String);

type Result<T> = std::result::Result<T, Mismatch>;

fn mismatch<T>(message: impl Into<String>) -> Result<T> {
    Err(Mismatch(String::new(), message.into()))
}

fn inside<T>(step: impl FnOnce() -> String, result: Result<T>) -> Result<T> {
    result.map_err(|Mismatch(path, message)| Mismatch(step() + &path, message))
}

pub fn read<'v>(model: &'v Model<'v>, root: Root, input: &'v Input) -> super::Result<Value<'v>> {
    let mut reader = Reader { model, tags: HashMap::new() };
    let value = match root {
        Root::Raw(wire) => reader.raw(wire, None, input),
        Root::Plain(id) => reader.named(id, input),
        Root::File(Some(id)) | Root::Versioned(Some(id)) => reader.tagged(Some(id), input),
        Root::File(None) => reader.tagged(model.by_id(input.constructor), input),
        Root::Versioned(None) => reader
            .tagged(model.entities().find(|&id| model.constructor(id) == input.constructor), input),
    };
    value.map_err(|Mismatch(path, message)| match path.trim_start_matches('.') {
        "" => DataError::of_cause(&message, message.clone()),
        path => DataError::of_cause(&message, format!("{path}: {message}")),
    })
}

fn blob(input: &Input) -> Result<&[u8]> {
    if let Udxf::Blob(bytes) = &input.form { Ok(bytes) } else { mismatch("expected a blob") }
}

fn list(input: &Input) -> Result<&[Input]> {
    if let Udxf::List(items) = &input.form { Ok(items) } else { mismatch("expected a list") }
}

fn unlabeled(input: &Input, len: Option<usize>) -> Result<&[Input]> {
    match (&input.form, len) {
        (Udxf::Unlabeled(items), Some(len)) if items.len() != len => {
            mismatch(format!("expected {len} items, found {}", items.len()))
        }
        (Udxf::Unlabeled(items), _) => Ok(items),
        _ => mismatch("expected an unlabeled struct"),
    }
}

fn labeled(input: &Input) -> Result<&BTreeMap<Uuid, Input>> {
    static EMPTY: BTreeMap<Uuid, Input> = BTreeMap::new();
    match &input.form {
        Udxf::Labeled(items) => Ok(items),
        // Text cannot tell the two kinds of empty struct apart.
        Udxf::Unlabeled(items) if items.is_empty() => Ok(&EMPTY),
        _ => mismatch("expected a labeled struct"),
    }
}

fn each<'v, T>(items: &'v [Input], mut read: impl FnMut(&'v Input) -> Result<T>) -> Result<Vec<T>> {
    items
        .iter()
        .enumerate()
        .map(|(index, item)| inside(|| format!("[{index}]"), read(item)))
        .collect()
}

struct Reader<'v> {
    model: &'v Model<'v>,
    /// The tag of each label of each message type. A hash can only be undone by trying.
    tags: HashMap<Uuid, (HashMap<Uuid, u16>, std::ops::RangeInclusive<u16>)>,
}

impl<'v> Reader<'v> {
    fn named(&mut self, id: DefinitionId, input: &'v Input) -> Result<Value<'v>> {
        self.value(self.model.named(id), self.model.schema[id].format(), input)
    }

    fn tagged(&mut self, id: Option<DefinitionId>, input: &'v Input) -> Result<Value<'v>> {
        let Some(id) = id else {
            return mismatch(format!("no type has the constructor <{}>", input.constructor));
        };
        Ok(Value::Tagged(id, self.named(id, input)?.into()))
    }

    fn value(&mut self, ty: &'v Type, format: Format, input: &'v Input) -> Result<Value<'v>> {
        let expected = ty
            .as_named()
            .filter(|_| !input.constructor.is_nil())
            .map(|id| self.model.constructor(id));
        match (ty, format, expected) {
            (Type::Scalar(Scalar::Any), Format::Spec(wire), _) => self.raw(wire, None, input),
            (Type::Scalar(Scalar::AnyMessage), Format::Spec(wire), _) => {
                self.raw(wire, Some(Kind::Message), input)
            }
            (_, _, Some(expected)) if expected != input.constructor => mismatch(format!(
                "expected the constructor <{expected}>, found <{}>",
                input.constructor
            )),
            _ => self.content(ty, format, input),
        }
    }

    fn content(&mut self, ty: &'v Type, format: Format, input: &'v Input) -> Result<Value<'v>> {
        let model = self.model;
        let atom = |scalar| blob::read(scalar, format, blob(input)?).or_else(mismatch);
        Ok(match model.form(ty, format) {
            Form::Scalar(scalar) => Value::Atom(atom(scalar)?),
            Form::Enum(shape) => match atom(shape.base)? {
                atom if matches!(format, Format::Layout(_)) && atom.member(shape).is_none() => {
                    return mismatch("the enum has no member with this ordinal");
                }
                atom => Value::Atom(atom),
            },
            Form::Optional(_) if list(input)?.len() > 1 => {
                return mismatch("an optional is a list of no item or one");
            }
            Form::List(inner) | Form::Optional(inner) => {
                Value::Items(each(list(input)?, |item| self.value(inner, format, item))?)
            }
            Form::Map(key, value) => self.map(key, value, format, input)?,
            Form::Embedded(id) => self.tagged(Some(id), input)?,
            Form::Message(id) => self.message(id, format, input)?,
            Form::Struct(id) => {
                let fields = model.schema[id].fields();
                let items = fields.iter().zip(unlabeled(input, Some(fields.len()))?);
                let values = items.map(|(field, item)| {
                    inside(|| format!(".{}", field.name), self.value(&field.ty, format, item))
                });
                Value::Items(values.collect::<Result<_>>()?)
            }
            Form::GZipped => {
                let inner = &unlabeled(input, Some(1))?[0];
                self.tagged(model.by_id(inner.constructor), inner)?
            }
            Form::Entries(Arrangement::Named) => Value::Entries(each(list(input)?, |entry| {
                let pair = unlabeled(entry, Some(2))?;
                let name = String::from_utf8(blob(&pair[0])?.to_vec())
                    .or_else(|_| mismatch("the name is not UTF-8"))?;
                Ok((name, self.tagged(model.by_id(pair[1].constructor), &pair[1])?))
            })?),
            Form::Entries(Arrangement::Tagged(_)) => {
                let entries = labeled(input)?.iter().map(|(&label, item)| {
                    let Some(id) = model.by_id(label) else {
                        return mismatch(format!("no definition has the id {label}"));
                    };
                    Ok((
                        String::new(),
                        inside(|| format!("[{}]", model.key(id)), self.tagged(Some(id), item))?,
                    ))
                });
                Value::Entries(entries.collect::<Result<_>>()?)
            }
        })
    }

    fn map(
        &mut self,
        key: &'v Type,
        value: &'v Type,
        format: Format,
        input: &'v Input,
    ) -> Result<Value<'v>> {
        let pairs = each(list(input)?, |pair| {
            let pair = unlabeled(pair, Some(2))?;
            Ok((self.value(key, format, &pair[0])?, self.value(value, format, &pair[1])?))
        })?;
        if matches!(format, Format::Layout(_)) {
            return Ok(Value::Items(
                pairs.into_iter().map(|pair| Value::Items(<[_; 2]>::from(pair).into())).collect(),
            ));
        }
        let entry =
            |(key, value)| if let Value::Atom(key) = key { Some((key, value)) } else { None };
        let mut entries: Vec<_> = pairs.into_iter().filter_map(entry).collect();
        entries.sort_by(|a, b| a.0.order().cmp(&b.0.order()));
        if entries.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            mismatch("a key is repeated")
        } else {
            Ok(Value::Map(entries))
        }
    }

    /// The items of a message whose constructor is `message`, in tag order.
    fn fields(&mut self, message: Uuid, input: &'v Input) -> Result<BTreeMap<u16, &'v Input>> {
        let (known, untried) =
            self.tags.entry(message).or_insert_with(|| (HashMap::new(), 0..=u16::MAX));
        let mut tag_of = |label: &Uuid| loop {
            if let Some(&tag) = known.get(label) {
                return Ok(tag);
            }
            let Some(tag) = untried.next() else {
                return mismatch(format!("<{label}> is not the label of any tag"));
            };
            known.insert(field_label(message, tag), tag);
        };
        labeled(input)?.iter().map(|(label, item)| Ok((tag_of(label)?, item))).collect()
    }

    fn message(&mut self, id: DefinitionId, format: Format, input: &'v Input) -> Result<Value<'v>> {
        let definition = &self.model.schema[id];
        let fields =
            self.fields(self.model.constructor(id), input)?.into_iter().map(|(tag, item)| {
                let value = match definition.field_tagged(tag) {
                    Some(field) => inside(
                        || format!(".{}", field.name),
                        self.value(field.ty.required(), format, item),
                    ),
                    None => inside(|| format!("[#{tag}]"), self.value(ANY, format, item)),
                };
                Ok((tag, value?))
            });
        fields.collect::<Result<_>>().map(Value::Fields)
    }

    fn raw(
        &mut self,
        wire: SpecWire,
        implied: Option<Kind>,
        input: &'v Input,
    ) -> Result<Value<'v>> {
        let buffer = &mut WriteBuffer::with_limits(self.model.limits);
        let end = with_spec_wire!(wire, W => self.write_raw::<W>(implied, input, buffer, 0))?;
        buffer
            .finish(end)
            .map(|bytes| Value::Raw(bytes.to_vec()))
            .or_else(|error| mismatch(error.message()))
    }

    fn write_raw<W: Wire>(
        &mut self,
        implied: Option<Kind>,
        input: &'v Input,
        buffer: &mut WriteBuffer,
        at: usize,
    ) -> Result<usize> {
        let Some(kind) = implied
            .or_else(|| Kind::all().find(|&kind| raw_constructor(kind) == input.constructor))
        else {
            return mismatch(format!(
                "<{}> is not the constructor of a Spec type",
                input.constructor
            ));
        };
        if let Some(scalar) = raw_scalar(kind) {
            return Ok(blob::read(scalar, Format::Spec(W::ID), blob(input)?)
                .or_else(mismatch)?
                .write_spec::<W>(buffer, at));
        }
        let (tags, items): (Vec<_>, Vec<_>) = match kind {
            Kind::Message => self.fields(raw_constructor(kind), input)?.into_iter().unzip(),
            Kind::List => (Vec::new(), list(input)?.iter().collect()),
            _ => (Vec::new(), unlabeled(input, None)?.iter().collect()),
        };
        let (mut end, mut ends) = (at, Vec::new());
        for item in items {
            end = self.write_raw::<W>(None, item, buffer, end)?;
            ends.push(end);
        }
        Ok(match kind {
            Kind::Message => end_message(W::ID, buffer, at, end, tags.into_iter().zip(ends)),
            Kind::List => end_list(W::ID, buffer, at, end, &ends),
            _ => end_struct(W::ID, buffer, at, end),
        })
    }
}
