//! Settling each module's wires. Modules that are connected by imports share one.

use std::collections::BTreeMap;

use specc_diagnostics::DiagnosticKind::Wire;
use specc_diagnostics::{Sink, nearest};
use specc_ir::{Graph, LayoutWire, Span, SpecWire, Value};

use super::dialect::by_dialect;
use crate::program::{Module, Program, SchemaFile};
use crate::syntax::{File, Language, Setting};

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
        let mut first: Option<(W, Span)> = None;
        for option in trees.iter().flat_map(|tree| tree.options()) {
            let Some((wire, span)) = self.named_by(option, sink) else { continue };
            let (first, first_span) = *first.get_or_insert((wire, span));
            if first == wire {
                if first_span != span && first_span.file == span.file {
                    sink.warning(Wire, "the wire is given twice")
                        .at(span)
                        .label(first_span, "first given here")
                        .help("remove one");
                }
                continue;
            }
            let (message, help) = if first_span.file == span.file {
                (
                    "the wire is given twice",
                    format!("a module has one: `options ( wire = \"{}\" )`", (self.name)(first)),
                )
            } else {
                (
                    "files that share a module, or are connected by imports, name different wires",
                    "their values nest in one another, so they must agree on one".to_owned(),
                )
            };
            sink.error(Wire, message)
                .label(span, format!("`{}` here", (self.name)(wire)))
                .label(first_span, format!("`{}` here", (self.name)(first)))
                .help(help);
        }
        Some(first?.0)
    }

    /// The wire that `option` names, if it is the option `wire`.
    fn named_by(&self, option: &Setting, sink: &mut Sink) -> Option<(W, Span)> {
        let (name, literal) = (&option.name, option.value.as_ref()?);
        if name.text != "wire" {
            if nearest(&name.text, ["wire", "wire_format"]).is_some() {
                sink.warning(
                    Wire,
                    format!("the option `{}` is ignored, and chooses no wire", name.text),
                )
                .at(name.span)
                .suggest(Some("wire"));
            }
            return None;
        }
        if let Value::String(name) = &literal.value
            && let Some(wire) = self.parse(name)
        {
            return Some((wire, literal.span));
        }
        sink.error(Wire, format!("unknown wire {}", literal.value))
            .at(literal.span)
            .help(format!("the wires of this language are {}", self.listed()));
        None
    }
}
