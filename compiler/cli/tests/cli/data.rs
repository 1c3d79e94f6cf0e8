use std::io::Read;

use specc_test_support::Tree;

use crate::{SHOP, command, piped, saved_ways, specc};

const ORDER: &str = "{ \"id\": 300,\n \"note\": \"é\" }\n";

#[test]
fn data_goes_round_in_every_form_however_it_was_saved() {
    let tree = Tree::new(&[("shop/a.spec", SHOP)]);
    let bytes = piped(&tree, "encode -s shop -t Order", ORDER).bytes();
    assert_eq!(hex::encode(&bytes), "02ac15c3a9000233010003020008080646");
    for form in ["json", "udxf-text", "udxf-json", "udxf-binary"] {
        let decoded =
            piped(&tree, &format!("decode -s shop -t shop.Order --pretty --to {form}"), &bytes)
                .bytes();
        let saved = str::from_utf8(&decoded).ok().filter(|_| form != "udxf-binary").map(saved_ways);
        for input in saved.into_iter().flatten().chain([decoded]) {
            assert_eq!(
                piped(&tree, &format!("encode -s shop -t Order --from {form}"), input).bytes(),
                bytes
            );
        }
    }
    assert_eq!(
        piped(&tree, "decode", &bytes).text(),
        "{\"message\":{\"1\":{\"uint64\":300},\"2\":{\"string\":\"é\"}}}\n"
    );
    piped(&tree, "encode -s shop -t Order", b"{\"note\":\"caf\xe9\"}")
        .ends(1, "line 1, column 13 is Windows-1252");
    assert_eq!(
        piped(&tree, "udxf --from text --to json", "[]").text(),
        "{\"t\":\"list\",\"v\":[]}\n"
    );
}

#[test]
fn an_error_writes_nothing() {
    let tree = Tree::new(&[("shop/a.spec", SHOP), ("out", "before")]);
    piped(&tree, "encode -s shop -t Order -o out", ORDER.replace("\"é\"", "5"))
        .ends(1, "note: invalid type: integer `5`, expected a string at line 2");
    let damaged = hex::decode("02ac15c3ff000233010003020008080646").unwrap();
    piped(&tree, "decode -s shop -t Order -o out", &damaged).ends(1, "Order.note at byte 3");
    assert_eq!(tree.read("out"), b"before");
    assert!(piped(&tree, "decode -s shop -t Order", &damaged).stdout.is_empty());
    piped(&tree, "inspect -s shop -t Order", &damaged).ends(1, "id: 300");
    specc(&tree, "decode -s shop -t Ordr").ends(1, "did you mean `Order`?");
    specc(&tree, "decode -s shop").ends(1, "name it with `-t TYPE`");
}

#[test]
fn no_output_takes_the_place_of_a_lock_file_or_of_an_input_that_it_shortens() {
    let tree = Tree::new(&[("shop/a.spec", SHOP)]);
    specc(&tree, "lock shop").bytes();
    let bytes = piped(&tree, "encode -s shop -t Order", r#"{"id":3}"#).bytes();
    tree.write("order.bin", &bytes);
    let lock = tree.read("specc.lock");
    specc(&tree, "decode order.bin -o specc.lock").ends(1, "is a lock file");
    specc(&tree, "decode -s shop -t Order order.bin --select id -o ./order.bin")
        .ends(1, "is the input");
    assert_eq!((tree.read("specc.lock"), tree.read("order.bin")), (lock, bytes));
    specc(&tree, "encode -s shop -t Order order.bin").ends(1, "`specc decode` reads it");
    specc(&tree, "decode order.bin --ignore-unknown").ends(2, "only for `--to protobuf`");
}

#[test]
fn bytes_of_another_wire_suggest_it() {
    let tree = Tree::new(&[
        ("shop/a.spec", SHOP),
        ("bank/a.layout", "entity Price { amount BigDecimal }"),
    ]);
    for (selection, wire, json) in [
        ("-s shop -t Order", "go", ORDER),
        ("-s bank -t Price", "es4j", r#"{"amount":"1.00"}"#),
        ("", "baseproto", r#"{"float32":1}"#),
    ] {
        let bytes = piped(&tree, &format!("encode {selection} --wire {wire}"), json).bytes();
        piped(&tree, &format!("decode {selection}"), bytes).ends(1, &format!("`--wire {wire}`"));
    }
}

#[test]
fn the_search_for_a_wire_keeps_to_the_limits_that_were_asked_for() {
    let tree = Tree::new::<&str>(&[]);
    let json = format!(r#"{}{{"float32":1}}{}"#, r#"{"list":["#.repeat(200), "]}".repeat(200));
    let bytes = piped(&tree, "encode --wire baseproto --max-depth 200", json).bytes();
    piped(&tree, "decode --max-depth 200", bytes).ends(1, "they decode with `--wire baseproto`");
}

#[test]
fn files_that_name_their_own_type() {
    let definitions = r#"{ "a0000000-0000-4000-8000-000000000001": { "name": "Size", "type": "Int8" }, "a0008b1f-0000-4000-8000-000000000002": { "name": "Odd", "layout": {} } }"#;
    let tree = Tree::new(&[
        ("d/definitions.json", definitions),
        ("geo/a.layout", "entity Point { x Byte }"),
    ]);
    for (encode, decode, json) in [
        ("-s d --gzip", "-s d", r#"{"Size":5}"#),
        ("-s d", "-s d -t Odd", r#"{"Odd":{}}"#),
        ("-s d -t Int8 --untagged", "-s d -t Int8 --untagged", "5"),
        ("-s geo --versioned", "-s geo --versioned", r#"{"Point":{"x":5}}"#),
    ] {
        let bytes = piped(&tree, &format!("encode {encode}"), json).bytes();
        assert_eq!(piped(&tree, &format!("decode {decode}"), bytes).text().trim_end(), json);
    }
    let versioned = piped(&tree, "encode -s geo -t Point --versioned", "{}").bytes();
    piped(&tree, "decode -s geo -t Point", versioned).ends(1, "`--versioned`");
    piped(&tree, "encode -s geo -t Point", "{\"x\":1,}").ends(1, "stdin: trailing comma");
    let packed = piped(&tree, "encode -s d --gzip", r#"{"Size":5}"#).bytes();
    piped(&tree, "decode -s d --max-expanded 17", &packed).bytes();
    piped(&tree, "decode -s d --max-expanded 16", &packed)
        .ends(1, "raise the limit with `--max-expanded`");
}

#[test]
fn the_depth_limit_can_be_raised_far() {
    let (tree, json) = (
        Tree::new(&[("m/a.spec", "type Node message { next Node 1 }")]),
        format!("{}{{}}{}\n", "{\"next\":".repeat(1999), "}".repeat(1999)),
    );
    piped(&tree, "encode -s m -t Node", &json).ends(1, "`--max-depth`");
    let bytes = piped(&tree, "encode -s m -t Node --max-depth 2000", &json).bytes();
    assert!(piped(&tree, "decode -s m -t Node --max-depth 2000", &bytes).text() == json);
    piped(&tree, "decode -s m -t Node --max-depth 1999", &bytes).ends(1, "depth limit of 1999");
}

#[test]
fn each_limit_names_its_flag_both_ways() {
    let tree = Tree::new(&[
        (
            "m/a.layout",
            "entity Empty {} entity Many { all List[Empty] } entity Big { n BigInteger }",
        ),
        (
            "d/definitions.json",
            r#"{ "a0000000-0000-4000-8000-000000000001": { "name": "Packed", "type": "Primitives.GZipped.Deprecated.20221021" } }"#,
        ),
    ]);
    for (selection, json, flag) in [
        ("", r#"{"list":[{"list":[]}]}"#, "--max-depth"),
        ("-s d", r#"{"Packed":{"Unit":null}}"#, "--max-expanded"),
        ("-s m -t Big", r#"{"n":"70000"}"#, "--max-number"),
        ("-s m -t Many", r#"{"all":[{},{}]}"#, "--max-empty"),
    ] {
        let help = format!("raise the limit with `{flag}`");
        let bytes = piped(&tree, &format!("encode {selection}"), json).bytes();
        piped(&tree, &format!("encode {selection} {flag} 1"), json).ends(1, &help);
        piped(&tree, &format!("decode {selection} {flag} 1"), bytes).ends(1, &help);
    }
    piped(&tree, "udxf --from text --to json --max-depth 1", "[[]]").ends(1, "`--max-depth`");

    // A pair is a level in UDXF alone.
    tree.write("s/a.spec", "type M message { a map<string, bool> 1 }");
    let bytes = piped(&tree, "encode -s s -t M", r#"{"a":{"b":true}}"#).bytes();
    piped(&tree, "decode -s s -t M --max-depth 2", &bytes).bytes();
    piped(&tree, "decode -s s -t M --max-depth 2 --to udxf-text", &bytes).ends(1, "`--max-depth`");

    let run = piped(&tree, "encode", r#"{"the data nests deeper than the depth limit":1}"#);
    assert!(run.status == 1 && !run.stderr.contains("--max"), "{}", run.stderr);
}

#[test]
fn deeply_nested_types_take_no_more_stack_than_their_levels() {
    let node =
        format!("type Node message {{ a {}Node{} 1 }}", "map<string, ".repeat(60), ">".repeat(60));
    let wrapper = |index: usize| {
        let inner = if index < 60 { format!("W{}", index + 1) } else { "DurableMap".to_owned() };
        format!(
            r#""a0000000-0000-4000-8000-{index:012}": {{ "name": "W{index}", "type": "{inner}" }},"#
        )
    };
    let wrappers = format!("{{ {} }}", (1..=60).map(wrapper).collect::<String>());
    let tree = Tree::new(&[("m/a.spec", node), ("d/definitions.json", wrappers)]);
    piped(&tree, "encode -s m -t Node", r#"{"a":"#.repeat(20_000)).ends(1, "depth limit of 128");

    let json = format!("{}{{}}{}\n", r#"{"W1":"#.repeat(1000), "}".repeat(1000));
    let run = |arguments: &str, input: &[u8]| {
        piped(&tree, &format!("{arguments} -s d --max-depth 1000"), input).bytes()
    };
    let bytes = run("encode", json.as_bytes());
    assert!(run("decode", &bytes) == json.as_bytes());
    assert!(run("encode --from udxf-binary", &run("decode --to udxf-binary", &bytes)) == bytes);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let tree = Tree::new(&[
        ("m/a.layout", "entity Empty {} entity Many { all List[Empty] }"),
        ("many", "\0\x10\0\0"),
    ]);
    let mut child = command(&tree, "decode -s m -t Many many").spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 8]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
