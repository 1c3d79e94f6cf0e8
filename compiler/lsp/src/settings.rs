//! What the editor says of itself and of the workspace when it starts the server.

use std::path::{Path, PathBuf};

use lsp_types::MarkupKind;
use serde_json::Value;
use specc_front::Include;
use specc_lint::Lint;

use crate::text::lines::Encoding;
use crate::text::uri;

pub struct Settings {
    pub folders: Vec<PathBuf>,
    pub includes: Vec<Include>,
    pub wires: Vec<String>,
    pub allowed: Vec<Lint>,
    pub encoding: Encoding,
    pub markup: MarkupKind,
    /// Whether the editor can show symbols inside symbols.
    pub nests_symbols: bool,
    /// Whether the editor can be asked to report changes on disk.
    pub watches_files: bool,
    /// What is wrong with the options, for the user to read.
    pub complaints: Vec<String>,
}

impl Settings {
    /// It reads only what it needs, so that no oddity elsewhere in `params` keeps the server from
    /// starting. Editors that are written in Lua, for one, send `[]` for an empty object.
    pub fn new(params: &Value) -> Self {
        let client = &params["capabilities"];
        let (document, watching) =
            (&client["textDocument"], &client["workspace"]["didChangeWatchedFiles"]);
        let (symbols, is_plain) =
            (&document["documentSymbol"], document["hover"]["contentFormat"][0] == "plaintext");
        let mut settings = Self {
            folders: folders(params),
            includes: Vec::new(),
            wires: Vec::new(),
            allowed: Vec::new(),
            encoding: encoding(&client["general"]["positionEncodings"]),
            markup: if is_plain { MarkupKind::PlainText } else { MarkupKind::Markdown },
            nests_symbols: symbols.is_null()
                || symbols["hierarchicalDocumentSymbolSupport"] == true,
            watches_files: watching["dynamicRegistration"] == true,
            complaints: Vec::new(),
        };
        settings.read_options(&params["initializationOptions"]);
        settings
    }

    fn read_options(&mut self, options: &Value) {
        let base = self.folders.first().cloned().or_else(|| std::env::current_dir().ok());
        for text in self.strings(options, "include") {
            let Ok(mut include) = text.parse::<Include>();
            include.directory = resolved(&base.clone().unwrap_or_default(), &include.directory);
            self.includes.push(include);
        }
        self.wires = self.strings(options, "wire");
        for name in self.strings(options, "allow") {
            match Lint::named(&name) {
                Some(lint) => self.allowed.push(lint),
                None => self.complaints.push(format!("`allow` has {name:?}, which is no lint")),
            }
        }
    }

    fn strings(&mut self, options: &Value, key: &str) -> Vec<String> {
        match &options[key] {
            Value::Null => Vec::new(),
            Value::String(one) => vec![one.clone()],
            many => serde_json::from_value(many.clone()).unwrap_or_else(|_| {
                self.complaints.push(format!("`{key}` must be a string or a list of strings"));
                Vec::new()
            }),
        }
    }
}

/// `path` as seen from `base`, with no `..`, since a URI should have none.
fn resolved(base: &Path, path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    for component in base.join(path).components() {
        if component == std::path::Component::ParentDir {
            if resolved.is_symlink() {
                resolved = resolved.canonicalize().unwrap_or(resolved);
            }
            resolved.pop();
        } else {
            resolved.push(component);
        }
    }
    resolved
}

fn folders(params: &Value) -> Vec<PathBuf> {
    let mut folders = Vec::new();
    for folder in params["workspaceFolders"].as_array().into_iter().flatten() {
        folders.extend(path_of(&folder["uri"]));
    }
    if folders.is_empty() {
        folders.extend(path_of(&params["rootUri"]));
    }
    folders
}

fn path_of(uri: &Value) -> Option<PathBuf> {
    uri::to_path(&uri.as_str()?.parse().ok()?)
}

fn encoding(offered: &Value) -> Encoding {
    for (name, encoding) in [("utf-8", Encoding::Utf8), ("utf-32", Encoding::Utf32)] {
        if offered.as_array().is_some_and(|names| names.contains(&name.into())) {
            return encoding;
        }
    }
    Encoding::Utf16
}
