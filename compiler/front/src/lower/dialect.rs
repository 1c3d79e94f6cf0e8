//! The wire of Spec modules that name none, which their syntax suggests.

use std::iter::once;

use specc_diagnostics::DiagnosticKind::Wire;
use specc_diagnostics::Sink;
use specc_ir::{Span, SpecWire};

use crate::syntax::{Dialect, File, Item, ItemKind, Name, Payload, RecordKind, Service};

const BOTH_SYNTAXES: &str = "both syntaxes are used, so the wire must be named";
const HOW_TO_CHOOSE: &str =
    "choose with `options ( wire = \"go\" )`, with `--wire`, or with `Config::wire`";

/// What the way in which a definition is written says.
#[derive(Clone, Copy, PartialEq)]
enum Sign {
    Described,
    Go,
    /// A service with inline parameters or results, which are the Go syntax.
    Inline(Span),
    /// An enum with no base. It is the Go syntax, or a base that was forgotten.
    BareEnum,
    /// A union or a named type. Both syntaxes write them alike, so it counts only on its own.
    Addition,
    /// A service that declares no message. The same holds for it.
    Service,
}

fn sign_of(item: &Item) -> Option<(&Name, Sign)> {
    Some(match &item.kind {
        ItemKind::Enum(item) if item.base.is_some() => (&item.name, Sign::Described),
        ItemKind::Enum(item) => (&item.name, Sign::BareEnum),
        ItemKind::Service(item) => {
            (&item.name, first_inline(item).map_or(Sign::Service, Sign::Inline))
        }
        ItemKind::NamedType(item) => (&item.name, Sign::Addition),
        ItemKind::Record(item) => match item.kind {
            RecordKind::Message(Dialect::Go) | RecordKind::Value(Dialect::Go) => {
                (&item.name, Sign::Go)
            }
            RecordKind::Message(_) | RecordKind::Value(_) => (&item.name, Sign::Described),
            RecordKind::Union => (&item.name, Sign::Addition),
            RecordKind::Entity { .. } => return None,
        },
        ItemKind::Module(_)
        | ItemKind::Imports(_)
        | ItemKind::Options(_)
        | ItemKind::Constants(_)
        | ItemKind::Custom(_) => return None,
    })
}

fn first_inline(service: &Service) -> Option<Span> {
    let methods = service.methods.rows.iter();
    let mut payloads = methods.flat_map(|method| once(&method.input).chain(&method.output));
    payloads.find_map(|payload| match payload {
        Payload::Inline(block) => (!block.rows.is_empty()).then_some(block.span),
        Payload::Named(_) => None,
    })
}

fn first<'n>(signs: &[(&'n Name, Sign)], wanted: &[Sign]) -> Option<&'n Name> {
    Some(signs.iter().find(|(_, sign)| wanted.contains(sign))?.0)
}

pub fn by_dialect(trees: &[&File], sink: &mut Sink) -> SpecWire {
    let signs: Vec<_> = trees.iter().flat_map(|tree| &tree.items).filter_map(sign_of).collect();
    let described = first(&signs, &[Sign::Described]);
    let go =
        signs.iter().find(|sign| matches!(sign.1, Sign::Go | Sign::Inline(_) | Sign::BareEnum));
    let go = match go.map(|sign| sign.0) {
        None if first(&signs, &[Sign::Described, Sign::Addition]).is_some() => None,
        None => first(&signs, &[Sign::Service]),
        go => go,
    };
    let Some(go) = go else { return SpecWire::Spec };
    // The text that did not parse may be the very option that names the wire.
    if trees.iter().any(|tree| !tree.damaged.is_empty()) {
        return if described.is_some() { SpecWire::Spec } else { SpecWire::Go };
    }
    let Some(described) = described else {
        sink.warning(Wire, "no wire is named, so the Go syntax gets the `go` wire")
            .at(go.span)
            .note("the Go library's successor writes `baseproto`, which differs in floats and bins")
            .help(HOW_TO_CHOOSE);
        return SpecWire::Go;
    };
    // From here on there is an error. The `spec` wire has a code for every type, and so adds none.
    if first(&signs, &[Sign::Go]).is_none() {
        if let Some(&(_, Sign::Inline(span))) =
            signs.iter().find(|sign| matches!(sign.1, Sign::Inline(_)))
        {
            sink.error(Wire, BOTH_SYNTAXES)
                .label(span, "inline fields are the Go syntax, which suggests `go` or `baseproto`")
                .label(described.span, "the described syntax suggests `spec`")
                .help("add `options ( wire = \"spec\" )`, or declare a message and name it here");
            return SpecWire::Spec;
        }
        sink.error(Wire, format!("the enum `{}` has no base type", go.text))
            .label(go.span, "only the Go syntax leaves it out")
            .label(described.span, "and this is the described syntax")
            .help(format!(
                "write `enum {} int32`; or, to mix the syntaxes, name the wire in `options`",
                go.text
            ));
        return SpecWire::Spec;
    }
    sink.error(Wire, BOTH_SYNTAXES)
        .label(go.span, "the Go syntax suggests `go` or `baseproto`")
        .label(described.span, "the described syntax suggests `spec`")
        .help(HOW_TO_CHOOSE);
    SpecWire::Spec
}
