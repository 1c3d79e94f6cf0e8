//! Whatever can be walked from end to end.

use specc_runtime::Limits;

use super::event::Events;
use crate::error::Result;
use crate::model::Model;

pub trait Subject {
    fn model(&self) -> &Model;

    fn limits(&self) -> Limits;

    /// How many bytes it lies in, which is the measure of what may be made from it.
    fn input_len(&self) -> usize;

    fn walk(&self, events: &mut dyn Events) -> Result<()>;
}
