//! Settling each module's wires. Modules that are connected by imports share one.

use std::collections::BTreeMap;

use specc_diagnostics::DiagnosticKind::Wire;
use specc_diagnostics::Sink;
use specc_ir::{Graph, LayoutWire, Span, SpecWire, Value};

use crate::program::{Module, Program, SchemaFile};
use crate::syntax::{Dialect, File, Item, ItemKind, Language, Name, RecordKind};

/// By the index of the module.
pub struct Wires {
    pub spec: Vec<SpecWire>,
    pub layout: Vec<LayoutWire>,
}

/// The wires of one language.
struct Family<W: 'static> {
    language: Language,
    all: &'static [W],
    name: fn(W) -> &'static str,
}

const SPEC: Family<SpecWire> =
    Family { language: Language::Spec, all: &SpecWire::ALL, name: SpecWire::name };
const LAYOUT: Family<LayoutWire> =
    Family { language: Language::Layout, all: &LayoutWire::ALL, name: LayoutWire::name };

const HOW_TO_CHOOSE: &str =
    "choose with `options ( wire = \"go\" )`, with `--wire`, or with `Config::wire`";

pub fn choose(program: &Program, requested: &[String], sink: &mut Sink) -> Wires {
    for name in
        requested.iter().filter(|name| SPEC.parse(name).is_none() && LAYOUT.parse(name).is_none())
    {
        sink.error(Wire, format!("unknown wire `{name}`")).help(format!(
            "Spec has {}; Layout has {}",
            SPEC.listed(),
            LAYOUT.listed()
        ));
    }
    Wires {
        spec: SPEC.settle(program, requested, by_dialect, sink),
        layout: LAYOUT.settle(program, requested, |_, _| LayoutWire::Rfc, sink),
    }
}

impl<W: Copy + PartialEq> Family<W> {
    fn parse(&self, name: &str) -> Option<W> {
        self.all.iter().copied().find(|&wire| (self.name)(wire) == name)
    }

    fn listed(&self) -> String {
        let names: Vec<_> = self.all.iter().map(|&wire| (self.name)(wire)).collect();
        format!("`{}`", names.join("`, `"))
    }

    fn files<'p>(&self, module: &'p Module) -> Vec<&'p SchemaFile> {
        module.files.iter().filter(|file| file.tree.language == self.language).collect()
    }

    /// The wire for modules that name none, if one of this family was asked for.
    fn requested(&self, names: &[String], sink: &mut Sink) -> Option<W> {
        let mut wires = names.iter().filter_map(|name| self.parse(name));
        let first = wires.next()?;
        if let Some(second) = wires.find(|&other| other != first) {
            let (first, second) = ((self.name)(first), (self.name)(second));
            sink.error(Wire, format!("the wires `{first}` and `{second}` were both asked for"))
                .help("name one, and let other modules choose with `options ( wire = \"…\" )`");
        }
        Some(first)
    }

    /// Labels each module. Two share a label when imports connect them.
    fn groups(&self, program: &Program) -> Vec<usize> {
        let has_files: Vec<_> =
            program.modules.iter().map(|module| !self.files(module).is_empty()).collect();
        let mut edges = Vec::new();
        for module in &program.modules {
            let imports = self.files(module).into_iter().flat_map(SchemaFile::imports);
            // A module that is imported only for its definitions in other formats connects nothing.
            edges.push(imports.map(|(_, target)| target.0).filter(|&to| has_files[to]).collect());
        }
        Graph::from_iter(edges).undirected().components()
    }

    fn settle(
        &self,
        program: &Program,
        requested: &[String],
        infer: fn(&[&File], &mut Sink) -> W,
        sink: &mut Sink,
    ) -> Vec<W> {
        let (fallback, groups) = (self.requested(requested, sink), self.groups(program));
        let mut trees = BTreeMap::<usize, Vec<&File>>::new();
        for (module, &group) in program.modules.iter().zip(&groups) {
            trees
                .entry(group)
                .or_default()
                .extend(self.files(module).iter().map(|file| &file.tree));
        }
        let mut wires = BTreeMap::new();
        for (group, trees) in &trees {
            let named = self.declared(trees, sink).or(fallback);
            wires.insert(group, named.unwrap_or_else(|| infer(trees, sink)));
        }
        groups.iter().map(|group| wires[group]).collect()
    }

    fn declared(&self, trees: &[&File], sink: &mut Sink) -> Option<W> {
        let options = trees
            .iter()
            .flat_map(|tree| tree.options())
            .filter(|option| option.name.text == "wire");
        let mut first = None;
        for literal in options.filter_map(|option| option.value.as_ref()) {
            let wire = match &literal.value {
                Value::String(name) => self.parse(name),
                _ => None,
            };
            let Some(wire) = wire else {
                sink.error(Wire, format!("unknown wire {}", literal.value))
                    .at(literal.span)
                    .help(format!("the wires of this language are {}", self.listed()));
                continue;
            };
            let (first, first_span) = *first.get_or_insert((wire, literal.span));
            if first != wire {
                sink.error(Wire, "modules that are connected by imports name different wires")
                    .label(literal.span, format!("`{}` here", (self.name)(wire)))
                    .label(first_span, format!("`{}` here", (self.name)(first)))
                    .help("their values nest in one another, so they must agree on one");
            }
        }
        first.map(|(wire, _)| wire)
    }
}

/// The name of a definition, and the syntax that it is written in.
fn dialect_of(item: &Item) -> Option<(&Name, Dialect)> {
    match &item.kind {
        ItemKind::Enum(item) if item.base.is_some() => Some((&item.name, Dialect::Described)),
        ItemKind::Enum(item) => Some((&item.name, Dialect::Go)),
        ItemKind::Service(item) => Some((&item.name, Dialect::Go)),
        ItemKind::Record(item) => match item.kind {
            RecordKind::Message(dialect) | RecordKind::Value(dialect) => {
                Some((&item.name, dialect))
            }
            RecordKind::Entity { .. } => None,
        },
        ItemKind::Module(_)
        | ItemKind::Imports(_)
        | ItemKind::Options(_)
        | ItemKind::Constants(_)
        | ItemKind::Custom(_) => None,
    }
}

fn first_in(trees: &[&File], wanted: Dialect) -> Option<Span> {
    let mut written = trees.iter().flat_map(|tree| &tree.items).filter_map(dialect_of);
    Some(written.find(|(_, dialect)| *dialect == wanted)?.0.span)
}

fn by_dialect(trees: &[&File], sink: &mut Sink) -> SpecWire {
    // The text that did not parse may be the very option that names the wire.
    let is_whole = trees.iter().all(|tree| tree.damaged.is_empty());
    match (first_in(trees, Dialect::Go), first_in(trees, Dialect::Described)) {
        (Some(_), None) if !is_whole => SpecWire::Go,
        (Some(_), Some(_)) if !is_whole => SpecWire::Spec,
        (None, _) => SpecWire::Spec,
        (Some(go), None) => {
            sink.warning(Wire, "no wire is named, so the Go syntax gets the `go` wire")
                .at(go)
                .note("the Go library's successor writes `baseproto`, which differs in floats and bins")
                .help(HOW_TO_CHOOSE);
            SpecWire::Go
        }
        (Some(go), Some(described)) => {
            sink.error(Wire, "both syntaxes are used, so the wire must be named")
                .label(go, "the Go syntax suggests `go` or `baseproto`")
                .label(described, "the described syntax suggests `spec`")
                .help(HOW_TO_CHOOSE);
            SpecWire::Go
        }
    }
}
