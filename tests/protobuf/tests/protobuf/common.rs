//! A project that has `.proto` files under `protos`, and imports them to `schemas`.

use std::path::{Path, PathBuf};

use protox::prost_reflect::DescriptorPool;
use specc_import::{Converter, Counterpart, Import, Overwrite, Request, Unknown};
use specc_reflect::{Codec, Framing, Limits, Schema, Style};
use specc_test_support::Tree;

pub const PROTO3: &str = "syntax = \"proto3\";\n";

/// The `.proto` files of this crate.
pub fn samples() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("protos")
}

pub struct Project {
    pub tree: Tree,
    pub request: Request,
}

impl Project {
    pub fn new<Content: AsRef<[u8]>>(files: &[(&str, Content)]) -> Self {
        let tree = Tree::new::<&str>(&[]);
        for (name, content) in files {
            tree.write(&format!("protos/{name}"), content);
        }
        let request = Request {
            roots: vec![tree.path("protos")],
            inputs: Vec::new(),
            output: tree.path("schemas"),
            lock: tree.path("specc.lock"),
            overwrite: Overwrite::Never,
        };
        Self { tree, request }
    }

    pub fn of_samples() -> Self {
        let names = ["legacy/legacy.proto", "money/money.proto", "shop/v1/order.proto"];
        Self::new(&names.map(|name| (name, std::fs::read(samples().join(name)).unwrap())))
    }

    /// The warnings, or the errors.
    pub fn try_import(&self) -> Result<String, String> {
        let shown = |errors| self.tree.relative(errors);
        let import = Import::prepare(&self.request).map_err(shown)?;
        import.write().map_err(shown)?;
        let warnings = import.warnings().iter().map(|one| one.diagnostic.render(Style::Plain));
        Ok(self.tree.relative(warnings.collect::<Vec<_>>().join("\n\n")))
    }

    #[track_caller]
    pub fn import(&self) -> String {
        self.try_import().unwrap_or_else(|errors| panic!("{errors}"))
    }

    #[track_caller]
    pub fn imported(self) -> Self {
        self.import();
        self
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.tree.read(name)).unwrap()
    }

    pub fn schema(&self) -> Schema {
        Schema::load(self.tree.path("schemas")).unwrap()
    }

    pub fn try_converter(
        &self,
        name: &str,
        proto: Option<&str>,
        unknown: Unknown,
    ) -> Result<Converter, String> {
        let definition = self.schema().find(name).unwrap();
        let counterpart =
            Counterpart { roots: self.request.roots.clone(), name: proto.map(str::to_owned) };
        let converter = Converter::new(&definition, &counterpart, unknown, Limits::default());
        converter.map_err(|errors| self.tree.relative(errors))
    }

    #[track_caller]
    pub fn pair(&self, name: &str) -> Pair {
        let converter = self.try_converter(name, None, Unknown::Refuse);
        let codec = Codec::new(&self.schema(), Some(name), Framing::Usual).unwrap();
        Pair { converter: converter.unwrap_or_else(|errors| panic!("{errors}")), codec }
    }

    /// As protox alone reads `name`.
    pub fn pool(&self, name: &str) -> DescriptorPool {
        let mut compiler = protox::Compiler::new(&self.request.roots).unwrap();
        compiler.open_file(name).unwrap().descriptor_pool()
    }
}

/// Converts between Protocol Buffers and the JSON of Spec.
pub struct Pair {
    pub converter: Converter,
    pub codec: Codec,
}

impl Pair {
    /// The JSON, or the error.
    pub fn json(&mut self, proto: &[u8]) -> String {
        match self.converter.encode(proto) {
            Ok(spec) => self.codec.to_json(&spec).unwrap(),
            Err(error) => error.to_string(),
        }
    }

    pub fn proto(&mut self, json: &str) -> Result<Vec<u8>, String> {
        let spec = self.codec.from_json(json).unwrap();
        self.converter.decode(&spec).map(<[u8]>::to_vec).map_err(|error| error.to_string())
    }

    /// Asserts that each is what the other converts to.
    #[track_caller]
    pub fn agree(&mut self, proto: &[u8], json: &str) {
        assert_eq!(self.json(proto), json);
        assert_eq!(self.proto(json).unwrap(), proto);
    }
}

/// One message `M`, of the package `p`.
pub fn project_of(syntax: &str, fields: &str) -> Project {
    let text = format!(
        "syntax = \"{syntax}\"; package p;
        import \"google/protobuf/timestamp.proto\"; import \"google/protobuf/wrappers.proto\";
        message M {{ {fields} }}"
    );
    Project::new(&[("p.proto", text)]).imported()
}
