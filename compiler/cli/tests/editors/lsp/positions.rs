//! The protocol's positions in UTF-16, worked out apart from the server's own code.

use std::ops::Range;

use serde_json::{Value, json};

/// Marks the cursor in a piece of text.
pub const CARET: char = '‸';

pub fn position(text: &str, offset: usize) -> Value {
    let line = text[..offset].rsplit('\n').next().unwrap();
    json!({ "line": text[..offset].matches('\n').count(), "character": line.encode_utf16().count() })
}

pub fn range(text: &str, bytes: Range<usize>) -> Value {
    json!({ "start": position(text, bytes.start), "end": position(text, bytes.end) })
}

/// Fails if `text` has no such position.
#[track_caller]
pub fn offset(text: &str, position: &Value) -> usize {
    let [line, column] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    assert!(line <= text.matches('\n').count(), "{position} is after the end of {text:?}");
    let line = text[start..].split(['\r', '\n']).next().unwrap();
    let units: Vec<_> = line.encode_utf16().take(column).collect();
    assert_eq!(units.len(), column, "{position} is after the end of {line:?}");
    start + String::from_utf16(&units).unwrap().len()
}

#[track_caller]
pub fn bytes(text: &str, range: &Value) -> Range<usize> {
    offset(text, &range["start"])..offset(text, &range["end"])
}

/// Where the caret of `marked` is, in the first place at which `text` has the rest of it.
#[track_caller]
pub fn find(text: &str, marked: &str) -> usize {
    let start = text.find(&marked.replace(CARET, ""));
    start.unwrap_or_else(|| panic!("{marked:?} is not in {text}")) + marked.find(CARET).unwrap_or(0)
}

#[track_caller]
pub fn edited(text: &str, edits: &Value) -> String {
    let mut changes = Vec::new();
    for edit in edits.as_array().unwrap() {
        changes.push((bytes(text, &edit["range"]), edit["newText"].as_str().unwrap()));
    }
    changes.sort_by_key(|(range, _)| range.start);
    let (mut result, mut copied) = (String::new(), 0);
    for (range, new) in changes {
        result.extend([&text[copied..range.start], new]);
        copied = range.end;
    }
    result + &text[copied..]
}
