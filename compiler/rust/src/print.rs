//! From tokens to text.
//!
//! Types go through prettyplease. Accessors and the rows of tables are most of the tokens, and get
//! a line each. That keeps the file short, and spares an unoptimised build script from parsing them.

use std::fmt::Write;

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::quote;
use specc_ir::Field;

use crate::docs;

const INDENT: &str = "    ";
const NEXT_ROW: &str = "\n        ";
const END_OF_ROWS: &str = "\n    }\n";

/// A call of one of the runtime's macros.
pub struct Table {
    name: TokenStream,
    rows: Vec<TokenStream>,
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

/// A method that is one call of the runtime.
pub struct Accessor {
    /// What follows `///` on each line.
    docs: Vec<String>,
    deprecation: TokenStream,
    method: TokenStream,
}

impl Accessor {
    /// A field's main method, which gets its comment.
    pub fn main(field: &Field, method: TokenStream) -> Self {
        Self { docs: docs::lines(&field.docs), ..Self::beside(field, method) }
    }

    /// Any other method of a field.
    pub fn beside(field: &Field, method: TokenStream) -> Self {
        let deprecation = docs::deprecation(field.deprecated.as_deref());
        Self { docs: Vec::new(), deprecation, method }
    }

    /// Adds a paragraph of Markdown to its comment.
    pub fn with_note(mut self, note: &str) -> Self {
        if !self.docs.is_empty() {
            self.docs.push(String::new());
        }
        self.docs.push(note.to_owned());
        self
    }
}

pub struct Printer(String);

impl Printer {
    pub fn new(header: &str) -> Self {
        Self(header.to_owned())
    }

    pub fn open_module(&mut self, head: TokenStream) {
        let module = pretty(quote! {
            #[rustfmt::skip]
            #[allow(dead_code, deprecated, missing_docs, nonstandard_style, unreachable_pub, unused)]
            #[allow(missing_copy_implementations, unused_qualifications, variant_size_differences)]
            #[allow(clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]
            #head {}
        });
        let (docs, rest): (Vec<_>, Vec<_>) =
            module.lines().partition(|line| line.starts_with("///"));
        for line in docs.iter().chain(&rest) {
            self.0.extend(["\n", line]);
        }
        self.0.pop();
    }

    pub fn close_module(&mut self) {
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
        for line in pretty(item).lines() {
            self.0.extend([INDENT, line, "\n"]);
        }
    }

    pub fn accessors(&mut self, head: TokenStream, accessors: Vec<Accessor>) {
        self.0.extend(["\n", INDENT]);
        self.tokens(head);
        self.0.push_str(" {");
        for accessor in accessors {
            for line in &accessor.docs {
                self.0.extend([NEXT_ROW, "///", line]);
            }
            if !accessor.deprecation.is_empty() {
                self.0.push_str(NEXT_ROW);
                self.tokens(accessor.deprecation);
            }
            self.0.extend([NEXT_ROW, "#[inline] "]);
            self.tokens(accessor.method);
        }
        self.0.push_str(END_OF_ROWS);
    }

    pub fn table(&mut self, table: Table) {
        self.table_of("rt", table);
    }

    /// A table for a macro of the crate that the module knows as `alias`.
    pub fn table_of(&mut self, alias: &str, table: Table) {
        self.0.extend(["\n", INDENT, alias, "::"]);
        self.tokens(table.name);
        self.0.push_str("! {");
        let (before_row, end) =
            if table.rows.len() == 1 { (" ", " }\n") } else { (NEXT_ROW, END_OF_ROWS) };
        for row in table.rows {
            self.0.push_str(before_row);
            self.tokens(row);
        }
        self.0.push_str(end);
    }

    pub fn tables(&mut self, tables: Vec<Table>) {
        for table in tables {
            self.table(table);
        }
    }

    pub fn finish(self) -> String {
        self.0
    }

    fn space(&mut self, last: Last, is_wanted: bool) {
        if is_wanted || last == Last::Loose {
            self.0.push(' ');
        }
    }

    /// Prints on one line, spaced as rustfmt would. It knows only what the backend writes.
    fn tokens(&mut self, tokens: TokenStream) {
        let mut last = Last::Tight;
        for token in tokens {
            last = match token {
                TokenTree::Group(group) => {
                    let (open, close, wanted) = match group.delimiter() {
                        Delimiter::Brace => ("{ ", " }", true),
                        Delimiter::Bracket => ("[", "]", last == Last::Word),
                        _ => ("(", ")", false),
                    };
                    self.space(last, wanted);
                    self.0.push_str(open);
                    self.tokens(group.stream());
                    self.0.push_str(close);
                    Last::Tight
                }
                TokenTree::Punct(punct) => {
                    let (c, is_joint) = (punct.as_char(), punct.spacing() == Spacing::Joint);
                    let wanted = c == '=' || is_joint && (c == '-' || self.0.ends_with(" use"));
                    self.space(last, wanted);
                    self.0.push(c);
                    match (last, c) {
                        _ if is_joint => Last::Joint,
                        (Last::Joint, ':') => Last::Tight,
                        (Last::Joint, '>') | (_, ',' | ';' | '=' | ':') => Last::Loose,
                        (_, '>') => Last::Word,
                        _ => Last::Tight,
                    }
                }
                word => {
                    self.space(last, last == Last::Word);
                    _ = write!(self.0, "{word}");
                    Last::Word
                }
            };
        }
    }
}

/// What the token just printed asks of the next.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    /// No space.
    Tight,
    /// A space.
    Loose,
    /// A space before another word.
    Word,
    /// The rest of `::`, `->` or a lifetime.
    Joint,
}

fn pretty(tokens: TokenStream) -> String {
    prettyplease::unparse(
        &syn::parse2(tokens).expect("names are legal, and users' Rust has been parsed"),
    )
}
