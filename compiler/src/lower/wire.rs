//! Settling each module's wires. Modules that are connected by imports share one.

use std::collections::BTreeMap;

use crate::diagnostic::Sink;
use crate::graph::Graph;
use crate::ir::{LayoutWire, SpecWire, Value};
use crate::source::{Language, Program, SchemaFile, Span};
use crate::syntax::{Dialect, File, ItemKind, RecordKind};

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
        sink.error(format!("unknown wire `{name}`")).help(format!(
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
        self.all
            .iter()
            .map(|&wire| format!("`{}`", (self.name)(wire)))
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn settle(
        &self,
        program: &Program,
        requested: &[String],
        infer: fn(&[&File], &mut Sink) -> W,
        sink: &mut Sink,
    ) -> Vec<W> {
        let mut requested = requested.iter().filter_map(|name| self.parse(name));
        let fallback = requested.next();
        if let Some((first, second)) =
            fallback.zip(requested.find(|&other| Some(other) != fallback))
        {
            sink.error(format!(
                "the wires `{}` and `{}` were both asked for",
                (self.name)(first),
                (self.name)(second)
            ))
            .help("name one, and let other modules choose with `options ( wire = \"…\" )`");
        }

        let files = |module: usize| -> Vec<&SchemaFile> {
            program.modules[module]
                .files
                .iter()
                .filter(|file| file.tree.language == self.language)
                .collect()
        };
        // A module that is imported only for its definitions in other formats connects nothing.
        let connected = |module| {
            let imports = files(module).into_iter().flat_map(|file| file.imports.iter().copied());
            imports.filter(|&target| !files(target).is_empty()).collect()
        };
        let groups =
            (0..program.modules.len()).map(connected).collect::<Graph>().undirected().components();
        let mut trees = BTreeMap::<usize, Vec<&File>>::new();
        for (module, &group) in groups.iter().enumerate() {
            trees
                .entry(group)
                .or_default()
                .extend(files(module).into_iter().map(|file| &file.tree));
        }
        let mut settle = |trees: &[&File]| {
            self.declared(trees, sink).or(fallback).unwrap_or_else(|| infer(trees, sink))
        };
        let wires: BTreeMap<_, _> =
            trees.iter().map(|(group, trees)| (group, settle(trees))).collect();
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
                sink.error(format!("unknown wire {}", literal.value))
                    .at(literal.span)
                    .help(format!("the wires of this language are {}", self.listed()));
                continue;
            };
            let (first, first_span) = *first.get_or_insert((wire, literal.span));
            if first != wire {
                sink.error("modules that are connected by imports name different wires")
                    .label(literal.span, format!("`{}` here", (self.name)(wire)))
                    .label(first_span, format!("`{}` here", (self.name)(first)))
                    .help("their values nest in one another, so they must agree on one");
            }
        }
        first.map(|(wire, _)| wire)
    }
}

fn by_dialect(trees: &[&File], sink: &mut Sink) -> SpecWire {
    let first = |wanted: Dialect| -> Option<Span> {
        trees.iter().flat_map(|tree| &tree.items).find_map(|item| {
            let (name, dialect) = match &item.kind {
                ItemKind::Enum(item) => {
                    (&item.name, if item.base.is_some() { Dialect::Described } else { Dialect::Go })
                }
                ItemKind::Service(item) => (&item.name, Dialect::Go),
                ItemKind::Record(item) => match item.kind {
                    RecordKind::Message(dialect) | RecordKind::Value(dialect) => {
                        (&item.name, dialect)
                    }
                    RecordKind::Entity { .. } => return None,
                },
                _ => return None,
            };
            (dialect == wanted).then_some(name.span)
        })
    };
    match (first(Dialect::Go), first(Dialect::Described)) {
        (None, _) => SpecWire::Spec,
        (Some(go), None) => {
            sink.warning("no wire is named, so the Go syntax gets the `go` wire")
                .at(go)
                .note("the Go library's successor writes `baseproto`, which differs in floats and bins")
                .help(HOW_TO_CHOOSE);
            SpecWire::Go
        }
        (Some(go), Some(described)) => {
            sink.error("both syntaxes are used, so the wire must be named")
                .label(go, "the Go syntax suggests `go` or `baseproto`")
                .label(described, "the described syntax suggests `spec`")
                .help(HOW_TO_CHOOSE);
            SpecWire::Go
        }
    }
}
