//! What users may ask of the generated code.

/// How to generate Rust.
///
/// A *pattern* names types as `module.Name`, `module` or `*`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RustOptions {
    /// Whether owned types implement `Serialize` and `Deserialize`.
    pub serde: bool,
    /// Whether serde formats that are not text get compact forms. It implies `serde`.
    pub serde_compact: bool,
    /// Whether `Deserialize` passes over keys that the schema lacks. It implies `serde`.
    pub serde_ignore_unknown: bool,
    /// Whether services get a trait, a server and a client, which need the crate specc-grpc.
    pub services: bool,
    /// Attributes for owned types. Each pair is a pattern, then Rust source.
    pub type_attributes: Vec<(String, String)>,
    /// Attributes for fields and variants. Each pair is a pattern, which may end in `.field`, then
    /// Rust source.
    pub field_attributes: Vec<(String, String)>,
    /// Users' own types. Each pair is a named type, then the Rust type that takes its place.
    pub rust_types: Vec<(String, String)>,
    /// Patterns of the messages that have no `unknown_fields`.
    pub drop_unknown_fields: Vec<String>,
    /// Whether types get the standard traits that users might have written themselves.
    pub common_traits: bool,
    /// Modules that are generated elsewhere. Each pair is an import path, then a Rust path.
    pub extern_modules: Vec<(String, String)>,
    /// The Rust path of the runtime, if that is not `::specc_runtime`.
    pub runtime_path: Option<String>,
}

impl RustOptions {
    pub(crate) fn has_serde(&self) -> bool {
        self.serde || self.serde_compact || self.serde_ignore_unknown
    }
}
