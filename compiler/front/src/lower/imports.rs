//! Refusing modules that import one another.

use specc_diagnostics::{DiagnosticKind, Sink};
use specc_ir::{Graph, ModuleId};

use crate::program::{Module, Program, SchemaFile};
use crate::syntax::Import;

pub fn check_cycles(program: &Program, sink: &mut Sink) {
    let graph: Graph = program.modules.iter().map(targets).collect();
    for mut cycle in graph.cycles() {
        cycle.push(cycle[0]);
        let paths: Vec<_> =
            cycle.iter().map(|&index| program.modules[index].path.as_str()).collect();
        let message = format!("modules import one another: {}", paths.join(" → "));
        let report = sink.error(DiagnosticKind::Module, message);
        for step in cycle.windows(2) {
            let mut imports = imports(&program.modules[step[0]]);
            if let Some((import, _)) = imports.find(|(_, target)| target.0 == step[1]) {
                report.at(import.path.span);
            }
        }
        report.help("move what they share into a module of its own");
    }
}

fn imports(module: &Module) -> impl Iterator<Item = (&Import, ModuleId)> {
    module.files.iter().flat_map(SchemaFile::imports)
}

fn targets(module: &Module) -> Vec<usize> {
    imports(module).map(|(_, target)| target.0).collect()
}
