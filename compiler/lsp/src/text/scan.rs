//! What can be told from tokens alone, for text that a syntax error keeps from the compiler.

use specc_front::Language;

use super::tokens::{Token, TokenKind};

const DECLARING: [&str; 8] =
    ["type", "enum", "message", "struct", "service", "subservice", "entity", "custom"];

/// The tokens that look like the name of a definition.
pub fn declarations<'t>(code: &[Token<'t>], language: Language) -> Vec<Token<'t>> {
    let mut names = Vec::new();
    if language == Language::Durable {
        for (index, run) in code.windows(3).enumerate() {
            let is_entry_key = run[0].text == "\"name\"" && run[1].is(':');
            if is_entry_key && run[2].kind == TokenKind::String && !is_in_layout(&code[..index]) {
                names.push(run[2]);
            }
        }
        return names;
    }
    let mut is_in_block = false;
    for (index, run) in code.windows(2).enumerate() {
        is_in_block = run[0].is('{') || (is_in_block && !run[0].is('}'));
        // A field may be called `type` too, but it has no block of its own.
        if DECLARING.contains(&run[0].text)
            && run[0].begins_line
            && run[1].is_word()
            && (!is_in_block || line_opens_block(&code[index + 1..]))
        {
            names.push(run[1]);
        }
    }
    names
}

fn line_opens_block(rest: &[Token<'_>]) -> bool {
    rest.iter().take_while(|token| !token.begins_line).any(|token| token.is('{'))
}

/// Whether JSON that ends with `before` stops among the fields of a structure.
pub fn is_in_layout(before: &[Token<'_>]) -> bool {
    // The bound keeps a scan of all the tokens linear.
    let near = &before[before.len().saturating_sub(4096)..];
    let Some(brace) = near.iter().rposition(|token| token.is('{') || token.is('}')) else {
        return false;
    };
    match near[..=brace] {
        [.., key, _, open] => open.is('{') && matches!(key.text, "\"layout\"" | "\"struct\""),
        _ => false,
    }
}

pub struct ImportRow<'t> {
    pub alias: Option<Token<'t>>,
    pub path: Token<'t>,
}

pub fn imports<'t>(code: &[Token<'t>]) -> Vec<ImportRow<'t>> {
    let (mut rows, mut is_inside) = (Vec::new(), false);
    for run in code.windows(2) {
        let (before, token) = (run[0], run[1]);
        if token.is('(') && before.text == "import" {
            is_inside = true;
        } else if token.is('{') || token.is('=') {
            is_inside = false;
        } else if is_inside && token.kind == TokenKind::String {
            let alias = Some(before).filter(|before| before.is_word());
            rows.push(ImportRow { alias, path: token });
        }
    }
    rows
}

/// Whether the last of `code`, the name of a built-in type, is meant as one. `message` is a
/// keyword too.
pub fn is_type_name(code: &[Token<'_>]) -> bool {
    match code {
        [.., word] if word.text != "message" => true,
        [.., word] if word.begins_line => false,
        [.., keyword, _, _] if keyword.text == "type" => false,
        [.., before, _] => !before.is('}') && !before.is(';'),
        _ => false,
    }
}

/// The dotted name that ends with the last of `code`, such as `money.Amount`.
pub fn path_ending<'t>(mut code: &[Token<'t>]) -> Vec<&'t str> {
    let mut path = Vec::new();
    while let [before @ .., word] = code
        && word.is_word()
    {
        path.push(word.text);
        match before {
            [earlier @ .., dot] if dot.is('.') => code = earlier,
            _ => break,
        }
    }
    path.reverse();
    path
}
