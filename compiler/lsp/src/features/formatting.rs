//! `specc fmt`, as one edit.

use lsp_types::TextEdit;
use specc_format::Formatted;

use crate::text::lines::Lines;
use crate::workspace::View;

/// `None` for JSON, and for a file that has a syntax error.
pub fn format(view: &View<'_>) -> Option<Vec<TextEdit>> {
    let document = view.workspace.document(view.path);
    let before = document.map_or(view.text, |document| &document.text);
    let lock_file = view.lock_file();
    let lock = lock_file.as_ref().and_then(|file| file.lock.as_ref().ok());
    let formatted = Formatted::new(view.path, before.into(), lock).ok()?;
    let after = String::from_utf8(formatted.to_bytes()).ok()?;
    if after == before {
        return Some(Vec::new());
    }

    // The lines that stay at either end are left out, so that the cursor and the marks stay too.
    let start = shared(before.split_inclusive('\n'), after.split_inclusive('\n'));
    let (old, new) = (&before[start..], &after[start..]);
    let end = shared(old.split_inclusive('\n').rev(), new.split_inclusive('\n').rev());
    let range =
        Lines::new(before, view.workspace.settings.encoding).range(start..before.len() - end);
    Some(vec![TextEdit::new(range, new[..new.len() - end].to_owned())])
}

/// The length of the lines with which both begin.
fn shared<'t>(a: impl Iterator<Item = &'t str>, b: impl Iterator<Item = &'t str>) -> usize {
    a.zip(b).take_while(|(a, b)| a == b).map(|(line, _)| line.len()).sum()
}
