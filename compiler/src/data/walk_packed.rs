//! Walking Durable and Layout bytes.

use std::collections::HashSet;

use specc_ir::{DefinitionId, Format, Scalar, Type};
use specc_runtime::__private::Budget;
use specc_runtime::__private::durable::{
    Arrangement, check_repeats, expect_id, read_id, skip_gzipped, unknown_id, unpack, value_start,
};
use specc_runtime::__private::layout::{expect_fingerprint, unknown_fingerprint, unknown_ordinal};
use specc_runtime::__private::packed::{Cursor, Size};
use specc_runtime::Result;

use super::atom::{Atom, with_byte_order};
use super::event::{Discard, Events, Group, Label, Leaf, Place};
use super::model::Form;
use super::root::Root;
use super::value::Value;
use super::walk::Walker;
use super::write;

impl Walker<'_> {
    pub fn packed(&mut self, ty: &Type, format: Format, cursor: &mut Cursor<'_>) -> Result<()> {
        self.model.semantics(ty).try_for_each(|id| self.expect(id, cursor))?;
        let (start, model) = (cursor.offset(), self.model);
        let mut read = |scalar| Atom::read_packed(scalar, format, cursor, &mut self.budget);
        let leaf = match model.form(ty, format) {
            Form::Scalar(scalar) => Leaf::Atom(read(scalar)?),
            Form::Enum(shape) => match read(shape.base)? {
                atom @ Atom::Integer(ordinal, _) if atom.member(shape).is_none() => {
                    return Err(unknown_ordinal(ordinal as i32, start));
                }
                atom => Leaf::Member(atom, shape),
            },
            Form::Optional(_) if read(Scalar::Bool)? == Atom::Bool(false) => Leaf::Absent,
            Form::Optional(required) => {
                let group = Group::Present { is_nested: model.is_optional(required, format) };
                return self.around(group, Place::up_to(start, cursor), |walker| {
                    walker.packed(required, format, cursor)
                });
            }
            Form::List(element) => {
                return self.elements(model.size(element), format, cursor, |walker, cursor| {
                    walker.packed(element, format, cursor)
                });
            }
            Form::Map(key, value) => {
                return self.elements(
                    model.pair_size(key, value),
                    format,
                    cursor,
                    |walker, cursor| walker.pair([key, value], format, cursor),
                );
            }
            Form::Entries(arrangement) => {
                return self.level(true, start, |walker| walker.entries(arrangement, cursor));
            }
            Form::GZipped => return self.gzipped(cursor),
            Form::Struct(id) | Form::Message(id) | Form::Embedded(id) => {
                return self.record(id, format, cursor);
            }
        };
        self.events.leaf(&leaf, Place::up_to(start, cursor))
    }

    fn elements<'b>(
        &mut self,
        size: Size,
        format: Format,
        cursor: &mut Cursor<'b>,
        element: impl Fn(&mut Self, &mut Cursor<'b>) -> Result<()>,
    ) -> Result<()> {
        let start = cursor.offset();
        let count = with_byte_order!(format, F => cursor.count::<F>(size.least, &mut self.budget))?;
        self.level(!size.is_plain, start, |walker| {
            walker.group(Group::List(count), Place::up_to(start, cursor), |walker| {
                for index in 0..count {
                    walker.events.label(Label::Index(index), Place::NONE)?;
                    if size.is_plain && !walker.events.wants_elements() {
                        return cursor.take((count - index) * size.least).map(drop);
                    }
                    element(walker, cursor).map_err(|error| error.in_element(index))?;
                }
                Ok(())
            })
        })
    }

    fn pair(&mut self, types: [&Type; 2], format: Format, cursor: &mut Cursor<'_>) -> Result<()> {
        self.group(Group::Pair, Place::NONE, |walker| {
            types.into_iter().enumerate().try_for_each(|(index, ty)| {
                walker.events.label(Label::Index(index), Place::NONE)?;
                walker.packed(ty, format, cursor)
            })
        })
    }

    fn record(&mut self, id: DefinitionId, format: Format, cursor: &mut Cursor<'_>) -> Result<()> {
        let definition = &self.model.schema[id];
        self.level(!self.model.size(self.model.named(id)).is_fixed, cursor.offset(), |walker| {
            walker.group(Group::Struct(Some(id)), Place::NONE, |walker| {
                for field in definition.fields() {
                    walker.events.label(Label::Field(&field.name, None), Place::NONE)?;
                    walker
                        .packed(&field.ty, format, cursor)
                        .map_err(|error| error.in_field(&definition.name, &field.name))?;
                }
                cursor.take(definition.padding()).map(drop)
            })
        })
    }

    fn expect(&self, id: DefinitionId, cursor: &mut Cursor<'_>) -> Result<()> {
        let definition = &self.model.schema[id];
        definition
            .durable()
            .map_or(Ok(()), |durable| expect_id(cursor, durable.id, &definition.name))
    }

    /// The definition whose id is at `cursor`.
    fn peek(&self, mut cursor: Cursor<'_>) -> Result<DefinitionId> {
        let (start, id) = (cursor.offset(), read_id(&mut cursor)?);
        self.model.by_id(id).ok_or_else(|| unknown_id(id, start))
    }

    /// A tagged value of the definition `id`, under its label.
    fn entry(&mut self, id: DefinitionId, cursor: &mut Cursor<'_>) -> Result<()> {
        let mut after = *cursor;
        self.expect(id, &mut after)?;
        self.events.label(Label::Definition(id), Place::up_to(cursor.offset(), &after))?;
        if !self.model.schema[id].is_semantic() {
            *cursor = after;
        }
        self.packed(self.model.named(id), Format::Durable, cursor)
    }

    fn any_entry(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let id = self.peek(*cursor)?;
        self.entry(id, cursor).map_err(|error| {
            error.in_entry(format_args!("{}", self.model.schema[id].name.escape_debug()))
        })
    }

    pub fn tagged(
        &mut self,
        required: Option<DefinitionId>,
        cursor: &mut Cursor<'_>,
    ) -> Result<()> {
        self.group(Group::Tagged { is_implied: false }, Place::NONE, |walker| match required {
            Some(id) => walker.entry(id, cursor),
            None => walker.any_entry(cursor),
        })
    }

    fn entries(&mut self, arrangement: Arrangement, cursor: &mut Cursor<'_>) -> Result<()> {
        let (start, count) = (cursor.offset(), arrangement.open(cursor, &mut self.budget)?);
        let is_named = arrangement == Arrangement::Named;
        let group = if is_named { Group::NamedEntries(count) } else { Group::Entries(count) };
        let (mut seen, mut bounds) = (HashSet::new(), Vec::new());
        self.group(group, Place::up_to(start, cursor), |walker| {
            for _ in 0..count {
                let (start, (name, key_end)) = (cursor.offset(), arrangement.begin_entry(cursor)?);
                let value_start = cursor.offset();
                if !seen.insert(cursor.input().get(start..key_end)) {
                    // An object cannot repeat a key, and the value must be the same anyway.
                    walker.silently(|walker| walker.any_entry(cursor))?;
                } else if is_named {
                    walker.events.label(Label::Name(name), Place::up_to(start, cursor))?;
                    walker.tagged(None, cursor)?;
                } else {
                    walker.any_entry(cursor)?;
                }
                bounds.push([start, key_end, value_start, cursor.offset()]);
                arrangement.end_entry(cursor);
            }
            check_repeats(cursor.input(), &mut bounds)
        })
    }

    fn gzipped(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        if !self.unpacks {
            return skip_gzipped(cursor).map(drop);
        }
        let start = cursor.offset();
        let plain = unpack(cursor, &mut self.budget)?;
        let mut inner = Cursor::new(&plain, 0);
        self.level(true, start, |walker| {
            let is_semantic =
                walker.peek(inner).is_ok_and(|id| walker.model.schema[id].is_semantic());
            let fits = || {
                let mut trial = inner;
                let mut quiet = Walker {
                    model: walker.model,
                    budget: walker.budget,
                    events: &mut Discard,
                    unpacks: false,
                };
                quiet.any_entry(&mut trial).and_then(|()| trial.finish()).is_ok()
            };
            inner.take(value_start(&plain, is_semantic, fits))?;
            walker.around(Group::GZipped, Place::up_to(start, cursor), |walker| {
                walker.tagged(None, &mut inner)
            })?;
            inner.finish()
        })
    }

    pub fn versioned(
        &mut self,
        required: Option<DefinitionId>,
        cursor: &mut Cursor<'_>,
    ) -> Result<()> {
        let (start, model) = (cursor.offset(), self.model);
        let fingerprint = |id: DefinitionId| {
            model.schema[id].layout().and_then(|layout| layout.fingerprint.first_chunk::<20>())
        };
        if let Some(id) = required {
            fingerprint(id).map_or(Ok(()), |expected| expect_fingerprint(cursor, expected))?;
            return self.record(id, model.schema[id].format(), cursor);
        }
        let found = cursor.array()?;
        let id = model
            .entities()
            .find(|&id| fingerprint(id) == Some(found))
            .ok_or_else(|| unknown_fingerprint(found, start))?;
        self.group(Group::Tagged { is_implied: false }, Place::NONE, |walker| {
            walker.events.label(Label::Definition(id), Place::up_to(start, cursor))?;
            walker.record(id, model.schema[id].format(), cursor)
        })
    }

    /// What a nil in place of an embedded value reads as. It has no bytes, and spends no budget.
    pub fn embedded_default(&mut self, id: DefinitionId) -> Result<()> {
        let (model, default) = (self.model, Value::Tagged(id, Value::Default.into()));
        let bytes = write::encode(model, Root::File(None), &default).unwrap_or_default();
        let walk = |events: &mut dyn Events| {
            Walker { model, budget: Budget::new(model.limits), events, unpacks: true }
                .embedded(id, &mut Cursor::new(&bytes, 0))
        };
        // A primitive with no known encoding has no default to show.
        if walk(&mut Discard).is_ok() {
            walk(self.events)
        } else {
            self.events.leaf(&Leaf::Absent, Place::NONE)
        }
    }

    /// What a Spec field holds of another format.
    pub fn embedded(&mut self, id: DefinitionId, cursor: &mut Cursor<'_>) -> Result<()> {
        if self.model.schema[id].is_entity() {
            return self.versioned(Some(id), cursor);
        }
        self.group(Group::Tagged { is_implied: true }, Place::NONE, |walker| {
            walker.entry(id, cursor)
        })
    }
}
