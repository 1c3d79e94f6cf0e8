//! Saying what the parser expected, in the user's words rather than the grammar's.

use pest::error::{Error, ErrorVariant, InputLocation};
use specc_diagnostics::DiagnosticKind::Syntax;
use specc_diagnostics::{Report, Sink};
use specc_ir::FileId;

use super::grammar::Rule;

fn describe(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::name | Rule::field | Rule::property | Rule::setting | Rule::method => "a name",
        Rule::spec_member | Rule::layout_member => "a name",
        Rule::path | Rule::spec_type | Rule::layout_type | Rule::outgoing => "a type",
        Rule::pointer | Rule::slice | Rule::generic => "a type",
        Rule::argument => "a value",
        Rule::float => "a float",
        Rule::integer => "an integer",
        Rule::string | Rule::import | Rule::member => "a string in double quotes",
        Rule::boolean => "a bool",
        Rule::record_kind => "`message`, `value` or `union`",
        Rule::open_brace | Rule::object => "`{`",
        Rule::close_brace => "`}`",
        Rule::open_paren | Rule::parameters | Rule::lone_input => "`(`",
        Rule::close_paren => "`)`",
        Rule::close_bracket => "`]`",
        Rule::close_angle => "`>`",
        Rule::equals => "`=`",
        Rule::comma => "`,`",
        Rule::colon => "`:`",
        Rule::json_word => "a value",
        Rule::EOI => "the end of the file",
        _ => return None,
    })
}

/// Where parsing stopped, counted from the start of what was parsed, and what would have fitted.
pub fn expectation(error: &Error<Rule>) -> (usize, String) {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    let mut wanted: Vec<&str> = Vec::new();
    if let ErrorVariant::ParsingError { positives, .. } = &error.variant {
        for description in positives.iter().copied().filter_map(describe) {
            if !wanted.contains(&description) {
                wanted.push(description);
            }
        }
    }
    // The wider word covers the narrower ones.
    let wanted = match wanted[..] {
        _ if wanted.contains(&"a value") => "a value".to_owned(),
        _ if wanted.contains(&"a type") => "a type".to_owned(),
        [] => "something else".to_owned(),
        [only] => only.to_owned(),
        [ref most @ .., last] => format!("{} or {last}", most.join(", ")),
    };
    (at, wanted)
}

/// Reports that `wanted` should stand at `at`, and shows what stands there.
pub fn report<'s>(
    wanted: &str,
    code: &str,
    at: usize,
    file: FileId,
    sink: &'s mut Sink,
) -> &'s mut Report {
    let rest = &code[at..];
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let Some(first) = rest.chars().next() else {
        let end = code.trim_end().len();
        return sink
            .error(Syntax, format!("expected {wanted}, found the end of the file"))
            .at(file.span(end..end));
    };
    if sink.is_full() {
        return sink.error(Syntax, "");
    }
    let line = rest.lines().next().unwrap_or(rest);
    let len = match first {
        '"' => match line[1..].find('"') {
            Some(offset) => offset + 2,
            None => {
                return sink
                    .error(Syntax, "this string never ends")
                    .at(file.span(at..at + 1))
                    .help("close it on its line");
            }
        },
        _ if is_word(first) => line.find(|c| !is_word(c)).unwrap_or(line.len()),
        _ => first.len_utf8(),
    };
    let found: String = rest[..len].chars().take(40).collect();
    let report = sink
        .error(Syntax, format!("expected {wanted}, found `{found}`"))
        .at(file.span(at..at + len));
    match first {
        '#' => report.help("comments begin with `//`"),
        '\'' | '`' | '“' | '”' | '„' | '‘' | '’' => {
            report.help("strings take straight double quotes: \"text\"")
        }
        _ => report,
    }
}
