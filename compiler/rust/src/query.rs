//! What things are called in the Rust that the default options give, for tools to show.

use quote::ToTokens;
use specc_diagnostics::Sink;
use specc_ir::{DefinitionId, Format, Scalar, Schema};

use crate::generator::{Generator, Plan};
use crate::options::RustOptions;
use crate::tokens::owned_scalar;
use crate::union::has_payload;

/// What can be asked about.
#[derive(Clone, Copy, Debug)]
pub enum Question {
    Definition(DefinitionId),
    /// A field or a case, by its index.
    Field(DefinitionId, usize),
    Member(DefinitionId, usize),
}

/// The lines of Rust that answer `question`.
pub fn describe(schema: &Schema, question: Question) -> Option<String> {
    let (Question::Definition(id) | Question::Field(id, _) | Question::Member(id, _)) = question;
    let options = RustOptions::default();
    let plan = Plan::new(schema, &options, &mut Sink::default())?;
    let generator = plan.inside(Some(plan.homes.of(id)));
    let names = &generator.names[id];
    let module = text(generator.names.module(plan.homes.of(id)));
    let owner = format!("{module}::{}", text(&names.owned));
    Some(match question {
        Question::Definition(_) => {
            let mut lines = vec![owner];
            lines.extend(names.reader.iter().map(|name| format!("{module}::{}", text(name))));
            lines.extend(names.writer.iter().map(|name| format!("{module}::{}", text(name))));
            lines.join("\n")
        }
        Question::Field(_, index) => field(&generator, &owner, id, index)?,
        Question::Member(_, index) => format!("{owner}::{}", text(names.members.get(index)?)),
    })
}

fn field(generator: &Generator<'_>, owner: &str, id: DefinitionId, index: usize) -> Option<String> {
    let slot = *generator.slots(id).get(index)?;
    if generator.schema[id].is_union() {
        let variant = format!("{owner}::{}", text(&generator.names[id].members[index]));
        let payload = text(generator.field_type(slot));
        return Some(if has_payload(slot) { format!("{variant}({payload})") } else { variant });
    }
    Some(format!(
        "// in {owner}\npub {}: {}",
        text(&slot.names.owned),
        text(generator.field_type(slot))
    ))
}

/// The owned type of a built-in type.
pub fn describe_scalar(scalar: Scalar, format: Format) -> String {
    text(owned_scalar(scalar, format))
}

/// A path or a type as a user would write it.
fn text(tokens: impl ToTokens) -> String {
    let mut text = String::new();
    let spaced = tokens.to_token_stream().to_string();
    let mut words = spaced.split(' ').peekable();
    while let Some(word) = words.next() {
        if matches!(word, "rt" | "super") && words.next_if_eq(&"::").is_some() {
            continue;
        }
        text.push_str(word);
        if word.ends_with([',', ';']) {
            text.push(' ');
        }
    }
    text
}
