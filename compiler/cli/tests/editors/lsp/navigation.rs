//! The requests that only read: definition, references, hover, symbols and semantic tokens.

use serde_json::{Value, json};

use super::editor::{Editor, list, string};
use super::positions;
use super::schemas::{ALL, BANK, CLOUD, MONEY, SHOP};

fn definition(editor: &mut Editor, name: &str, marked: &str) -> String {
    let location = editor.ask_at("definition", name, marked);
    if location.is_null() { "nothing".to_owned() } else { editor.location(&location) }
}

fn references(
    editor: &mut Editor,
    name: &str,
    marked: &str,
    with_declaration: bool,
) -> Vec<String> {
    let mut params = editor.at(name, marked);
    params["context"] = json!({ "includeDeclaration": with_declaration });
    let locations = editor.ask("references", params);
    let mut places: Vec<_> = list(&locations).iter().map(|at| editor.location(at)).collect();
    places.sort();
    places
}

fn hover(editor: &mut Editor, name: &str, marked: &str) -> String {
    string(&editor.ask_at("hover", name, marked)["contents"]["value"]).to_owned()
}

#[test]
fn a_name_leads_to_its_definition_across_modules_and_formats() {
    let mut editor = Editor::on_shop();
    for (name, marked, expected) in [
        (SHOP, "total money.‸Amount", "money.spec:10 Amount"),
        (SHOP, "total money.Amount‸", "money.spec:10 Amount"),
        (SHOP, "total ‸money.Amount", "money.spec:2 money"),
        (SHOP, "\"mo‸ney\"", "money.spec:2 money"),
        (SHOP, "bank.‸Deposited", "bank.layout:14 Deposited"),
        (SHOP, "cloud.‸Point", "definitions.json:3 Point"),
        (SHOP, "..=‸MostNotes", "shop.spec:10 MostNotes"),
        (SHOP, "(‸Euro)", "money.spec:6 Euro"),
        (SHOP, "(‸Order->)", "shop.spec:21 Order"),
        (BANK, "List[‸Sum]", "bank.layout:10 Sum"),
        (CLOUD, "\"type\": \"‸Point\"", "definitions.json:3 Point"),
        (CLOUD, "\"type\": \"‸Point[]\"", "definitions.json:6 Point[]"),
        (CLOUD, "‸Float32", "nothing"),
        (SHOP, "‸uint64", "nothing"),
        (SHOP, "With ‸tax", "nothing"),
    ] {
        assert_eq!(definition(&mut editor, name, marked), expected, "{marked}");
    }
}

#[test]
fn a_syntax_error_does_not_stop_navigation() {
    let mut editor = Editor::on_shop();
    editor.replace(SHOP, "payment Payment 5", "payment map<Email, Payment 5");
    assert_eq!(definition(&mut editor, SHOP, "Email, ‸Payment"), "shop.spec:15 Payment");
    assert_eq!(definition(&mut editor, SHOP, "cloud.‸Point"), "definitions.json:3 Point");
    editor.replace(MONEY, "enum Currency string {", "enum Currency = {");
    assert_eq!(definition(&mut editor, SHOP, "money.‸Currency"), "money.spec:4 Currency");
}

#[test]
fn references_are_found_in_every_file() {
    let mut editor = Editor::on_shop();
    let uses = ["shop.spec:16 Amount", "shop.spec:23 Amount", "shop.spec:32 Amount"];
    assert_eq!(references(&mut editor, MONEY, "type ‸Amount", false), uses);
    assert_eq!(references(&mut editor, SHOP, "money.‸Amount", true)[0], "money.spec:10 Amount");
    assert_eq!(
        references(&mut editor, SHOP, "cloud.‸Point", false),
        ["definitions.json:6 Point[]", "definitions.json:8 Point", "shop.spec:27 Point"]
    );

    let highlights = editor.ask_at("documentHighlight", SHOP, "payment ‸Payment");
    let places: Vec<_> =
        list(&highlights).iter().map(|at| editor.place(SHOP, &at["range"])).collect();
    assert_eq!(places, ["shop.spec:15 Payment", "shop.spec:26 Payment"]);
}

#[test]
fn hover_has_the_docs_the_rust_and_what_the_bytes_go_by() {
    let mut editor = Editor::on_shop();
    let printed = editor.specc("fingerprint schemas").succeeds();
    let line = printed.lines().find(|line| line.contains("Deposited")).unwrap();
    let fingerprint = line.split_whitespace().find(|word| word.len() == 40).unwrap();
    for (name, marked, expected) in [
        (
            SHOP,
            "money.‸Amount",
            &["Never a fraction of a cent.", "money::Amount", "cents    int64"][..],
        ),
        (SHOP, "‸total", &["With tax.", "the tag 2", "pub total: money::Amount"]),
        (SHOP, "‸notes", &["pub notes: Vec<String>"]),
        (SHOP, "type ‸Order", &["shop::OrderReader", "customer \\<b>asks\\</b> for"]),
        (SHOP, "‸cash", &["the tag 1", "shop::Payment::Cash(money::Amount)"]),
        (SHOP, "bank.‸Deposited", &[fingerprint, "bank::Deposited"]),
        (
            SHOP,
            "cloud.‸Point",
            &["5c10d000-0000-4000-8000-000000000001", "In metres 🌍.", "X: Float32"],
        ),
        (SHOP, "(‸Euro", &["\"EUR\"", "money::Currency::Euro"]),
        (SHOP, "..=‸MostNotes", &["MostNotes = 8", "shop::MOST_NOTES"]),
        (SHOP, "\"‸money\"", &["Amounts of money."]),
        (SHOP, "‸watch", &["watch(Order) (Order->)", "shop.Till"]),
        (SHOP, "‸uint64", &["u64"]),
        (SHOP, "‸@default", &["An absent field reads as this value"]),
        (BANK, "cents ‸Long", &["i64"]),
        (CLOUD, "\"‸Y\"", &["Y: Float32", "pub y: f32"]),
    ] {
        let text = hover(&mut editor, name, marked);
        for words in expected {
            assert!(text.contains(words), "{marked} lacks {words}: {text}");
        }
    }
    let range = &editor.ask_at("hover", SHOP, "total money.Am‸ount")["range"];
    assert_eq!(editor.place(SHOP, range), "shop.spec:23 Amount");
    assert_eq!(editor.ask_at("hover", SHOP, "With ‸tax"), Value::Null);
}

fn names(symbols: &Value) -> Vec<&str> {
    list(symbols).iter().map(|symbol| string(&symbol["name"])).collect()
}

#[test]
fn symbols_are_listed_for_a_file_and_searched_in_the_workspace() {
    let mut editor = Editor::on_shop();
    let symbols = editor.ask("documentSymbol", editor.whole(SHOP));
    assert_eq!(names(&symbols), ["MostNotes", "Email", "Payment", "Order", "Till"]);
    assert_eq!(names(&symbols[4]["children"]), ["pay", "watch"]);
    assert_eq!(
        editor.place(SHOP, &symbols[3]["children"][1]["selectionRange"]),
        "shop.spec:23 total"
    );
    let symbols = editor.ask("documentSymbol", editor.whole(BANK));
    assert_eq!(names(&symbols), ["Channel", "Iban", "Sum", "Deposited"]);
    let symbols = editor.ask("documentSymbol", editor.whole(CLOUD));
    assert_eq!(names(&symbols), ["Point", "Point[]", "Cloud.Positions", "Cloud.Origin"]);

    let found = editor.server.request("workspace/symbol", json!({ "query": "posit" })).unwrap();
    assert_eq!(names(&found), ["Deposited", "Cloud.Positions"]);
    assert_eq!(editor.location(&found[0]["location"]), "bank.layout:14 Deposited");
}

#[test]
fn a_plain_editor_gets_flat_symbols_and_no_markdown() {
    let document = json!({ "documentSymbol": {}, "hover": { "contentFormat": ["plaintext"] } });
    let mut editor = Editor::start(&ALL, json!({ "capabilities": { "textDocument": document } }));
    let symbols = editor.ask("documentSymbol", editor.whole(MONEY));
    assert_eq!(names(&symbols), ["Currency", "Unset", "Euro", "Amount", "cents", "currency"]);
    assert_eq!(symbols[1]["containerName"], "Currency");
    let text = hover(&mut editor, SHOP, "type ‸Order");
    assert!(text.contains("customer <b>asks</b> for") && !text.contains("```"), "{text}");
}

/// The text of each token, and its index in the legend.
fn tokens(text: &str, answer: &Value) -> Vec<(String, u64)> {
    let numbers: Vec<_> =
        list(&answer["data"]).iter().map(|number| number.as_u64().unwrap()).collect();
    let (mut tokens, mut line, mut column) = (Vec::new(), 0, 0);
    for token in numbers.chunks(5) {
        (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
        let [start, end] =
            [column, column + token[2]].map(|at| json!({ "line": line, "character": at }));
        let bytes = positions::bytes(text, &json!({ "start": start, "end": end }));
        tokens.push((text[bytes].to_owned(), token[3]));
    }
    tokens
}

#[test]
fn semantic_tokens_tell_what_each_name_is() {
    let mut editor = Editor::on_shop();
    let legend = editor.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"].clone();
    let classes = |text: &str, answer: &Value| -> Vec<String> {
        let tokens = tokens(text, answer).into_iter();
        tokens.map(|(word, class)| format!("{word}={}", string(&legend[class as usize]))).collect()
    };
    let (text, mut params) = (editor.text(SHOP), editor.whole(SHOP));
    params["range"] =
        positions::range(&text, text.find("/* 😀").unwrap()..text.find("notes").unwrap());
    let line = classes(&text, &editor.ask("semanticTokens/range", params)).join(" ");
    assert_eq!(
        line,
        "/* 😀 */=comment total=property money=namespace Amount=struct 2=number // With tax.=comment"
    );
    assert!(
        classes(&text, &editor.ask("semanticTokens/full", editor.whole(SHOP)))
            .join(" ")
            .contains(&line)
    );

    let answer = editor.ask("semanticTokens/full", editor.whole(CLOUD));
    assert_eq!(
        classes(&editor.text(CLOUD), &answer)[..3],
        ["Point=struct", "X=property", "Float32=type"]
    );
}
