//! What is offered while a line is half typed.

use serde_json::{Value, json};

use super::editor::{Editor, crlf, list, string};
use super::positions::{self, CARET};
use super::schemas::{BANK, CLOUD, MONEY, SHOP};

/// Types `marked` over `old`, and gives the items at its caret.
fn items(editor: &mut Editor, name: &str, old: &str, marked: &str) -> Value {
    let start = positions::find(&editor.text(name), &crlf(old));
    editor.replace(name, old, &marked.replace(CARET, ""));
    let mut params = editor.whole(name);
    params["position"] =
        positions::position(&editor.text(name), start + crlf(marked).find(CARET).unwrap());
    editor.ask("completion", params)
}

fn labels(editor: &mut Editor, name: &str, old: &str, marked: &str) -> Vec<String> {
    let before = editor.text(name);
    let items = items(editor, name, old, marked);
    editor.set(name, &before);
    editor.assert_clean();
    list(&items).iter().map(|item| string(&item["label"]).to_owned()).collect()
}

#[test]
fn each_place_gets_exactly_what_may_stand_there() {
    let mut editor = Editor::on_shop();
    let field = "email Email 7";
    for (name, old, marked, expected) in [
        (SHOP, field, "/* 😀 */ price money.‸", "Currency Amount"),
        (SHOP, field, "prices map<string, money.Am‸", "Currency Amount"),
        (SHOP, field, "event bank.‸", "Sum Deposited"),
        (SHOP, field, "email Email ‸", "7"),
        (SHOP, field, "email Email 7 @‸", "required default range len deprecated redact allow"),
        (SHOP, field, "paid money.Currency 7 @default(‸", "Unset Euro MostNotes bank cloud money"),
        (SHOP, field, "ema‸", ""),
        (SHOP, field, "// money.‸", ""),
        (SHOP, "\"cloud\"", "\"‸\"", "cloud"),
        (SHOP, "watch(Order)", "watch(‸", "Payment Order bank cloud money"),
        (MONEY, "module money", "module money\nimport (\n    \"‸", "bank cloud"),
        (MONEY, "module money", "module money\noptions ( wire = ‸", "spec go baseproto"),
        (BANK, "custom Iban \"Iban\" String", "‸", "entity enum custom import module options"),
        (
            CLOUD,
            "\"name\": \"Point[]\"",
            "\"name\": \"Point[]\", \"‸\"",
            "name description type layout obsolete",
        ),
    ] {
        assert_eq!(labels(&mut editor, name, old, marked).join(" "), expected, "{marked}");
    }
}

#[test]
fn types_in_scope_are_offered_in_every_format() {
    let mut editor = Editor::on_shop();
    for (name, old, marked, present, absent) in [
        (
            SHOP,
            "email Email 7",
            "email ‸",
            "Payment money.Amount cloud.Point uint64 list",
            "Till MostNotes Long",
        ),
        (SHOP, "email Email 7", "emails list<Em‸", "Email string", "Amount"),
        (SHOP, "email Email 7", "email Email 7 @allow(‸", "name_case high_tag", "Email"),
        (MONEY, "cents    int64", "cents ‸", "Currency int64", "Order shop.Order"),
        (BANK, "List[Sum]", "Optional[‸", "Sum Iban Channel Long Map", "int64"),
        (CLOUD, "\"type\": \"Point\"", "\"type\": \"‸\"", "Point Point[] Float32", "Order"),
        (CLOUD, "\"Y\": \"Float32\"", "\"Y\": \"Flo‸", "Float32 Point", "name"),
    ] {
        let labels = labels(&mut editor, name, old, marked);
        let has = |label: &str| labels.iter().any(|offered| offered == label);
        assert!(present.split(' ').all(has) && !absent.split(' ').any(has), "{marked}: {labels:?}");
    }
}

#[test]
fn an_item_replaces_the_word_that_is_being_typed() {
    let mut editor = Editor::on_shop();
    let items = items(&mut editor, SHOP, "total money.Amount", "total money.Am‸");
    let item = list(&items).iter().find(|item| item["label"] == "Amount").unwrap();
    assert_eq!(item["documentation"]["value"], "Never a fraction of a cent.\n💶");
    let text = positions::edited(&editor.text(SHOP), &json!([item["textEdit"]]));
    assert!(text.contains("/* 😀 */ total money.Amount 2"), "{text}");
}

#[test]
fn what_was_declared_a_moment_ago_is_offered() {
    let mut editor = Editor::on_shop();
    editor.assert_clean();
    editor.replace(MONEY, "module money", "module money\n\ntype Rate float64");
    assert_eq!(items(&mut editor, SHOP, "email Email", "email money.‸")[0]["label"], "Rate");
    editor.problems();
    let items =
        items(&mut editor, SHOP, "type Email string @len(..=64)", "type Name string; type Email ‸");
    assert!(list(&items).iter().any(|item| item["label"] == "Name"));
}

#[test]
fn the_next_tag_is_never_a_retired_one() {
    let mut editor = Editor::on_shop();
    editor.specc("lock schemas").succeeds();
    editor.write(SHOP, &editor.text(SHOP).replace("    email Email 7\r\n", ""));
    editor.specc("lock schemas").succeeds();
    let items = items(&mut editor, SHOP, "cloud.Point 6", "cloud.Point 6\n    gift bool ‸");
    assert_eq!(items[0]["label"], "8");
}
