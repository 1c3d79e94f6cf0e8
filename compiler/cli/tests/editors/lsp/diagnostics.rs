//! Errors, lints and breaks, as the text and the disk change.

use std::fs;

use serde_json::json;

use super::editor::{Editor, string};
use super::schemas::{ALL, BANK, CLOUD, SHOP};

#[track_caller]
fn assert_problems(editor: &mut Editor, beginnings: &[&str]) {
    let problems = editor.problems();
    let mut pairs = problems.iter().zip(beginnings);
    let is_expected = pairs.all(|(problem, beginning)| problem.starts_with(beginning));
    assert!(is_expected && problems.len() == beginnings.len(), "{problems:#?}");
}

#[test]
fn an_error_stands_at_its_place_in_every_format_until_it_is_mended() {
    let mut editor = Editor::on_shop();
    editor.assert_clean();
    for (name, right, wrong, place) in [
        (SHOP, "total money.Amount", "total money.Amout", "shop.spec:23 money.Amout: "),
        (BANK, "List[Sum]", "List[Sun]", "bank.layout:17 Sun: "),
        (CLOUD, "\"type\": \"Point\"", "\"type\": \"Piont\"", "definitions.json:8 \"Piont\": "),
    ] {
        editor.replace(name, right, wrong);
        assert_problems(&mut editor, &[place]);
        let diagnostic = &editor.diagnostics(name)[0];
        assert_eq!(diagnostic["severity"], 1);
        assert!(string(&diagnostic["message"]).contains("did you mean"));
        editor.replace(name, wrong, right);
        editor.assert_clean();
    }
}

#[test]
fn an_unsaved_edit_shows_in_the_files_that_import_it() {
    let mut editor = Editor::on_shop();
    editor.replace(BANK, "entity Deposited", "entity Paid");
    assert_problems(&mut editor, &["shop.spec:17 bank.Deposited: "]);
    editor.close(BANK);
    editor.assert_clean();
}

#[test]
fn a_duplicate_points_at_its_twin() {
    let mut editor = Editor::on_shop();
    editor.replace(SHOP, "Email 7", "Email 2");
    let related = &editor.diagnostics(SHOP)[0]["relatedInformation"][0];
    assert_eq!(editor.location(&related["location"]), "shop.spec:23 2");
}

#[test]
fn lints_are_warnings_that_an_option_silences() {
    let mut editor =
        Editor::start(&ALL, json!({ "initializationOptions": { "allow": ["high_tag"] } }));
    editor.replace(SHOP, "email Email 7", "eMail Email 700");
    assert_problems(&mut editor, &["shop.spec:28 eMail: "]);
    let diagnostic = &editor.diagnostics(SHOP)[0];
    assert_eq!((&diagnostic["severity"], &diagnostic["code"]), (&json!(2), &json!("name_case")));
}

fn locked() -> Editor {
    let mut editor = Editor::on_shop();
    editor.specc("lock schemas").succeeds();
    editor.assert_clean();
    editor
}

#[test]
fn changing_a_locked_type_shows_the_break_there_before_it_is_saved() {
    let mut editor = locked();
    editor.replace(SHOP, "id uint64", "id string");
    assert_problems(&mut editor, &["shop.spec:22 id string 1: "]);
    let diagnostic = &editor.diagnostics(SHOP)[0];
    assert_eq!(diagnostic["severity"], 1);
    assert!(
        editor
            .location(&diagnostic["relatedInformation"][0]["location"])
            .starts_with("specc.lock:")
    );
    editor.specc("breaking schemas --against specc.lock").succeeds();

    editor.replace(SHOP, "id string", "id uint64");
    editor.assert_clean();
    editor.replace(BANK, "account Iban", "account Long");
    assert!(editor.diagnostics(BANK).iter().any(|diagnostic| diagnostic["severity"] == 1));
    editor.close(BANK);
    editor.replace(CLOUD, "\"Y\": \"Float32\"", "\"Y\": \"Float64\"");
    assert!(editor.diagnostics(CLOUD).iter().any(|diagnostic| diagnostic["severity"] == 1));
}

#[test]
fn an_addition_that_takes_an_older_rust_name_shows_in_a_pause() {
    let mut editor = locked();
    editor.replace(SHOP, "service Till", "type OrderReader message {}\n\nservice Till");
    editor.await_count(SHOP, 1);
    assert_problems(&mut editor, &["shop.spec:21 Order: in Rust, the reader of `Order` was"]);
}

#[test]
fn half_typed_text_is_no_break_and_hides_none() {
    let mut editor = locked();
    editor.replace(SHOP, "id uint64", "id string");
    editor.replace(BANK, "cents Long", "cents Lo");
    assert_problems(&mut editor, &["bank.layout:11 Lo: ", "shop.spec:22 id string 1: "]);
    editor.close(BANK);
    editor.replace(SHOP, "email Email 7", "email Email 7\n    gift");
    assert_problems(&mut editor, &["shop.spec:30 }: ", "shop.spec:22 id string 1: "]);
}

#[test]
fn a_rule_that_an_error_has_spoiled_is_not_taken_for_removed() {
    let (order, limits) = ("schemas/order/order.spec", "schemas/limits/limits.spec");
    let text = "import ( \"limits\" )\ntype Code string @len(..=limits.Max)\ntype Order message {
        s string 1 @len(..=limits.Max)
        n int32 2 @default(limits.Max)
        code Code 3
        t string 4 @len(..=4)
        id int32 5 @allow(high_tag)\n}\n";
    let mut editor = Editor::start(&[(order, text), (limits, "const ( Max = 8 )\n")], json!({}));
    editor.specc("lock schemas").succeeds();
    editor.assert_clean();
    for (name, right, wrong) in [
        (order, "\"limits\"", "\"gone\""),
        (limits, "Max = 8", "Max = ?"),
        (order, "(..=4)", "(..4)"),
    ] {
        editor.replace(name, right, wrong);
        let problems = editor.problems();
        assert_eq!(problems.len(), 1, "{problems:#?}");
        editor.replace(order, "id int32", "id string");
        assert_eq!(editor.problems().len(), 2);
        editor.replace(order, "id string", "id int32");
        editor.replace(name, wrong, right);
    }
}

#[test]
fn a_lock_file_of_several_crates_takes_none_of_them_for_removed() {
    let text = "type Point value {\n    x int32\n}\n";
    let mut editor = Editor::start(
        &[("a/schemas/one/one.spec", text), ("b/schemas/two/two.spec", text)],
        json!({}),
    );
    editor.specc("lock a/schemas b/schemas").succeeds();
    editor.assert_clean();
    editor.replace("b/schemas/two/two.spec", "x int32", "x string");
    assert_problems(&mut editor, &["two.spec:"]);
}

#[test]
fn a_damaged_lock_file_is_reported() {
    let mut editor = locked();
    editor.write("specc.lock", &format!("{}<<<<<<< HEAD\n", editor.text("specc.lock")));
    assert_eq!(editor.problems().len(), 1);
    assert_eq!(editor.diagnostics("specc.lock").len(), 1);
}

#[test]
fn files_that_come_and_go_on_disk_are_noticed_with_no_word_from_the_editor() {
    let mut editor = Editor::on_shop();
    editor.assert_clean();
    fs::rename(editor.path("schemas/bank"), editor.path("schemas/vault")).unwrap();
    editor.await_count(SHOP, 1);
    editor.write("schemas/bank/new.layout", "entity Deposited {}\n");
    editor.await_count(SHOP, 0);
    fs::remove_file(editor.path("schemas/bank/new.layout")).unwrap();
    editor.await_count(SHOP, 1);
}

#[test]
fn an_editor_that_watches_files_is_asked_to_and_is_heard() {
    let workspace = json!({ "didChangeWatchedFiles": { "dynamicRegistration": true } });
    let mut editor = Editor::start(&ALL, json!({ "capabilities": { "workspace": workspace } }));
    editor.assert_clean();
    assert_eq!(editor.server.unasked[0]["method"], "client/registerCapability");

    let extra = "schemas/money/extra.spec";
    editor.write(extra, "type Rate flot64\n");
    let change = |kind: u8| json!({ "changes": [{ "uri": editor.uri(extra), "type": kind }] });
    let (created, deleted) = (change(1), change(3));
    editor.server.notify("workspace/didChangeWatchedFiles", created);
    assert_problems(&mut editor, &["extra.spec:1 flot64: "]);
    fs::remove_file(editor.path(extra)).unwrap();
    editor.server.notify("workspace/didChangeWatchedFiles", deleted);
    editor.assert_clean();
}

const USER: &str =
    "import (\n    \"lib/units\"\n)\n\ntype Trip message {\n    length units.Metres 1\n}\n";
const UNITS: &str = "type Metres float64\n";

#[test]
fn import_roots_are_found_with_no_options() {
    for root in ["", "schemas/", "crates/trips/schemas/"] {
        let [user, units] =
            ["trips/trip.spec", "lib/units/units.spec"].map(|name| format!("{root}{name}"));
        let mut editor = Editor::start(
            &[(&user, USER), (&units, UNITS), ("target/CACHEDIR.TAG", ""), ("target/a.spec", "?")],
            json!({}),
        );
        editor.assert_clean();
        editor.replace(&units, "Metres", "Feet");
        assert_problems(&mut editor, &["trip.spec:6 units.Metres: "]);
    }
}

#[test]
fn options_name_the_roots_and_the_wires() {
    let files = [("api/trips/trip.spec", USER), ("vendor/units/units.spec", UNITS)];
    let options = json!({ "include": ["api", "vendor:lib"], "wire": "go", "allow": 3 });
    let mut editor = Editor::start(&files, json!({ "initializationOptions": options }));
    editor.assert_clean();
    assert!(string(&editor.server.unasked[0]["params"]["message"]).contains("`allow` must be"));
    let hover = editor.ask_at("hover", files[0].0, "‸Trip");
    assert!(string(&hover["contents"]["value"]).contains("`go` wire"));
}
