//! What each annotation means, and where it may stand.

use std::collections::HashMap;

use specc_diagnostics::DiagnosticKind::Annotation as Misused;
use specc_diagnostics::nearest;
use specc_ir::{Presence, Rules, Schema, Type, Value};

use super::bounds;
use super::operands::Operands;
use super::scope::Scope;
use super::spec_type::Position;
use crate::syntax::{Annotation, Argument, Operand};

/// Each annotation's name, and an example of its use.
pub const ANNOTATIONS: [(&str, &str); 7] = [
    ("required", "@required"),
    ("default", "@default(3)"),
    ("range", "@range(0..=150)"),
    ("len", "@len(1..=64)"),
    ("deprecated", "@deprecated(\"why\")"),
    ("redact", "@redact"),
    ("allow", "@allow(name_of_a_lint)"),
];

/// What annotations follow.
#[derive(Clone, Copy)]
pub enum Place<'t> {
    /// A field, a case or a named type.
    Typed(Position, &'t Type),
    /// Any other type, a member, a constant, a service or a method.
    Declaration,
    /// A module's line, an import or an option.
    Other,
    Layout,
}

#[derive(Default)]
pub struct Annotated {
    pub rules: Rules,
    pub presence: Presence,
    pub deprecated: Option<String>,
}

pub fn read(
    annotations: &[Annotation],
    place: Place<'_>,
    schema: &Schema,
    scope: &mut Scope<'_>,
) -> Annotated {
    let mut reader =
        Reader { operands: Operands { schema, scope }, place, result: Annotated::default() };
    let mut seen = HashMap::new();
    for annotation in annotations {
        let name = annotation.name.text.as_str();
        match seen.insert(name, annotation.span) {
            Some(first) if name != "allow" => {
                let sink = &mut reader.operands.scope.sink;
                sink.repeated(format_args!("`@{name}`"), first, annotation.span).help("remove one");
            }
            _ => _ = reader.add(annotation),
        }
    }
    reader.result
}

struct Reader<'r, 's> {
    operands: Operands<'r, 's>,
    place: Place<'r>,
    result: Annotated,
}

impl<'r> Reader<'r, '_> {
    fn add(&mut self, annotation: &Annotation) -> Option<()> {
        match (annotation.name.text.as_str(), &annotation.arguments[..]) {
            ("allow", lints) if !lints.is_empty() && lints.iter().all(is_word) => {}
            (name, _) if name != "allow" && matches!(self.place, Place::Layout) => {
                let help = "remove it: a .layout file takes only `@allow`";
                return self.refuse(annotation, "belongs to the Spec language", help);
            }
            ("required", []) => {
                self.present_field(annotation)?;
                self.result.presence = Presence::Required;
            }
            ("default", [Argument::Single(operand)]) => {
                let ty = self.present_field(annotation)?;
                self.result.presence = Presence::Default(self.operands.default(operand, ty)?);
            }
            ("range", [Argument::Range { min, max, .. }]) => {
                let ty = self.subject(annotation)?;
                self.result.rules.range =
                    Some(bounds::range(annotation, [min, max], ty, &mut self.operands)?);
            }
            ("len", [Argument::Range { min, max, .. }]) => {
                let ty = self.subject(annotation)?;
                self.result.rules.len =
                    Some(bounds::len(annotation, [min, max], ty, &mut self.operands)?);
            }
            ("redact", []) => {
                self.subject(annotation)?;
                self.result.rules.is_redacted = true;
            }
            ("deprecated", _) if matches!(self.place, Place::Other) => {
                let help = "it follows a type, a field, a case, a member, a constant or a method";
                return self.refuse(annotation, "cannot stand here", help);
            }
            ("deprecated", []) => self.result.deprecated = Some(String::new()),
            ("deprecated", [Argument::Single(operand)]) => match self.operands.value(operand)? {
                Value::String(reason) => self.result.deprecated = Some(reason),
                _ => self.report_form(annotation),
            },
            _ => self.report_form(annotation),
        }
        Some(())
    }

    fn refuse<T>(&mut self, annotation: &Annotation, why: &str, help: &str) -> Option<T> {
        let message = format!("`@{}` {why}", annotation.name.text);
        self.operands.scope.sink.error(Misused, message).at(annotation.span).help(help);
        None
    }

    /// The type of the field, case or named type that `annotation` follows.
    fn subject(&mut self, annotation: &Annotation) -> Option<&'r Type> {
        match self.place {
            Place::Typed(_, ty) => Some(ty),
            _ => self.refuse(
                annotation,
                "cannot stand here",
                "it follows a field, a case or a named type",
            ),
        }
    }

    /// The type of the message's field of which `annotation` says what its absence means.
    fn present_field(&mut self, annotation: &Annotation) -> Option<&'r Type> {
        let (why, help) = match self.place {
            _ if self.result.presence != Presence::Implicit => (
                "contradicts the annotation before it",
                "an absent field is either an error or a default: keep `@required` or `@default`",
            ),
            Place::Typed(Position::Field, Type::Optional(_)) => {
                ("cannot follow an optional field", "remove the `*`, or the annotation")
            }
            Place::Typed(Position::Field, &Type::UNIT) => {
                ("cannot follow a `nil` field, which counts as absent", "remove the annotation")
            }
            Place::Typed(Position::Field, ty) => return Some(ty),
            _ => (
                "is only for the fields of a message",
                "remove it, or put it on a field of a message",
            ),
        };
        self.refuse(annotation, why, help)
    }

    /// Reports an annotation that is unknown, or whose arguments are wrong.
    fn report_form(&mut self, annotation: &Annotation) {
        let (name, sink) = (annotation.name.text.as_str(), &mut self.operands.scope.sink);
        if let Some((_, example)) = ANNOTATIONS.iter().find(|known| known.0 == name) {
            sink.error(Misused, format!("`@{name}` does not take these arguments"))
                .at(annotation.span)
                .help(format!("write it as in `{example}`"));
            return;
        }
        let known = ANNOTATIONS.map(|known| known.0);
        let meant = synonym(name).or(nearest(name, known)).map(|near| format!("@{near}"));
        sink.error(Misused, format!("unknown annotation `@{name}`"))
            .at(annotation.name.span)
            .help(format!("the annotations are `@{}`", known.join("`, `@")))
            .suggest(meant.as_deref());
    }
}

fn is_word(argument: &Argument) -> bool {
    matches!(argument, Argument::Single(Operand::Path { names, .. }) if names.len() == 1)
}

/// What other schema languages call these.
fn synonym(name: &str) -> Option<&'static str> {
    Some(match name.to_lowercase().replace('_', "").as_str() {
        "length" | "size" | "minlen" | "maxlen" | "minlength" | "maxlength" => "len",
        "min" | "max" | "minimum" | "maximum" => "range",
        "secret" | "sensitive" | "redacted" => "redact",
        "obsolete" => "deprecated",
        _ => return None,
    })
}
