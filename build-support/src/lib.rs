#![doc = include_str!("../README.md")]

mod cargo;
mod error;
mod watching;

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

pub use error::Error;
use specc_compiler::{Include, Inputs, Lock, RustOptions, Schema, Strictness, write_if_changed};

/// Compiles every module under `directory`, which is also the root of import paths.
pub fn compile(directory: impl AsRef<Path>) -> Result<(), Error> {
    Config::new().include(directory, "").compile()
}

/// The options of one compilation. Each has a flag of `specc compile` that gives the same bytes.
///
/// ```no_run
/// specc_build::Config::new()
///     .include("vendor/acme", "example.com/acme")
///     .input("schemas/shop")
///     .wire("go")
///     .compile()?;
/// # Ok::<(), specc_build::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Config {
    inputs: Inputs,
    options: RustOptions,
    output: Output,
    typescript: Option<PathBuf>,
    lock_file: Option<PathBuf>,
}

#[derive(Clone, Debug)]
enum Output {
    InOutDir(String),
    File(PathBuf),
}

impl Default for Output {
    fn default() -> Self {
        Self::InOutDir("specc".to_owned())
    }
}

impl Config {
    /// No inputs, and the default output.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says that import paths that begin with `prefix` live under `directory`. The prefix may be
    /// empty. The flag is `-I DIR:PREFIX`.
    pub fn include(&mut self, directory: impl AsRef<Path>, prefix: impl AsRef<str>) -> &mut Self {
        self.inputs.includes.push(Include::new(directory.as_ref(), prefix.as_ref()));
        self
    }

    /// Adds a directory, a file or an import path. With none, all included directories are compiled.
    pub fn input(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.inputs.paths.push(path.as_ref().to_owned());
        self
    }

    /// Chooses the wire of modules that name none: `spec`, `go` or `baseproto` for Spec, and `rfc`
    /// or `es4j` for Layout. Call it twice to choose both.
    pub fn wire(&mut self, name: impl Into<String>) -> &mut Self {
        self.inputs.wires.push(name.into());
        self
    }

    /// Makes owned types `Serialize` and `Deserialize`. It needs the runtime's feature `serde`.
    pub fn serde(&mut self, enabled: bool) -> &mut Self {
        self.options.serde = enabled;
        self
    }

    /// Gives serde formats that are not text compact forms, which postcard can read too. JSON stays
    /// the same. It implies [`serde`](Self::serde).
    pub fn serde_compact(&mut self, enabled: bool) -> &mut Self {
        self.options.serde_compact = enabled;
        self
    }

    /// Makes `Deserialize` pass over keys that the schema lacks, instead of failing. It implies
    /// [`serde`](Self::serde).
    pub fn serde_ignore_unknown(&mut self, enabled: bool) -> &mut Self {
        self.options.serde_ignore_unknown = enabled;
        self
    }

    /// Puts `attribute` on the owned types that `pattern` names: `module.Name`, `module` or `*`.
    ///
    /// A derive that a type has already is passed over. With `*`, so is a standard one that its
    /// fields rule out, such as `Ord` for a float.
    pub fn type_attribute(
        &mut self,
        pattern: impl Into<String>,
        attribute: impl Into<String>,
    ) -> &mut Self {
        self.options.type_attributes.push((pattern.into(), attribute.into()));
        self
    }

    /// Puts `attribute` on the fields and variants of the types that `pattern` names, or on one of
    /// them: `module.Name.field`, `*.unknown_fields`.
    pub fn field_attribute(
        &mut self,
        pattern: impl Into<String>,
        attribute: impl Into<String>,
    ) -> &mut Self {
        self.options.field_attributes.push((pattern.into(), attribute.into()));
        self
    }

    /// Gives each service a trait, a gRPC server and a client. They need the crate specc-grpc.
    pub fn services(&mut self, enabled: bool) -> &mut Self {
        self.options.services = enabled;
        self
    }

    /// Puts a type of your own, at `rust_path`, in the place of the named type `module.Name`.
    ///
    /// It comes from the base through `TryFrom`, which may refuse a value, and goes back through
    /// `AsRef` for `string` and `bytes`, and through `Into` for any other base. It needs the traits
    /// that the generated type would have derived.
    pub fn rust_type(
        &mut self,
        named_type: impl Into<String>,
        rust_path: impl Into<String>,
    ) -> &mut Self {
        self.options.rust_types.push((named_type.into(), rust_path.into()));
        self
    }

    /// Leaves `unknown_fields` out of the messages that `pattern` names. Decoding still checks the
    /// fields of a newer schema, and then forgets them.
    pub fn drop_unknown_fields(&mut self, pattern: impl Into<String>) -> &mut Self {
        self.options.drop_unknown_fields.push(pattern.into());
        self
    }

    /// Adds `Display`, `FromStr`, `PartialOrd`, `Ord` and `From` to the types that can have them,
    /// and with [`serde`](Self::serde), `Serialize` to readers.
    pub fn common_traits(&mut self, enabled: bool) -> &mut Self {
        self.options.common_traits = enabled;
        self
    }

    /// Refers to the runtime as `rust_path`, where it is renamed or comes through another crate.
    pub fn runtime_path(&mut self, rust_path: impl Into<String>) -> &mut Self {
        self.options.runtime_path = Some(rust_path.into());
        self
    }

    /// Refers to the module `import_path` at `rust_path`, instead of generating it again.
    pub fn extern_module(
        &mut self,
        import_path: impl Into<String>,
        rust_path: impl Into<String>,
    ) -> &mut Self {
        self.options.extern_modules.push((import_path.into(), rust_path.into()));
        self
    }

    /// Writes to `path` instead of under `OUT_DIR`, for code that is checked in.
    pub fn out_file(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.output = Output::File(path.as_ref().to_owned());
        self
    }

    /// Names the output under `OUT_DIR`, for a build script that has several. Include it with
    /// `specc_runtime::include_generated!("name")`.
    pub fn out_name(&mut self, name: impl Into<String>) -> &mut Self {
        self.output = Output::InOutDir(name.into());
        self
    }

    /// Writes a TypeScript module to `path` as well, as `specc compile --lang typescript` does.
    pub fn typescript(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.typescript = Some(path.as_ref().to_owned());
        self
    }

    /// Fails the build if the schemas break data that `lock_file` promises, as
    /// `specc breaking --against` does.
    pub fn deny_breaking(&mut self, lock_file: impl AsRef<Path>) -> &mut Self {
        self.lock_file = Some(lock_file.as_ref().to_owned());
        self
    }

    /// Generates the code, and writes it if it differs from what is there.
    pub fn compile(&self) -> Result<(), Error> {
        let schema = Schema::load(&self.inputs).map_err(Error)?;
        for path in schema.watched_paths() {
            cargo::watch(path);
        }
        cargo::warn(schema.warnings());
        if let Some(path) = &self.lock_file {
            cargo::watch(path);
            let mut lock = Lock::read(path).map_err(Error)?;
            for unchecked in lock.limit_to(&self.inputs, &schema) {
                cargo::watch(&unchecked);
            }
            match lock.services(self.options.services).check(&schema, Strictness::Data) {
                findings if findings.has_errors() => return Err(Error(findings)),
                findings => cargo::warn(&findings),
            }
        }
        let code = schema.to_rust(&self.options).map_err(Error)?;
        write(&self.output.path()?, &code)?;
        if let Some(path) = &self.typescript {
            let (code, warnings) = schema.to_typescript();
            cargo::warn(&warnings);
            write(path, &code)?;
        }
        Ok(())
    }
}

/// Writes an output, which the script then writes again if it is deleted or edited.
fn write(path: &Path, code: &str) -> Result<(), Error> {
    claim(path, code)?;
    write_if_changed(path, code.as_bytes())
        .map_err(|error| Error::new(format_args!("cannot write {}: {error}", path.display())))?;
    cargo::watch_output(path);
    Ok(())
}

impl Output {
    fn path(&self) -> Result<PathBuf, Error> {
        match (self, std::env::var_os("OUT_DIR")) {
            (Self::File(path), _) => Ok(path.clone()),
            (Self::InOutDir(name), Some(directory)) => {
                Ok(Path::new(&directory).join(format!("{name}.rs")))
            }
            (Self::InOutDir(_), None) => Err(Error::new(
                "OUT_DIR is not set: run this from build.rs, or name the output with `Config::out_file`",
            )),
        }
    }
}

/// Refuses to replace what another `Config` of this process wrote with something else.
fn claim(path: &Path, code: &str) -> Result<(), Error> {
    static WRITTEN: Mutex<Vec<(PathBuf, String)>> = Mutex::new(Vec::new());
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    match written.iter().find(|earlier| earlier.0 == path) {
        None => written.push((path, code.to_owned())),
        Some(earlier) if earlier.1 == code => {}
        Some(_) => {
            return Err(Error::new(format_args!(
                "two compilations write to {}: give one its own `Config::out_name`, or compile both inputs together",
                path.display()
            )));
        }
    }
    Ok(())
}
