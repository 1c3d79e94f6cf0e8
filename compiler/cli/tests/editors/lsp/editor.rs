//! An editor on a workspace. Its path has a space and an accent, and its files have CRLF.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};
use specc_test_support::{Tree, write};

use super::connection::Connection;
use super::{positions, schemas};
use crate::command::{Run, specc};

const FOLDER: &str = "mon café";
const FOLDER_IN_URI: &str = "mon%20caf%C3%A9";

pub struct Editor {
    pub server: Connection,
    /// The server's.
    pub capabilities: Value,
    tree: Tree,
    /// The text of each open file.
    buffers: BTreeMap<String, String>,
    version: u64,
    /// The diagnostics of each file.
    shown: BTreeMap<String, Vec<Value>>,
}

pub fn crlf(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\n', "\r\n")
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is no string"))
}

impl Editor {
    pub fn on_shop() -> Self {
        Self::start(&schemas::ALL, json!({}))
    }

    /// `params` has whatever `initialize` gets but the folder.
    pub fn start(files: &[(&str, &str)], mut params: Value) -> Self {
        let (server, tree) = (Connection::open(), Tree::new::<&str>(&[]));
        let mut editor = Self {
            server,
            capabilities: Value::Null,
            tree,
            buffers: BTreeMap::new(),
            version: 0,
            shown: BTreeMap::new(),
        };
        fs::create_dir(editor.path("")).unwrap();
        for (name, text) in files {
            editor.write(name, text);
        }
        params["workspaceFolders"] = json!([{ "uri": editor.uri(""), "name": FOLDER }]);
        if params.get("capabilities").is_none() {
            params["capabilities"] = json!({});
        }
        editor.capabilities =
            editor.server.request("initialize", params).unwrap()["capabilities"].take();
        editor.server.notify("initialized", json!({}));
        editor
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.tree.path(FOLDER).join(name)
    }

    pub fn uri(&self, name: &str) -> String {
        format!("file://{}/{FOLDER_IN_URI}/{name}", self.tree.root().display())
    }

    pub fn name_of(&self, uri: &str) -> String {
        uri.strip_prefix(&self.uri("")).unwrap_or(uri).to_owned()
    }

    pub fn specc(&self, arguments: &str) -> Run {
        specc(&self.path(""), arguments)
    }

    /// Changes the disk, and tells the server nothing.
    pub fn write(&self, name: &str, text: &str) {
        write(&self.path(name), crlf(text));
    }

    pub fn text(&self, name: &str) -> String {
        let saved = || fs::read_to_string(self.path(name)).unwrap();
        self.buffers.get(name).cloned().unwrap_or_else(saved)
    }

    /// Opens the file if need be, and gives it this text.
    pub fn set(&mut self, name: &str, text: &str) {
        self.version += 1;
        let mut document = json!({ "uri": self.uri(name), "version": self.version });
        if self.buffers.insert(name.to_owned(), text.to_owned()).is_some() {
            let params = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
            self.server.notify("textDocument/didChange", params);
        } else {
            (document["languageId"], document["text"]) = ("specc".into(), text.into());
            self.server.notify("textDocument/didOpen", json!({ "textDocument": document }));
        }
    }

    /// Types `new` over the first `old`, as one incremental change.
    #[track_caller]
    pub fn replace(&mut self, name: &str, old: &str, new: &str) {
        let (mut text, old, new) = (self.text(name), crlf(old), crlf(new));
        if !self.buffers.contains_key(name) {
            self.set(name, &text);
        }
        let start = positions::find(&text, &old);
        let change =
            json!({ "range": positions::range(&text, start..start + old.len()), "text": new });
        text.replace_range(start..start + old.len(), &new);
        self.buffers.insert(name.to_owned(), text);
        self.version += 1;
        let document = json!({ "uri": self.uri(name), "version": self.version });
        let params = json!({ "textDocument": document, "contentChanges": [change] });
        self.server.notify("textDocument/didChange", params);
    }

    pub fn close(&mut self, name: &str) {
        self.buffers.remove(name);
        self.server.notify("textDocument/didClose", self.whole(name));
    }

    /// Applies a workspace edit to the buffers.
    pub fn apply(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            let name = self.name_of(uri);
            self.set(&name, &positions::edited(&self.text(&name), edits));
        }
    }

    pub fn whole(&self, name: &str) -> Value {
        json!({ "textDocument": { "uri": self.uri(name) } })
    }

    /// The parameters of a request at the caret of `marked`.
    #[track_caller]
    pub fn at(&self, name: &str, marked: &str) -> Value {
        let (text, mut params) = (self.text(name), self.whole(name));
        params["position"] = positions::position(&text, positions::find(&text, &crlf(marked)));
        params
    }

    #[track_caller]
    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        self.server.request(&format!("textDocument/{method}"), params).unwrap()
    }

    #[track_caller]
    pub fn ask_at(&mut self, method: &str, name: &str, marked: &str) -> Value {
        self.ask(method, self.at(name, marked))
    }

    /// Such as `shop.spec:3 Order`: the file, the line from 1, and the text of the range.
    pub fn place(&self, name: &str, range: &Value) -> String {
        let (text, line) = (self.text(name), range["start"]["line"].as_u64().unwrap() + 1);
        let file = name.rsplit('/').next().unwrap();
        format!("{file}:{line} {}", &text[positions::bytes(&text, range)])
    }

    pub fn location(&self, location: &Value) -> String {
        self.place(&self.name_of(string(&location["uri"])), &location["range"])
    }

    /// The server publishes all that it has before it answers this request.
    fn catch_up(&mut self) {
        self.server.request("workspace/symbol", json!({ "query": "?" })).unwrap();
        self.take_diagnostics();
    }

    fn take_diagnostics(&mut self) {
        for message in std::mem::take(&mut self.server.unasked) {
            if message["method"] == "textDocument/publishDiagnostics" {
                let name = self.name_of(string(&message["params"]["uri"]));
                self.shown.insert(name, list(&message["params"]["diagnostics"]).to_vec());
            } else {
                self.server.unasked.push(message);
            }
        }
    }

    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.catch_up();
        self.shown.get(name).cloned().unwrap_or_default()
    }

    /// The place and the first line of each diagnostic of the workspace.
    pub fn problems(&mut self) -> Vec<String> {
        self.catch_up();
        let mut problems = Vec::new();
        for (name, diagnostics) in &self.shown {
            for diagnostic in diagnostics {
                let title = string(&diagnostic["message"]).lines().next().unwrap();
                problems.push(format!("{}: {title}", self.place(name, &diagnostic["range"])));
            }
        }
        problems
    }

    #[track_caller]
    pub fn assert_clean(&mut self) {
        assert_eq!(self.problems(), [""; 0]);
    }

    /// Waits, and sends nothing, until the file has so many diagnostics.
    pub fn await_count(&mut self, name: &str, count: usize) {
        while self.shown.get(name).map_or(0, Vec::len) != count {
            self.server.unasked.push(self.server.receive());
            self.take_diagnostics();
        }
    }
}
