//! Random Durable definitions. Each has an array beside it.

use fastrand::Rng;

use super::draft::{Definition, Draft, Kind, Language, Row, Ty, index_in};

const PRIMITIVES: &str = "Int16 Int32 UInt32 Int64 Float16 Float32 Float64 Guid StringUTF8 DecimalBID32 \
    DecimalBID64 DecimalDPD64 DecimalBID128 DecimalDotnet";
/// Each has one width.
const GROUPS: [&str; 4] = [
    "Int16 UInt16 Float16",
    "Int32 UInt32 Float32 DecimalBID32 DecimalDPD32",
    "Int64 Float64 DecimalBID64 DecimalDPD64",
    "Guid Float128 DecimalBID128 DecimalDPD128 DecimalDotnet",
];

pub struct Durable;

impl Language for Durable {
    const FILE: &'static str = crate::common::DURABLE;
    /// Nearly every edit breaks data, and would hide the others.
    const MOST_EDITS_AT_ONCE: usize = 1;

    fn definition(name: String, draft: &Draft, rng: &mut Rng) -> Definition {
        let kind = if rng.u8(..3) == 0 { Kind::Name } else { Kind::Record };
        let base = Self::row(kind, draft, rng);
        Definition { label: id(rng), ..Definition::new::<Self>(name, kind, base, draft, rng) }
    }

    fn row(_: Kind, draft: &Draft, rng: &mut Rng) -> Row {
        let word = draft.word(PRIMITIVES, rng);
        Row::of(if rng.u8(..4) == 0 { Ty::List(word.into()) } else { word }, rng)
    }

    fn edit(draft: &mut Draft, index: usize, rng: &mut Rng) -> Option<()> {
        let other = Self::row(Kind::Record, draft, rng).ty;
        let definitions = &mut draft.definitions;
        match rng.u8(..10) {
            0 => definitions[index].label = id(rng),
            1 => {
                let other = index_in(definitions, rng)?;
                (definitions[index].label, definitions[other].label) =
                    (definitions[other].label.clone(), definitions[index].label.clone());
            }
            2 => definitions[index].kind = rng.choice([Kind::Name, Kind::Record])?,
            3 | 4 => definitions[index].slot(rng)?.ty = other,
            5 => definitions[index].rows.first_mut()?.name = Row::of(other, rng).name,
            _ => definitions[index].slot(rng)?.ty.part(rng).nudge(&GROUPS, rng)?,
        }
        Some(())
    }

    fn text(draft: &Draft) -> String {
        let mut text = "{\n".to_owned();
        for Definition { name, kind, label, base, rows } in &draft.definitions {
            let fields: Vec<_> = rows
                .iter()
                .map(|row| format!(r#""{}": "{}""#, row.name, spelled(&row.ty)))
                .collect();
            let shape = if *kind == Kind::Name {
                format!(r#""type": "{}""#, spelled(&base.ty))
            } else {
                format!(r#""layout": {{ {} }}"#, fields.join(", "))
            };
            text += &format!(
                "\"{label}-0000-4000-8000-000000000000\": {{ \"name\": \"{name}\", {shape} }},\n"
            );
            text += &format!(
                "\"{label}-0000-4000-8000-000000000001\": {{ \"name\": \"{name}[]\" }},\n"
            );
        }
        text + "}\n"
    }
}

/// The beginning of one.
fn id(rng: &mut Rng) -> String {
    format!("{:08x}", rng.u32(..))
}

fn spelled(ty: &Ty) -> String {
    match ty {
        Ty::Word(word) => word.clone(),
        Ty::List(element) => format!("{}[]", spelled(element)),
        Ty::Array(_) | Ty::Optional(_) | Ty::Map(..) => unreachable!("Durable has no such type"),
    }
}
