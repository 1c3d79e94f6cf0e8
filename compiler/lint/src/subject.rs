//! What the lints know of the module that they look at.

use specc_evolve::Lock;
use specc_front::syntax::Name;
use specc_front::{Analysis, Reference, Target};
use specc_ir::{DefinitionId, FixedSizes, ModuleId, Span};

pub struct Subject<'a> {
    pub analysis: &'a Analysis,
    pub module: ModuleId,
    pub sizes: &'a FixedSizes,
    pub lock: Option<&'a Lock>,
}

impl<'a> Subject<'a> {
    pub fn references_in(&self, span: Span) -> &'a [Reference] {
        let all = &self.analysis.references;
        let first =
            all.partition_point(|at| (at.span.file, at.span.start) < (span.file, span.start));
        let count = all[first..].partition_point(|at| span.contains(at.span));
        &all[first..first + count]
    }

    pub fn definition_named(&self, name: &Name) -> Option<DefinitionId> {
        match self.references_in(name.span).first()?.target {
            Target::Definition(id) => Some(id),
            Target::Module(_) | Target::Member(..) => None,
        }
    }

    fn full_name(&self, name: &Name) -> String {
        format!("{}.{}", self.analysis.ir[self.module].path, name.text)
    }

    /// Whether the lock has ever had this tag of the message or union `owner`, or reserves it.
    pub fn is_tag_locked(&self, owner: &Name, tag: u16) -> bool {
        self.lock.is_some_and(|lock| lock.has_field(&self.full_name(owner), tag))
    }

    pub fn is_type_locked(&self, name: &Name) -> bool {
        self.lock.is_some_and(|lock| lock.has_type(&self.full_name(name)))
    }
}
