//! What the walks over all formats share.

use specc_ir::Format;
use specc_runtime::__private::Budget;
use specc_runtime::__private::packed::Cursor;
use specc_runtime::__private::spec::{Input, nothing_before};
use specc_runtime::Result;

use super::event::{Discard, Events, Group, Label, Place};
use super::model::{Model, with_spec_wire};
use super::root::Root;

/// Checks bytes exactly as generated code does, and reports what they hold.
pub struct Walker<'w> {
    pub model: &'w Model<'w>,
    pub budget: Budget,
    pub events: &'w mut dyn Events,
    /// A trial that only looks for a value's end steps over gzip, so that trials do not multiply.
    pub unpacks: bool,
}

impl Walker<'_> {
    pub fn run(model: &Model<'_>, root: Root, bytes: &[u8], events: &mut dyn Events) -> Result<()> {
        let mut walker = Walker { model, budget: Budget::new(model.limits), events, unpacks: true };
        let (input, cursor) = (Input::new(bytes), &mut Cursor::new(bytes, 0));
        let (walked, id) = match root {
            Root::Raw(wire) => {
                (with_spec_wire!(wire, W => walker.raw::<W>(input)).and_then(nothing_before), None)
            }
            Root::Plain(id) => {
                let ty = model.named(id);
                let walked = match model.schema[id].format() {
                    Format::Spec(wire) => with_spec_wire!(wire, W => walker.spec::<W>(ty, input))
                        .and_then(nothing_before),
                    format => walker.packed(ty, format, cursor).and_then(|()| cursor.finish()),
                };
                (walked, Some(id))
            }
            Root::File(id) => (walker.tagged(id, cursor).and_then(|()| cursor.finish()), id),
            Root::Versioned(id) => {
                (walker.versioned(id, cursor).and_then(|()| cursor.finish()), id)
            }
        };
        walked.map_err(|error| match id {
            Some(id) => error.in_type(&model.schema[id].name),
            None => error,
        })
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
        self.events.close().map(|()| value)
    }

    /// Like [`group`](Self::group), for one child.
    pub fn around<T>(
        &mut self,
        group: Group,
        place: Place<'_>,
        child: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.group(group, place, |walker| {
            walker.events.label(Label::Only, Place::NONE).and_then(|()| child(walker))
        })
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
        walk(self).inspect(|_| self.budget.leave())
    }

    /// Runs `walk` without reporting anything.
    pub fn silently<T>(&mut self, walk: impl FnOnce(&mut Walker<'_>) -> Result<T>) -> Result<T> {
        let mut quiet = Walker {
            model: self.model,
            budget: self.budget,
            events: &mut Discard,
            unpacks: self.unpacks,
        };
        let value = walk(&mut quiet)?;
        self.budget = quiet.budget;
        Ok(value)
    }
}
