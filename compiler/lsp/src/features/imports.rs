//! Which modules a file could import, and the edit that imports one.

use lsp_types::TextEdit;
use specc_front::syntax::ItemKind;
use specc_front::{Include, Module};
use specc_ir::{Graph, ModuleId, quoted};

use crate::workspace::View;

/// Those that have an import path, and would make no circle.
pub fn importable(view: &View<'_>) -> Vec<ModuleId> {
    let (modules, own) = (&view.analysis.program.modules, view.project.module_of(view.file));
    let graph: Graph = modules.iter().map(targets).collect();
    let leads_here = graph.reaching(|index| Some(ModuleId(index)) == own);
    let mut found = Vec::new();
    for (index, module) in modules.iter().enumerate() {
        let is_root = view.project.inputs.includes.contains(&Include::new(&module.directory, ""));
        if !leads_here[index] && !is_root {
            found.push(ModuleId(index));
        }
    }
    found
}

fn targets(module: &Module) -> Vec<usize> {
    module.files.iter().flat_map(|file| file.targets.iter().flatten()).map(|id| id.0).collect()
}

/// It goes into the file's first block of imports, in order, or into a new one.
pub fn add(view: &View<'_>, module: ModuleId) -> Option<TextEdit> {
    let (tree, path) = (&view.project.schema_file(view.file)?.tree, &view.ir[module].path);
    let row = quoted(path);
    for item in &tree.items {
        let ItemKind::Imports(block) = &item.kind else { continue };
        let next = match block.rows.iter().find(|row| row.path.text > *path) {
            Some(next) => next.span().start,
            None if tree.is_damaged_at(item.span) => return None,
            None => block.span.end - 1,
        };
        let above = tree.comments.above(view.text, next).first().map_or(next, |first| first.start);
        let before = view.text[..above].trim_end_matches([' ', '\t']);
        return Some(if before.ends_with('\n') {
            view.edit(before.len()..before.len(), &format!("    {row}\n"))
        } else {
            view.edit(above..above, &format!("{row} "))
        });
    }
    let block = format!("import (\n    {row}\n)");
    if let Some(line) = tree.items.iter().find(|item| matches!(item.kind, ItemKind::Module(_))) {
        let trailing = tree.comments.trailing(view.text, line.span.end).last();
        let end = trailing.map_or(line.span.end, |comment| comment.end);
        return Some(view.edit(end..end, &format!("\n\n{block}")));
    }
    // The comment above the first item is its documentation, and stays with it.
    let first = tree.items.first()?.span.start;
    let start = tree.comments.above(view.text, first).first().map_or(first, |above| above.start);
    Some(view.edit(start..start, &format!("{block}\n\n")))
}
