//! Going through the values that a part holds.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::fmt;

use specc_ir::{DefinitionId, SpecWire};
use specc_runtime::__private::durable::Arrangement;
use specc_runtime::__private::packed::Cursor;
use specc_runtime::__private::spec::{Fields, Input, Table, missing_required, open_map};
use specc_runtime::Result;
use specc_runtime::spec::Kind;

use super::part::{Part, Position};
use crate::example::example;
use crate::model::{Absence, Form, Model, Record, ShapeId, Slot};
use crate::trail::{index_step, name_step};
use crate::value::{self, Value};
use crate::walk::{
    Case, NIL, Walker, is_absent, open_array, open_union, struct_fields, tuple_fields,
};

/// What a child of a [`View`](crate::View) is to its parent. `Display` gives its step in a path.
#[doc = example!(
    r#"let (key, _line) = view.select("lines")?.children()?.next().unwrap()?;"#,
    r#"assert_eq!((key.to_string(), key), ("[0]".to_owned(), Key::Index(0)));"#,
)]
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Key {
    /// An element of a list.
    Index(usize),
    /// A field, a union's case, or the definition of an entry in a Durable map.
    Field(String),
    /// A field or a case that the schema does not know.
    Unknown(u16),
    /// A key of a Spec map, or a name in a Durable named map.
    Entry(Value),
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Index(index) => f.write_str(&index_step(*index)),
            Self::Field(name) => f.write_str(&name_step(name)),
            Self::Unknown(tag) => write!(f, "[#{tag}]"),
            Self::Entry(Value::Integer(number)) => write!(f, "[{number}]"),
            Self::Entry(key) => write!(f, "[{}]", specc_ir::quoted(&key.as_key())),
        }
    }
}

/// A place among the children of a part.
#[derive(Clone)]
pub struct Siblings<'a> {
    parent: Part<'a>,
    pub count: usize,
    index: usize,
    way: Way<'a>,
}

#[derive(Clone)]
enum Way<'a> {
    /// They have all been found.
    Listed(Vec<(Key, Part<'a>)>),
    /// The table of a Spec list or map finds each.
    Table,
    /// They lie end to end. `at` is where the last one begins if there was one, and else the first.
    Packed { position: Position, last: Option<ShapeId> },
}

impl<'a> Siblings<'a> {
    /// `None` if the part holds no others. It must have been unwrapped.
    pub fn of(parent: &Part<'a>, walker: &mut Walker<'_>) -> Result<Option<Self>> {
        let opened = match (parent.input(), parent.content(walker)?) {
            (Some((input, wire)), _) => open_spec(parent, walker.model, input, wire)?,
            (_, Some(cursor)) => open_packed(parent, walker, cursor)?,
            (None, None) => None,
        };
        let Some((count, way)) = opened else { return Ok(None) };
        walker.model[parent.shape].check_len(count, parent.position.offset())?;
        Ok(Some(Self { parent: parent.clone(), count, index: 0, way }))
    }

    /// The next child. Nothing follows an error.
    pub fn next(&mut self, walker: &mut Walker<'_>) -> Result<Option<(Key, Part<'a>)>> {
        if self.index >= self.count {
            return Ok(None);
        }
        let index = std::mem::replace(&mut self.index, self.count);
        let child = match &self.way {
            Way::Listed(all) => all[index].clone(),
            Way::Table => self.in_table(index, walker)?,
            &Way::Packed { position, last } => self.after(position, last, index, walker)?,
        };
        self.index = index + 1;
        Ok(Some(child))
    }

    /// The child at `index`, which takes no time to find if they all have one size or a table.
    pub fn nth(mut self, index: usize, walker: &mut Walker<'_>) -> Result<Option<(Key, Part<'a>)>> {
        if index >= self.count {
            return Ok(None);
        }
        let element = walker.model[self.parent.shape].form.element();
        let size = element.map(|element| walker.model[element].size).filter(|size| size.is_fixed);
        match (&mut self.way, size) {
            (Way::Listed(_) | Way::Table, _) => self.index = index,
            (Way::Packed { position, .. }, Some(size)) => {
                *position = position.moved_to(position.offset() + index * size.least);
                self.index = index;
            }
            (Way::Packed { .. }, None) => {
                while self.index < index {
                    self.next(walker)?;
                }
            }
        }
        self.next(walker)
    }

    fn in_table(&self, index: usize, walker: &mut Walker<'_>) -> Result<(Key, Part<'a>)> {
        let (parent, model) = (&self.parent, walker.model);
        match model[parent.shape].form {
            Form::Map(key, value) => {
                let part = parent.element(model, key, 2 * index)?;
                let atom = part.atom(walker, part.source.bytes());
                let atom = atom.map_err(|error| error.in_element(2 * index))?;
                let key = value::of_leaf(&walker.leaf_of(&model[key], atom));
                Ok((Key::Entry(key), parent.element(model, value, 2 * index + 1)?))
            }
            form => {
                let element = form.element().expect("only lists and maps go by their table");
                Ok((Key::Index(index), parent.element(model, element, index)?))
            }
        }
    }

    fn after(
        &mut self,
        position: Position,
        last: Option<ShapeId>,
        index: usize,
        walker: &mut Walker<'_>,
    ) -> Result<(Key, Part<'a>)> {
        let (parent, model) = (&self.parent, walker.model);
        let form = model[parent.shape].form;
        let mut cursor = position.cursor(parent.source.bytes()).expect("the children are packed");
        if let Some(last) = last {
            walker.skip(last, &mut cursor).map_err(|error| match form {
                Form::Struct(id) => {
                    model.record(id).blame(&model.record(id).slots[index - 1], error)
                }
                Form::Entries(_) => error,
                _ => error.in_element(index - 1),
            })?;
            if let Form::Entries(arrangement) = form {
                arrangement.end_entry(&mut cursor);
            }
        }
        let (key, shape) = match form {
            Form::Struct(id) => {
                let slot = &model.record(id).slots[index];
                (Key::Field(slot.name.to_string()), slot.shape)
            }
            Form::Pair(key, value) => (Key::Index(index), [key, value][index]),
            Form::Entries(arrangement @ Arrangement::Named) => {
                (Key::Entry(arrangement.begin_entry(&mut cursor)?.0.into()), model.any_tagged())
            }
            Form::Entries(Arrangement::Tagged(_)) => {
                let id = walker.peek(cursor)?;
                walker.open_tagged(id, &mut cursor)?;
                (Key::Field(model.key(id).to_owned()), model.shape_of(id))
            }
            _ => (Key::Index(index), form.element().expect("all else that is packed has elements")),
        };
        let position = position.moved_to(cursor.offset());
        let child = parent.child(model, shape, position)?;
        self.way = Way::Packed { position, last: Some(shape) };
        Ok((key, child))
    }
}

type Opened<'a> = Option<(usize, Way<'a>)>;

fn open_packed<'a>(
    parent: &Part<'a>,
    walker: &mut Walker<'_>,
    mut cursor: Cursor<'_>,
) -> Result<Opened<'a>> {
    let count = match walker.model[parent.shape].form {
        Form::List(element) => walker.count(element, &mut cursor)?,
        Form::Bare(element) => walker.bare_count(element, &cursor)?,
        Form::Struct(id) => walker.model.record(id).slots.len(),
        Form::Pair(..) => 2,
        Form::Entries(arrangement) => arrangement.open(&mut cursor, &mut walker.budget)?,
        _ => return Ok(None),
    };
    Ok(Some((
        count,
        Way::Packed { position: parent.position.moved_to(cursor.offset()), last: None },
    )))
}

fn open_spec<'a>(
    parent: &Part<'a>,
    model: &Model,
    input: Input<'_>,
    wire: SpecWire,
) -> Result<Opened<'a>> {
    let mut all = Vec::new();
    match model[parent.shape].form {
        Form::List(_) => {
            return Ok(Some((input.table(wire, Kind::List)?.element_count(), Way::Table)));
        }
        Form::Map(..) => return Ok(Some((open_map(input, wire)?.element_count() / 2, Way::Table))),
        Form::Array(element) => {
            let (cursor, count) = open_array(input, wire, model[element].size.least)?;
            return Ok(Some((
                count,
                Way::Packed { position: Position::starting(&cursor), last: None },
            )));
        }
        Form::Struct(id) => {
            let record = model.record(id);
            for (slot, input) in record.slots.iter().zip(struct_fields(record, input, wire)?.0) {
                let child = parent.child(model, slot.shape, Position::of(input, wire))?;
                all.push((Key::Field(slot.name.to_string()), child));
            }
        }
        Form::Tuple => {
            for (index, input) in tuple_fields(input, wire)?.0.into_iter().enumerate() {
                let child = parent.child(model, model.any(wire), Position::of(input, wire))?;
                all.push((Key::Index(index), child));
            }
        }
        Form::Message(id) => {
            all = parent.fields(model, id, input.table(wire, Kind::Message)?, wire)?
        }
        Form::Empty => all = parent.fields(model, None, input.table(wire, Kind::Message)?, wire)?,
        Form::Union(id) => all = parent.fields(model, Some(id), open_union(input, wire)?, wire)?,
        _ => return Ok(None),
    }
    Ok(Some((all.len(), Way::Listed(all))))
}

impl<'a> Part<'a> {
    /// The element at `index` of a Spec list or map, which has one there.
    pub fn element(&self, model: &Model, shape: ShapeId, index: usize) -> Result<Self> {
        let (input, wire) = self.input().expect("only Spec has tables");
        let element =
            input.table(wire, Kind::List)?.look_up_element(index).expect("the index is checked");
        let element = element.map_err(|error| error.in_element(index))?;
        self.child(model, shape, Position::of(element, wire))
    }

    /// What the field `slot` of this message reads as where it has no bytes.
    pub fn absent(&self, model: &Model, slot: &Slot) -> Result<Self> {
        match &slot.absence {
            Absence::Nothing => self.child(model, slot.shape, Position::Nowhere),
            Absence::Required => Err(missing_required(self.position.offset())),
            Absence::Default(preset) => self.implied(model, slot.shape, preset.bytes.clone()),
            Absence::Zero | Absence::Defaults | Absence::BrokenZero => {
                self.implied(model, slot.shape, NIL.to_vec())
            }
        }
    }

    /// What the bytes under `tag` are to this message or union.
    pub fn case<'m>(
        &self,
        model: &Model,
        slot: Option<&'m Slot>,
        input: Input<'_>,
        wire: SpecWire,
    ) -> Case<'m> {
        match slot {
            _ if matches!(model[self.shape].form, Form::Union(_)) => {
                Case::of(model, slot, input, wire)
            }
            Some(slot) if is_absent(slot, input, wire) => Case::None,
            Some(slot) => Case::Known(slot),
            None => Case::Unknown,
        }
    }

    /// The fields that JSON shows of a message or a union, in the order of their tags.
    fn fields(
        &self,
        model: &Model,
        id: Option<DefinitionId>,
        table: Table<'_>,
        wire: SpecWire,
    ) -> Result<Vec<(Key, Self)>> {
        let raw = Record::default();
        let record = id.map_or(&raw, |id| model.record(id));
        let (mut fields, mut all) = (Fields::new(table), BTreeMap::new());
        while let Some(tag) = fields.next_tag()? {
            // Reading them in turn keeps any two from sharing their bytes.
            let slot = record.tagged(tag);
            let input =
                fields.read(|input| Ok((input, input.start(wire)?))).map_err(
                    |error| match slot {
                        Some(slot) => record.blame(slot, error),
                        None => error.in_entry(format_args!("#{tag}")),
                    },
                )?;
            let (key, shape) = match self.case(model, slot, input, wire) {
                Case::Known(slot) => (Key::Field(slot.name.to_string()), slot.shape),
                Case::Unknown => (Key::Unknown(tag), model.any(wire)),
                Case::None => continue,
            };
            all.insert(tag, (key, self.child(model, shape, Position::of(input, wire))?));
        }
        for slot in record.watched_slots() {
            if let Entry::Vacant(place) = all.entry(slot.tag) {
                let child = self.absent(model, slot).map_err(|error| record.blame(slot, error))?;
                place.insert((Key::Field(slot.name.to_string()), child));
            }
        }
        Ok(all.into_values().collect())
    }
}
