//! Renames: where they reach, what they refuse, and that they change no byte.

use std::fs;

use serde_json::{Value, json};

use super::editor::{Editor, string};
use super::positions;
use super::schemas::{ALL, BANK, CLOUD, MONEY, SHOP};

fn rename(editor: &mut Editor, mut params: Value, new: &str) -> Result<(), String> {
    params["newName"] = new.into();
    match editor.server.request("textDocument/rename", params) {
        Ok(edit) => editor.apply(&edit),
        Err(error) => {
            assert_eq!(error["code"], -32803, "{error}");
            return Err(string(&error["message"]).to_owned());
        }
    }
    Ok(())
}

fn restore(editor: &mut Editor) {
    for (name, text) in ALL {
        editor.write(name, text);
        editor.close(name);
    }
}

#[test]
fn a_rename_reaches_every_use_in_every_format() {
    let mut editor = Editor::on_shop();
    for (name, marked, new, expected) in [
        (
            SHOP,
            "total money.‸Amount",
            "Prix",
            &[(MONEY, "/* 💶 */ type Prix value"), (SHOP, "(change money.Prix 1)")][..],
        ),
        (MONEY, "‸Euro", "Eur", &[(SHOP, "@default(Eur)"), (MONEY, "Eur  = \"EUR\"")]),
        (SHOP, "‸MostNotes", "Most", &[(SHOP, "..=Most)")]),
        (SHOP, "‸total", "sum", &[(SHOP, "/* 😀 */ sum money")]),
        (MONEY, "module ‸money", "cash", &[(SHOP, "total cash.Amount"), (SHOP, "\"money\"")]),
        (
            SHOP,
            "bank.‸Deposited",
            "Paid",
            &[(BANK, "entity Paid \"Deposited\" {"), (SHOP, "bank.Paid")],
        ),
        (BANK, "‸Sum", "Total", &[(BANK, "entity Total \"bank.Sum\" {"), (BANK, "List[Total]")]),
        (CLOUD, "\"‸Point\"", "Spot", &[(CLOUD, "\"type\": \"Spot[]\""), (SHOP, "cloud.Spot")]),
        (
            SHOP,
            "cloud.‸Point",
            "Spot",
            &[(CLOUD, "\"name\": \"Spot[]\""), (CLOUD, "\"type\": \"Spot\"")],
        ),
    ] {
        let params = editor.at(name, marked);
        let prepared = editor.ask("prepareRename", params.clone());
        assert!(editor.place(name, &prepared["range"]).ends_with(string(&prepared["placeholder"])));
        rename(&mut editor, params, new).unwrap();
        for (name, words) in expected {
            assert!(editor.text(name).contains(words), "{marked}: {}", editor.text(name));
        }
        editor.assert_clean();
        restore(&mut editor);
    }
}

#[test]
fn a_rename_that_would_do_harm_is_refused_with_the_reason() {
    let mut editor = Editor::on_shop();
    for (name, marked, new, reason) in [
        (BANK, "‸account", "iban", "hashed into the fingerprint of `Deposited`"),
        (BANK, "‸ONLINE", "WEB", "fingerprint of `Channel`"),
        (CLOUD, "‸Float32", "Real", "built in"),
        (CLOUD, "‸Point[]", "Points", "rename `Point`"),
        (SHOP, "type ‸Order", "Payment", "that would be an error"),
        (SHOP, "type ‸Email", "uint64", "that would"),
        (SHOP, "‸total", "id", "that would be an error"),
        (SHOP, "‸total", "a b", "not a name"),
        (SHOP, "\"‸money\"", "cash", "import path"),
        (SHOP, "‸uint64", "big", "no name here"),
    ] {
        let params = editor.at(name, marked);
        let refusal = rename(&mut editor, params, new).unwrap_err();
        assert!(refusal.contains(reason), "{marked}: {refusal}");
    }
    editor.replace(SHOP, "cash    money.Amount ", "cash list<money.Amount ");
    let params = editor.at(MONEY, "type ‸Amount");
    assert!(
        rename(&mut editor, params, "Price")
            .unwrap_err()
            .contains("shop.spec:16 may use this name")
    );
}

#[test]
fn a_rename_reaches_every_crate_that_imports_the_module() {
    let user = "import (\n    \"units\"\n)\n\ntype Length units.Metres\n";
    let [units, a, b] =
        ["vendor/units/units.spec", "a/schemas/one/one.spec", "b/schemas/two/two.spec"];
    let files = [(units, "type Metres float64\n"), (a, user), (b, user)];
    let mut editor =
        Editor::start(&files, json!({ "initializationOptions": { "include": "vendor" } }));
    let mut params = editor.at(a, "‸Metres");
    params["context"] = json!({ "includeDeclaration": true });
    editor.set(a, &editor.text(a));
    assert_eq!(editor.ask("references", params.clone()).as_array().unwrap().len(), 3);
    rename(&mut editor, params, "Meters").unwrap();
    assert!([units, a, b].iter().all(|name| editor.text(name).contains("Meters")));
}

/// It has a value in every field.
const ORDER: &str = r#"{"id":"1","total":{"cents":"2","currency":"Euro"},"notes":["a"],"currency":"Unset",
    "payment":{"deposit":{"account":"b","channel":"ONLINE","sums":[{"cents":"3"}]}},
    "corner":{"Point":{"X":4.5,"Y":5.5}},"email":"c"}"#;

fn fingerprints(editor: &Editor) -> Vec<String> {
    let printed = editor.specc("fingerprint schemas").succeeds();
    let mut hashes: Vec<_> =
        printed.split_whitespace().filter(|word| word.len() == 40).map(String::from).collect();
    hashes.sort();
    hashes
}

/// The start of the first of each word of `text`.
fn words(text: &str) -> Vec<(usize, &str)> {
    let mut words = Vec::<(usize, &str)>::new();
    for word in text.split(|c: char| !c.is_ascii_alphanumeric()) {
        if word.starts_with(char::is_alphabetic) && words.iter().all(|(_, known)| *known != word) {
            words.push((word.as_ptr().addr() - text.as_ptr().addr(), word));
        }
    }
    words
}

#[test]
fn no_rename_changes_a_byte_or_a_fingerprint() {
    let mut editor = Editor::on_shop();
    editor.write("order.json", ORDER);
    editor.specc("encode -s schemas -t Order order.json -o before.bin").succeeds();
    editor.specc("lock schemas --file before.lock").succeeds();
    let (hashes, mut renamed) = (fingerprints(&editor), 0);
    for (name, _) in ALL {
        let text = editor.text(name);
        for (start, word) in words(&text) {
            // It sorts elsewhere, which matters wherever an order comes from names.
            let (mut params, new) = (editor.whole(name), format!("A{word}"));
            params["position"] = positions::position(&text, start);
            if rename(&mut editor, params, &new).is_err() {
                continue;
            }
            for (name, _) in ALL {
                editor.write(name, &editor.text(name));
            }
            assert_eq!(fingerprints(&editor), hashes, "{word}");
            editor.specc("breaking schemas --against before.lock").succeeds();

            let root = if word == "Order" { &new } else { "Order" };
            editor
                .specc(&format!("decode -s schemas -t {root} before.bin -o after.json"))
                .succeeds();
            assert!(!editor.text("after.json").contains('#'), "{word} leaves a field unknown");
            editor
                .specc(&format!("encode -s schemas -t {root} after.json -o after.bin"))
                .succeeds();
            let [before, after] =
                ["before.bin", "after.bin"].map(|name| fs::read(editor.path(name)).unwrap());
            assert_eq!(before, after, "{word}");
            restore(&mut editor);
            renamed += 1;
        }
    }
    assert!(renamed > 35, "{renamed}");
}
