//! The UUIDs that stand for types and fields in UDXF.

use specc_ir::DefinitionId;
use specc_runtime::Uuid;
use specc_runtime::spec::Kind;

use crate::model::Model;

/// The UUID of a type.
pub fn constructor(model: &Model, id: DefinitionId) -> Uuid {
    let definition = &model.ir[id];
    match (definition.durable(), model.fingerprint(id)) {
        (Some(durable), _) => durable.id,
        (None, Some(fingerprint)) if definition.is_entity() => {
            let bytes = std::array::from_fn(|index| fingerprint[index]);
            uuid::Builder::from_sha1_bytes(bytes).into_uuid()
        }
        (None, _) => Uuid::new_v5(&Uuid::NAMESPACE_URL, model.ir.full_name(id).as_bytes()),
    }
}

/// The UUID of a Spec value that has no declared type.
pub fn raw_constructor(kind: Kind) -> Uuid {
    Uuid::new_v5(&Uuid::NAMESPACE_URL, kind.name().as_bytes())
}

/// The label of a message's field, or of a union's case.
pub fn field_label(message: Uuid, tag: u16) -> Uuid {
    Uuid::new_v5(&message, tag.to_string().as_bytes())
}
