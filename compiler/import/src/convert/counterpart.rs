//! Finding the `.proto` message that a Spec message was imported from.
//!
//! A root may have thousands of files, and some that are broken. So all are only skimmed for the
//! names that they declare, and few are parsed.

use std::collections::{BTreeSet, HashSet};
use std::path::PathBuf;

use protox::prost_reflect::MessageDescriptor;
use specc_diagnostics::{Diagnostics, Sink, nearest};
use specc_ir::{Definition, DefinitionId, Schema};

use crate::plan::{Modules, Names, Tags, flattened, module_path};
use crate::proto::{Protos, Roots, Skimmed, real_oneof};
use crate::warnings::Warnings;

type Found = (Protos, MessageDescriptor);

/// A message that some file declares.
struct Declared {
    file: String,
    full_name: String,
    /// Where an import would put it, and what it would call it, if nothing were in the way.
    module: String,
    name: String,
}

pub fn find(
    schema: &Schema,
    id: DefinitionId,
    directories: &[PathBuf],
    full_name: Option<&str>,
) -> Result<Found, Diagnostics> {
    let mut sink = Sink::default();
    let roots = Roots::new(directories, &mut sink);
    if sink.has_errors() {
        return Err(sink.finish(&Default::default()));
    }
    let search = Search { declared: declared_under(&roots), roots };
    match full_name {
        Some(full_name) => search.named(full_name.trim_start_matches('.')),
        None => search.imported_as(schema, &schema[id]),
    }
}

fn declared_under(roots: &Roots) -> Vec<Declared> {
    let mut declared = Vec::new();
    for Skimmed { name: file, package, messages } in Skimmed::all_under(roots) {
        let module = module_path(&package, &file);
        for local in messages {
            let name = flattened(local.split('.'));
            let full_name = if package.is_empty() { local } else { format!("{package}.{local}") };
            declared.push(Declared { file: file.clone(), full_name, module: module.clone(), name });
        }
    }
    declared
}

struct Search {
    roots: Roots,
    declared: Vec<Declared>,
}

impl Search {
    fn named(&self, full_name: &str) -> Result<Found, Diagnostics> {
        let Some(declared) = self.declared.iter().find(|one| one.full_name == full_name) else {
            let near = nearest(full_name, self.declared.iter().map(|one| one.full_name.as_str()));
            let help = match near {
                Some(near) => format!("did you mean `{near}`?"),
                None => "write its full name, with its package".to_owned(),
            };
            let message = format!("there is no message `{full_name}` under {}", self.shown_roots());
            return Err(Diagnostics::error(message, Some(help)));
        };
        let mut sink = Sink::default();
        let protos = Protos::load(&self.roots, std::slice::from_ref(&declared.file), &mut sink);
        match protos.pool.get_message_by_name(full_name).filter(|_| !sink.has_errors()) {
            Some(message) => Ok((protos, message)),
            None if sink.has_errors() => Err(sink.finish(&protos.sources)),
            None => Err(Diagnostics::error(format_args!("`{full_name}` is no message"), None)),
        }
    }

    fn imported_as(&self, schema: &Schema, spec: &Definition) -> Result<Found, Diagnostics> {
        let module = spec.module.map_or("", |module| schema[module].path.as_str());
        let namesakes: Vec<_> = self.declared.iter().filter(|one| one.name == spec.name).collect();
        let tests: [fn(&str, &str) -> bool; 2] = [|a, b| a == b, are_related];
        for test in tests {
            let near = namesakes.iter().filter(|one| test(&one.module, module));
            let names: Vec<_> =
                near.map(|one| &one.full_name).collect::<BTreeSet<_>>().into_iter().collect();
            if let [only] = names[..] {
                return self.named(only);
            }
        }
        self.replanned(schema, spec, module)
    }

    /// For a type that was numbered, merged into another module, renamed or moved.
    fn replanned(
        &self,
        schema: &Schema,
        spec: &Definition,
        module: &str,
    ) -> Result<Found, Diagnostics> {
        let stem = spec.name.trim_end_matches(|c: char| c.is_ascii_digit());
        let wishes = [spec.name.as_str(), stem, stem.trim_end_matches('_')];
        let is_candidate =
            |one: &&Declared| are_related(&one.module, module) || wishes.contains(&&*one.name);
        let modules: HashSet<_> =
            self.declared.iter().filter(is_candidate).map(|one| &one.module).collect();
        let in_modules = self.declared.iter().filter(|one| modules.contains(&one.module));
        let mut files: Vec<_> = in_modules.map(|one| one.file.clone()).collect();
        files.dedup();

        let (mut sink, mut unshown) = (Sink::default(), Warnings::default());
        let protos = Protos::load(&self.roots, &files, &mut sink);
        let names = Names::of(&protos, &Modules::of(&protos, &mut unshown), &mut unshown);
        let siblings = schema.definitions.iter().filter(|other| other.module == spec.module);
        let taken: HashSet<_> = siblings.map(|other| other.name.as_str()).collect();
        let (mut exact, mut alike) = (Vec::new(), Vec::new());
        for message in protos.pool.all_messages().filter(|message| !message.is_map_entry()) {
            let planned = names.get(message.full_name());
            let (is_here, is_namesake) =
                (are_related(&planned.module, module), planned.name == spec.name);
            let is_orphan = is_here && !taken.contains(planned.name.as_str());
            if is_here && is_namesake {
                exact.push(message);
            } else if (is_orphan || is_namesake) && has_tags_of(&message, spec) {
                alike.push(message);
            }
        }
        match if exact.is_empty() { &alike[..] } else { &exact[..] } {
            [only] => Ok((protos, only.clone())),
            [] if sink.has_errors() => Err(sink.finish(&protos.sources)),
            several => Err(self.undecided(&spec.name, several)),
        }
    }

    fn undecided(&self, name: &str, candidates: &[MessageDescriptor]) -> Diagnostics {
        const SHOWN: usize = 10;
        let roots = self.shown_roots();
        let names: Vec<_> = candidates.iter().take(SHOWN).map(|one| one.full_name()).collect();
        let (message, help) = match names[..] {
            [] => (
                format!("no message under {roots} is imported as `{name}`"),
                "`--proto` names the import root of the .proto files, and `--proto-type` a message by its full name".to_owned(),
            ),
            _ => (
                format!("`{name}` could be {} of the messages under {roots}", candidates.len()),
                format!("name one with `--proto-type`: {}", names.join(", ")),
            ),
        };
        Diagnostics::error(message, Some(help))
    }

    fn shown_roots(&self) -> String {
        let roots = self.roots.directories().iter().map(|root| root.display().to_string());
        roots.collect::<Vec<_>>().join(" or ")
    }
}

/// Whether two import paths are one, as seen from roots at different depths.
fn are_related(a: &str, b: &str) -> bool {
    a.rsplit('/').zip(b.rsplit('/')).all(|(a, b)| a == b)
}

fn has_tags_of(message: &MessageDescriptor, spec: &Definition) -> bool {
    let (tags, mut all) = (Tags::of(message), BTreeSet::new());
    for field in message.fields() {
        all.insert(match real_oneof(&field) {
            Some(oneof) => tags.of_oneof(&oneof),
            None => tags.of_number(field.number()),
        });
    }
    spec.fields().iter().filter_map(|field| field.tag).eq(all)
}
