//! What the walks over all formats share.

use specc_runtime::__private::Budget;
use specc_runtime::{Error, Limits, Result};

use super::event::{Discard, Events, Group, Label, Leaf, Place};
use crate::atom::Atom;
use crate::model::{Form, Model, Shape};

pub struct Walker<'w> {
    pub model: &'w Model,
    pub budget: Budget,
    pub events: &'w mut dyn Events,
    /// A walk that only looks for a value's end steps over gzip, so that trials do not multiply.
    pub unpacks: bool,
}

impl<'w> Walker<'w> {
    pub fn new(model: &'w Model, limits: Limits, events: &'w mut dyn Events) -> Self {
        Self { model, budget: Budget::new(limits), events, unpacks: true }
    }

    /// Reports a group around whatever `children` reports.
    pub fn group<T>(
        &mut self,
        group: Group,
        place: Place<'_>,
        children: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.events.open(group, place)?;
        let value = children(self)?;
        self.events.close()?;
        Ok(value)
    }

    /// Like [`group`](Self::group), for one child.
    pub fn around<T>(
        &mut self,
        group: Group,
        place: Place<'_>,
        child: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.events.open(group, place)?;
        self.events.label(Label::Only, Place::NONE)?;
        let value = child(self)?;
        self.events.close()?;
        Ok(value)
    }

    /// Runs `walk` one level down, if `is_level`.
    pub fn level<T>(
        &mut self,
        is_level: bool,
        offset: usize,
        walk: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if !is_level {
            return walk(self);
        }
        self.budget.enter(offset)?;
        let value = walk(self)?;
        self.budget.leave();
        Ok(value)
    }

    /// Runs `walk` without reporting anything.
    pub fn silently<T, E>(
        &mut self,
        walk: impl FnOnce(&mut Walker<'_>) -> std::result::Result<T, E>,
    ) -> std::result::Result<T, E> {
        let Self { model, budget, unpacks, .. } = *self;
        let mut quiet = Walker { model, budget, events: &mut Discard, unpacks };
        let value = walk(&mut quiet)?;
        self.budget = quiet.budget;
        Ok(value)
    }

    /// Runs `walk` over a value that is `@redact`ed.
    #[cold]
    pub fn redacting<T>(&mut self, walk: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.events.begin_redacted()?;
        let value = walk(self).map_err(Error::redacted)?;
        self.events.end_redacted();
        Ok(value)
    }

    /// Runs `walk` over bytes that stand in for an absent value at `offset`. They spend no budget.
    pub fn implying<T>(
        &mut self,
        offset: usize,
        walk: impl FnOnce(&mut Walker<'_>) -> Result<T>,
    ) -> Result<T> {
        self.events.begin_implied();
        let walked = walk(&mut Walker::new(self.model, Limits::default(), self.events));
        self.events.end_implied();
        walked.map_err(|error| error.moved_to(offset))
    }

    /// The leaf that `atom` is as a value of `shape`.
    pub fn leaf_of<'e>(&self, shape: &Shape, atom: Atom<'e>) -> Leaf<'e>
    where
        'w: 'e,
    {
        let Form::Enum(id) = shape.form else { return Leaf::Atom(atom) };
        let name = self.model.members(id).name_of(&atom);
        Leaf::Member(atom, name)
    }
}
