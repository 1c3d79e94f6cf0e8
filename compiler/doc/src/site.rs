//! Which page and which anchor each definition has, and which definitions use it.

use std::collections::{BTreeMap, HashMap, HashSet};

use specc_ir::{Definition, DefinitionId, Kind, Module, ModuleId, Reply, Schema, undotted};
use specc_runtime::Uuid;

use crate::section::Section;

pub const FRONT_PAGE: &str = "index.html";

/// The ids that every page has.
const FRAME_IDS: [&str; 3] = ["search", "results", "theme"];

pub struct Site<'s> {
    pub schema: &'s Schema,
    pub pages: Vec<Page<'s>>,
    places: Vec<Place>,
    users: Vec<Vec<DefinitionId>>,
    by_id: HashMap<Uuid, DefinitionId>,
}

pub struct Page<'s> {
    pub title: &'s str,
    /// `None` for a Durable category.
    pub module: Option<&'s Module>,
    pub file: String,
    /// By section, and then by name.
    pub definitions: Vec<DefinitionId>,
}

#[derive(Clone, Default)]
pub struct Place {
    page: usize,
    pub anchor: String,
    /// One for each of [`rows`].
    pub row_anchors: Vec<String>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Home<'s> {
    Module(ModuleId),
    Category(&'s str),
}

impl<'s> Site<'s> {
    pub fn of(schema: &'s Schema) -> Self {
        let count = schema.definitions.len();
        let mut site = Self {
            schema,
            pages: Vec::new(),
            places: vec![Place::default(); count],
            users: vec![Vec::new(); count],
            by_id: HashMap::new(),
        };
        let mut homes = BTreeMap::<_, Vec<_>>::new();
        for (id, definition) in schema.iter() {
            homes.entry(home(definition)).or_default().push(id);
            site.by_id.extend(definition.durable().map(|durable| (durable.id, id)));
        }
        let mut files = Names::without(&["index"]);
        for (home, definitions) in homes {
            let (title, module) = match home {
                Home::Module(id) => (schema[id].path.as_str(), Some(&schema[id])),
                Home::Category(category) => (category, None),
            };
            let file = format!("{}.html", files.take(file_stem(title)));
            site.add_page(Page { title, module, file, definitions });
        }
        site.find_users();
        site
    }

    fn add_page(&mut self, mut page: Page<'s>) {
        let schema = self.schema;
        page.definitions.sort_by_cached_key(|&id| {
            (Section::of(&schema[id]), schema[id].short_name().to_lowercase())
        });
        let mut anchors = Names::without(&FRAME_IDS);
        for &id in &page.definitions {
            let definition = &schema[id];
            let anchor = anchors.take(match definition.durable() {
                Some(_) => word(&undotted(definition.short_name())),
                None => definition.name.clone(),
            });
            let mut row_anchors = Vec::new();
            for row in rows(definition) {
                row_anchors.push(anchors.take(format!("{anchor}.{}", word(row.name))));
            }
            self.places[id.0] = Place { page: self.pages.len(), anchor, row_anchors };
        }
        self.pages.push(page);
    }

    fn find_users(&mut self) {
        for page in &self.pages {
            for &user in &page.definitions {
                for used in self.used_by(&self.schema[user]) {
                    if self.users[used.0].last() != Some(&user) {
                        self.users[used.0].push(user);
                    }
                }
            }
        }
    }

    fn used_by(&self, definition: &Definition) -> Vec<DefinitionId> {
        let mut used = Vec::new();
        if let Some(durable) = definition.durable() {
            used.extend(durable.refers_to.iter().filter_map(|id| self.with_id(*id)));
        } else if let Kind::Service(service) = &definition.kind {
            for method in &service.methods {
                used.extend(
                    [method.input, method.from_client, method.from_server].iter().flatten(),
                );
                if let Reply::Message(id) | Reply::Subservice(id) = method.reply {
                    used.push(id);
                }
            }
        } else {
            used.extend(definition.types().flat_map(|ty| ty.mentions()));
        }
        used
    }

    pub fn with_id(&self, id: Uuid) -> Option<DefinitionId> {
        self.by_id.get(&id).copied()
    }

    pub fn users(&self, id: DefinitionId) -> &[DefinitionId] {
        &self.users[id.0]
    }

    pub fn place(&self, id: DefinitionId) -> &Place {
        &self.places[id.0]
    }

    pub fn page(&self, id: DefinitionId) -> &Page<'s> {
        &self.pages[self.places[id.0].page]
    }

    pub fn href(&self, id: DefinitionId) -> String {
        format!("{}#{}", self.page(id).file, self.place(id).anchor)
    }

    pub fn full_name(&self, id: DefinitionId) -> String {
        format!("{}.{}", self.page(id).title, self.schema[id].short_name())
    }
}

/// A field, a case, a member or a method.
pub struct Row<'s> {
    pub kind: &'static str,
    pub name: &'s str,
    pub docs: &'s [String],
}

pub fn rows(definition: &Definition) -> Vec<Row<'_>> {
    let mut rows = Vec::new();
    let kind = if definition.is_union() { "case" } else { "field" };
    for field in definition.fields() {
        rows.push(Row { kind, name: &field.name, docs: &field.docs });
    }
    for member in definition.enumeration().iter().flat_map(|enumeration| &enumeration.members) {
        rows.push(Row { kind: "member", name: &member.name, docs: &member.docs });
    }
    if let Kind::Service(service) = &definition.kind {
        for method in &service.methods {
            rows.push(Row { kind: "method", name: &method.name, docs: &method.docs });
        }
    }
    rows
}

fn home(definition: &Definition) -> Home<'_> {
    let category = definition.durable().and_then(|durable| durable.category.as_deref());
    match (category, definition.module) {
        (None, Some(module)) => Home::Module(module),
        (category, _) => Home::Category(category.unwrap_or_default()),
    }
}

/// Hands out names, and numbers any that is asked for again.
struct Names {
    taken: HashSet<String>,
    repeats: usize,
}

impl Names {
    fn without(reserved: &[&str]) -> Self {
        Self { taken: reserved.iter().map(|&name| name.to_owned()).collect(), repeats: 1 }
    }

    fn take(&mut self, wish: String) -> String {
        let mut name = wish.clone();
        while !self.taken.insert(name.clone()) {
            self.repeats += 1;
            name = format!("{wish}-{}", self.repeats);
        }
        name
    }
}

/// A Durable name may be any text.
fn word(name: &str) -> String {
    let word = name.replace(|c: char| !c.is_alphanumeric() && c != '_', "");
    if word.is_empty() { "_".to_owned() } else { word }
}

/// A name that means the same in a link and on every file system.
fn file_stem(title: &str) -> String {
    const LONGEST: usize = 80;
    let words = title.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let mut stem = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    stem.truncate(LONGEST);
    stem.make_ascii_lowercase();
    let letters = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_windows_device = ["con", "prn", "aux", "nul", "com", "lpt"].contains(&letters);
    if stem.is_empty() || is_windows_device { format!("module-{stem}") } else { stem }
}
