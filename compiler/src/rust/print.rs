//! From tokens to text.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::quote;

const INDENT: &str = "    ";

/// A call of one of the runtime's macros. Prettyplease would run its rows together.
pub struct Table {
    pub name: TokenStream,
    pub rows: Vec<TokenStream>,
}

impl Table {
    pub fn new(
        name: TokenStream,
        head: TokenStream,
        rows: impl IntoIterator<Item = TokenStream>,
    ) -> Self {
        Self { name, rows: [head].into_iter().chain(rows).collect() }
    }
}

pub struct Printer(String);

impl Printer {
    pub fn new(header: &str) -> Self {
        Self(header.to_owned())
    }

    pub fn module(&mut self, head: TokenStream, body: impl FnOnce(&mut Self)) {
        let module = pretty(quote! {
            #[rustfmt::skip]
            #[allow(dead_code, deprecated, missing_docs, nonstandard_style, unreachable_pub, unused)]
            #[allow(missing_copy_implementations, unused_qualifications, variant_size_differences)]
            #[allow(clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]
            #head {}
        });
        let (docs, rest): (Vec<_>, Vec<_>) =
            module.lines().partition(|line| line.starts_with("///"));
        docs.iter().chain(&rest).for_each(|line| self.0.extend(["\n", line]));
        self.0.pop();
        body(self);
        self.0.push_str("}\n");
    }

    /// Prints statements that are short enough for a line each.
    pub fn lines(&mut self, lines: Vec<TokenStream>) {
        self.0.push('\n');
        for line in lines {
            self.0.push_str(INDENT);
            self.tokens(line);
            self.0.push('\n');
        }
    }

    pub fn text(&mut self, printed: &str) {
        self.0.push_str(printed);
    }

    pub fn item(&mut self, item: TokenStream) {
        self.0.push('\n');
        pretty(item).lines().for_each(|line| self.0.extend([INDENT, line, "\n"]));
    }

    pub fn table(&mut self, table: &Table) {
        self.0.extend(["\n", INDENT, "rt::"]);
        self.tokens(table.name.clone());
        self.0.push_str("! {");
        let (before_row, end) =
            if table.rows.len() == 1 { (" ", " }\n") } else { ("\n        ", "\n    }\n") };
        for row in &table.rows {
            self.0.push_str(before_row);
            self.tokens(row.clone());
        }
        self.0.push_str(end);
    }

    pub fn finish(self) -> String {
        self.0
    }

    /// Prints words, paths and types on one line.
    fn tokens(&mut self, tokens: TokenStream) {
        let (mut after_word, mut after_separator, mut in_path) = (false, false, false);
        for token in tokens {
            let punct = match &token {
                TokenTree::Punct(punct) => Some((punct.as_char(), punct.spacing())),
                _ => None,
            };
            let is_word = matches!(token, TokenTree::Ident(_) | TokenTree::Literal(_));
            let follows_use =
                self.0.ends_with(" use") && matches!(punct, Some((':', Spacing::Joint)));
            if after_separator
                || after_word && (is_word || follows_use)
                || matches!(punct, Some(('=', _)))
            {
                self.0.push(' ');
            }
            match token {
                TokenTree::Group(group) => {
                    let [open, close] = if group.delimiter() == Delimiter::Bracket {
                        ['[', ']']
                    } else {
                        ['(', ')']
                    };
                    self.0.push(open);
                    self.tokens(group.stream());
                    self.0.push(close);
                }
                token => drop(std::fmt::Write::write_fmt(&mut self.0, format_args!("{token}"))),
            }
            after_word = is_word;
            after_separator =
                matches!(punct, Some((',' | ';' | '=', _) | (':', Spacing::Alone))) && !in_path;
            in_path = matches!(punct, Some((':', Spacing::Joint)));
        }
    }
}

fn pretty(tokens: TokenStream) -> String {
    prettyplease::unparse(
        &syn::parse2(tokens).expect("names are legal, and users' Rust has been parsed"),
    )
}
