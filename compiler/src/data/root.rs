//! What a whole input is.

use specc_diagnostics::{Diagnostics, nearest};
use specc_ir::{DefinitionId, Schema, SpecWire};

/// Whether the bytes begin with what names their type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Framing {
    /// A Durable file has its id, and an entity has no fingerprint.
    #[default]
    Usual,
    /// A Layout entity, after its fingerprint.
    Versioned,
    /// A Durable value with no id in front.
    Untagged,
}

/// How a user names the type of some data.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    /// `Name` or `module.Name`.
    pub type_name: Option<String>,
    /// Whether the bytes name their type.
    pub framing: Framing,
    /// The wires that were asked for. The raw form uses the one of Spec.
    pub wires: Vec<String>,
}

#[derive(Clone, Copy, Debug)]
pub enum Root {
    Raw(SpecWire),
    /// A value with nothing in front.
    Plain(DefinitionId),
    /// A Durable file, perhaps of a required definition.
    File(Option<DefinitionId>),
    Versioned(Option<DefinitionId>),
}

impl Root {
    pub fn select(schema: &Schema, selection: &Selection) -> Result<Self, Diagnostics> {
        let id = selection.type_name.as_deref().map(|name| find(schema, name)).transpose()?;
        let is_durable = |id: DefinitionId| schema[id].durable().is_some();
        match (id, selection.framing) {
            (None, Framing::Usual) if schema.modules.is_empty() => {
                let named = SpecWire::ALL
                    .into_iter()
                    .find(|wire| selection.wires.iter().any(|name| name == wire.name()));
                Ok(Self::Raw(named.unwrap_or(SpecWire::Spec)))
            }
            (None, Framing::Usual) if schema.iter().any(|(id, _)| is_durable(id)) => {
                Ok(Self::File(None))
            }
            (None, Framing::Versioned)
                if schema.definitions.iter().any(|definition| definition.is_entity()) =>
            {
                Ok(Self::Versioned(None))
            }
            (Some(id), Framing::Usual) if is_durable(id) => Ok(Self::File(Some(id))),
            (Some(id), Framing::Usual) => Ok(Self::Plain(id)),
            (Some(id), Framing::Untagged) if is_durable(id) => Ok(Self::Plain(id)),
            (Some(id), Framing::Versioned) if schema[id].is_entity() => {
                Ok(Self::Versioned(Some(id)))
            }
            (_, Framing::Versioned) => Err(refusal(
                "only a Layout entity has a versioned form",
                "name its schema with `-s`",
            )),
            (Some(_), Framing::Untagged) => {
                Err(refusal("only Durable has an untagged form", "leave out `--untagged`"))
            }
            (None, _) => Err(refusal(
                "the type of the data is not named",
                "name it with `-t TYPE`, or pass `--versioned` if a fingerprint comes first",
            )),
        }
    }
}

fn find(schema: &Schema, name: &str) -> Result<DefinitionId, Diagnostics> {
    let mut found = schema.named(name);
    found.retain(|&id| schema[id].is_type());
    if found.iter().any(|&id| schema[id].name == name) {
        found.retain(|&id| schema[id].name == name);
    }
    found.extend(
        schema
            .iter()
            .filter(|(_, definition)| {
                definition.durable().is_some_and(|durable| Ok(durable.id) == name.parse())
            })
            .map(|(id, _)| id),
    );
    match found[..] {
        [id] => Ok(id),
        [] => {
            let near =
                nearest(name, schema.definitions.iter().map(|definition| definition.name.as_str()));
            let help = near.map_or("name its schema with `-s`".to_owned(), |near| {
                format!("did you mean `{near}`?")
            });
            Err(refusal(&format!("there is no type `{name}`"), &help))
        }
        _ => {
            let spelled = |&id: &DefinitionId| {
                schema[id].durable().map_or(schema.full_name(id), |durable| durable.id.to_string())
            };
            let all: Vec<_> = found.iter().map(spelled).collect();
            Err(refusal(
                &format!("`{name}` could mean {} types", all.len()),
                &format!("write one of: {}", all.join(", ")),
            ))
        }
    }
}

fn refusal(message: &str, help: &str) -> Diagnostics {
    Diagnostics::error(message, Some(help.to_owned()))
}
