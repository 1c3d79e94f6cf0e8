//! Imports that their file does not use.

use std::collections::HashSet;

use specc_front::syntax::{File, Import, ItemKind};
use specc_front::{SchemaFile, Target};
use specc_ir::{ModuleId, Span};

use crate::finding::Finding;
use crate::lint::Lint;
use crate::subject::Subject;

pub fn check(subject: &Subject<'_>, file: &SchemaFile, findings: &mut Vec<Finding>) {
    let (tree, analysis) = (&file.tree, subject.analysis);
    // The text that did not parse may use any of them.
    if !tree.damaged.is_empty() {
        return;
    }
    let (text, modules) = (analysis.sources.text(tree.id), &analysis.program.modules);
    let mut qualifiers = HashSet::new();
    let mut uses_durable = !modules[subject.module.0].definitions_files.is_empty();
    for reference in subject.references_in(tree.id.span(0..text.len())) {
        match reference.target {
            Target::Module(_) => _ = qualifiers.insert(&text[reference.span.range()]),
            Target::Definition(id) => uses_durable |= analysis.ir[id].durable().is_some(),
            Target::Member(..) => {}
        }
    }
    for (import, ModuleId(target)) in file.imports() {
        let name = import.alias.as_ref().map_or(&modules[target].name, |alias| &alias.text);
        // A Durable map can hold any definition that is compiled with it, without naming it.
        let brings_definitions = uses_durable && !modules[target].definitions_files.is_empty();
        if !qualifiers.contains(name.as_str()) && !brings_definitions {
            let message = format!("the import `{}` is not used", import.path.text);
            let finding =
                Finding::new(Lint::UnusedImport, import.span(), message).help("remove it");
            findings.push(finding.fix("Remove the import", removed(import, tree), ""));
        }
    }
}

/// The row, or the whole block if that has nothing else.
fn removed(import: &Import, tree: &File) -> Span {
    for item in &tree.items {
        if let ItemKind::Imports(block) = &item.kind
            && item.span.contains(import.span())
            && block.rows.len() == 1
            && tree.comments.within(item.span.range()).is_empty()
        {
            return item.span;
        }
    }
    import.span()
}
