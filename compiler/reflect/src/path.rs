//! Paths such as `lines[2].price`, as errors spell them and as users write them.

use std::fmt;

use specc_runtime::__private::json::parse_tag;

use crate::error::{Error, ErrorKind, Result};

/// How many words between dots one Durable name is taken to have at most.
const MOST_WORDS: usize = 16;

/// Dropping a value that a path has made takes stack for each of its steps.
const MOST_STEPS: usize = 1024;

#[derive(Clone, Debug)]
pub struct Step {
    pub text: String,
    pub spelling: Spelling,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// `.price`
    Dotted,
    /// `[2]`, `[*]`, `[#7]` or `[Octree.Node]`
    Bracketed,
    /// `["back door"]`, which is always a name or a key.
    Quoted,
}

impl Step {
    pub fn is_every(&self) -> bool {
        self.spelling == Spelling::Bracketed && self.text == "*"
    }

    pub fn index(&self) -> Option<usize> {
        let is_number = self.text.bytes().all(|byte| byte.is_ascii_digit());
        if self.spelling == Spelling::Bracketed && is_number {
            self.text.parse().ok()
        } else {
            None
        }
    }

    pub fn tag(&self) -> Option<u16> {
        parse_tag(self.text.strip_prefix('#')?)
    }
}

/// Without the dot that may come before it.
impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.spelling {
            Spelling::Dotted => f.write_str(&self.text),
            Spelling::Bracketed => write!(f, "[{}]", self.text),
            Spelling::Quoted => write!(f, "[{}]", specc_ir::quoted(&self.text)),
        }
    }
}

/// The steps of `path`. One that is empty, or only a dot, has none.
pub fn parse(path: &str) -> Result<Vec<Step>> {
    let path = path.trim();
    let (mut steps, mut rest) = (Vec::new(), path.strip_prefix('.').unwrap_or(path));
    while !rest.is_empty() {
        if steps.len() == MOST_STEPS {
            return Err(Error::new(
                ErrorKind::Syntax,
                format_args!("a path has {MOST_STEPS} steps at most"),
            ));
        }
        let parsed = match (rest.strip_prefix('['), rest.strip_prefix('.')) {
            (Some(inside), _) if inside.starts_with('"') => quoted(inside),
            (Some(inside), _) => bracketed(inside),
            (None, _) if steps.is_empty() => dotted(rest),
            (None, Some(name)) => dotted(name),
            (None, None) => Err("a `.` or a `[`"),
        };
        match parsed {
            Ok((step, after)) => {
                steps.push(step);
                rest = after;
            }
            Err(expected) => return Err(malformed(path, rest, expected)),
        }
    }
    Ok(steps)
}

fn malformed(path: &str, rest: &str, expected: &str) -> Error {
    let cause = format_args!("the path `{path}` needs {expected} at `{rest}`");
    Error::new(ErrorKind::Syntax, cause)
        .with_help("write a path as `lines[2].price`, `lines[*]` or `notes[\"a key\"]`")
}

/// A step and what follows it, or else what was expected.
type Parsed<'p> = std::result::Result<(Step, &'p str), &'static str>;

fn dotted(text: &str) -> Parsed<'_> {
    let mut end = text.find(['.', '[', ']']).unwrap_or(text.len());
    if end == 0 {
        return Err("a name");
    }
    // The name of a Durable array ends in brackets.
    while text[end..].starts_with("[]") {
        end += 2;
    }
    Ok((Step { text: text[..end].to_owned(), spelling: Spelling::Dotted }, &text[end..]))
}

fn bracketed(text: &str) -> Parsed<'_> {
    let mut depth = 0;
    for (index, c) in text.char_indices() {
        match c {
            '[' => depth += 1,
            ']' if depth > 0 => depth -= 1,
            ']' if text[..index].trim().is_empty() => return Err("an index, a key or `*`"),
            ']' => {
                let inside = text[..index].trim().to_owned();
                return Ok((
                    Step { text: inside, spelling: Spelling::Bracketed },
                    &text[index + 1..],
                ));
            }
            _ => {}
        }
    }
    Err("a closing `]`")
}

fn quoted(text: &str) -> Parsed<'_> {
    let mut strings = serde_json::Deserializer::from_str(text).into_iter::<String>();
    let Some(Ok(key)) = strings.next() else { return Err("a whole JSON string") };
    match text[strings.byte_offset()..].strip_prefix(']') {
        Some(after) => Ok((Step { text: key, spelling: Spelling::Quoted }, after)),
        None => Err("a closing `]`"),
    }
}

/// The names that the first steps may spell, since a Durable name has dots in it. Each comes with
/// the number of its steps, and the longest is first.
pub fn leading_names(steps: &[Step]) -> Vec<(String, usize)> {
    let Some(first) = steps.first() else { return Vec::new() };
    let mut names = vec![(first.text.clone(), 1)];
    if first.spelling == Spelling::Dotted {
        let words = steps.iter().take_while(|step| step.spelling == Spelling::Dotted);
        for count in 2..=words.take(MOST_WORDS).count() {
            names.push((spelled(&steps[..count]), count));
        }
    }
    names.reverse();
    names
}

/// The path that has these steps.
pub fn spelled(steps: &[Step]) -> String {
    let mut path = String::new();
    for step in steps {
        if step.spelling == Spelling::Dotted && !path.is_empty() {
            path.push('.');
        }
        path += &step.to_string();
    }
    path
}
