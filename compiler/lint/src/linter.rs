//! Running every lint over a module.

use specc_evolve::Lock;
use specc_front::syntax::{Item, ItemKind};
use specc_front::{Analysis, SchemaFile, inline_messages};
use specc_ir::{FixedSizes, ModuleId};

use crate::allowances::Allowances;
use crate::finding::Finding;
use crate::lint::Lint;
use crate::parts::parts;
use crate::subject::Subject;
use crate::{case, deprecated, enums, imports, lists, tags};

/// It also takes an analysis that has errors, and then says nothing that those may have caused.
pub struct Linter<'a> {
    analysis: &'a Analysis,
    allowed: &'a [Lint],
    sizes: FixedSizes,
}

impl<'a> Linter<'a> {
    pub fn new(analysis: &'a Analysis, allowed: &'a [Lint]) -> Self {
        Self { analysis, allowed, sizes: FixedSizes::of(&analysis.ir) }
    }

    /// What `lock` has recorded can no longer change, so no lint asks for that.
    pub fn findings(&self, module: ModuleId, lock: Option<&Lock>) -> Vec<Finding> {
        let subject = Subject { analysis: self.analysis, module, sizes: &self.sizes, lock };
        let module = &self.analysis.program.modules[module.0];
        let mut findings = Vec::new();
        for file in &module.files {
            findings.extend(of_file(&subject, file));
        }
        for entry in module.definitions_files.iter().flat_map(|file| &file.entries) {
            deprecated::check_entry(&subject, entry, &mut findings);
        }
        findings.retain(|finding| !self.allowed.contains(&finding.lint));
        findings.sort_by_key(|finding| finding.span);
        findings
    }
}

fn of_file(subject: &Subject<'_>, file: &SchemaFile) -> Vec<Finding> {
    let (tree, mut findings) = (&file.tree, Vec::new());
    let parts = parts(tree);
    let allowances = Allowances::of(&parts, &mut findings);
    case::check(&parts, tree.language, &mut findings);
    imports::check(subject, file, &mut findings);
    for item in &tree.items {
        check_item(subject, item, &mut findings);
    }
    findings.retain(|finding| !allowances.covers(finding) && !tree.is_damaged_at(finding.span));
    findings
}

fn check_item(subject: &Subject<'_>, item: &Item, findings: &mut Vec<Finding>) {
    deprecated::check(subject, item.span, findings);
    match &item.kind {
        ItemKind::Enum(item) => enums::check(item, findings),
        ItemKind::Record(record) if record.kind.has_tags() => {
            tags::check(subject, &record.name, &record.fields.rows, findings);
            lists::check_record(subject, record, findings);
        }
        ItemKind::NamedType(named) => lists::check_named(subject, named, findings),
        // A method's own parameters live for one call, so the size of their lists matters little.
        ItemKind::Service(service) => {
            for message in inline_messages(service) {
                tags::check(subject, &message.name, message.fields, findings);
            }
        }
        ItemKind::Module(_)
        | ItemKind::Imports(_)
        | ItemKind::Options(_)
        | ItemKind::Constants(_)
        | ItemKind::Record(_)
        | ItemKind::Custom(_) => {}
    }
}
