//! The flags that shape the generated Rust. Each is a method of `specc_build::Config` too.

use specc_compiler::RustOptions;

#[derive(Default, PartialEq, clap::Args)]
pub struct GeneratorOptions {
    /// Implement Serialize and Deserialize
    #[arg(long)]
    serde: bool,
    /// Like --serde, with compact forms in formats that are not text
    #[arg(long)]
    serde_compact: bool,
    /// Like --serde, and pass over keys that the schema lacks
    #[arg(long)]
    serde_ignore_unknown: bool,
    /// Give each service a trait, a gRPC server and a client, over the crate specc-grpc
    #[arg(long)]
    services: bool,
    /// Put an attribute on the types that PATTERN names: module.Name, module or *
    #[arg(long, value_name = "PATTERN=ATTRIBUTE", value_parser = pair)]
    type_attribute: Vec<(String, String)>,
    /// Put an attribute on the fields and variants of those types, or on module.Name.field
    #[arg(long, value_name = "PATTERN=ATTRIBUTE", value_parser = pair)]
    field_attribute: Vec<(String, String)>,
    /// Put a type of your own in the place of the named type module.Name
    #[arg(long, value_name = "NAMED_TYPE=RUST_PATH", value_parser = pair)]
    rust_type: Vec<(String, String)>,
    /// Leave unknown_fields out of the messages that PATTERN names
    #[arg(long, value_name = "PATTERN")]
    drop_unknown_fields: Vec<String>,
    /// Implement Display, FromStr, Ord and From where they fit, and Serialize for readers
    #[arg(long)]
    common_traits: bool,
    /// Refer to a module that is generated elsewhere
    #[arg(long, value_name = "IMPORT_PATH=RUST_PATH", value_parser = pair)]
    extern_module: Vec<(String, String)>,
    /// Refer to the runtime by this path, instead of ::specc_runtime
    #[arg(long, value_name = "RUST_PATH")]
    runtime_path: Option<String>,
}

impl GeneratorOptions {
    pub fn into_options(self) -> RustOptions {
        let mut options = RustOptions::default();
        options.serde = self.serde;
        options.serde_compact = self.serde_compact;
        options.serde_ignore_unknown = self.serde_ignore_unknown;
        options.services = self.services;
        options.type_attributes = self.type_attribute;
        options.field_attributes = self.field_attribute;
        options.rust_types = self.rust_type;
        options.drop_unknown_fields = self.drop_unknown_fields;
        options.common_traits = self.common_traits;
        options.extern_modules = self.extern_module;
        options.runtime_path = self.runtime_path;
        options
    }
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=')
        .map(|(key, value)| (key.to_owned(), value.to_owned()))
        .ok_or("expected two parts with `=` between")
}
