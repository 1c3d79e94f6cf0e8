//! What a step of a path means for a shape, and finding that in the bytes.

use std::cmp::Ordering;

use specc_ir::{DefinitionId, Scalar};
use specc_runtime::__private::Budget;
use specc_runtime::__private::durable::Arrangement;
use specc_runtime::Limits;
use specc_runtime::spec::Kind;

use super::children::{Key, Siblings};
use super::part::{Part, Position};
use crate::atom::Atom;
use crate::error::{Error, ErrorKind, Result};
use crate::leaf_seed::leaf_of_text;
use crate::model::{Form, Model, Record, Shape, ShapeId, Slot};
use crate::path::{Step, leading_names};
use crate::walk::{Case, Discard, Walker, open_union};

pub struct Target<'m> {
    pub way: Way<'m>,
    pub shape: ShapeId,
    /// How many steps name it.
    pub steps: usize,
}

pub enum Way<'m> {
    /// A field of a message, or a case of a union. With no slot it is raw.
    Tag(u16, Option<&'m Slot>),
    Nth(usize),
    /// Among the keys and the values of a Spec map, counted in turn.
    Element(usize),
    Key(ShapeId, Atom<'static>),
    /// A string key that is all digits. In a damaged map it is an element, as errors count them.
    Digits(ShapeId, Atom<'static>, usize),
    /// An entry of a Durable map.
    Entry(Key),
}

pub fn not_found(cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::NotFound, cause)
}

impl<'m> Target<'m> {
    fn new(way: Way<'m>, shape: ShapeId) -> Self {
        Self { way, shape, steps: 1 }
    }

    /// What the first of `steps` names in a value of `shape`.
    pub fn of(model: &'m Model, shape: &Shape, steps: &[Step], limits: Limits) -> Result<Self> {
        let step = &steps[0];
        match shape.form {
            Form::Message(Some(id)) | Form::Union(id) => tagged(model, model.record(id), step),
            Form::Message(None) | Form::Empty => match step.tag().or(step.text.parse().ok()) {
                Some(tag) => Ok(Self::new(Way::Tag(tag, None), model.any_raw())),
                None => Err(not_found(format_args!(
                    "a raw message has tags, such as `[#1]`, and no field `{step}`"
                ))),
            },
            Form::Struct(id) => member(model.record(id), steps),
            Form::List(element) | Form::Array(element) | Form::Bare(element) => {
                match (step.index(), model[element].form) {
                    (Some(index), _) => Ok(Self::new(Way::Nth(index), element)),
                    (None, Form::Pair(key, value)) => keyed(model, key, value, &step.text, limits),
                    (None, _) => Err(not_an_index(step)),
                }
            }
            Form::Tuple => {
                let index = step.index().ok_or_else(|| not_an_index(step))?;
                Ok(Self::new(Way::Nth(index), model.any_raw()))
            }
            Form::Pair(key, value) => Ok(match step.index() {
                Some(index @ (0 | 1)) => Self::new(Way::Nth(index), [key, value][index]),
                // An error's path goes from a pair straight into its value.
                _ => Self { steps: 0, ..Self::new(Way::Nth(1), value) },
            }),
            Form::Map(key, value) => in_map(model, key, value, step, limits),
            Form::Entries(Arrangement::Named) => {
                Ok(Self::new(Way::Entry(Key::Entry(step.text.as_str().into())), model.any_tagged()))
            }
            Form::Entries(Arrangement::Tagged(_)) => {
                let (id, steps) = definition(model, steps)?;
                let way = Way::Entry(Key::Field(model.key(id).to_owned()));
                Ok(Self { way, shape: model.shape_of(id), steps })
            }
            _ => Err(not_found(format_args!("this holds no other value, so it has no `{step}`"))),
        }
    }

    /// Finds it in `part`, or else gives what is missing.
    pub fn locate<'a>(
        &self,
        part: &Part<'a>,
        walker: &mut Walker<'_>,
    ) -> specc_runtime::Result<Located<'a>> {
        let model = walker.model;
        if part.is_nowhere() {
            return part.child(model, self.shape, Position::Nowhere).map(Ok);
        }
        if let Way::Tag(tag, slot) = self.way {
            return field(part, model, tag, slot, self.shape).map(Ok);
        }
        let mut siblings = Siblings::of(part, walker)?.expect("a target is in what has children");
        let count = siblings.count;
        let found = match &self.way {
            Way::Tag(..) => None,
            Way::Nth(index) => siblings.nth(*index, walker)?.map(|(_, child)| child),
            Way::Element(index) if *index < 2 * count => {
                Some(part.element(model, self.shape, *index)?)
            }
            Way::Element(_) => None,
            // The path of an error in a map counts elements. A key that is there spares the look.
            Way::Digits(key, atom, index) if *index < 2 * count && part.input().is_some() => {
                match search(part, walker, *key, atom, count) {
                    Ok(Some(entry)) => Some(part.element(model, self.shape, 2 * entry + 1)?),
                    _ if is_damaged(part, walker) => {
                        Some(part.element(model, [*key, self.shape][index % 2], *index)?)
                    }
                    searched => searched.map(|_| None)?,
                }
            }
            Way::Digits(key, _, index) if *index < 2 * count && is_damaged(part, walker) => {
                Some(part.element(model, [*key, self.shape][index % 2], *index)?)
            }
            Way::Key(key, atom) | Way::Digits(key, atom, _) if part.input().is_some() => {
                let index = search(part, walker, *key, atom, count)?;
                index.map(|index| part.element(model, self.shape, 2 * index + 1)).transpose()?
            }
            Way::Key(_, atom) | Way::Digits(_, atom, _) => scan_pairs(siblings, walker, atom)?,
            Way::Entry(wanted) => loop {
                match siblings.next(walker)? {
                    Some((key, _)) if key != *wanted => {}
                    found => break found.map(|(_, child)| child),
                }
            },
        };
        Ok(found.ok_or(count))
    }
}

/// A part, or else how many its parent has.
pub type Located<'a> = std::result::Result<Part<'a>, usize>;

/// It has a budget of its own, so that the look costs the rest of the path nothing.
fn is_damaged(part: &Part<'_>, walker: &Walker<'_>) -> bool {
    let budget = Budget::for_input(walker.budget.limits(), part.source.bytes().len());
    let model = walker.model;
    part.walk(&mut Walker { model, budget, events: &mut Discard, unpacks: true }).is_err()
}

fn not_an_index(step: &Step) -> Error {
    not_found(format_args!("a list has elements, and no `{step}`"))
        .with_help("write an index such as `[0]`, or `[*]` for every element")
}

fn no_field(record: &Record, name: &str) -> Error {
    const SHOWN: usize = 12;
    let error = not_found(format_args!("`{}` has no field `{name}`", record.name));
    if let Some(list) = name.strip_suffix("[]").filter(|list| record.index_of(list).is_some()) {
        return error.with_help(format!("write `{list}[*]` for every element"));
    }
    if name == "$" {
        return error.with_help("leave out the `$`: a path begins with a field");
    }
    // Any letter is one slip away from any other.
    let is_alike =
        |known: &&str| name.len() > 1 || known.len() > 1 || known.eq_ignore_ascii_case(name);
    let error = error.suggesting(name, record.names().filter(is_alike));
    if error.help().is_some() || record.slots.is_empty() {
        return error;
    }
    let mut names: Vec<_> = record.names().take(SHOWN).collect();
    if record.slots.len() > SHOWN {
        names.push("…");
    }
    error.with_help(format!("it has: {}", names.join(", ")))
}

fn tagged<'m>(model: &Model, record: &'m Record, step: &Step) -> Result<Target<'m>> {
    match (record.named(&step.text), step.tag()) {
        (Some(slot), _) => Ok(Target::new(Way::Tag(slot.tag, Some(slot)), slot.shape)),
        (None, Some(tag)) => {
            // A `nil` case that has fields is unknown, though its tag is not.
            let slot = record.tagged(tag).filter(|slot| model[slot.shape].form != Form::Empty);
            Ok(Target::new(Way::Tag(tag, slot), slot.map_or(model.any_raw(), |slot| slot.shape)))
        }
        (None, None) => Err(no_field(record, &step.text)),
    }
}

fn member<'m>(record: &Record, steps: &[Step]) -> Result<Target<'m>> {
    for (name, steps) in leading_names(steps) {
        if let Some(index) = record.index_of(&name) {
            return Ok(Target { way: Way::Nth(index), shape: record.slots[index].shape, steps });
        }
    }
    Err(no_field(record, &steps[0].text))
}

fn definition(model: &Model, steps: &[Step]) -> Result<(DefinitionId, usize)> {
    let names = leading_names(steps);
    for (name, steps) in &names {
        if let Some(id) = model.by_key(name) {
            return Ok((id, *steps));
        }
    }
    let name = &names[0].0;
    Err(not_found(format_args!("there is no definition `{name}`"))
        .suggesting(name, model.durable_keys()))
}

fn in_map<'m>(
    model: &Model,
    key: ShapeId,
    value: ShapeId,
    step: &Step,
    limits: Limits,
) -> Result<Target<'m>> {
    let has_numbers = matches!(model.scalar_of(&model[key]), Scalar::Integer(_));
    let has_strings = model.scalar_of(&model[key]) == Scalar::String;
    let is_enum = matches!(model[key].form, Form::Enum(_));
    match step.index().filter(|&index| u32::try_from(index).is_ok()) {
        Some(index) if !has_numbers => Ok(match keyed(model, key, value, &step.text, limits) {
            Ok(Target { way: Way::Key(_, atom), .. }) if has_strings && !is_enum => {
                Target::new(Way::Digits(key, atom, index), value)
            }
            _ => Target::new(Way::Element(index), [key, value][index % 2]),
        }),
        _ if is_enum && has_numbers && step.text.parse::<i128>().is_ok() => {
            keyed(model, key, value, &format!("#{}", step.text), limits)
        }
        _ => keyed(model, key, value, &step.text, limits),
    }
}

fn keyed<'m>(
    model: &Model,
    key: ShapeId,
    value: ShapeId,
    text: &str,
    limits: Limits,
) -> Result<Target<'m>> {
    if !matches!(model[key].form, Form::Scalar(_) | Form::Enum(_)) {
        return Err(not_found("a path cannot spell the keys of this map")
            .with_help("write an index such as `[0]`"));
    }
    match leaf_of_text(model, &model[key], text, limits) {
        Ok(atom) => Ok(Target::new(Way::Key(key, atom), value)),
        Err(error) => {
            Err(not_found(format_args!("`{text}` cannot be a key here: {}", error.cause())))
        }
    }
}

fn field<'a>(
    part: &Part<'a>,
    model: &Model,
    tag: u16,
    slot: Option<&Slot>,
    shape: ShapeId,
) -> specc_runtime::Result<Part<'a>> {
    let (input, wire) = part.input().expect("only Spec has tags");
    let is_union = matches!(model[part.shape].form, Form::Union(_));
    let table =
        if is_union { open_union(input, wire)? } else { input.table(wire, Kind::Message)? };
    let found = table.look_up_field(tag).transpose()?;
    match (found.map(|input| (part.case(model, slot, input, wire), input)), slot) {
        (Some((Case::Known(_), input)), _) | (Some((Case::Unknown, input)), None) => {
            part.child(model, shape, Position::of(input, wire))
        }
        (_, Some(slot)) => part.absent(model, slot),
        (_, None) => part.child(model, shape, Position::Nowhere),
    }
}

/// The entry of a Spec map that has the key `wanted`.
fn search(
    map: &Part<'_>,
    walker: &mut Walker<'_>,
    key: ShapeId,
    wanted: &Atom<'_>,
    count: usize,
) -> specc_runtime::Result<Option<usize>> {
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low.midpoint(high);
        let key = map.element(walker.model, key, 2 * middle)?;
        let stored =
            key.atom(walker, key.source.bytes()).map_err(|error| error.in_element(2 * middle))?;
        match stored.order().cmp(&wanted.order()) {
            Ordering::Less => low = middle + 1,
            Ordering::Greater => high = middle,
            Ordering::Equal => return Ok(Some(middle)),
        }
    }
    Ok(None)
}

/// The value of the first pair of a Layout map that has the key `wanted`.
fn scan_pairs<'a>(
    mut pairs: Siblings<'a>,
    walker: &mut Walker<'_>,
    wanted: &Atom<'_>,
) -> specc_runtime::Result<Option<Part<'a>>> {
    while let Some((_, pair)) = pairs.next(walker)? {
        let Some(mut halves) = Siblings::of(&pair, walker)? else { continue };
        if let Some((_, key)) = halves.next(walker)?
            && key.atom(walker, key.source.bytes())? == *wanted
        {
            return Ok(halves.next(walker)?.map(|(_, value)| value));
        }
    }
    Ok(None)
}
