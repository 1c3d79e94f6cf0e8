//! Quick fixes, and formatting.

use serde_json::{Value, json};

use super::editor::{Editor, crlf, list, string};
use super::positions;
use super::schemas::{BANK, CLOUD, MONEY, SHOP};

/// Takes the action that has `title`, with the cursor at `marked`.
#[track_caller]
fn take(editor: &mut Editor, name: &str, marked: &str, title: &str) {
    let mut params = editor.at(name, marked);
    params["range"] = json!({ "start": params["position"], "end": params["position"] });
    params["context"] = json!({ "diagnostics": [] });
    let actions = editor.ask("codeAction", params);
    let titles: Vec<_> = list(&actions).iter().map(|action| string(&action["title"])).collect();
    let index = titles.iter().position(|offered| *offered == title);
    editor.apply(&actions[index.unwrap_or_else(|| panic!("{marked} has only {titles:?}"))]["edit"]);
}

#[test]
fn each_fix_restores_what_was_spoiled() {
    let mut editor = Editor::on_shop();
    for (name, right, wrong, cursor, title) in [
        (SHOP, "cloud.Point 6", "cloud.Point", "corner", "Give the field the tag 6"),
        (
            SHOP,
            "Point 6\n    email Email 7",
            "Point\n    email Email",
            "corner",
            "Give all 2 fields their tags",
        ),
        (SHOP, "total money.Amount", "total money.Amout", "total", "Change to `Amount`"),
        (SHOP, "id uint64", "id unit64", "unit64", "Change to `uint64`"),
        (SHOP, "@default", "@defualt", "@defualt", "Change to `@default`"),
        (SHOP, "\"money\"", "\"mony\"", "mony", "Change to `money`"),
        (BANK, "List[Sum]", "List[Sun]", "Sun", "Change to `Sum`"),
        (CLOUD, "\"type\": \"Point\"", "\"type\": \"Piont\"", "Piont", "Change to `Point`"),
        (SHOP, "    \"bank\"\n", "", "bank.Deposited", "Import `bank`"),
        (SHOP, "    \"cloud\"\n", "", "cloud.Point", "Import `cloud`"),
        (SHOP, "    \"money\"\n", "", "money.Amount", "Import `money`"),
        (SHOP, "Email 7", "Email 700", "700", "Change the tag to 7"),
        (
            MONEY,
            "module money\n",
            "module money\n\nimport (\n    \"bank\"\n)\n",
            "bank",
            "Remove the import",
        ),
    ] {
        let before = editor.text(name);
        editor.replace(name, right, wrong);
        take(&mut editor, name, cursor, title);
        assert_eq!(editor.text(name), before, "{title}");
    }
}

#[test]
fn a_bare_name_gets_its_import_and_its_qualifier() {
    let (mut editor, name) = (Editor::on_shop(), "schemas/till/till.spec");
    editor.set(name, &crlf("// A day's takings.\ntype Day message {\n    sum Amount 1\n}\n"));
    take(&mut editor, name, "sum", "Import `money`, and write `money.Amount`");
    let expected = "import (\n    \"money\"\n)\n\n// A day's takings.\ntype Day message {\n    sum money.Amount 1\n}\n";
    assert_eq!(editor.text(name), crlf(expected));
    editor.assert_clean();
}

fn format(editor: &mut Editor, name: &str) -> Value {
    let mut params = editor.whole(name);
    params["options"] = json!({ "tabSize": 2, "insertSpaces": false });
    editor.ask("formatting", params)
}

#[test]
fn formatting_gives_what_fmt_does() {
    let mut editor = Editor::on_shop();
    editor.replace(SHOP, "email Email 7", "email   Email");
    editor.replace(BANK, "cents Long", "cents      Long");
    for name in [SHOP, BANK] {
        let unsaved = editor.text(name);
        let formatted = positions::edited(&unsaved, &format(&mut editor, name));
        editor.write(name, &unsaved);
        editor.specc(&format!("fmt {name}")).succeeds();
        assert_ne!(formatted, unsaved);
        assert_eq!(formatted, std::fs::read_to_string(editor.path(name)).unwrap());
        editor.set(name, &formatted);
        assert_eq!(format(&mut editor, name), json!([]));
    }
    editor.replace(BANK, "cents Long", "cents   [");
    assert_eq!([format(&mut editor, BANK), format(&mut editor, CLOUD)], [Value::Null, Value::Null]);
}
