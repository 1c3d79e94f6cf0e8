//! A whole input, a part of it, or a part of every element of a list in it.

use std::sync::Arc;

use specc_runtime::__private::Budget;
use specc_runtime::Limits;

use super::children::{Key, Siblings};
use super::follow::{follow, is_field, steps_naming};
use super::part::{Part, Position};
use crate::error::{Error, ErrorKind, Result};
use crate::model::{Form, Model, ShapeId};
use crate::path::{self, Spelling, Step, spelled};
use crate::pool::Pool;
use crate::trail::join;
use crate::walk::{Diagnosis, Discard, Events, Group, Label, Place, Subject, Walker};

#[derive(Clone)]
pub struct Selection<'a> {
    pub(super) pool: Arc<Pool>,
    pub(super) limits: Limits,
    pub(super) part: Part<'a>,
    /// A `[*]` and the steps after it, or nothing.
    pub(super) each: Vec<Step>,
    /// The path to the part, from the name of the root's type on.
    pub(super) path: String,
    pub(super) is_whole: bool,
}

impl<'a> Selection<'a> {
    pub fn whole(pool: &Arc<Pool>, shape: ShapeId, bytes: &'a [u8], limits: Limits) -> Self {
        let model = &pool.model;
        Self {
            pool: pool.clone(),
            limits,
            part: Part::whole(model, shape, bytes, limits),
            each: Vec::new(),
            path: model[shape].named.map_or(String::new(), |id| model.ir[id].name.clone()),
            is_whole: true,
        }
    }

    fn walker<'w>(&'w self, events: &'w mut dyn Events) -> Walker<'w> {
        let budget = Budget::for_input(self.limits, self.input_len());
        Walker { model: &self.pool.model, budget, events, unpacks: true }
    }

    /// Runs `work` with a walker that reports nothing.
    pub(super) fn quietly<T>(&self, work: impl FnOnce(&mut Walker<'_>) -> Result<T>) -> Result<T> {
        let worked = work(&mut self.walker(&mut Discard));
        worked.map_err(|error| error.inside(&self.path))
    }

    pub(super) fn select(&self, path: &str) -> Result<Self> {
        let given = path::parse(path)?;
        let (model, named) = (&self.pool.model, self.steps_naming_root(&given));
        let is_also_field = named > 0
            && model[self.part.shape]
                .named
                .is_some_and(|id| is_field(model, model[model.shape_of(id)].form, &given[0]));
        if !is_also_field {
            return self.select_steps(&given[named..]);
        }
        // The field wins, if the rest of the path fits its type.
        let mut typed = self.clone();
        typed.part.position = Position::Nowhere;
        let is_root =
            typed.select_steps(&given).is_err() && typed.select_steps(&given[named..]).is_ok();
        self.select_steps(if is_root { &given[named..] } else { &given })
    }

    fn select_steps(&self, given: &[Step]) -> Result<Self> {
        let steps = [&self.each[..], given].concat();
        if steps.is_empty() {
            return Ok(self.clone());
        }
        let (part, each) = self.quietly(|walker| follow(walker, self.part.clone(), &steps))?;
        Ok(self.at(part, &spelled(&steps[..steps.len() - each.len()]), each))
    }

    /// Follows `path` through the type alone.
    pub fn check_path(mut self, path: &str) -> Result<()> {
        self.part.position = Position::Nowhere;
        self.select(path).map(drop)
    }

    /// The path of an error begins with the name of the root's type.
    fn steps_naming_root(&self, steps: &[Step]) -> usize {
        let (model, shape) = (&self.pool.model, &self.pool.model[self.part.shape]);
        let (Some(id), Some(first), true) = (shape.named, steps.first(), self.is_whole) else {
            return 0;
        };
        // A tagged value takes its name itself, and then stands for its content alone.
        let is_tagged = matches!(shape.form, Form::Tagged(_));
        if is_tagged || first.spelling != Spelling::Dotted {
            return 0;
        }
        steps_naming(&model.ir[id].name, steps).unwrap_or(0)
    }

    fn at(&self, part: Part<'a>, inner_path: &str, each: &[Step]) -> Self {
        let (pool, path) = (self.pool.clone(), join(&self.path, inner_path));
        Self { pool, limits: self.limits, part, each: each.to_vec(), path, is_whole: false }
    }

    /// The step to a child, as an error may show it.
    fn step_to(parent: &Part<'_>, model: &Model, key: &Key) -> String {
        let is_redacted = parent.is_redacted || model[parent.shape].is_redacted;
        if is_redacted && matches!(key, Key::Entry(_)) {
            "[…]".to_owned()
        } else {
            key.to_string()
        }
    }

    /// The next of `siblings`, which are the children of `parent`.
    pub(super) fn next_child(
        &self,
        parent: &Part<'a>,
        siblings: &mut Siblings<'a>,
    ) -> Result<Option<(Key, Self)>> {
        self.quietly(|walker| {
            let next = siblings.next(walker).map_err(|error| parent.blame(walker.model, error))?;
            let Some((key, child)) = next else { return Ok(None) };
            let step = Self::step_to(parent, walker.model, &key);
            let Some((_, rest)) = self.each.split_first() else {
                return Ok(Some((key, self.at(child, &step, &[]))));
            };
            let (part, each) =
                in_element(walker, child, rest).map_err(|error| error.inside(&step))?;
            let path = join(&step, &spelled(&rest[..rest.len() - each.len()]));
            Ok(Some((key, self.at(part, &path, each))))
        })
    }
}

/// Follows the steps after a `[*]` in one element. What that one lacks is null.
fn in_element<'a, 's>(
    walker: &mut Walker<'_>,
    element: Part<'a>,
    steps: &'s [Step],
) -> Result<(Part<'a>, &'s [Step])> {
    match follow(walker, element.clone(), steps) {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            Ok((Part { position: Position::Nowhere, ..element }, &[]))
        }
        found => found,
    }
}

/// Reports a list of what the steps after the first of `each` find in every child of `part`.
fn walk_each(walker: &mut Walker<'_>, part: &Part<'_>, each: &[Step]) -> Result<()> {
    let model = walker.model;
    let blame = |error| Error::from(part.blame(model, error));
    let Some((_, rest)) = each.split_first() else {
        return walk_part(walker, part);
    };
    let opened = walker.silently(|walker| Siblings::of(part, walker)).map_err(blame)?;
    let mut siblings = opened.expect("`[*]` is on what has children");
    walker.events.open(Group::List(siblings.count), Place::NONE)?;
    let mut index = 0;
    while let Some((key, child)) = walker.silently(|walker| siblings.next(walker)).map_err(blame)? {
        walker.events.label(Label::Index(index), Place::NONE)?;
        let walked =
            walker.silently(|walker| in_element(walker, child, rest)).and_then(|(found, each)| {
                let taken = &rest[..rest.len() - each.len()];
                walk_each(walker, &found, each).map_err(|error| error.inside(&spelled(taken)))
            });
        walked.map_err(|error| error.inside(&Selection::step_to(part, model, &key)))?;
        index += 1;
    }
    Ok(walker.events.close()?)
}

fn walk_part(walker: &mut Walker<'_>, part: &Part<'_>) -> Result<()> {
    let walked = if part.is_redacted {
        walker.redacting(|walker| part.walk(walker))
    } else {
        part.walk(walker)
    };
    Ok(walked.map_err(|error| part.blame(walker.model, error))?)
}

impl Subject for Selection<'_> {
    fn model(&self) -> &Model {
        &self.pool.model
    }

    fn limits(&self) -> Limits {
        self.limits
    }

    fn input_len(&self) -> usize {
        self.part.source.bytes().len()
    }

    fn walk(&self, events: &mut dyn Events) -> Result<()> {
        match self.walk_once(events) {
            // One that is unsupported comes from the receiver of the events, and not from the bytes.
            Err(error) if error.kind() != ErrorKind::Unsupported => {
                self.walk_once(&mut Diagnosis).and(Err(error))
            }
            walked => walked,
        }
    }
}

impl Selection<'_> {
    fn walk_once(&self, events: &mut dyn Events) -> Result<()> {
        let walker = &mut self.walker(events);
        if !self.is_whole {
            return walk_each(walker, &self.part, &self.each)
                .map_err(|error| error.inside(&self.path));
        }
        match self.part.walk_whole(walker) {
            Ok(()) => Ok(()),
            Err(error) if self.path.is_empty() => Err(error.into()),
            Err(error) => Err(error.in_type(&self.path).into()),
        }
    }
}
