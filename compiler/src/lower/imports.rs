//! Refusing modules that import one another.

use crate::diagnostic::Sink;
use crate::graph::Graph;
use crate::source::Program;

pub fn check_cycles(program: &Program, sink: &mut Sink) {
    let imports = |module: usize| {
        let files = program.modules[module].files.iter();
        files.flat_map(|file| file.imports.iter().copied().zip(file.tree.imports()))
    };
    let graph: Graph = (0..program.modules.len())
        .map(|module| imports(module).map(|(to, _)| to).collect())
        .collect();
    for cycle in graph.cycles() {
        let paths: Vec<_> = cycle
            .iter()
            .chain(&cycle[..1])
            .map(|&index| program.modules[index].path.as_str())
            .collect();
        let report = sink.error(format!("modules import one another: {}", paths.join(" → ")));
        for (&from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            if let Some((_, import)) = imports(from).find(|&(target, _)| target == to) {
                report.at(import.path.span);
            }
        }
        report.help("move what they share into a module of its own");
    }
}
