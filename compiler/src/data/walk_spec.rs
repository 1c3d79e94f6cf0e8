//! Walking Spec bytes. Each function returns where its value begins.

use specc_ir::{DefinitionId, Format, Scalar, Type};
use specc_runtime::__private::spec::{
    Elements, Entries, Fields, Input, Members, Order, Table, open_embedded, open_map,
};
use specc_runtime::Result;
use specc_runtime::spec::{Kind, Wire};

use super::atom::{Atom, raw_scalar};
use super::event::{Group, Label, Leaf, Place};
use super::model::{ANY, Form};
use super::walk::Walker;

fn trailer<'b>(input: Input<'b>, table: &Table<'b>) -> Place<'b> {
    Place::within(input, table.data_end())
}

impl Walker<'_> {
    pub fn spec<W: Wire>(&mut self, ty: &Type, input: Input<'_>) -> Result<usize> {
        match self.model.form(ty, Format::Spec(W::ID)) {
            Form::Scalar(Scalar::Any) => self.raw::<W>(input),
            Form::Scalar(Scalar::AnyMessage) => {
                self.around(Group::Raw(Kind::Message), Place::NONE, |walker| {
                    walker.message::<W>(None, input)
                })
            }
            Form::List(element) => self.list::<W>(element, input),
            Form::Map(key, value) => self.map::<W>(key, value, input),
            Form::Message(id) => self.message::<W>(Some(id), input),
            Form::Struct(id) => self.value::<W>(id, input),
            Form::Embedded(id) if input.is_nil(W::ID) => {
                self.embedded_default(id).map(|()| input.offset())
            }
            Form::Optional(_) if input.is_nil(W::ID) => self
                .events
                .leaf(&Leaf::Absent, Place::within(input, input.offset()))
                .map(|()| input.offset()),
            Form::Optional(required) => {
                self.around(Group::Present { is_nested: false }, Place::NONE, |walker| {
                    walker.spec::<W>(required, input)
                })
            }
            Form::Embedded(id) => {
                open_embedded(input, W::ID)?.map_or(Ok(input.offset()), |mut cursor| {
                    let start = cursor.offset();
                    self.embedded(id, &mut cursor).and_then(|()| cursor.finish()).map(|()| start)
                })
            }
            form => {
                let (leaf, start) = self.spec_leaf::<W>(form, input)?;
                self.events.leaf(&leaf, Place::within(input, start)).map(|()| start)
            }
        }
    }

    fn spec_leaf<'e, W: Wire>(
        &mut self,
        form: Form<'e>,
        input: Input<'e>,
    ) -> Result<(Leaf<'e>, usize)> {
        let mut read = |scalar| Atom::read_spec::<W>(scalar, input, &mut self.budget);
        match form {
            Form::Enum(shape) => {
                read(shape.base).map(|(atom, start)| (Leaf::Member(atom, shape), start))
            }
            Form::Scalar(scalar) => read(scalar).map(|(atom, start)| (Leaf::Atom(atom), start)),
            _ => unreachable!("Spec has no other form that holds nothing"),
        }
    }

    pub fn raw<W: Wire>(&mut self, input: Input<'_>) -> Result<usize> {
        let kind = input.kind(W::ID)?;
        self.around(Group::Raw(kind), Place::NONE, |walker| match (raw_scalar(kind), kind) {
            (Some(scalar), _) => walker.spec::<W>(&Type::Scalar(scalar), input),
            (None, Kind::List) => walker.list::<W>(ANY, input),
            (None, Kind::Message) => walker.message::<W>(None, input),
            (None, _) => walker.level(true, input.offset(), |walker| walker.raw_struct::<W>(input)),
        })
    }

    fn list<W: Wire>(&mut self, element: &Type, input: Input<'_>) -> Result<usize> {
        let table = input.table(W::ID, Kind::List)?;
        let (mut elements, count) = (Elements::new(table), table.element_count());
        self.container(Group::List(count), input, &table, |walker| {
            (0..count).try_for_each(|index| {
                walker.events.label(Label::Index(index), Place::NONE)?;
                elements.read(|input| walker.spec::<W>(element, input)).map(drop)
            })
        })
    }

    fn map<W: Wire>(&mut self, key: &Type, value: &Type, input: Input<'_>) -> Result<usize> {
        let (table, form) = (open_map(input, W::ID)?, self.model.form(key, Format::Spec(W::ID)));
        let mut entries = Entries::new(table);
        self.container(Group::Map(table.element_count() / 2), input, &table, |walker| {
            while let Some(input) = entries
                .key(|input| walker.spec_leaf::<W>(form, input).map(|(leaf, _)| Key(leaf)))?
            {
                let (key, start) = walker.spec_leaf::<W>(form, input)?;
                walker.events.label(Label::Key(&key), Place::within(input, start))?;
                entries.value(|input| walker.spec::<W>(value, input))?;
            }
            Ok(())
        })
    }

    fn message<W: Wire>(&mut self, id: Option<DefinitionId>, input: Input<'_>) -> Result<usize> {
        let (table, definition) =
            (input.table(W::ID, Kind::Message)?, id.map(|id| &self.model.schema[id]));
        let mut fields = Fields::new(table);
        self.container(Group::Message(id), input, &table, |walker| {
            while let Some(tag) = fields.next_tag()? {
                let field = definition
                    .and_then(|definition| Some((&definition.name, definition.field_tagged(tag)?)));
                let walked = fields.read(|input| {
                    let (label, ty) = match field {
                        // A nil optional is the same as an absent one.
                        Some((_, field))
                            if field.ty != *field.ty.required() && input.is_nil(W::ID) =>
                        {
                            return Ok(((), input.offset()));
                        }
                        Some((_, field)) => {
                            (Label::Field(&field.name, Some(tag)), field.ty.required())
                        }
                        None => (Label::Tag(tag), ANY),
                    };
                    walker.events.label(label, Place::NONE)?;
                    walker.spec::<W>(ty, input).map(|start| ((), start))
                });
                walked.map_err(|error| match field {
                    Some((owner, field)) => error.in_field(owner, &field.name),
                    None => error.in_entry(format_args!("#{tag}")),
                })?;
            }
            Ok(())
        })
    }

    fn container(
        &mut self,
        group: Group,
        input: Input<'_>,
        table: &Table<'_>,
        children: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<usize> {
        self.level(true, table.offset(), |walker| {
            walker.group(group, trailer(input, table), children)
        })
        .map(|()| table.start())
    }

    /// A struct's fields can only be found from the last, so they are gathered first.
    fn value<W: Wire>(&mut self, id: DefinitionId, input: Input<'_>) -> Result<usize> {
        let definition = &self.model.schema[id];
        let in_field = |slot: usize| {
            move |error: specc_runtime::Error| {
                error.in_field(&definition.name, &definition.fields()[slot].name)
            }
        };
        // In place of a nil value, each field reads that nil as its own zero.
        let (mut inputs, mut start) = (vec![input; definition.fields().len()], input.offset());
        if let Some(mut members) = Members::open(input, W::ID)? {
            for (slot, input) in inputs.iter_mut().enumerate().rev() {
                *input = members.skip(W::ID).map_err(in_field(slot))?;
            }
            start = members.finish()?;
        }
        let place = Place::within(input, inputs.last().map_or(start, |last| last.end()));
        self.group(Group::Struct(Some(id)), place, |walker| {
            for (slot, (field, input)) in definition.fields().iter().zip(inputs).enumerate() {
                walker.events.label(Label::Field(&field.name, None), Place::NONE)?;
                walker.spec::<W>(&field.ty, input).map_err(in_field(slot))?;
            }
            Ok(start)
        })
    }

    fn raw_struct<W: Wire>(&mut self, input: Input<'_>) -> Result<usize> {
        let (mut inputs, start) = (Vec::new(), input.start(W::ID)?);
        if let Some(mut members) = Members::open(input, W::ID)? {
            while !members.is_empty() {
                inputs.push(members.skip(W::ID)?);
            }
        }
        let place = Place::within(input, inputs.first().map_or(start, |last| last.end()));
        self.group(Group::Struct(None), place, |walker| {
            for (index, input) in inputs.into_iter().rev().enumerate() {
                walker.events.label(Label::Index(index), Place::NONE)?;
                walker.raw::<W>(input)?;
            }
            Ok(start)
        })
    }
}

/// A map's key, which compares by its place.
struct Key<'e>(Leaf<'e>);

impl Key<'_> {
    fn order(&self) -> Option<Order<'_>> {
        if let Leaf::Atom(atom) | Leaf::Member(atom, _) = &self.0 {
            Some(atom.order())
        } else {
            None
        }
    }
}

impl PartialEq for Key<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.order() == other.order()
    }
}

impl PartialOrd for Key<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        self.order().partial_cmp(&other.order())
    }
}
