//! Sending each file's diagnostics when they change.

use std::collections::BTreeMap;
use std::{io, mem};

use lsp_server::Notification;
use lsp_types::notification::{Notification as _, PublishDiagnostics};
use lsp_types::{Diagnostic, PublishDiagnosticsParams, Uri};

use crate::features::diagnostics;
use crate::transport;
use crate::workspace::Workspace;

#[derive(Default)]
pub struct Publisher {
    /// What the editor shows, by the text of the URI. Files that are clean are left out.
    shown: BTreeMap<String, (Uri, Vec<Diagnostic>)>,
    /// Files that get their diagnostics even if those are the same: the editor has moved its marks.
    expected: Vec<Uri>,
}

impl Publisher {
    pub fn expect_news_of(&mut self, uri: &Uri) {
        if !self.expected.contains(uri) {
            self.expected.push(uri.clone());
        }
    }

    pub fn publish(&mut self, workspace: &Workspace) -> io::Result<()> {
        let mut current = BTreeMap::new();
        for (uri, diagnostics) in diagnostics::of_workspace(workspace) {
            current.insert(uri.as_str().to_owned(), (uri, diagnostics));
        }
        let (before, expected) = (mem::take(&mut self.shown), mem::take(&mut self.expected));

        // What is gone goes first, since it may be the same file under another spelling.
        for (key, (uri, _)) in &before {
            if !current.contains_key(key) && !expected.contains(uri) {
                send(workspace, uri, &[])?;
            }
        }
        for (key, file @ (uri, diagnostics)) in &current {
            if before.get(key) != Some(file) && !expected.contains(uri) {
                send(workspace, uri, diagnostics)?;
            }
        }
        for uri in &expected {
            let is_open = workspace.documents().iter().any(|document| document.uri == *uri);
            match current.get(uri.as_str()) {
                Some((_, diagnostics)) => send(workspace, uri, diagnostics)?,
                None if is_open || before.contains_key(uri.as_str()) => send(workspace, uri, &[])?,
                None => {}
            }
        }
        self.shown = current;
        Ok(())
    }
}

fn send(workspace: &Workspace, uri: &Uri, diagnostics: &[Diagnostic]) -> io::Result<()> {
    let document = workspace.documents().iter().find(|document| document.uri == *uri);
    let version = document.map(|document| document.version);
    let params = PublishDiagnosticsParams::new(uri.clone(), diagnostics.to_vec(), version);
    transport::send(Notification::new(PublishDiagnostics::METHOD.to_owned(), params))
}
