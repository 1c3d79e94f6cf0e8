//! The handles. Each leads to others, so they are declared together.
//!
//! Each shares its schema, so it is cheap to clone and has no lifetime.

use std::sync::Arc;

use specc_ir::{DefinitionId, ModuleId};

use crate::pool::Pool;

/// The schema files of one directory.
///
/// ```
/// # use specc_reflect::Schema;
/// let schema = Schema::from_sources([("shop/v1/a.spec", "module shop  type Order message {}")])?;
/// let module = schema.modules().next().unwrap();
/// assert_eq!((module.name(), module.path()), ("shop", "shop/v1"));
/// assert_eq!(module.definitions().count(), 1);
/// # Ok::<(), specc_reflect::Error>(())
/// ```
#[derive(Clone)]
pub struct Module {
    pub(crate) pool: Arc<Pool>,
    pub(crate) id: ModuleId,
}

/// A type, a constant or a service. A type also reads and writes its data.
///
/// ```
/// # use specc_reflect::{DefinitionKind, Schema};
/// let text = "// What a customer wants.\ntype Order message { note string 1 }";
/// let order = Schema::from_sources([("shop/a.spec", text)])?.find("shop.Order")?;
/// assert_eq!((order.name(), order.kind()), ("Order", DefinitionKind::Message));
/// assert_eq!(order.docs(), "What a customer wants.");
///
/// let bytes = order.from_json(r#"{"note": "hi"}"#)?;
/// assert_eq!(order.to_json(&bytes)?, r#"{"note":"hi"}"#);
/// # Ok::<(), specc_reflect::Error>(())
/// ```
#[derive(Clone)]
pub struct Definition {
    pub(crate) pool: Arc<Pool>,
    pub(crate) id: DefinitionId,
}

/// A field, or a case of a union.
///
/// ```
/// # use specc_reflect::Schema;
/// let text = "type Order message { notes list<string> 7 @len(..=3) }";
/// let order = Schema::from_sources([("shop/a.spec", text)])?.find("Order")?;
/// let notes = order.field("notes").unwrap();
/// assert_eq!((notes.tag(), notes.ty().to_string()), (Some(7), "list<string>".to_owned()));
/// assert_eq!(notes.annotations().len.unwrap().max, Some(3));
/// # Ok::<(), specc_reflect::Error>(())
/// ```
#[derive(Clone)]
pub struct Field {
    pub(super) owner: Definition,
    pub(super) index: usize,
}

/// A member of an enum.
///
/// ```
/// # use specc_reflect::{Schema, Value};
/// let schema = Schema::from_sources([("a/a.spec", "enum Speed int32 { Slow = 0  Fast = 9 }")])?;
/// let fast = schema.find("Speed")?.members().last().unwrap();
/// assert_eq!((fast.name(), fast.value()), ("Fast", Value::Integer(9)));
/// # Ok::<(), specc_reflect::Error>(())
/// ```
#[derive(Clone)]
pub struct Member {
    pub(super) owner: Definition,
    pub(super) index: usize,
}

/// A method of a service. Parameters and results that are written inline are messages here.
///
/// ```
/// # use specc_reflect::Schema;
/// let text = "type Query message {}  type Hit message {}
///             service Search { find(Query) (Hit->); }";
/// let search = Schema::from_sources([("a/a.spec", text)])?.find("Search")?;
/// let find = search.methods().next().unwrap();
/// assert_eq!(find.input().unwrap().name(), "Query");
/// assert_eq!(find.server_stream().unwrap().name(), "Hit");
/// # Ok::<(), specc_reflect::Error>(())
/// ```
#[derive(Clone)]
pub struct Method {
    pub(super) owner: Definition,
    pub(super) index: usize,
}

/// The type of a field, or one that another is made of. It displays as the schema spells it.
///
/// ```
/// # use specc_reflect::{Scalar, Schema, TypeKind};
/// let text = "type Tags list<string>  type Order message { tags Tags 1 }";
/// let order = Schema::from_sources([("shop/a.spec", text)])?.find("Order")?;
/// let ty = order.field("tags").unwrap().ty();
/// assert_eq!(ty.to_string(), "Tags");
///
/// let TypeKind::List(element) = ty.underlying().kind() else { panic!() };
/// assert!(matches!(element.kind(), TypeKind::Scalar(Scalar::String)));
/// # Ok::<(), specc_reflect::Error>(())
/// ```
#[derive(Clone)]
pub struct Type {
    /// The definition in which it is written.
    pub(super) owner: Definition,
    pub(super) ir: specc_ir::Type,
    pub(super) spelling: Option<String>,
}
