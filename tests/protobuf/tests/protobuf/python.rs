//! Data that Google's own implementation wrote.

use std::fs;
use std::path::Path;
use std::process::Command;

use specc_import::{DelimitedReader, write_delimited};
use specc_reflect::Limits;

use crate::common::{Project, samples};

fn python(project: &Project, step: &str) {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("python/values.py");
    let python = std::env::var_os("PROTOBUF_PYTHON").unwrap_or("python3".into());
    let run = Command::new(python).arg(script).arg(step).current_dir(project.tree.root()).output();
    let run = run.unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
}

#[test]
#[ignore = "needs Python's protobuf package, and PROTOBUF_PYTHON if that is not python3's"]
fn what_python_wrote_comes_back_equal() {
    let project = Project::of_samples().imported();
    // protox alone cannot read the options of that range, which make no difference to the data.
    let legacy = fs::read_to_string(samples().join("legacy/legacy.proto")).unwrap();
    let lines: Vec<_> = legacy.lines().filter(|line| !line.contains("extensions 1000")).collect();
    project.tree.write("protos/legacy/legacy.proto", lines.join("\n"));

    let types = [("Order", "shop/v1/order.proto"), ("Search", "legacy/legacy.proto")];
    for (name, file) in types {
        project.tree.write(&format!("{name}.descriptors"), project.pool(file).encode_to_vec());
    }
    python(&project, "write");
    for (name, _) in types {
        let (mut pair, written) = (project.pair(name), project.tree.read(&format!("{name}.pb")));
        let (mut reader, mut back) =
            (DelimitedReader::new(&written[..], Limits::default()), Vec::new());
        while let Some(message) = reader.read_bytes().unwrap() {
            // By way of JSON, so that the Spec bytes are seen to mean something.
            let json = pair.json(message);
            write_delimited(&pair.proto(&json).unwrap(), &mut back).unwrap();
        }
        project.tree.write(&format!("{name}.back.pb"), back);
    }
    python(&project, "compare");
}
