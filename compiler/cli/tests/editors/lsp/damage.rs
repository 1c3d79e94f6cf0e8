//! Every request, at random places of randomly damaged text. `SEEDS` asks for a longer run.

use fastrand::Rng;
use serde_json::{Value, json};
use specc_test_support::random::Generator;

use super::editor::{Editor, crlf};
use super::positions;
use super::schemas::ALL;

const METHODS: [&str; 12] = [
    "completion",
    "definition",
    "references",
    "documentHighlight",
    "hover",
    "prepareRename",
    "rename",
    "codeAction",
    "formatting",
    "documentSymbol",
    "semanticTokens/full",
    "semanticTokens/range",
];

const SPLINTERS: &str = "{ } ( ) [ ] < > \" \\ . , ; : = * @ /* */ // -> <- ..= 0 65536 😀 é \u{a0} \u{202e} \0 \r\n \
    type message union value enum import service entity custom list< map< array< nil @default( @allow( Order Point";

const NEW_NAMES: [&str; 7] = ["Renamed", "Order", "message", "é", "", "a\"b", "X[]"];

fn boundary(text: &str, rng: &mut Rng) -> usize {
    let mut offset = rng.usize(..=text.len());
    while !text.is_char_boundary(offset) || text[..offset].ends_with('\r') {
        offset -= 1;
    }
    offset
}

fn damage(text: &mut String, rng: &mut Rng) {
    let start = boundary(text, rng);
    let near =
        text[start..].char_indices().filter(|(_, c)| *c != '\n').take(rng.usize(..12)).last();
    let end = near.map_or(start, |(length, _)| start + length);
    let words: Vec<_> =
        text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    match (rng.u8(..8), rng.choice(&words), rng.choice(&words)) {
        (0, ..) => text.truncate(start),
        (1, ..) => text.replace_range(start..end, ""),
        (2, ..) => {
            let other = boundary(text, rng);
            let copy = text[start.min(other)..start.max(other)].to_owned();
            text.insert_str(start, &copy);
        }
        // One name for another mostly leaves the syntax whole, and makes circles and twins.
        (3..=5, Some(old), Some(new)) => *text = text.replacen(old, new, rng.usize(1..3)),
        _ => text.insert_str(start, rng.choice(SPLINTERS.split(' ').collect::<Vec<_>>()).unwrap()),
    }
}

fn position(text: &str, rng: &mut Rng) -> Value {
    match rng.u8(..12) {
        0 => json!({ "line": rng.u32(..40), "character": rng.u32(..) >> rng.u32(..32) }),
        1 => json!({ "line": rng.u32(..), "character": 0 }),
        _ => positions::position(text, boundary(text, rng)),
    }
}

/// Every range of an answer must exist in its file. `name` is that of a range with no URI.
fn check_ranges(editor: &Editor, name: &str, answer: &Value) {
    match answer {
        Value::Array(values) => values.iter().for_each(|value| check_ranges(editor, name, value)),
        Value::Object(members) if members.contains_key("start") => {
            let bytes = positions::bytes(&editor.text(name), answer);
            assert!(bytes.start <= bytes.end);
        }
        Value::Object(members) => {
            let own = answer["uri"].as_str().map_or(name.to_owned(), |uri| editor.name_of(uri));
            for (key, value) in members {
                let name = if key.starts_with("file:") { editor.name_of(key) } else { own.clone() };
                check_ranges(editor, &name, value);
            }
        }
        _ => {}
    }
}

fn ask_everything(editor: &mut Editor, name: &str, rng: &mut Rng) {
    let text = editor.text(name);
    for method in METHODS {
        let mut params = editor.whole(name);
        params["position"] = position(&text, rng);
        params["range"] = json!({ "start": position(&text, rng), "end": position(&text, rng) });
        params["context"] =
            json!({ "includeDeclaration": true, "diagnostics": [], "triggerKind": 1 });
        params["options"] = json!({ "tabSize": 4, "insertSpaces": true });
        params["newName"] = json!(rng.choice(NEW_NAMES));
        match editor.server.request(&format!("textDocument/{method}"), params.clone()) {
            Ok(answer) => check_ranges(editor, name, &answer),
            Err(error) => {
                let is_refusal = error["code"] == -32803 && method.ends_with("ename");
                assert!(is_refusal, "{method} with {params} gave {error} on:\n{text}");
            }
        }
    }
    let symbols = editor.server.request("workspace/symbol", json!({ "query": "o" })).unwrap();
    check_ranges(editor, name, &symbols);
}

#[test]
fn every_request_is_answered_on_any_text() {
    let mut editor = Editor::on_shop();
    editor.specc("lock schemas").succeeds();
    for seed in 0..std::env::var("SEEDS").map_or(40, |count| count.parse().unwrap()) {
        println!("seed {seed}");
        let (mut rng, mut generator) = (Rng::with_seed(seed), Generator::new(seed));
        let (name, whole) = rng.choice(ALL).unwrap();
        let mut text = crlf(&match name.rsplit('.').next() {
            _ if seed % 4 != 0 => whole.to_owned(),
            Some("spec") => generator.spec().replace('\r', ""),
            Some("layout") => generator.layout().replace('\r', ""),
            _ => generator.durable().replace('\r', ""),
        });
        for _ in 0..4 {
            damage(&mut text, &mut rng);
            editor.set(name, &text);
            ask_everything(&mut editor, name, &mut rng);
            ask_everything(&mut editor, ALL[0].0, &mut rng);
            editor.problems();
        }
        editor.close(name);
    }
    editor.assert_clean();
}
