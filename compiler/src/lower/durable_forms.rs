//! Resolving the references of each entry of a definitions.json.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use specc_runtime::Uuid;

use super::primitives;
use crate::diagnostic::{Sink, nearest};
use crate::ir::{self, ModuleId, Scalar};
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
    sink: &'s mut Sink,
}

impl<'e, 's> Resolver<'e, 's> {
    pub fn new(
        entries: &[Declared<'e>],
        primitives: &'e [Entry],
        schema: &ir::Schema,
        sink: &'s mut Sink,
    ) -> Self {
        let mut names: [BTreeMap<String, Vec<_>>; 2] = Default::default();
        for &(module, entry) in entries {
            names[0].entry(entry.name.text.clone()).or_default().push((module, entry));
            if let Some(category) =
                entry.category.as_ref().or(module.map(|module| &schema[module].name))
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
            Some(Form::Semantic(self.resolve(&target.text, target, (module, entry))?))
        } else if let Some(layout) = &entry.layout {
            let field = |(name, ty): &'e (Name, Name)| {
                Some((name.text.as_str(), self.resolve(&ty.text, ty, (module, entry))?))
            };
            let fields: Vec<_> = layout.iter().map(field).collect();
            Some(Form::Structure(fields.into_iter().collect::<Option<_>>()?))
        } else if let Some(element) = entry.name.text.strip_suffix("[]") {
            Some(Form::Array(self.resolve(element, &entry.name, (module, entry))?))
        } else {
            let scalar = primitives::scalar(&entry.name.text).filter(|_| module.is_none());
            Some(Form::Primitive(scalar.unwrap_or(Scalar::Unknown)))
        }
    }

    fn resolve(
        &mut self,
        name: &str,
        written: &Name,
        (module, from): Declared<'e>,
    ) -> Option<Uuid> {
        if let Some(id) = Uuid::try_parse(name).ok().filter(|id| self.ids.contains(id)) {
            return Some(id);
        }
        let bracketed = name.strip_suffix("Array").map(|element| format!("{element}[]"));
        let spellings = [Some(name), bracketed.as_deref()].into_iter().flatten();
        let Some(found) = spellings
            .flat_map(|name| self.names.iter().filter_map(move |names| names.get(name)))
            .next()
        else {
            let near = (!self.sink.is_full()).then(|| {
                nearest(name, self.names.iter().flat_map(BTreeMap::keys).map(String::as_str))
            });
            self.sink.error(format!("unknown definition `{name}`")).at(written.span).help(
                match near.flatten() {
                    Some(near) => format!("did you mean `{near}`?"),
                    None => {
                        "declare it, or add the definitions file that does to the inputs".to_owned()
                    }
                },
            );
            return None;
        };
        // A module's own definitions hide those of others, and an array looks in its own category first.
        let is_array = std::ptr::eq(written, &from.name);
        let closeness = |(other, entry): &Declared<'_>| {
            (*other == module, is_array && entry.category == from.category)
        };
        let closest = found.iter().map(closeness).max();
        let mut candidates = found
            .iter()
            .filter(|candidate| Some(closeness(candidate)) == closest)
            .map(|(_, entry)| entry);
        let first = candidates.next()?;
        if let Some(second) = candidates.find(|other| other.id != first.id) {
            self.sink
                .error(format!("`{name}` could mean two definitions"))
                .at(written.span)
                .label(first.name.span, "this one")
                .label(second.name.span, "or this one")
                .help("write `Category.Name`, or the GUID");
            return None;
        }
        Some(first.id)
    }
}
