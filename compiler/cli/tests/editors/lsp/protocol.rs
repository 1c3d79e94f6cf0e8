//! The conversation itself: its order, its encodings, and messages that are wrong.

use serde_json::{Value, json};

use super::connection::Connection;
use super::editor::{Editor, list};
use super::schemas::{ALL, CLOUD, MONEY, SHOP};

fn code(answer: Result<Value, Value>) -> Value {
    answer.unwrap_err()["code"].take()
}

#[test]
fn requests_out_of_turn_get_the_errors_of_the_protocol() {
    let mut server = Connection::open();
    assert_eq!(code(server.request("workspace/symbol", json!({ "query": "" }))), -32002);
    server.request("initialize", json!({ "capabilities": {} })).unwrap();
    assert_eq!(code(server.request("textDocument/moniker", json!({}))), -32601);
    assert_eq!(code(server.request("textDocument/hover", json!({ "position": 3 }))), -32602);
    assert_eq!(server.request("shutdown", Value::Null), Ok(Value::Null));
    assert_eq!(code(server.request("workspace/symbol", json!({ "query": "" }))), -32600);
    server.notify("exit", Value::Null);
    assert_eq!(server.end(), (Some(0), String::new()));
}

#[test]
fn odd_capabilities_do_not_keep_the_server_from_starting() {
    let capabilities =
        json!({ "workspace": [], "textDocument": { "hover": { "contentFormat": ["html"] } } });
    let params = json!({ "capabilities": capabilities, "initializationOptions": [], "trace": 0 });
    assert!(Editor::start(&ALL, params).ask_at("hover", SHOP, "‸Order").is_object());
}

#[test]
fn a_folder_that_is_added_or_removed_is_followed() {
    let mut editor = Editor::start(
        &[("schemas/a/a.spec", "type A bool"), ("other/b.spec", "type B C")],
        json!({}),
    );
    editor.assert_clean();
    let folder = json!([{ "uri": editor.uri("other"), "name": "other" }]);
    for (added, removed, count) in [(&folder, &json!([]), 1), (&json!([]), &folder, 0)] {
        let params = json!({ "event": { "added": added, "removed": removed } });
        editor.server.notify("workspace/didChangeWorkspaceFolders", params);
        assert_eq!(editor.problems().len(), count);
    }
}

#[test]
#[cfg(unix)]
fn a_file_that_is_opened_through_a_link_is_the_same_file() {
    let mut editor = Editor::on_shop();
    std::os::unix::fs::symlink(editor.path("schemas"), editor.path("link")).unwrap();
    editor.replace("link/money/money.spec", "cents    int64", "cents in64");
    assert_eq!(editor.problems(), ["money.spec:11 in64: unknown type `in64`"]);
    assert_eq!(
        editor.ask_at("definition", SHOP, "money.‸Amount")["uri"],
        editor.uri("link/money/money.spec")
    );
}

#[test]
fn the_server_ends_when_the_editor_dies() {
    assert_eq!(Editor::on_shop().server.end(), (Some(1), String::new()));
}

#[test]
fn columns_are_utf16_unless_the_editor_offers_another_encoding() {
    for (offered, chosen, column) in [
        ("utf-16", "utf-16", 14),
        ("utf-8", "utf-8", 16),
        ("utf-32", "utf-32", 13),
        ("ebcdic", "utf-16", 14),
    ] {
        let general = json!({ "positionEncodings": [offered, "utf-16"] });
        let mut editor = Editor::start(&ALL, json!({ "capabilities": { "general": general } }));
        assert_eq!(editor.capabilities["positionEncoding"], chosen);
        let location = editor.ask_at("definition", SHOP, "cash    money.‸Amount");
        assert_eq!(location["range"]["start"], json!({ "line": 9, "character": column }));
    }
}

#[test]
fn a_buffer_may_have_any_line_ends_and_a_byte_order_mark() {
    let mut editor = Editor::on_shop();
    for (mark, end) in [("\u{feff}", "\r\n"), ("", "\n"), ("", "\r")] {
        for (name, text) in ALL {
            editor.set(name, &format!("{mark}{}", text.replace('\n', end)));
        }
        editor.assert_clean();
        for (name, line, column) in [(MONEY, 9, 14), (CLOUD, 2, 49)] {
            let mut params = editor.whole(name);
            params["position"] = json!({ "line": line, "character": column });
            assert_eq!(
                editor.ask("definition", params.clone())["range"]["start"],
                params["position"]
            );
        }
    }
}

#[test]
fn an_editor_hears_of_a_file_in_its_own_spelling() {
    let mut editor = Editor::on_shop();
    let uri = editor.uri(MONEY).replace("%C3%A9", "%c3%a9");
    let text = format!("\n{}", editor.text(MONEY));
    let document = json!({ "uri": uri, "languageId": "specc", "version": 1, "text": text });
    editor.server.notify("textDocument/didOpen", json!({ "textDocument": document }));
    let location = editor.ask_at("definition", SHOP, "money.‸Amount");
    assert_eq!((&location["uri"], &location["range"]["start"]["line"]), (&json!(uri), &json!(10)));
}

#[test]
fn a_buffer_that_has_no_file_is_a_module_by_itself() {
    let mut editor = Editor::on_shop();
    let document =
        json!({ "uri": "untitled:1", "languageId": "specc", "version": 1, "text": "type A B" });
    editor.server.notify("textDocument/didOpen", json!({ "textDocument": document }));
    assert_eq!(editor.diagnostics("untitled:1").len(), 1);
    editor.set("package.json", "{ not a schema");
    assert_eq!(editor.ask("documentSymbol", editor.whole("package.json")), Value::Null);
    assert_eq!(editor.diagnostics("package.json").len(), 0);
}

#[test]
fn a_message_that_is_not_json_or_not_unicode_does_not_end_the_server() {
    let mut editor = Editor::on_shop();
    editor.server.send_bytes(b"{ nonsense");
    let document = json!({ "uri": editor.uri("schemas/a/a.spec"), "languageId": "", "version": 1, "text": "/* HALF */ type A bool" });
    let open = json!({ "jsonrpc": "2.0", "method": "textDocument/didOpen", "params": { "textDocument": document } });
    editor.server.send_bytes(open.to_string().replace("HALF", "\\ud83d").as_bytes());
    let symbols = editor.ask("documentSymbol", editor.whole("schemas/a/a.spec"));
    assert_eq!(list(&symbols)[0]["selectionRange"]["start"]["character"], 13);
    assert!(editor.server.end().1.contains("not JSON-RPC"));
}
