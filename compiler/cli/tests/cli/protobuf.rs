//! `specc import`, and `protobuf` as a form of data.

use specc_test_support::Tree;

use crate::{piped, saved_ways, specc};

const ORDER: &str = "syntax = \"proto3\";\npackage shop.v1;\noption go_package = \"x\";\n\
    // Goods.\nmessage Order {\n  reserved 3;\n  uint64 id = 1;\n  Order next = 2;\n}\n";
const FROM: &str = "encode -I schemas -s shop/v1 -t Order --from protobuf --proto protos";
const TO: &str = "decode -I schemas -s shop/v1 -t Order --to protobuf --proto protos";

fn imported() -> Tree {
    let tree = Tree::new(&[("protos/shop/v1/order.proto", ORDER)]);
    let run = specc(&tree, "import -I protos protos/shop/v1/order.proto -o schemas");
    run.ends(0, "wrote 1 file in 1 module to schemas");
    tree
}

#[test]
fn what_is_imported_passes_every_check_and_keeps_its_reserved_tags() {
    let tree = imported();
    for check in
        ["check -I schemas", "fmt --check schemas", "breaking schemas --against specc.lock"]
    {
        assert_eq!(specc(&tree, check).text(), "");
    }
    let spec = String::from_utf8(tree.read("schemas/shop/v1/order.spec")).unwrap();
    tree.write("schemas/shop/v1/order.spec", spec.replace(" 2\n", " 2\nnote string\n"));
    specc(&tree, "fmt schemas").text();
    assert!(
        String::from_utf8(tree.read("schemas/shop/v1/order.spec"))
            .unwrap()
            .contains("note string 4")
    );

    specc(&tree, "import protos -o schemas").ends(1, "pass `--force`");
    specc(&tree, "import protos -o schemas --force").ends(0, "1 warning: 1 option");
    assert_eq!(tree.read("schemas/shop/v1/order.spec"), spec.as_bytes());
}

#[test]
fn warnings_can_be_counted_or_printed_as_json() {
    let tree = imported();
    assert!(
        !specc(&tree, "import protos -o a --lock a.lock --allow option")
            .stderr
            .contains("go_package")
    );
    let json = specc(&tree, "import protos -o b --lock b.lock --message-format json").text();
    let warning: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(
        (&warning["file"], &warning["line"]),
        (&"protos/shop/v1/order.proto".into(), &3.into())
    );
}

#[test]
fn a_proto_file_may_be_saved_in_any_way() {
    let expected = String::from_utf8(imported().read("schemas/shop/v1/order.spec")).unwrap();
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    for text in saved_ways(ORDER) {
        let tree = Tree::new(&[("order.PROTO", text)]);
        specc(&tree, "import order.PROTO -o schemas").ends(0, "wrote 1 file");
        assert_eq!(
            words(&String::from_utf8(tree.read("schemas/shop/v1/order.spec")).unwrap()),
            words(&expected)
        );
    }
}

#[test]
fn wrong_usage_is_named() {
    let tree = imported();
    specc(&tree, "import -o x").ends(2, "no .proto files are named");
    specc(&tree, "import -I protos gone.proto -o x").ends(1, "cannot find the file `gone.proto`");
    specc(&tree, "import -I schemas protos -o x").ends(1, "is under no import root");
    specc(&tree, "encode -s schemas -t Order --from protobuf").ends(2, "`--proto DIR`");
    specc(&tree, "decode -s schemas -t Order --proto protos").ends(2, "only for `--to protobuf`");
    specc(&tree, "encode --from protobuf --proto protos").ends(2, "needs a type");
    specc(&tree, &FROM.replace("protos", "gone")).ends(1, "gone is not a directory");
}

#[test]
fn one_value_and_frames_go_there_and_back() {
    let (tree, one) = (imported(), [0x08, 7, 0x12, 0]);
    let spec = piped(&tree, FROM, one).bytes();
    assert_eq!(
        piped(&tree, "decode -s schemas -t Order", &spec).text(),
        "{\"id\":7,\"next\":{}}\n"
    );
    assert_eq!(piped(&tree, TO, &spec).bytes(), one);

    let many = [2, 0x08, 1, 0, 2, 0x08, 3];
    let frames = piped(&tree, &format!("{FROM} --frames"), many).bytes();
    let lines = piped(&tree, "decode -s schemas -t Order --frames", &frames).text();
    assert_eq!(lines, "{\"id\":1}\n{}\n{\"id\":3}\n");
    assert_eq!(piped(&tree, &format!("{TO} --frames"), &frames).bytes(), many);
    piped(&tree, FROM, many).ends(1, "which `--frames` reads");
    piped(&tree, TO, &frames).ends(1, "which `--frames` reads");
}

#[test]
fn bad_data_has_its_place_and_leaves_the_output_alone() {
    let tree = imported();
    tree.write("out", "before");
    let framed = format!("{FROM} --frames -o out");
    piped(&tree, &framed, [0, 3, 0x12, 1, 0x08])
        .ends(1, "frame 2, which starts at byte 1: Order.next at byte 3");
    piped(&tree, &framed, [0, 9, 1]).ends(1, "frame 2, which starts at byte 1: the input ends");
    piped(&tree, &format!("{FROM} -o out"), [0x28, 1]).ends(1, "pass `--ignore-unknown`");
    piped(&tree, &format!("{FROM} -o out --max-depth 1"), [0x12, 0]).ends(1, "`--max-depth`");
    assert_eq!(tree.read("out"), b"before");

    let newer =
        piped(&tree, "encode -s schemas -t Order", r##"{"id":1,"#9":{"bool":true}}"##).bytes();
    piped(&tree, TO, &newer).ends(1, "pass `--ignore-unknown`");
    assert_eq!(piped(&tree, &format!("{TO} --ignore-unknown"), &newer).bytes(), [0x08, 1]);
}

/// The message `Order` with these fields, imported, and the text of its module.
fn order_of(syntax: &str, fields: &str) -> (Tree, String) {
    let text = format!("syntax = \"{syntax}\"; package shop.v1; message Order {{ {fields} }}");
    let tree = Tree::new(&[("protos/order.proto", text)]);
    specc(&tree, "import protos -o schemas").ends(0, "wrote 1 file");
    let spec = String::from_utf8(tree.read("schemas/shop/v1/order.spec")).unwrap();
    (tree, spec)
}

#[test]
fn fields_may_differ_only_in_case_and_underscores() {
    let fields = "int32 user_name = 1; int32 username = 2; optional int32 a = 3; int32 _a = 4;
        message In { int32 b = 1; int32 B = 2; } In A = 5;";
    let (tree, spec) = order_of("proto3", fields);
    let bytes = [0x08, 1, 0x10, 2, 0x18, 0, 0x20, 4, 0x2a, 2, 0x10, 5];
    let encoded = piped(&tree, FROM, bytes).bytes();
    assert_eq!(
        piped(&tree, "decode -s schemas -t Order", &encoded).text(),
        "{\"user_name\":1,\"username\":2,\"a\":0,\"_a\":4,\"A\":{\"B\":5}}\n"
    );
    assert_eq!(piped(&tree, TO, &encoded).bytes(), bytes);
    specc(&tree, "compile schemas -o out.rs").text();

    tree.write("schemas/shop/v1/order.spec", spec.replace("username", "// username"));
    piped(&tree, FROM, bytes).ends(1, "no field for `shop.v1.Order.username` (2)");
}

#[test]
fn an_absent_field_is_no_zero_in_an_enum_that_lacks_one() {
    for label in ["optional", "required"] {
        let (tree, spec) = order_of("proto2", &format!("enum E {{ A = 1; }} {label} E e = 1;"));
        tree.write("schemas/shop/v1/order.spec", spec.replace('*', "").replace("@required", ""));
        let back =
            |json: &str| piped(&tree, TO, piped(&tree, "encode -s schemas -t Order", json).bytes());
        assert_eq!(back(r#"{"e":"A"}"#).bytes(), [0x08, 1]);
        assert_eq!(back(r#"{"e":{"unrecognized":9}}"#).bytes(), [0x08, 9]);
        if label == "optional" {
            assert_eq!(back("{}").bytes(), [0; 0]);
        } else {
            back("{}").ends(1, "the .proto file requires it");
        }
    }
}

#[test]
fn what_is_imported_passes_lint() {
    let text = "package p; // Ours.
        import \"google/protobuf/descriptor.proto\";
        enum E { A = 1; } message Old { option deprecated = true; }
        message M { repeated int32 n = 1; optional Old old = 300; }
        service S { rpc GetM(M) returns (M); }";
    let tree = Tree::new(&[("protos/p.proto", text)]);
    specc(&tree, "import protos -o schemas").ends(0, "wrote 2 files");
    let spec = String::from_utf8(tree.read("schemas/p/p.spec")).unwrap();
    let lints = "deprecated, high_tag, list_could_be_array, name_case, no_zero_member";
    assert!(spec.starts_with(&format!("module p @allow({lints}) // Ours.\n")), "{spec}");
    for check in ["lint schemas", "fmt --check schemas"] {
        assert_eq!(specc(&tree, check).text(), "");
    }
}

#[test]
fn json_is_told_from_protocol_buffers() {
    piped(&imported(), FROM, "{\"id\":1}\n").ends(1, "the input looks like JSON");
}
