//! Completing a word before the keystroke that changed it has been analysed.

use lsp_types::{CompletionItem, TextDocumentPositionParams};
use unicode_ident::is_xid_continue;

use super::context::Wanted;
use super::cursor::Cursor;
use super::offers;
use crate::text::lines::Lines;
use crate::workspace::{View, Workspace};

/// What may stand at the cursor does not depend on how much of it has been typed. So the last
/// analysis will do if nothing else has changed. Otherwise this gives `None`.
pub fn while_typing(
    workspace: &Workspace,
    place: &TextDocumentPositionParams,
) -> Option<Vec<CompletionItem>> {
    let text = workspace.only_edited(&place.text_document.uri)?.plain_text();
    let earlier = View::new(workspace, &place.text_document.uri)?;
    let lines = Lines::new(&text, workspace.settings.encoding);
    let offset = lines.offset(place.position);
    let before = text[..offset].trim_end_matches(is_in_name);
    let after = text[offset..].trim_start_matches(is_in_name);
    if !earlier.text.strip_prefix(before)?.strip_suffix(after)?.chars().all(is_in_name) {
        return None;
    }
    let view = View { text: &text, lines, ..earlier };
    // The next tag comes from the syntax tree, which must then be that of this text.
    let cursor =
        Cursor::at(&text, offset, view.language).filter(|cursor| cursor.wanted != Wanted::Tag)?;
    Some(offers::at(&view, &cursor))
}

fn is_in_name(c: char) -> bool {
    c == '.' || is_xid_continue(c)
}
