//! Finding the `.proto` message of a Spec type.

use specc_import::Unknown;

use crate::common::{PROTO3, Project};

fn project() -> Project {
    let shop = "package shop.v1;
        message Order { message Line { int32 nested = 1; } int32 id = 5; oneof o { bool x = 6; } }
        message OrderLine { string top = 2; }";
    let other = "package other; message Order { string name = 1; }";
    Project::new(&[("a.proto", format!("{PROTO3}{shop}")), ("b.proto", format!("{PROTO3}{other}"))])
        .imported()
}

#[test]
fn a_type_is_found_by_its_module_and_name_whatever_else_the_root_has() {
    let project = project();
    project.tree.write("protos/broken.proto", "message {{{");
    project.tree.write("protos/new.proto", "edition = \"2023\"; package shop.v1; message New {}");
    project.pair("shop/v1.Order").agree(&[0x28, 1], r#"{"id":1}"#);
    project.pair("other.Order").agree(b"\x0a\x01n", r#"{"name":"n"}"#);
    project.pair("OrderLine").agree(b"\x12\x01t", r#"{"top":"t"}"#);
    project.pair("OrderLine2").agree(&[0x08, 1], r#"{"nested":1}"#);
}

#[test]
fn a_renamed_type_is_found_by_its_tags_or_else_by_a_name_that_is_given() {
    let project = project();
    project.tree.write("schemas/other/b.spec", "type Purchase message { title string 1 }");
    project.pair("Purchase").agree(b"\x0a\x01n", r#"{"title":"n"}"#);

    project
        .tree
        .write("schemas/other/b.spec", "type Purchase message { title string 1; more bool 2 }");
    let attempt = |name, proto| project.try_converter(name, proto, Unknown::Refuse).err();
    assert!(
        attempt("Purchase", None)
            .unwrap()
            .contains("no message under protos is imported as `Purchase`")
    );
    assert!(
        attempt("Purchase", Some("other.Ordr")).unwrap().contains("did you mean `other.Order`?")
    );
    assert_eq!(attempt("Purchase", Some("other.Order")), None);
    assert!(attempt("OrderO", None).unwrap().contains("`OrderO` is a Spec union"));
}

#[test]
fn a_broken_file_that_is_needed_is_reported() {
    let project = project();
    project.tree.write("protos/b.proto", "package other;\nmessage Order { oops }");
    let error = project.try_converter("other.Order", None, Unknown::Refuse).err().unwrap();
    assert!(error.contains("protos/b.proto:2:"), "{error}");
}
