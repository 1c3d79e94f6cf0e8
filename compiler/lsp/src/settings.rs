//! What the editor says of itself and of the workspace when it starts the server.

use std::path::{Path, PathBuf};

use lsp_types::{ClientCapabilities, InitializeParams, MarkupKind, PositionEncodingKind};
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
    pub fn new(params: &InitializeParams) -> Self {
        let client = &params.capabilities;
        let mut settings = Self {
            folders: folders(params),
            includes: Vec::new(),
            wires: Vec::new(),
            allowed: Vec::new(),
            encoding: encoding(client).unwrap_or(Encoding::Utf16),
            markup: markup(client).unwrap_or(MarkupKind::Markdown),
            nests_symbols: nests_symbols(client).unwrap_or(true),
            watches_files: watches_files(client).unwrap_or(false),
            complaints: Vec::new(),
        };
        if let Some(options) = &params.initialization_options {
            settings.read_options(options);
        }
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

#[expect(deprecated, reason = "editors that have one folder still send only `rootUri`")]
fn folders(params: &InitializeParams) -> Vec<PathBuf> {
    let mut folders = Vec::new();
    for folder in params.workspace_folders.iter().flatten() {
        folders.extend(uri::to_path(&folder.uri));
    }
    if folders.is_empty() {
        folders.extend(params.root_uri.as_ref().and_then(uri::to_path));
    }
    folders
}

fn encoding(client: &ClientCapabilities) -> Option<Encoding> {
    let offered = client.general.as_ref()?.position_encodings.as_ref()?;
    if offered.contains(&PositionEncodingKind::UTF8) {
        return Some(Encoding::Utf8);
    }
    offered.contains(&PositionEncodingKind::UTF32).then_some(Encoding::Utf32)
}

fn markup(client: &ClientCapabilities) -> Option<MarkupKind> {
    client.text_document.as_ref()?.hover.as_ref()?.content_format.as_ref()?.first().cloned()
}

fn nests_symbols(client: &ClientCapabilities) -> Option<bool> {
    let symbols = client.text_document.as_ref()?.document_symbol.as_ref()?;
    Some(symbols.hierarchical_document_symbol_support == Some(true))
}

fn watches_files(client: &ClientCapabilities) -> Option<bool> {
    client.workspace.as_ref()?.did_change_watched_files?.dynamic_registration
}
