//! The UUIDs that stand for types and fields in UDXF.

use specc_ir::DefinitionId;
use specc_runtime::Uuid;
use specc_runtime::spec::Kind;

use super::model::Model;

impl Model<'_> {
    /// The UUID of a type in UDXF.
    pub fn constructor(&self, id: DefinitionId) -> Uuid {
        let definition = &self.schema[id];
        let fingerprint = definition
            .layout()
            .filter(|_| definition.is_entity())
            .and_then(|layout| layout.fingerprint.first_chunk());
        match (definition.durable(), fingerprint) {
            (Some(durable), _) => durable.id,
            (_, Some(&bytes)) => uuid::Builder::from_sha1_bytes(bytes).into_uuid(),
            _ => Uuid::new_v5(&Uuid::NAMESPACE_URL, self.schema.full_name(id).as_bytes()),
        }
    }
}

/// The UUID, in UDXF, of a Spec value that has no declared type.
pub fn raw_constructor(kind: Kind) -> Uuid {
    Uuid::new_v5(&Uuid::NAMESPACE_URL, kind.name().as_bytes())
}

/// The label, in UDXF, of a message's field.
pub fn field_label(message: Uuid, tag: u16) -> Uuid {
    Uuid::new_v5(&message, tag.to_string().as_bytes())
}
