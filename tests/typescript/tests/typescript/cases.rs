//! Inputs for many schemas, whole and damaged, each with what Rust makes of it.
//!
//! `SEEDS=100..200` tries other random schemas.

use std::fmt::Write;
use std::ops::Range;
use std::path::Path;
use std::{env, fs};

use fastrand::Rng;
use serde_json::{Value as Json, json};
use specc_reflect::{Definition, DefinitionKind, Schema};
use specc_test_support::random::Generator;
use specc_test_support::{Tree, repository, write};

use crate::documents::document;
use crate::modules::module_of;
use crate::owned::drop_zeros;
use crate::scalars::pick;

const WIRES: [&str; 3] = ["spec", "go", "baseproto"];
const SEEDS: Range<u64> = 0..15;
const DOCUMENTS_PER_TYPE: usize = 6;
const DAMAGES_PER_DOCUMENT: usize = 12;

/// Schemas that name no wire, and the wires that have all of their types.
const WRITTEN: [(&str, &[&str]); 4] = [
    ("tests/language/schemas/kinds.spec", &WIRES),
    ("runtime/typescript/test/schemas/shapes/shapes.spec", &WIRES),
    ("runtime/typescript/test/schemas/awkward/awkward.spec", &["spec"]),
    ("tests/suite/schemas/every/every.spec", &["spec"]),
];

fn seeds() -> Range<u64> {
    let Ok(text) = env::var("SEEDS") else { return SEEDS };
    let (start, end) = text.split_once("..").expect("SEEDS is a range, such as 0..10");
    start.parse().unwrap()..end.parse().unwrap()
}

pub fn write_all(directory: &Path) {
    let mut rng = Rng::with_seed(seeds().start);
    for (path, wires) in WRITTEN {
        let path = repository().join(path);
        let text = fs::read_to_string(&path).unwrap();
        for wire in wires {
            let name = format!("{}-{wire}", path.file_stem().unwrap().display());
            let text = format!("options ( wire = {wire:?} )\n{text}");
            write_cases(&directory.join(name), &text, &mut rng);
        }
    }
    for seed in seeds() {
        let wire = WIRES[seed as usize % WIRES.len()];
        let text = random_schema(seed, wire);
        let mut rng = Rng::with_seed(seed);
        write_cases(&directory.join(format!("{seed}-{wire}")), &text, &mut rng);
        let text = Generator::new(seed).spec_with_additions();
        write_cases(&directory.join(format!("{seed}-additions")), &text, &mut rng);
    }
}

fn random_schema(seed: u64, wire: &str) -> String {
    let text = Generator::new(seed).spec();
    if wire == "spec" {
        return text;
    }
    text.replace("\"spec\"", &format!("{wire:?}")).replace("list< *", "list<")
}

fn write_cases(stem: &Path, text: &str, rng: &mut Rng) {
    let tree = Tree::new(&[("sample/sample.spec", text)]);
    let schema = Schema::load(tree.root()).unwrap();
    let mut lines = String::new();
    for definition in schema.definitions() {
        if matches!(definition.kind(), DefinitionKind::Constant | DefinitionKind::Service) {
            continue;
        }
        for _ in 0..DOCUMENTS_PER_TYPE {
            for mut case in cases(&definition, rng) {
                case["type"] = definition.name().into();
                writeln!(lines, "{case}").unwrap();
            }
        }
    }
    write(&stem.with_extension("spec"), text);
    write(&stem.with_extension("ts"), module_of(&[tree.root().to_owned()]));
    write(&stem.with_extension("jsonl"), lines);
}

/// The cases that come of one random document.
fn cases(definition: &Definition, rng: &mut Rng) -> Vec<Json> {
    let text = document(rng, definition);
    let mut cases = vec![of_text(definition, &text)];
    let Ok(bytes) = definition.from_json(&text) else { return cases };
    cases.push(of_bytes(definition, &bytes, false));
    let usual_text = definition.to_json(&bytes).unwrap();
    for _ in 0..DAMAGES_PER_DOCUMENT {
        cases.push(of_bytes(definition, &damaged(&bytes, rng), true));
    }
    for _ in 0..DAMAGES_PER_DOCUMENT / 4 {
        cases.push(of_text(definition, &mistyped(&usual_text, rng)));
    }
    cases
}

fn of_text(definition: &Definition, text: &str) -> Json {
    match definition.from_json(text) {
        Ok(bytes) => json!({ "text": text, "value": owned(definition, &bytes) }),
        Err(error) => json!({ "text": text, "error": { "message": error.message() } }),
    }
}

fn of_bytes(definition: &Definition, bytes: &[u8], is_damaged: bool) -> Json {
    let mut case = json!({ "hex": hex::encode(bytes), "isDamaged": is_damaged });
    match definition.verify(bytes) {
        Ok(()) => case["value"] = owned(definition, bytes),
        Err(error) => {
            case["error"] = json!({
                "kind": format!("{:?}", error.kind()),
                "path": error.path(),
                "offset": error.offset(),
                "message": error.message(),
            });
        }
    }
    case
}

/// The JSON and the bytes of the owned value that `bytes` decode to.
fn owned(definition: &Definition, bytes: &[u8]) -> Json {
    let mut value = definition.decode(bytes).unwrap();
    drop_zeros(&mut value, definition);
    let encoded = definition.encode(&value).unwrap_or_else(|error| panic!("{value:?}: {error}"));
    let text = definition.to_json(&encoded).unwrap();
    json!({ "hex": hex::encode(definition.from_json(&text).unwrap()), "text": text })
}

fn damaged(bytes: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    // Tables and lengths lie at the end.
    let first = if rng.bool() { 0 } else { bytes.len().saturating_sub(12) };
    let at = rng.usize(first..bytes.len());
    match rng.u8(..10) {
        0 => bytes.truncate(at),
        1 => bytes.insert(at, 0),
        2 => _ = bytes.remove(at),
        3 | 4 => bytes[at] = pick(rng, &[0, 0, 1, 3, 10, 21, 41, 50, 60, 70, 80, 0x80, 0xfd, 0xff]),
        5 => bytes[at] ^= 1 << rng.u8(..8),
        _ => bytes[at] = bytes[at].wrapping_add_signed(pick(rng, &[-3, -2, -1, 1, 2, 10])),
    }
    bytes
}

fn mistyped(text: &str, rng: &mut Rng) -> String {
    let mut characters: Vec<_> = text.chars().collect();
    let at = rng.usize(..characters.len());
    let slip =
        rng.choice("019-+.eE\"\\ ,:#{}[]aZ=".as_bytes()).map(|&byte| char::from(byte)).unwrap();
    match rng.u8(..3) {
        0 => _ = characters.remove(at),
        1 => characters.insert(at, slip),
        _ => characters[at] = slip,
    }
    characters.into_iter().collect()
}
