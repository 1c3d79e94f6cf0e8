//! Random Spec schemas, with unions, named types, arrays, rules and defaults.

use fastrand::Rng;

use super::draft::{Definition, Draft, Kind, Language, Row, Ty, pick};
use super::spec_types::{self as types, ENUM_BASES, GROUPS, spelled};

const KINDS: [Kind; 8] = [
    Kind::Message,
    Kind::Message,
    Kind::Message,
    Kind::Message,
    Kind::Union,
    Kind::Record,
    Kind::Enum,
    Kind::Name,
];

pub struct Spec;

impl Language for Spec {
    const FILE: &'static str = crate::common::SPEC;
    const MOST_EDITS_AT_ONCE: usize = 3;

    fn definition(name: String, draft: &Draft, rng: &mut Rng) -> Definition {
        let kind = KINDS[rng.usize(..KINDS.len())];
        let base = match kind {
            Kind::Name => Self::row(kind, draft, rng),
            Kind::Message | Kind::Union | Kind::Record | Kind::Enum => {
                Row::of(Ty::Word(pick(ENUM_BASES, rng)), rng)
            }
        };
        Definition::new::<Self>(name, kind, base, draft, rng)
    }

    fn row(kind: Kind, draft: &Draft, rng: &mut Rng) -> Row {
        let ty = match kind {
            Kind::Enum => Ty::Word("bool".to_owned()),
            Kind::Record => types::plain(draft, rng),
            Kind::Union if rng.u8(..4) == 0 => Ty::Word("nil".to_owned()),
            Kind::Message | Kind::Union | Kind::Name => types::any(draft, rng),
        };
        let mut row = Row::of(ty, rng);
        if rng.u8(..3) == 0 {
            annotate(&mut row, kind, rng);
        }
        row
    }

    fn edit(draft: &mut Draft, index: usize, rng: &mut Rng) -> Option<()> {
        let (other, word) = (types::any(draft, rng), types::plain(draft, rng));
        let (kind, choice) = (draft.definitions[index].kind, rng.u8(..32));
        match choice {
            0 => draft.has_other_wire ^= true,
            1 | 2 => draft.definitions[index].kind = rng.choice(KINDS)?,
            3 | 4 => union_to_message(&mut draft.definitions[index], rng)?,
            5..=7 => name_a_type(draft, index, rng)?,
            8 | 9 => inline_a_name(draft, index, rng)?,
            10..=14 => annotate(draft.definitions[index].slot(rng)?, kind, rng),
            15 => draft.definitions[index].slot(rng)?.annotations.clear(),
            _ => {
                let part = draft.definitions[index].slot(rng)?.ty.part(rng);
                match choice {
                    16 => *part = other,
                    17..=19 => *part = word,
                    20..=24 => rewrap(part, rng),
                    _ => part.nudge(&GROUPS, rng)?,
                }
            }
        }
        Some(())
    }

    fn text(draft: &Draft) -> String {
        let wire = if draft.has_other_wire { "go" } else { "spec" };
        // Only a message is sure to differ from one wire to the next.
        let mut text = format!("options ( wire = \"{wire}\" )\ntype Anchor message {{}}\n");
        for Definition { name, kind, base, rows, .. } in &draft.definitions {
            let base_ty = spelled(&base.ty);
            text += &match kind {
                Kind::Message => format!("type {name} message {{\n"),
                Kind::Union => format!("type {name} union {{\n"),
                Kind::Record => format!("type {name} value {{\n"),
                Kind::Enum => format!("enum {name} {base_ty} {{\n"),
                Kind::Name => {
                    text += &format!("type {name} {base_ty} {}\n", base.annotations);
                    continue;
                }
            };
            for Row { name, number, ty, annotations } in rows {
                text += &match kind {
                    Kind::Enum if base_ty == "string" => {
                        format!("  {name} = \"{}\"\n", "v".repeat(usize::from(number - 1)))
                    }
                    Kind::Enum => format!("  {name} = {}\n", number - 1),
                    Kind::Record | Kind::Name => format!("  {name} {}\n", spelled(ty)),
                    Kind::Message | Kind::Union => {
                        format!("  {name} {} {number} {annotations}\n", spelled(ty))
                    }
                };
            }
            text += "}\n";
        }
        text
    }
}

fn annotate(row: &mut Row, kind: Kind, rng: &mut Rng) {
    let (bound, presence) = (types::bound(&row.ty, rng), types::presence(&row.ty, rng));
    row.annotations = match rng.u8(..5) {
        0 | 1 if kind == Kind::Message => presence,
        2 if kind == Kind::Message => format!("{presence} {bound}"),
        _ => bound,
    };
}

fn rewrap(ty: &mut Ty, rng: &mut Rng) {
    *ty = match ty.clone() {
        Ty::Optional(required) => *required,
        Ty::Array(_) if rng.bool() => Ty::Word("bytes".to_owned()),
        Ty::Array(element) => Ty::List(element),
        Ty::List(element) if rng.bool() => Ty::Array(element),
        Ty::Word(word) if word == "bytes" && rng.bool() => {
            Ty::Array(Ty::Word(pick("byte int8 uint16", rng)).into())
        }
        other if rng.u8(..6) == 0 => Ty::List(other.into()),
        other => Ty::Optional(other.into()),
    };
}

fn union_to_message(definition: &mut Definition, rng: &mut Rng) -> Option<()> {
    (definition.kind == Kind::Union).then_some(())?;
    definition.kind = Kind::Message;
    for row in definition.rows.iter_mut().filter(|_| rng.u8(..8) > 0) {
        let ty =
            if spelled(&row.ty) == "nil" { Ty::Word("Anchor".to_owned()) } else { row.ty.clone() };
        row.ty = Ty::Optional(ty.into());
    }
    Some(())
}

/// Puts a new named type or enum in the place of some type.
fn name_a_type(draft: &mut Draft, index: usize, rng: &mut Rng) -> Option<()> {
    let name = draft.free_name(rng)?;
    let slot = draft.definitions[index].slot(rng)?;
    let ty = std::mem::replace(slot.ty.part(rng), Ty::Word(name.clone()));
    let mut base = Row::of(ty, rng);
    match rng.u8(..4) {
        0 => base.annotations = std::mem::take(&mut slot.annotations),
        1 => annotate(&mut base, Kind::Name, rng),
        _ => {}
    }
    let kind = if rng.u8(..3) == 0 { Kind::Enum } else { Kind::Name };
    let definition = Definition::new::<Spec>(name, kind, base, draft, rng);
    draft.definitions.push(definition);
    Some(())
}

/// Puts the base of a named type or of an enum in its place.
fn inline_a_name(draft: &mut Draft, index: usize, rng: &mut Rng) -> Option<()> {
    let definitions = draft.definitions.clone();
    let slot = draft.definitions[index].slot(rng)?;
    let part = slot.ty.part(rng);
    let named = definitions.into_iter().find(|definition| definition.name == spelled(part))?;
    *part = named.base.ty;
    if rng.bool() {
        slot.annotations = named.base.annotations;
    }
    Some(())
}
