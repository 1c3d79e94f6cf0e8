//! Reading a raw value as the type that a newer schema gives it.

use specc_ir::SpecWire;
use specc_runtime::__private::spec::Input;
use specc_runtime::Limits;

use crate::dispatch::with_spec_wire;
use crate::error::{Error, Result};
use crate::model::{Model, ShapeId};
use crate::walk::{Events, Subject, Walker};

/// The bytes of a raw value, read as `shape`.
pub struct RawField<'r> {
    pub model: &'r Model,
    pub shape: ShapeId,
    pub bytes: &'r [u8],
    pub wire: SpecWire,
    pub limits: Limits,
}

impl Subject for RawField<'_> {
    fn model(&self) -> &Model {
        self.model
    }

    fn limits(&self) -> Limits {
        self.limits
    }

    fn input_len(&self) -> usize {
        self.bytes.len()
    }

    fn walk(&self, events: &mut dyn Events) -> Result<()> {
        let mut walker = Walker::new(self.model, self.limits, events);
        let walked =
            with_spec_wire!(self.wire, W => walker.spec::<W>(self.shape, Input::new(self.bytes)));
        walked.map(drop).map_err(|error| Error::unplaced(error.in_type("")))
    }
}
