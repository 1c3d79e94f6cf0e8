//! Resolving the references of each entry of a definitions.json.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use specc_diagnostics::DiagnosticKind::{AmbiguousName, UnknownName};
use specc_diagnostics::{Sink, nearest};
use specc_ir::{ModuleId, Scalar, Span};
use uuid::Uuid;

use super::primitives;
use crate::program::Program;
use crate::syntax::Name;
use crate::syntax::durable::Entry;

/// An entry, and the module whose file has it. Built-in entries have none.
pub type Declared<'e> = (Option<ModuleId>, &'e Entry);

/// What an entry says about bytes, with its references resolved to ids.
#[derive(Clone, PartialEq)]
pub enum Form<'e> {
    Primitive(Scalar),
    Array(Uuid),
    Semantic(Uuid),
    Structure(Vec<(&'e str, Uuid)>),
}

pub struct Resolver<'e, 's> {
    /// By exact name, then by `Category.Name`.
    names: [BTreeMap<String, Vec<Declared<'e>>>; 2],
    ids: BTreeSet<Uuid>,
    primitives: HashMap<Uuid, &'e Entry>,
    /// Whether an error that has been reported may have cost a definition.
    is_incomplete: bool,
    /// Each reference that resolved, and its target.
    pub mentions: Vec<(Span, Uuid)>,
    sink: &'s mut Sink,
}

impl<'e, 's> Resolver<'e, 's> {
    pub fn new(
        entries: &[Declared<'e>],
        primitives: &'e [Entry],
        program: &Program,
        sink: &'s mut Sink,
    ) -> Self {
        let mut names: [BTreeMap<String, Vec<_>>; 2] = Default::default();
        for &(module, entry) in entries {
            names[0].entry(entry.name.text.clone()).or_default().push((module, entry));
            if let Some(category) =
                entry.category.as_ref().or(module.map(|module| &program.modules[module.0].name))
            {
                names[1]
                    .entry(format!("{category}.{}", entry.name.text))
                    .or_default()
                    .push((module, entry));
            }
        }
        let ids = entries.iter().map(|(_, entry)| entry.id).collect();
        Self {
            names,
            ids,
            primitives: primitives.iter().map(|entry| (entry.id, entry)).collect(),
            is_incomplete: program.modules.iter().any(|module| module.is_incomplete),
            mentions: Vec::new(),
            sink,
        }
    }

    pub fn form(&mut self, (module, entry): Declared<'e>) -> Option<Form<'e>> {
        // The official file describes some of these wrongly, so their ids decide.
        if let Some(element) = primitives::padded_element(entry.id) {
            return Some(Form::Array(element));
        }
        let (module, entry) =
            self.primitives.get(&entry.id).map_or((module, entry), |&built_in| (None, built_in));
        if let Some(target) = &entry.meaning_of {
            Some(Form::Semantic(self.reference(target, module)?))
        } else if let Some(layout) = &entry.layout {
            let mut fields = Vec::new();
            for (name, ty) in layout {
                fields.extend(self.reference(ty, module).map(|id| (name.text.as_str(), id)));
            }
            (fields.len() == layout.len()).then_some(Form::Structure(fields))
        } else if let Some(element) = entry.name.text.strip_suffix("[]") {
            Some(Form::Array(self.resolve(element, entry.name.span, module, Some(entry))?))
        } else {
            let scalar = primitives::scalar(&entry.name.text).filter(|_| module.is_none());
            Some(Form::Primitive(scalar.unwrap_or(Scalar::Unknown)))
        }
    }

    fn reference(&mut self, written: &Name, module: Option<ModuleId>) -> Option<Uuid> {
        let id = self.resolve(&written.text, written.span, module, None)?;
        if module.is_some() {
            self.mentions.push((written.span, id));
        }
        Some(id)
    }

    /// The id that `name` has in `module`. It may be the element of `array`.
    fn resolve(
        &mut self,
        name: &str,
        span: Span,
        module: Option<ModuleId>,
        array: Option<&Entry>,
    ) -> Option<Uuid> {
        if let Some(id) = Uuid::try_parse(name).ok().filter(|id| self.ids.contains(id)) {
            return Some(id);
        }
        let candidates = closest(self.spelled(name), module, array);
        let Some(first) = candidates.first() else {
            self.report_unknown(name, span);
            return None;
        };
        if let Some(second) = candidates.iter().find(|other| other.id != first.id) {
            self.sink
                .error(AmbiguousName, format!("`{name}` could mean two definitions"))
                .at(span)
                .label(first.name.span, "this one")
                .label(second.name.span, "or this one")
                .help("write `Category.Name`, or the GUID");
            return None;
        }
        Some(first.id)
    }

    /// The entries called `name`, in which `Array` may stand for `[]`.
    fn spelled(&self, name: &str) -> &[Declared<'e>] {
        let mut spellings = vec![name.to_owned()];
        spellings.extend(name.strip_suffix("Array").map(|element| format!("{element}[]")));
        for spelling in &spellings {
            if let Some(found) = self.names.iter().find_map(|names| names.get(spelling)) {
                return found;
            }
        }
        &[]
    }

    fn report_unknown(&mut self, name: &str, span: Span) {
        if self.is_incomplete {
            return;
        }
        let known = self.names.iter().flat_map(BTreeMap::keys).map(String::as_str);
        let near = if self.sink.is_full() { None } else { nearest(name, known) };
        self.sink
            .error(UnknownName, format!("unknown definition `{name}`"))
            .at(span)
            .help("declare it, or add the definitions file that does to the inputs")
            .suggest(near)
            // The span has the quotes, and the `[]` if `name` is the element of an array.
            .replacing(span.file.span(span.start + 1..span.start + 1 + name.len()));
    }
}

/// A module's own definitions hide those of others, and an array looks in its own category first.
fn closest<'e>(
    found: &[Declared<'e>],
    module: Option<ModuleId>,
    array: Option<&Entry>,
) -> Vec<&'e Entry> {
    let (mut best, mut entries) = ((false, false), Vec::new());
    for &(other, entry) in found {
        let closeness =
            (other == module, array.is_some_and(|array| array.category == entry.category));
        if closeness > best {
            best = closeness;
            entries.clear();
        }
        if closeness == best {
            entries.push(entry);
        }
    }
    entries
}
