//! The front end as one step.

use std::path::PathBuf;

use specc_diagnostics::{Diagnostics, Sink, Sources};

use crate::files::Files;
use crate::lower::{Reference, lower};
use crate::program::Program;
use crate::source::{Earlier, Inputs, load};

/// All that could be understood of some schemas, whatever is wrong with them.
#[derive(Debug)]
pub struct Analysis {
    pub program: Program,
    /// Where there are errors it lacks what they spoil, and a type that did not resolve is `nil`.
    pub ir: specc_ir::Schema,
    /// Every name that stands for a module or a definition, in the order of their places.
    pub references: Vec<Reference>,
    pub sources: Sources,
    pub diagnostics: Diagnostics,
}

/// Schemas that have been read and found valid.
#[derive(Clone, Debug, Default)]
pub struct Checked {
    pub ir: specc_ir::Schema,
    pub sources: Sources,
    pub warnings: Diagnostics,
    /// The paths in which a change can change the schemas.
    pub watched: Vec<PathBuf>,
}

/// Reads `inputs` and all that they import, and goes on past errors.
pub fn analyze(inputs: &Inputs, files: &dyn Files) -> Analysis {
    run(inputs, files, Earlier::default())
}

/// Gives what [`analyze`] would, but parses only the files that have changed since `earlier`.
pub fn reanalyze(earlier: Analysis, inputs: &Inputs, files: &dyn Files) -> Analysis {
    run(inputs, files, Earlier::new(earlier.program, earlier.sources))
}

fn run(inputs: &Inputs, files: &dyn Files, earlier: Earlier) -> Analysis {
    let mut sources = Sources::default();
    let mut sink = Sink::default();
    let program = load(inputs, files, earlier, &mut sources, &mut sink);

    let mut lowering = Sink::default();
    let (ir, references) = lower(&program, &inputs.wires, &mut sources, &mut lowering);
    // What else seems wrong with a definition that did not parse is likely an echo of that.
    sink.absorb(lowering, |span| program.is_damaged_at(span));

    let diagnostics = sink.finish(&sources);
    Analysis { program, ir, references, sources, diagnostics }
}

impl Analysis {
    /// Refuses schemas that have errors.
    pub fn checked(self) -> Result<Checked, Diagnostics> {
        let Self { program, ir, sources, diagnostics, .. } = self;
        if diagnostics.has_errors() {
            return Err(diagnostics);
        }
        Ok(Checked { ir, sources, warnings: diagnostics, watched: program.watched })
    }
}
