//! What `.proto` files become.

use std::fs;

use specc_format::{Formatted, files_under};
use specc_import::{Import, Overwrite, WarningKind};

use crate::common::{PROTO3, Project};

#[test]
fn the_samples_keep_their_comments_order_and_names() {
    let project = Project::of_samples();
    insta::assert_snapshot!("warnings", project.import());
    for name in ["legacy/legacy", "money/money", "shop/v1/order"] {
        let text = project.text(&format!("schemas/{name}.spec"));
        insta::assert_snapshot!(name.replace('/', "_"), text);
    }
    assert_eq!(project.schema().warnings().to_string(), "");
    for path in files_under(&project.request.output).unwrap() {
        let formatted = Formatted::new(&path, fs::read(&path).unwrap(), None).unwrap();
        assert_eq!(formatted.before(), formatted.after());
    }
}

#[test]
fn a_comment_between_any_two_tokens_is_kept() {
    let code = r#"syntax = "proto2" ; package p ; import "google/protobuf/any.proto" ; option o = { a : 1 } ;
        message M { option deprecated = true ; optional int32 a = 1 [ default = 2 ] ; map < bool , M > b = 2 ;
        oneof c { int32 d = 3 ; group E = 4 { } } reserved 9 ; extensions 20 [ x = 1 ] ; enum N { option allow_alias = true ; A = 0 ; B = 0 ; } }
        extend M { optional group F = 20 { optional int32 g = 1 ; } } service S { rpc R ( M ) returns ( stream M ) { option o = 1 ; } }"#;
    let tokens: Vec<_> = code.split_whitespace().collect();
    for (before, after) in [("/*", "*/"), ("//", "\n"), ("\n//", "\n\n"), ("\n\n/*", "\n*/\n")] {
        let mut text = String::new();
        for (index, token) in tokens.iter().enumerate() {
            text += &format!("{before} <{index}> {after} {token} ");
        }
        let project = Project::new(&[("p.proto", text)]).imported();
        let spec = project.text("schemas/p/p.spec");
        for (index, token) in tokens.iter().enumerate() {
            assert!(spec.contains(&format!("<{index}>")), "{index}, before `{token}`:\n{spec}");
        }
    }
}

#[test]
fn reserved_numbers_are_locked() {
    let project = Project::of_samples().imported();
    let lock = project.text("specc.lock");
    let reserved: Vec<_> = lock.lines().filter(|line| line.contains(" reserved ")).collect();
    let expected = [
        "shop/v1.Order reserved 2..=2",
        "shop/v1.Order reserved 20..=22",
        "shop/v1.OrderDelivery reserved 2..=2",
        "shop/v1.OrderDelivery reserved 20..=22",
        "shop/v1.Status reserved 5..=7",
    ];
    assert_eq!(reserved, expected);
}

#[test]
fn a_second_import_adds_to_the_lock_and_may_share_files() {
    let file = |package| {
        format!(
            "{PROTO3} package {package}; import \"google/protobuf/empty.proto\";
            message M {{ reserved 2 to 70000; google.protobuf.Empty e = 1; int32 far = 80001; }}"
        )
    };
    let mut project = Project::new(&[("a.proto", file("a")), ("b.proto", file("b"))]);
    for name in ["a.proto", "b.proto"] {
        project.request.inputs = vec![name.into()];
        project.import();
    }
    let lock = project.text("specc.lock");
    for line in ["a.M reserved 2..=19000", "a.M tag 19001 far", "b.M reserved 19002..=65535"] {
        assert!(lock.lines().any(|one| one.starts_with(line)), "{line}:\n{lock}");
    }

    project.tree.write("protos/b.proto", file("b").replace("int32", "string"));
    assert!(project.try_import().unwrap_err().contains("schemas/b/b.spec exists already"));
    fs::remove_dir_all(project.tree.path("schemas/b")).unwrap();
    assert!(project.try_import().unwrap_err().contains("the tag 19001 of `M` changed"));
    assert!(!project.tree.path("schemas/b").exists());
    project.request.overwrite = Overwrite::Forced;
    project.import();
    assert!(project.text("specc.lock").contains("b.M tag 19001 far string"));
}

#[test]
fn packages_in_a_circle_become_one_module() {
    let project = Project::new(&[
        ("a/base.proto", format!("{PROTO3} package a; message Base {{}}")),
        (
            "b/top.proto",
            format!(
                "{PROTO3} package b; import \"a/base.proto\"; message Top {{ a.Base base = 1; }}"
            ),
        ),
        (
            "a/top.proto",
            format!("{PROTO3} package a; import \"b/top.proto\"; message Top {{ b.Top top = 1; }}"),
        ),
        (
            "c.proto",
            format!("{PROTO3} package c; import \"b/top.proto\"; message C {{ b.Top top = 1; }}"),
        ),
    ]);
    let warnings = project.import();
    assert!(warnings.contains("`b` becomes part of the module `a`"), "{warnings}");
    assert!(warnings.contains("`b.Top` is named `Top2`"), "{warnings}");
    assert!(project.text("schemas/a/b_top.spec").contains("type Top2 message {\n    base *Base 1"));
    assert!(project.text("schemas/c/c.spec").contains("top *a.Top2 1"));
    project.pair("Top2").agree(&[0x0a, 0], r#"{"base":{}}"#);
}

#[test]
fn imports_get_names_that_differ_and_are_no_keywords() {
    let packages = ["x.type", "x.core.v1", "y.core.v1", "oneway"];
    let mut user = format!("{PROTO3} package user;");
    let mut files = Vec::new();
    for package in packages {
        user += &format!("import public \"{package}.proto\";");
        files.push((
            format!("{package}.proto"),
            format!("{PROTO3} package {package}; message T {{}}"),
        ));
    }
    user += "import \"2nd-try.proto\"; service S { rpc R(Loose) returns (oneway.T); }
        message M { x.type.T type = 1; x.core.v1.T message = 2; y.core.v1.T enum = 3; }";
    files.push(("user.proto".into(), user));
    files.push(("2nd-try.proto".into(), format!("{PROTO3} message Loose {{}}")));
    let project =
        Project::new(&files.iter().map(|(name, text)| (&**name, text)).collect::<Vec<_>>());
    assert_eq!(project.import(), "");
    insta::assert_snapshot!(project.text("schemas/user/user.spec"));
}

#[test]
fn googles_own_files_need_no_root() {
    let mut project = Project::new(&[("a.proto", "")]);
    let names = ["descriptor", "struct", "api", "field_mask", "compiler/plugin"];
    project.request.inputs =
        names.map(|name| format!("google/protobuf/{name}.proto").into()).into();
    assert_eq!(project.import(), "");
    let value = project.text("schemas/google/protobuf/struct.spec");
    assert!(value.contains("type Value message {\n    kind ValueKind 1\n}"), "{value}");
    project.pair("Value").agree(&[0x08, 0], r#"{"kind":{"null_value":"NULL_VALUE"}}"#);
}

#[test]
fn a_file_that_two_roots_reach_is_read_once() {
    let mut project = Project::new(&[
        ("vendor/a.proto", format!("{PROTO3} package a; message A {{}}")),
        (
            "b.proto",
            format!("{PROTO3} package b; import \"vendor/a.proto\"; message B {{ a.A a = 1; }}"),
        ),
    ]);
    project.request.roots.push(project.tree.path("protos/vendor"));
    assert_eq!(Import::prepare(&project.request).unwrap().schema_files().count(), 2);
}

#[test]
fn every_warning_has_its_place_however_many_there_are() {
    let fields: String =
        (1..=1200).map(|n| format!("int32 f{n} = {n} [(unit) = {n}];\n")).collect();
    let project = Project::new(&[("a.proto", format!("{PROTO3}message M {{\n{fields}}}"))]);
    let import = Import::prepare(&project.request).unwrap();
    let warnings = import.warnings();
    assert!(warnings.iter().all(|warning| warning.kind == WarningKind::Option));
    let lines = warnings.iter().map(|warning| warning.diagnostic.location.as_ref().unwrap().line);
    assert!(lines.eq(3..=1003));
    assert_eq!(warnings.iter().map(|warning| warning.count).sum::<usize>(), 1200);
}

#[test]
fn a_comment_stays_a_comment() {
    let text = "// a\rtype X message {}\u{1b}[2J\u{202e}\nmessage M { optional string s = 1 [default = \"a\"\n \"\\n}\"]; }";
    let project = Project::new(&[("a.proto", text)]).imported();
    let spec = project.text("schemas/a/a.spec");
    assert!(spec.contains(r"// a\rtype X message {}\u{1b}[2J\u{202e}"), "{spec}");
    assert_eq!(project.schema().definitions().len(), 1);
}

#[test]
fn a_package_that_is_not_imported_hides_nothing() {
    let user = "package app.extra; import \"b.proto\"; message M { config.Core core = 1; }";
    let project = Project::new(&[
        ("a.proto", format!("{PROTO3} package app.extra.config; message Other {{}}")),
        ("b.proto", format!("{PROTO3} package app.config; message Core {{}}")),
        ("c.proto", format!("{PROTO3} {user}")),
        ("d.proto", format!("{PROTO3} package app.extra.config; message Core {{}}")),
    ]);
    assert!(project.imported().text("schemas/app/extra/c.spec").contains("\"app/config\""));
}
