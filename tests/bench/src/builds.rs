//! What it costs to generate and to build, beside prost-build with protox.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::child::{Cost, cargo, least, measure, repository};
use crate::race::shown;
use crate::targets::{print_head, print_row};

/// Each field's type in `.spec` and in `.proto`. `@` is an enum, and `#` a message.
const FIELDS: [(&str, &str); 10] = [
    ("uint64", "uint64"),
    ("string", "string"),
    ("bool", "bool"),
    ("int32", "sint32"),
    ("float64", "double"),
    ("bytes", "bytes"),
    ("list<string>", "repeated string"),
    ("*int64", "optional sint64"),
    ("@", "@"),
    ("list<#>", "repeated #"),
];

fn write_schemas(directory: &Path, messages: usize) {
    let (mut spec, mut proto) = (String::new(), "syntax = \"proto3\";\npackage big;\n".to_owned());
    for index in 0..messages / 10 {
        let members = |end: &str| {
            (0..5)
                .map(|value| format!("    KIND{index}_V{value} = {value}{end}\n"))
                .collect::<String>()
        };
        write!(spec, "enum Kind{index} int32 {{\n{}}}\n", members("")).unwrap();
        write!(proto, "enum Kind{index} {{\n{}}}\n", members(";")).unwrap();
    }
    for index in 0..messages {
        let named = |ty: &str| {
            ty.replace('@', &format!("Kind{}", index / 10))
                .replace('#', &format!("Record{}", index / 4))
        };
        let fields = FIELDS.iter().zip(1..).map(|(&(ours, theirs), tag)| {
            (
                format!("    field{tag} {} {tag}\n", named(ours)),
                format!("    {} field{tag} = {tag};\n", named(theirs)),
            )
        });
        let (ours, theirs): (String, String) = fields.unzip();
        write!(spec, "type Record{index} message {{\n{ours}}}\n").unwrap();
        write!(proto, "message Record{index} {{\n{theirs}}}\n").unwrap();
    }
    fs::create_dir_all(directory.join("schemas")).unwrap();
    fs::write(directory.join("schemas/big.spec"), spec).unwrap();
    fs::write(directory.join("schemas/big.proto"), proto).unwrap();
}

fn write_crate(directory: PathBuf, dependencies: &str, script: &str, library: &str) -> PathBuf {
    write_schemas(&directory, 1000);
    let manifest = format!(
        "[package]\nname = \"user\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n[workspace]\n{dependencies}"
    );
    for (name, text) in [
        ("Cargo.toml", &manifest[..]),
        ("build.rs", &format!("fn main() {{ {script}.unwrap() }}")),
        ("lib.rs", library),
    ] {
        fs::write(directory.join(name), text).unwrap();
    }
    measure(&mut cargo(&directory, "fetch"));
    directory
}

/// Runs the build script of `user` by itself.
fn generate(user: &Path, target: &str) -> Cost {
    let built = fs::read_dir(user.join(target).join("debug/build"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut scripts = built
        .filter(|path| path.file_name().unwrap().to_string_lossy().starts_with("user-"))
        .map(|path| path.join("build-script-build"));
    measure(
        Command::new(scripts.find(|script| script.exists()).unwrap())
            .current_dir(user)
            .env("OUT_DIR", tempfile::tempdir().unwrap().path()),
    )
}

fn compare(work: &str, peer: &str, [ours, theirs]: [Cost; 2], most: f64) {
    print_row(
        &format!("{work}: {}", shown(ours.seconds)),
        &format!("{peer}: {}", shown(theirs.seconds)),
        ours.seconds / theirs.seconds,
        most,
    );
}

pub fn run() {
    const PEER: &str = "prost-build with protox";
    let (directory, root) = (tempfile::tempdir().unwrap(), repository());
    let [runtime, build] = ["runtime", "build-support"].map(|name| root.join(name));
    let users = [
        write_crate(
            directory.path().join("specc"),
            &format!(
                "[dependencies]\nspecc-runtime.path = {runtime:?}\n[build-dependencies]\nspecc-build.path = {build:?}"
            ),
            "specc_build::compile(\"schemas\")",
            "specc_runtime::include_generated!();",
        ),
        write_crate(
            directory.path().join("prost"),
            "[dependencies]\nprost = \"0.14\"\n[build-dependencies]\nprost-build = \"0.14\"\nprotox = \"0.10\"",
            "prost_build::compile_fds(protox::compile([\"big.proto\"], [\"schemas\"]).unwrap())",
            "include!(concat!(env!(\"OUT_DIR\"), \"/big.rs\"));",
        ),
    ];
    print_head();
    let clean = least(4, |index| {
        // The same crate, with an empty script and library, and only its build dependencies.
        let (bare, manifest) = (
            tempfile::tempdir().unwrap(),
            fs::read_to_string(users[index].join("Cargo.toml")).unwrap(),
        );
        let (head, rest) = manifest.split_once("[dependencies]").unwrap();
        let manifest = format!("{head}{}", &rest[rest.find("[build-dependencies]").unwrap()..]);
        for (name, text) in
            [("Cargo.toml", &manifest[..]), ("build.rs", "fn main() {}"), ("lib.rs", "")]
        {
            fs::write(bare.path().join(name), text).unwrap();
        }
        measure(&mut cargo(bare.path(), "build --offline"))
    });
    compare("a clean build of specc-build", PEER, clean, 0.65);

    let check = |index: usize| {
        fs::File::options()
            .append(true)
            .open(users[index].join("lib.rs"))
            .unwrap()
            .set_modified(std::time::SystemTime::now())
            .unwrap();
        measure(cargo(&users[index], "check").env("CARGO_INCREMENTAL", "0"))
    };
    compare("`cargo check` of 1,000 messages", "prost", least(2, check), 1.1);
    compare(
        "generating them, as build.rs runs it",
        PEER,
        least(5, |index| generate(&users[index], "target")),
        2.0,
    );

    // The optimised command runs the same code as the build script.
    measure(&mut cargo(&root, "build --release --package specc"));
    fs::write(users[1].join("lib.rs"), "").unwrap();
    let optimised = [("OPT_LEVEL", "3"), ("DEBUG_ASSERTIONS", "false")]
        .map(|(key, value)| (format!("CARGO_PROFILE_DEV_BUILD_OVERRIDE_{key}"), value));
    measure(cargo(&users[1], "check --target-dir fast").envs(optimised));
    let larger = directory.path().join("larger");
    write_schemas(&larger, 10_000);
    let compile = |schemas: &Path| {
        measure(Command::new(root.join("target/release/specc")).arg("schemas").current_dir(schemas))
    };
    let [ours, theirs, large] = least(5, |index| match index {
        0 => compile(&users[0]),
        1 => generate(&users[1], "fast"),
        _ => compile(&larger),
    });
    compare("generating them, optimised", PEER, [ours, theirs], 2.0);
    compare("generating 10,000 messages", "1,000", [large, ours], 12.0);
    print_row("its peak memory", "1,000", large.peak_bytes / ours.peak_bytes, 12.0);
}
