//! What people and other programs write that is not quite JSON.

use std::ops::Range;

use crate::error::{Error, ErrorKind};

/// How a habit begins, what it is, and how to put it right.
const HABITS: [(&[&str], &str, &str); 6] = [
    (&["//", "/*", "#"], "JSON has no comments, but one begins", "remove the comment"),
    (
        &["```", "~~~"],
        "a Markdown fence is not JSON, but one stands",
        "keep only what is between the fences",
    ),
    (&["'"], "JSON has no single quotes, but one stands", "put keys and strings in double quotes"),
    (
        &["“", "”", "„", "‘", "’", "«", "»"],
        "JSON has no curly quotes, but one stands",
        "replace them with straight double quotes",
    ),
    (
        &["True", "False", "None", "TRUE", "FALSE", "NULL"],
        "JSON's words are in lower case, but another stands",
        "write `true`, `false` or `null`",
    ),
    (&["\u{1a}", "\0"], "a control character that marks the end of a file stands", "remove it"),
];

/// Names the habit at `offset`, or else says what serde_json does.
pub fn syntax_error(json: &str, offset: usize, cause: &str, is_cut_off: bool) -> Error {
    let plain = Error::new(ErrorKind::Syntax, cause);
    if json.trim().is_empty() {
        return Error::new(ErrorKind::Syntax, "the input is empty, but JSON is expected");
    }
    if is_cut_off || !outside_strings(json).any(|index| index == offset) {
        return plain;
    }
    for (openings, what, help) in HABITS {
        if openings.iter().any(|opening| json[offset..].starts_with(opening)) {
            return Error::new(ErrorKind::Syntax, what).with_help(help);
        }
    }
    plain
}

/// Names the habit of a spreadsheet, which saves a cell in quotes and doubles those inside it.
pub fn in_csv_quotes(json: &str) -> Option<Error> {
    let inside = json.trim_start().strip_prefix('"')?;
    let key = inside.trim_start_matches(['{', '[', ' ', '\t', '\r', '\n']);
    if !inside.starts_with(['{', '[']) || !key.starts_with("\"\"") {
        return None;
    }
    let error = Error::new(ErrorKind::Syntax, "the JSON is in the quotes of a CSV cell");
    Some(error.with_help("take off the outer quotes, and make each `\"\"` one `\"`"))
}

/// The offsets of the bytes that are in no string.
fn outside_strings(json: &str) -> impl Iterator<Item = usize> {
    let (mut in_string, mut is_escaped) = (false, false);
    json.bytes().enumerate().filter_map(move |(index, byte)| {
        let was_in_string = in_string;
        in_string ^= byte == b'"' && !is_escaped;
        is_escaped = in_string && byte == b'\\' && !is_escaped;
        (!was_in_string && !in_string).then_some(index)
    })
}

/// Each `NaN`, `Infinity` and `-Infinity` that stands as a value with no quotes, as Python has them.
pub struct BareFloats<'j> {
    json: &'j str,
    places: Vec<Range<usize>>,
}

impl<'j> BareFloats<'j> {
    pub fn find(json: &'j str) -> Self {
        let (bytes, mut places) = (json.as_bytes(), Vec::new());
        for start in outside_strings(json) {
            if start > 0 && !is_gap(bytes[start - 1]) {
                continue;
            }
            for word in ["NaN", "Infinity", "-Infinity"] {
                let end = start + word.len();
                let stands_alone = bytes.get(end).is_none_or(|&next| is_gap(next));
                if bytes[start..].starts_with(word.as_bytes()) && stands_alone {
                    places.push(start..end);
                }
            }
        }
        Self { json, places }
    }

    pub fn is_empty(&self) -> bool {
        self.places.is_empty()
    }

    pub fn as_fractions(&self) -> String {
        self.rewritten(|word| format!("{:0<1$}", "0.5", word.len()))
    }

    pub fn as_strings(&self) -> String {
        self.rewritten(|word| format!("\"{word}\""))
    }

    fn rewritten(&self, respell: impl Fn(&str) -> String) -> String {
        let (mut text, mut done) = (String::with_capacity(self.json.len()), 0);
        for place in &self.places {
            text += &self.json[done..place.start];
            text += &respell(&self.json[place.clone()]);
            done = place.end;
        }
        text + &self.json[done..]
    }

    /// Makes an error about one of the fractions into one about the word that it stands for.
    pub fn explain(&self, error: Error) -> Error {
        let Some(offset) = error.offset().filter(|_| error.kind() == ErrorKind::Mismatch) else {
            return error;
        };
        let Some(place) = self.places.iter().find(|place| place.contains(&offset)) else {
            return error;
        };
        let cause = format!("only a float can be {}", &self.json[place.clone()]);
        let help = "write `null` for a value that is missing";
        Error::mismatch(cause)
            .with_help(help)
            .in_text_at(self.json, place.start)
            .inside(error.path())
    }
}

fn is_gap(byte: u8) -> bool {
    byte.is_ascii_whitespace() || b":,[]}".contains(&byte)
}
