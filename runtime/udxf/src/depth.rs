//! The limit on nesting.

use specc_runtime::__private::Budget;

use crate::{Form, Limits, Value};

/// How many compounds lie around a value.
#[derive(Clone, Copy)]
pub struct Depth(Budget);

impl Depth {
    pub fn new(limits: Limits) -> Self {
        Self(Budget::new(limits))
    }

    /// The error is a message, since each encoding has its own kind of position.
    pub fn deeper(mut self) -> Result<Self, String> {
        self.0.enter(0).map(|()| self).map_err(|error| error.message().to_owned())
    }

    pub fn check(self, value: &Value) -> Result<(), String> {
        if let Form::Blob(_) = value.form {
            return Ok(());
        }
        let inner = self.deeper()?;
        value.form.children().try_for_each(|(_, child)| inner.check(child))
    }
}
