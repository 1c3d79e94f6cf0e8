//! Random Layout schemas, whose custom types often have the fingerprints of other types.

use fastrand::Rng;

use super::draft::{Definition, Draft, Kind, Language, Row, Ty, pick};

const SCALARS: &str =
    "Boolean Byte Short Integer Integer Long Float Double String ByteArray UUID Timestamp";
const GROUPS: [&str; 4] =
    ["Long Double Timestamp", "Integer Float Short", "String ByteArray", "Boolean Byte"];

pub struct Layout;

impl Language for Layout {
    const FILE: &'static str = crate::common::LAYOUT;
    const MOST_EDITS_AT_ONCE: usize = 3;

    fn definition(name: String, draft: &Draft, rng: &mut Rng) -> Definition {
        let kind = [Kind::Record, Kind::Record, Kind::Enum, Kind::Name][rng.usize(..4)];
        let base = if kind == Kind::Name {
            Self::row(kind, draft, rng)
        } else {
            Self::row(Kind::Enum, draft, rng)
        };
        Definition::new::<Self>(name, kind, base, draft, rng)
    }

    fn row(kind: Kind, draft: &Draft, rng: &mut Rng) -> Row {
        let ty = if kind == Kind::Enum { Ty::Word("Integer".to_owned()) } else { any(draft, rng) };
        Row::of(ty, rng)
    }

    fn edit(draft: &mut Draft, index: usize, rng: &mut Rng) -> Option<()> {
        let other = any(draft, rng);
        match rng.u8(..10) {
            0 => draft.definitions[index].label = pick("A B Long Integer", rng),
            1..=3 => disguise(draft, index, other, rng)?,
            4 => {
                let name = draft.free_name(rng)?;
                draft.definitions.push(Definition { name, ..draft.definitions[index].clone() });
                draft.definitions[index].slot(rng)?.ty = other;
            }
            5..=7 => *draft.definitions[index].slot(rng)?.ty.part(rng) = other,
            _ => draft.definitions[index].slot(rng)?.ty.part(rng).nudge(&GROUPS, rng)?,
        }
        Some(())
    }

    fn text(draft: &Draft) -> String {
        let mut text = String::new();
        for Definition { name, kind, label, base, rows } in &draft.definitions {
            let members: Vec<_> =
                rows.iter().map(|row| format!("{} = {}", row.name, row.number - 1)).collect();
            let properties: Vec<_> =
                rows.iter().map(|row| format!("{} {}", row.name, spelled(&row.ty))).collect();
            text += &match kind {
                Kind::Enum => format!("enum {name} {{ {} }}\n", members.join("  ")),
                Kind::Name => format!("custom {name} \"{label}\" {}\n", spelled(&base.ty)),
                Kind::Record | Kind::Message | Kind::Union => {
                    format!("entity {name} \"{label}\" {{ {} }}\n", properties.join("  "))
                }
            };
        }
        text
    }
}

fn any(draft: &Draft, rng: &mut Rng) -> Ty {
    match rng.u8(..10) {
        0 => Ty::List(any(draft, rng).into()),
        1 => Ty::Optional(any(draft, rng).into()),
        2 => Ty::Map(draft.word(SCALARS, rng).into(), any(draft, rng).into()),
        _ => draft.word(SCALARS, rng),
    }
}

/// Puts in some type's place a custom type that is spelled as its fingerprint, and may have its bytes.
fn disguise(draft: &mut Draft, index: usize, other: Ty, rng: &mut Rng) -> Option<()> {
    let name = draft.free_name(rng)?;
    let part = draft.definitions[index].slot(rng)?.ty.part(rng);
    let before = std::mem::replace(part, Ty::Word(name.clone()));
    let label = spelled(&before);
    let base = Row::of(if rng.bool() { before } else { other }, rng);
    draft.definitions.push(Definition { name, kind: Kind::Name, label, base, rows: Vec::new() });
    Some(())
}

fn spelled(ty: &Ty) -> String {
    match ty {
        Ty::Word(word) => word.clone(),
        Ty::List(element) | Ty::Array(element) => format!("List[{}]", spelled(element)),
        Ty::Optional(required) => format!("Optional[{}]", spelled(required)),
        Ty::Map(key, value) => format!("Map[{}][{}]", spelled(key), spelled(value)),
    }
}
