//! Silencing the lints that an imported file draws.
//!
//! Its names, numbers and types are those of the `.proto` file, and clients and data depend on them.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use specc_front::Analysis;
use specc_front::syntax::ItemKind;
use specc_ir::{FileId, ModuleId};
use specc_lint::Linter;

use super::pending::PendingFile;

/// Writes `@allow` on the `module` line of each of the `pending` files that needs it.
pub fn add(analysis: &Analysis, pending: &mut [PendingFile]) {
    let linter = Linter::new(analysis, &[]);
    let mut contents: HashMap<_, _> =
        pending.iter_mut().map(|file| (file.path.as_path(), &mut file.content)).collect();
    for (index, module) in analysis.program.modules.iter().enumerate() {
        let mut lints = HashMap::<FileId, BTreeSet<&str>>::new();
        // With no lock, so that a file is the same in every import that writes it.
        for finding in linter.findings(ModuleId(index), None) {
            lints.entry(finding.span.file).or_default().insert(finding.lint.name());
        }
        for tree in module.files.iter().map(|file| &file.tree) {
            if let Some(names) = lints.remove(&tree.id)
                && let Some(content) = contents.get_mut(Path::new(analysis.sources.path(tree.id)))
                && let Some(ItemKind::Module(name)) = tree.items.first().map(|item| &item.kind)
            {
                let allow = format!(" @allow({})", Vec::from_iter(names).join(", "));
                content.splice(name.span.end..name.span.end, allow.into_bytes());
            }
        }
    }
}
