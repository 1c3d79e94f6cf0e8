//! What the unsaved text would break of the nearest lock file.

use std::collections::HashSet;
use std::path::Path;
use std::rc::Rc;

use specc_diagnostics::{Diagnostic, Location, Severity};
use specc_evolve::{Lock, Strictness};
use specc_front::syntax::{Annotation, Argument, Operand};
use specc_front::{Analysis, Language};
use specc_ir::{Span, Type};

use crate::workspace::{LockFile, Project, Workspace};

pub fn find(workspace: &Workspace, project: &Project) -> Vec<Diagnostic> {
    let mut files = Vec::<Rc<LockFile>>::new();
    for module in &project.analysis.program.modules {
        if let Some(file) = workspace.lock_above(project, &module.directory)
            && files.iter().all(|known| known.path != file.path)
        {
            files.push(file);
        }
    }
    let mut found = Vec::new();
    for file in &files {
        match &file.lock {
            Ok(lock) => {
                let mut breaks = check(project, lock);
                breaks.retain(|finding| is_business_of(file, finding, workspace, project));
                found.extend(breaks);
            }
            Err(damage) => found.extend(damage.iter().cloned()),
        }
    }
    found
}

/// A lock file further up says nothing about what has a nearer one.
fn is_business_of(
    file: &LockFile,
    finding: &Diagnostic,
    workspace: &Workspace,
    project: &Project,
) -> bool {
    let directory = finding.location.as_ref().and_then(|place| Path::new(&place.file).parent());
    let nearest = directory.and_then(|directory| workspace.lock_above(project, directory));
    nearest.is_none_or(|nearest| nearest.path == file.path)
}

/// Half-typed text lacks fields and types. Findings about what an error has spoiled would only
/// echo that error, but a break elsewhere is as real as ever.
fn check(project: &Project, lock: &Lock) -> Vec<Diagnostic> {
    let Analysis { ir, sources, diagnostics, .. } = &project.analysis;
    if !project.is_well_founded() {
        return Vec::new();
    }
    let mut findings: Vec<_> =
        lock.check_to(project.depth, ir, sources, Strictness::Data).iter().cloned().collect();
    if diagnostics.has_errors() && !findings.is_empty() {
        let sound = sound_parts(project);
        findings.retain(|finding| {
            let place = finding.location.as_ref().and_then(|place| span_of(place, project));
            place.is_some_and(|place| sound.iter().any(|extent| extent.contains(place)))
        });
    }
    findings
}

fn span_of(place: &Location, project: &Project) -> Option<Span> {
    let sources = &project.analysis.sources;
    Some(sources.files().find(|&file| sources.path(file) == place.file)?.span(place.range.clone()))
}

/// The text of each definition that has no error and holds none that has, and of each such field
/// with a tag, since that does not depend on its neighbours.
fn sound_parts(project: &Project) -> Vec<Span> {
    let Analysis { ir, diagnostics, .. } = &project.analysis;
    let mut errors = lost_operands(&project.analysis);
    for error in diagnostics.iter().filter(|found| found.severity == Severity::Error) {
        errors.extend(error.location.as_ref().and_then(|place| span_of(place, project)));
    }
    let has_error = |span: Span| {
        let is_json = project.language(span.file) == Language::Durable;
        errors.iter().any(|error| span.contains(*error) || (is_json && error.file == span.file))
    };
    let is_spoiled = ir.graph(Type::mentions).reaching(|index| {
        let definition = &ir.definitions[index];
        has_error(with_its_line(project.extent(definition), project))
            || definition.types().any(may_be_lost)
    });
    let mut sound = Vec::new();
    for (id, definition) in ir.iter() {
        if !is_spoiled[id.0] {
            sound.push(project.extent(definition));
            continue;
        }
        for field in definition.fields().iter().filter(|field| field.tag.is_some()) {
            let holds_spoiled = field.ty.mentions().iter().any(|held| is_spoiled[held.0]);
            if !holds_spoiled
                && !has_error(with_its_line(field.span, project))
                && !may_be_lost(&field.ty)
            {
                sound.push(field.span);
            }
        }
    }
    sound
}

/// A name whose declaration was lost to a syntax error stands as `nil`, with no error of its own.
fn may_be_lost(ty: &Type) -> bool {
    ty.any(|part| *part == Type::UNIT)
}

/// `span` and the rest of its statement, where an annotation that did not parse would stand.
fn with_its_line(span: Span, project: &Project) -> Span {
    let rest = project.text(span.file).get(span.end..).unwrap_or_default();
    span.file.span(span.start..span.end + rest.find(['\n', ';']).unwrap_or(rest.len()))
}

/// The constants in rules and defaults that were not found. If a missing import or a syntax error
/// may be the cause, the rule is dropped with no error of its own.
fn lost_operands(analysis: &Analysis) -> Vec<Span> {
    let found: HashSet<_> = analysis.references.iter().map(|reference| reference.span).collect();
    let files = analysis.program.modules.iter().flat_map(|module| &module.files);
    let mut lost = Vec::new();
    for item in files.flat_map(|file| &file.tree.items) {
        for annotation in item.all_annotations().into_iter().flatten() {
            lost.extend(named_operands(annotation).filter(|name| !found.contains(name)));
        }
    }
    lost
}

/// The last name of each path among the arguments. Those of `@allow` refer to nothing.
fn named_operands(annotation: &Annotation) -> impl Iterator<Item = Span> {
    let arguments = annotation.arguments.iter().filter(move |_| annotation.name.text != "allow");
    let operands = arguments.flat_map(|argument| match argument {
        Argument::Single(operand) => [Some(operand), None],
        Argument::Range { min, max, .. } => [min.as_ref(), max.as_ref()],
    });
    operands.flatten().filter_map(|operand| match operand {
        Operand::Path { names, .. } => Some(names.last()?.span),
        Operand::Literal(_) => None,
    })
}
