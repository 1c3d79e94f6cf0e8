//! What the unsaved text would break of the nearest lock file.

use std::path::Path;
use std::rc::Rc;

use specc_diagnostics::{Diagnostic, Location, Severity};
use specc_evolve::{Lock, Strictness};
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
    let mut findings: Vec<_> = lock.check(ir, sources, Strictness::Data).iter().cloned().collect();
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
    let mut errors = Vec::new();
    for error in diagnostics.iter().filter(|found| found.severity == Severity::Error) {
        errors.extend(error.location.as_ref().and_then(|place| span_of(place, project)));
    }
    let has_error = |span: Span| {
        let is_json = project.language(span.file) == Language::Durable;
        errors.iter().any(|error| span.contains(*error) || (is_json && error.file == span.file))
    };
    let is_spoiled = ir.graph(Type::mentions).reaching(|index| {
        let definition = &ir.definitions[index];
        has_error(project.extent(definition)) || definition.types().any(may_be_lost)
    });
    let mut sound = Vec::new();
    for (id, definition) in ir.iter() {
        if !is_spoiled[id.0] {
            sound.push(project.extent(definition));
            continue;
        }
        for field in definition.fields().iter().filter(|field| field.tag.is_some()) {
            let holds_spoiled = field.ty.mentions().iter().any(|held| is_spoiled[held.0]);
            if !holds_spoiled && !has_error(field.span) && !may_be_lost(&field.ty) {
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
