//! Walking Spec's messages and unions. Each function returns where its value begins.

use specc_ir::{DefinitionId, SpecWire};
use specc_runtime::__private::spec::{Fields, Input, Table, missing_required, several_cases};
use specc_runtime::Result;
use specc_runtime::spec::{Kind, Spec, Wire};

use super::event::{Group, Label, Place};
use super::spec::NIL;
use super::walker::Walker;
use crate::model::{Absence, Form, Model, Record, Slot};

/// Whether the bytes of a message's field count as none at all. A nil in place of a plain zero
/// is shown as that zero.
pub fn is_absent(slot: &Slot, input: Input<'_>, wire: SpecWire) -> bool {
    slot.absence != Absence::Zero && input.is_nil(wire)
}

/// The table of a union, which has one field at most.
pub fn open_union(input: Input<'_>, wire: SpecWire) -> Result<Table<'_>> {
    let table = input.table(wire, Kind::Message)?;
    match table.field_total() {
        0 | 1 => Ok(table),
        count => Err(several_cases(count, table.offset())),
    }
}

/// What the one field of a union is.
pub enum Case<'m> {
    Known(&'m Slot),
    /// Only a newer schema knows it.
    Unknown,
    /// It is nil, which counts as absent.
    None,
}

impl<'m> Case<'m> {
    pub fn of(model: &Model, slot: Option<&'m Slot>, payload: Input<'_>, wire: SpecWire) -> Self {
        let Some(slot) = slot else { return Self::Unknown };
        match model[slot.shape].form {
            Form::Empty => match payload.table(wire, Kind::Message) {
                Ok(table) if table.field_total() > 0 => Self::Unknown,
                _ => Self::Known(slot),
            },
            form if form != Form::Any && payload.is_nil(wire) => Self::None,
            _ => Self::Known(slot),
        }
    }
}

/// When a message's unknown fields are walked.
#[derive(Clone, Copy)]
enum Unknown {
    InTurn,
    AreChecked,
}

impl Walker<'_> {
    pub(super) fn message<W: Wire>(
        &mut self,
        id: Option<DefinitionId>,
        input: Input<'_>,
    ) -> Result<usize> {
        let table = input.table(W::ID, Kind::Message)?;
        self.open_table(Group::Message(id), input, &table)?;
        let mut fields = Fields::new(table);
        match id {
            Some(id) if self.events.seeks_first_fault() => {
                let record = self.model.record(id);
                self.unknown_fields::<W>(record, &mut fields)?;
                let known = &mut fields.restarted(table);
                self.fields::<W>(record, known, table.offset(), Unknown::AreChecked)?;
            }
            Some(id) => {
                self.fields::<W>(
                    self.model.record(id),
                    &mut fields,
                    table.offset(),
                    Unknown::InTurn,
                )?;
            }
            None => {
                while let Some(tag) = fields.next_tag()? {
                    self.unknown_field::<W>(tag, &mut fields)?;
                }
            }
        }
        self.close_table(&table)
    }

    /// Checks the order of all tags, and the fields that `record` lacks.
    fn unknown_fields<W: Wire>(&mut self, record: &Record, fields: &mut Fields<'_>) -> Result<()> {
        while let Some(tag) = fields.next_tag()? {
            match record.tagged(tag) {
                Some(_) => fields.pass_over(),
                None => self.unknown_field::<W>(tag, fields)?,
            }
        }
        Ok(())
    }

    fn fields<W: Wire>(
        &mut self,
        record: &Record,
        fields: &mut Fields<'_>,
        offset: usize,
        unknown: Unknown,
    ) -> Result<()> {
        let mut watched = record.watched_slots().peekable();
        while let Some(tag) = fields.next_tag()? {
            while let Some(slot) = watched.next_if(|slot| slot.tag <= tag) {
                if slot.tag < tag {
                    self.absent(slot, offset).map_err(|error| record.blame(slot, error))?;
                }
            }
            let Some(slot) = record.tagged(tag) else {
                match unknown {
                    Unknown::InTurn => self.unknown_field::<W>(tag, fields)?,
                    Unknown::AreChecked => fields.pass_over(),
                }
                continue;
            };
            let walked = fields.read(|input| Ok(((), self.field::<W>(slot, input)?)));
            walked.map_err(|error| record.blame(slot, error))?;
        }
        for slot in watched {
            self.absent(slot, offset).map_err(|error| record.blame(slot, error))?;
        }
        Ok(())
    }

    fn field<W: Wire>(&mut self, slot: &Slot, input: Input<'_>) -> Result<usize> {
        if is_absent(slot, input, W::ID) {
            self.absent(slot, input.offset())?;
            return Ok(input.offset());
        }
        self.events.label(Label::Field(&slot.name, Some(slot.tag)), Place::NONE)?;
        self.spec::<W>(slot.shape, input)
    }

    fn unknown_field<W: Wire>(&mut self, tag: u16, fields: &mut Fields<'_>) -> Result<()> {
        let walked = fields.read(|input| Ok(((), self.unknown::<W>(tag, input)?)));
        walked.map_err(|error| error.in_entry(format_args!("#{tag}")))
    }

    fn unknown<W: Wire>(&mut self, tag: u16, input: Input<'_>) -> Result<usize> {
        self.events.label(Label::Tag(tag), Place::NONE)?;
        self.spec::<W>(self.model.any(W::ID), input)
    }

    /// Checks and reports what an absent field reads as. `offset` is that of its message, or its nil.
    fn absent(&mut self, slot: &Slot, offset: usize) -> Result<()> {
        let bytes = match &slot.absence {
            Absence::Nothing | Absence::Zero => return Ok(()),
            Absence::Required => return Err(missing_required(offset)),
            Absence::Defaults | Absence::Default(_) if !self.events.wants_everything() => {
                return Ok(());
            }
            Absence::Default(preset) => &preset.bytes,
            Absence::Defaults | Absence::BrokenZero => NIL,
        };
        self.events.label(Label::Field(&slot.name, Some(slot.tag)), Place::NONE)?;
        self.implying(offset, |walker| walker.spec::<Spec>(slot.shape, Input::new(bytes)))?;
        Ok(())
    }

    pub(super) fn union<W: Wire>(&mut self, id: DefinitionId, input: Input<'_>) -> Result<usize> {
        let (table, record) = (open_union(input, W::ID)?, self.model.record(id));
        self.open_table(Group::Union(id), input, &table)?;
        let mut fields = Fields::new(table);
        if let Some(tag) = fields.next_tag()? {
            let slot = record.tagged(tag);
            let case = match table.look_up_field(tag) {
                Some(Ok(payload)) => Case::of(self.model, slot, payload, W::ID),
                _ => slot.map_or(Case::Unknown, Case::Known),
            };
            match (case, slot) {
                (Case::Known(slot), _) => {
                    self.events.label(Label::Field(&slot.name, Some(tag)), Place::NONE)?;
                    let walked = fields.read(|input| Ok(((), self.spec::<W>(slot.shape, input)?)));
                    walked.map_err(|error| record.blame(slot, error))?;
                }
                (Case::Unknown, Some(slot)) => {
                    let walked = fields.read(|input| Ok(((), self.unknown::<W>(tag, input)?)));
                    walked.map_err(|error| record.blame(slot, error))?;
                }
                (Case::Unknown, None) => self.unknown_field::<W>(tag, &mut fields)?,
                (Case::None, _) => {}
            }
        }
        self.close_table(&table)
    }
}
