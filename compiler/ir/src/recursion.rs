//! Which types hold themselves in place, with no list or map in between.

use crate::ids::DefinitionId;
use crate::schema::Schema;
use crate::types::Type;

#[derive(Debug)]
pub struct Recursion {
    /// Definitions that hold one another in place share a label.
    knots: Vec<usize>,
}

impl Recursion {
    pub fn of(schema: &Schema) -> Self {
        Self { knots: schema.graph(|ty| ty.inline().into_iter().collect()).components() }
    }

    /// Whether a field of `owner` with this type leads back to `owner`. Its zero value would have
    /// no end, so an absent one has no value.
    pub fn leads_back(&self, owner: DefinitionId, ty: &Type) -> bool {
        ty.inline().is_some_and(|target| self.knots[target.0] == self.knots[owner.0])
    }
}
