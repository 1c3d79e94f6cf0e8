//! Loading schemas, and finding things in them.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use specc_diagnostics::Diagnostics;
use specc_front::{Disk, Files, Include, Inputs, Memory, analyze};
use specc_ir::{DefinitionId, ModuleId};

use crate::describe;
use crate::error::{Error, ErrorKind, Result};
use crate::example::example;
use crate::handles::{Definition, Module};
use crate::pool::{Pool, Spellings};

/// Schemas that have been read and found valid. It is `Send` and `Sync`, and cheap to clone.
///
/// ```
/// use specc_reflect::Schema;
///
/// let schema = Schema::from_sources([
///     ("money/money.spec", "type Amount value { cents int64 }"),
///     ("shop/shop.spec", "import ( \"money\" )  type Order message { total money.Amount 1 }"),
/// ])?;
/// assert_eq!(schema.find("shop.Order")?.fields().len(), 1);
///
/// let error = schema.find("shop.Ordre").unwrap_err();
/// assert_eq!(error.help(), Some("did you mean `shop.Order`?"));
/// # Ok::<(), specc_reflect::Error>(())
/// ```
#[derive(Clone)]
pub struct Schema {
    pub(crate) pool: Arc<Pool>,
}

/// Says which schemas to load, as the command's `INPUT`, `-I` and `--wire` do.
///
/// ```no_run
/// let schema = specc_reflect::Schema::builder()
///     .include("vendor/acme", "example.com/acme")
///     .input("schemas")
///     .wire("go")
///     .load()?;
/// # Ok::<(), specc_reflect::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct SchemaBuilder {
    inputs: Inputs,
    memory: Option<Memory>,
}

impl SchemaBuilder {
    /// Says that import paths that begin with `prefix` live under `directory`. An empty prefix
    /// matches them all.
    #[doc = example!(
        r#"let schema = Schema::builder().include("sample/shop", "acme/shop").load()?;"#,
        r#"assert_eq!(schema.find("Order")?.full_name(), "acme/shop.Order");"#,
    )]
    #[must_use]
    pub fn include(mut self, directory: impl Into<PathBuf>, prefix: &str) -> Self {
        self.inputs.includes.push(Include::new(directory, prefix));
        self
    }

    /// Adds a directory, a file or an import path. With none, all that is included is loaded.
    #[doc = example!(
        r#"assert_eq!(Schema::builder().input("sample/bank").load()?.modules().len(), 1);"#,
    )]
    #[must_use]
    pub fn input(mut self, path: impl Into<PathBuf>) -> Self {
        self.inputs.paths.push(path.into());
        self
    }

    /// Sets the wire of modules that name none. There may be one for Spec and one for Layout.
    #[doc = example!(
        r#"let schema = Schema::builder().input("sample").wire("go").load()?;"#,
        r#"assert_eq!(schema.find("Order")?.wire(), Some("go"));"#,
    )]
    #[must_use]
    pub fn wire(mut self, name: &str) -> Self {
        self.inputs.wires.push(name.to_owned());
        self
    }

    /// Adds a file that is only in memory. The disk is then not read at all, and if nothing is
    /// included, import paths begin at the root of these files.
    #[doc = example!(
        r#"Schema::builder().source("a/a.spec", "type Ping message {}").load()?.find("a.Ping")?;"#,
    )]
    #[must_use]
    pub fn source(mut self, path: impl AsRef<Path>, text: impl AsRef<[u8]>) -> Self {
        self.memory.get_or_insert_default().insert(path, text.as_ref());
        self
    }

    /// Reads and checks the schemas and all that they import.
    #[doc = example!(r#"assert!(Schema::builder().input("no such directory").load().is_err());"#)]
    pub fn load(&self) -> Result<Schema> {
        let mut inputs = self.inputs.clone();
        let files: &dyn Files = match &self.memory {
            Some(memory) => memory,
            None => &Disk,
        };
        if self.memory.is_some() && inputs.includes.is_empty() {
            inputs.includes.push(Include::new(".", ""));
        }
        let analysis = analyze(&inputs, files);
        if analysis.diagnostics.has_errors() {
            return Err(Error::of_schemas(analysis.diagnostics));
        }
        let spellings = Spellings::of(&analysis.program, &analysis.sources);
        let pool = Pool::new(analysis.ir, &inputs.wires);
        Ok(Schema { pool: Arc::new(Pool { warnings: analysis.diagnostics, spellings, ..pool }) })
    }
}

impl Schema {
    /// Loads a file, or every module under a directory, which is also where imports are found.
    #[doc = example!(r#"assert_eq!(Schema::load("sample")?.modules().len(), 3);"#)]
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::builder().input(path.as_ref()).load()
    }

    /// Loads files from memory, each given as its path and its text. A directory is a module.
    #[doc = example!(
        r#"Schema::from_sources([("a/a.spec", "type Ping message {}")])?.find("a.Ping")?;"#,
    )]
    pub fn from_sources<P: AsRef<Path>, T: AsRef<[u8]>>(
        sources: impl IntoIterator<Item = (P, T)>,
    ) -> Result<Self> {
        let mut builder = Self::builder();
        for (path, text) in sources {
            builder = builder.source(path, text);
        }
        builder.load()
    }

    /// Begins a load that has import roots, wires or several inputs.
    #[doc = example!(r#"Schema::builder().input("sample/shop").input("sample/bank").load()?;"#)]
    pub fn builder() -> SchemaBuilder {
        SchemaBuilder::default()
    }

    /// For the parts of specc that have loaded the schemas already.
    #[doc(hidden)]
    pub fn from_ir(ir: specc_ir::Schema, wires: &[String]) -> Self {
        Self { pool: Arc::new(Pool::new(ir, wires)) }
    }

    /// What is allowed but doubtful.
    #[doc = example!("assert_eq!(schema.warnings().iter().count(), 0);")]
    pub fn warnings(&self) -> &Diagnostics {
        &self.pool.warnings
    }

    /// The modules, in the order of their import paths.
    #[doc = example!(r#"assert_eq!(schema.modules().next().unwrap().name(), "bank");"#)]
    pub fn modules(&self) -> impl ExactSizeIterator<Item = Module> + use<> {
        let pool = self.pool.clone();
        let ids = (0..pool.model.ir.modules.len()).map(ModuleId);
        ids.map(move |id| Module { pool: pool.clone(), id })
    }

    /// Every type, constant and service. Where there are Durable files, that includes Durable's
    /// built-in definitions.
    #[doc = example!("assert!(schema.definitions().any(|definition| definition == order));")]
    pub fn definitions(&self) -> impl ExactSizeIterator<Item = Definition> + use<> {
        let pool = self.pool.clone();
        let ids = (0..pool.model.ir.definitions.len()).map(DefinitionId);
        ids.map(move |id| Definition { pool: pool.clone(), id })
    }

    /// The definition that is meant by `Name`, `module.Name`, `import/path.Name` or a Durable id.
    #[doc = example!(r#"assert_eq!(schema.find("Order")?, schema.find("shop.Order")?);"#)]
    pub fn find(&self, name: &str) -> Result<Definition> {
        let mut found = self.candidates(name);
        match found.len() {
            0 => Err(self.not_found(name)),
            1 => Ok(found.remove(0)),
            count => {
                let names: Vec<_> = found.iter().map(Definition::full_name).collect();
                let cause = format_args!("`{name}` could mean {count} types");
                let help = format!("write one of: {}", names.join(", "));
                Err(Error::new(ErrorKind::Ambiguous, cause).with_help(help))
            }
        }
    }

    fn candidates(&self, name: &str) -> Vec<Definition> {
        let model = &self.pool.model;
        let mut ids = model.ir.named(name);
        prefer(&mut ids, |id| model.ir[id].is_type());
        prefer(&mut ids, |id| model.ir[id].name == name);
        prefer(&mut ids, |id| model.ir.full_name(id) == name);
        if let Ok(id) = name.parse() {
            ids.extend(model.by_id(id).filter(|id| !ids.contains(id)));
        }
        ids.into_iter().map(|id| Definition { pool: self.pool.clone(), id }).collect()
    }

    fn not_found(&self, name: &str) -> Error {
        let mut known = Vec::new();
        for definition in self.definitions() {
            known.push(definition.name().to_owned());
            if let Some(module) = definition.module().filter(|_| name.contains('.')) {
                known.push(format!("{}.{}", module.name(), definition.name()));
                known.push(definition.full_name());
            }
        }
        let error = Error::new(ErrorKind::NotFound, format_args!("there is no type `{name}`"));
        let error = error.suggesting(name, known.iter().map(String::as_str));
        match name.rsplit_once('.') {
            // The name may be right, and its module wrong.
            Some((_, short)) if error.help().is_none() => match &self.candidates(short)[..] {
                [only] => error.with_help(format!("did you mean `{}`?", only.full_name())),
                _ => error,
            },
            _ => error,
        }
    }

    /// All that these handles can tell, as the indented JSON that `specc describe` prints.
    #[doc = example!(r#"assert!(schema.describe().starts_with("{\n  \"version\": 1,"));"#)]
    pub fn describe(&self) -> String {
        describe::to_json(self.modules(), self.definitions())
    }
}

/// Keeps only those that pass `test`, if any does.
fn prefer(ids: &mut Vec<DefinitionId>, test: impl Fn(DefinitionId) -> bool) {
    if ids.iter().any(|&id| test(id)) {
        ids.retain(|&id| test(id));
    }
}

impl fmt::Debug for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Schema").field("modules", &self.modules().collect::<Vec<_>>()).finish()
    }
}
