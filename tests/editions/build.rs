//! Compiles the awkward schemas: those under `schemas`, those too large to write out, and random ones.

use std::path::PathBuf;

use specc_build::{Config, Error};
use specc_test_support::random::Generator;
use specc_test_support::write;

fn main() -> Result<(), Error> {
    let made = PathBuf::from(std::env::var_os("OUT_DIR").unwrap()).join("schemas");
    let fields: String = (1..=300).map(|tag| format!("f{tag} string {tag}\n")).collect();
    write(&made.join("wide/wide.spec"), format!("type Wide message {{ {fields} }}"));
    write(&made.join("comments/comments.spec"), "// one\rtwo \u{202e}three\ntype Odd message {}\n");
    for (module, field) in
        [("plain", "@"), ("optional", "*@"), ("listed", "list<@>"), ("mapped", "map<int32, @>")]
    {
        let link = |index: usize| {
            format!(
                "type T{index} message {{ next {} 1 }}\n",
                field.replace('@', &format!("T{}", index + 1))
            )
        };
        write(
            &made.join(format!("chain_{module}/chain.spec")),
            (1..60).map(link).collect::<String>() + "type T60 message {}",
        );
    }
    let link = |index: usize| {
        let next = index + 1;
        format!(
            "type T{index} message {{ next T{next} 1 @required }}\ntype N{index} N{next} @len(..=9)\n"
        )
    };
    write(
        &made.join("chain_ruled/chain.spec"),
        (1..60).map(link).collect::<String>()
            + "type T60 message { on bool 1 @default(true) }\ntype N60 string",
    );
    let link = |index: usize| format!("entity T{index} {{ next T{} }}\n", index + 1);
    write(
        &made.join("chain_layout/chain.layout"),
        (1..60).map(link).collect::<String>() + "entity T60 {}",
    );

    let link = |index: usize| {
        let id = |kind: u8| format!("c{kind}000000-0000-4000-8000-{index:012}");
        let layout =
            if index < 21 { format!(r#""Next": "Link{}[]""#, index + 1) } else { String::new() };
        format!(
            r#""{}": {{ "name": "Link{index}", "layout": {{ {layout} }} }}, "{}": {{ "name": "Link{index}[]" }},"#,
            id(0),
            id(1)
        )
    };
    write(
        &made.join("chain_durable/definitions.json"),
        format!("{{ {} }}", (1..=21).map(link).collect::<String>()),
    );

    println!("cargo::rerun-if-env-changed=RANDOM_SCHEMAS");
    let count = std::env::var("RANDOM_SCHEMAS").map_or(4, |count| count.parse().unwrap());
    for stale in std::fs::read_dir(made.join("random")).into_iter().flatten().flatten() {
        if stale.file_name().to_string_lossy()[1..].parse::<u64>().unwrap() >= count {
            std::fs::remove_dir_all(stale.path()).unwrap();
        }
    }
    for seed in 0..count {
        let mut generator = Generator::new(seed);
        write(&made.join(format!("random/s{seed}/a.spec")), generator.spec());
        write(&made.join(format!("random/l{seed}/a.layout")), generator.layout());
        write(&made.join(format!("random/d{seed}/definitions.json")), generator.durable());
        write(&made.join(format!("random/a{seed}/a.spec")), generator.spec_with_additions());
    }

    // One edition has the options that change every type, and the other has not.
    let mut config = Config::new();
    if std::env::var("CARGO_PKG_NAME").unwrap().ends_with("2021") {
        config.common_traits(true).drop_unknown_fields("*");
    }
    config.include("../schemas", "").include(made, "").serde(true).compile()
}
