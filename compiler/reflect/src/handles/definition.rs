//! Describing modules and definitions.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use specc_ir::{self as ir, DefinitionId, Kind, Rules};
use specc_runtime::Uuid;

use super::annotations::{Annotations, literal};
use super::declared::{Definition, Field, Member, Method, Module, Type};
use super::kinds::{DefinitionKind, Format};
use crate::example::example;
use crate::value::Value;

impl Module {
    fn ir(&self) -> &ir::Module {
        &self.pool.model.ir[self.id]
    }

    /// What its `module` line says, or else the name of its directory.
    #[doc = example!(r#"assert_eq!(order.module().unwrap().name(), "shop");"#)]
    pub fn name(&self) -> &str {
        &self.ir().name
    }

    /// Its import path, which no other module has.
    #[doc = example!(r#"assert_eq!(order.module().unwrap().path(), "shop");"#)]
    pub fn path(&self) -> &str {
        &self.ir().path
    }

    /// Its documentation, which may be empty.
    #[doc = example!(r#"assert_eq!(order.module().unwrap().docs(), "A small shop.");"#)]
    pub fn docs(&self) -> String {
        self.ir().docs.join("\n")
    }

    /// What it declares.
    #[doc = example!("assert_eq!(order.module().unwrap().definitions().count(), 6);")]
    pub fn definitions(&self) -> impl Iterator<Item = Definition> + use<> {
        let Self { pool, id: module } = self.clone();
        let ids = (0..pool.model.ir.definitions.len()).map(DefinitionId);
        let all = ids.map(move |id| Definition { pool: pool.clone(), id });
        all.filter(move |definition| definition.ir().module == Some(module))
    }
}

impl fmt::Debug for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Module").field(&self.path()).finish()
    }
}

impl Definition {
    pub(crate) fn ir(&self) -> &ir::Definition {
        &self.pool.model.ir[self.id]
    }

    /// For the parts of specc that work on the IR.
    #[doc(hidden)]
    pub fn in_ir(&self) -> (&ir::Schema, DefinitionId) {
        (&self.pool.model.ir, self.id)
    }

    pub(super) fn other(&self, id: DefinitionId) -> Self {
        Self { pool: self.pool.clone(), id }
    }

    /// The name that it is declared with.
    #[doc = example!(r#"assert_eq!(order.name(), "Order");"#)]
    pub fn name(&self) -> &str {
        &self.ir().name
    }

    /// A name that [`Schema::find`](crate::Schema::find) takes for it alone: `import/path.Name`.
    ///
    /// A Durable definition has its key in JSON: its name, or its id where two share the name.
    #[doc = example!(r#"assert_eq!(order.full_name(), "shop.Order");"#)]
    pub fn full_name(&self) -> String {
        match self.ir().durable() {
            Some(_) => self.pool.model.key(self.id).to_owned(),
            None => self.pool.model.ir.full_name(self.id),
        }
    }

    /// The module that declares it. Durable's built-in definitions have none.
    #[doc = example!(
        r#"assert!(order.module().is_some() && schema.find("Int32")?.module().is_none());"#,
    )]
    pub fn module(&self) -> Option<Module> {
        Some(Module { pool: self.pool.clone(), id: self.ir().module? })
    }

    /// What it is, which says which of the other methods have anything to give.
    #[doc = example!("assert_eq!(order.kind(), DefinitionKind::Message);")]
    pub fn kind(&self) -> DefinitionKind {
        DefinitionKind::of(&self.ir().kind)
    }

    /// The format of the file that declares it.
    #[doc = example!(r#"assert_eq!(schema.find("Opened")?.format(), Format::Layout);"#)]
    pub fn format(&self) -> Format {
        Format::of(self.ir().format())
    }

    /// The name of its wire. Durable has no wires, and a constant has no bytes.
    #[doc = example!(r#"assert_eq!(order.wire(), Some("spec"));"#)]
    pub fn wire(&self) -> Option<&'static str> {
        match self.ir().format() {
            _ if self.kind() == DefinitionKind::Constant => None,
            ir::Format::Spec(wire) => Some(wire.name()),
            ir::Format::Layout(wire) => Some(wire.name()),
            ir::Format::Durable => None,
        }
    }

    /// Its documentation, which may be empty.
    #[doc = example!(r#"assert_eq!(order.docs(), "What a customer wants.");"#)]
    pub fn docs(&self) -> String {
        self.ir().docs.join("\n")
    }

    /// Its annotations. Only a named type can have more than `@deprecated`.
    #[doc = example!("assert_eq!(order.annotations().deprecated, None);")]
    pub fn annotations(&self) -> Annotations {
        let ir = self.ir();
        Annotations::new(ir.rules().unwrap_or(&Rules::default()), ir.deprecated.as_ref())
    }

    /// Its fields or cases, in the order of their tags, or else of their bytes.
    #[doc = example!(r#"assert_eq!(order.fields().last().unwrap().name(), "card");"#)]
    pub fn fields(&self) -> impl ExactSizeIterator<Item = Field> + use<> {
        let owner = self.clone();
        (0..self.ir().fields().len()).map(move |index| Field { owner: owner.clone(), index })
    }

    /// The field or case that has `name`.
    #[doc = example!(r#"assert_eq!(order.field("gift").unwrap().tag(), Some(3));"#)]
    pub fn field(&self, name: &str) -> Option<Field> {
        let index = self.pool.model.record(self.id).index_of(name)?;
        Some(Field { owner: self.clone(), index })
    }

    /// The field or case that has `tag`.
    #[doc = example!(r#"assert_eq!(order.field_tagged(3).unwrap().name(), "gift");"#)]
    pub fn field_tagged(&self, tag: u16) -> Option<Field> {
        let index = self.ir().fields().binary_search_by_key(&Some(tag), |field| field.tag).ok()?;
        Some(Field { owner: self.clone(), index })
    }

    /// The members of an enum, in the order in which they are declared.
    #[doc = example!(
        r#"assert_eq!(schema.find("Speed")?.members().next().unwrap().name(), "Slow");"#,
    )]
    pub fn members(&self) -> impl ExactSizeIterator<Item = Member> + use<> {
        let owner = self.clone();
        let count = self.ir().enumeration().map_or(0, |enumeration| enumeration.members.len());
        (0..count).map(move |index| Member { owner: owner.clone(), index })
    }

    pub(super) fn ir_methods(&self) -> &[ir::Method] {
        if let Kind::Service(service) = &self.ir().kind { &service.methods } else { &[] }
    }

    /// The methods of a service, in the order in which they are declared.
    #[doc = example!(
        r#"assert_eq!(schema.find("Orders")?.methods().next().unwrap().name(), "place");"#,
    )]
    pub fn methods(&self) -> impl ExactSizeIterator<Item = Method> + use<> {
        let owner = self.clone();
        (0..self.ir_methods().len()).map(move |index| Method { owner: owner.clone(), index })
    }

    /// The type whose bytes it has: that of an enum's values, or the one that it gives a name to.
    #[doc = example!(r#"assert_eq!(schema.find("Speed")?.base().unwrap().to_string(), "int32");"#)]
    pub fn base(&self) -> Option<Type> {
        let definition = self.ir();
        let ir = match (definition.enumeration(), definition.base(), self.referred(0)) {
            (Some(enumeration), ..) => ir::Type::Scalar(enumeration.base),
            (None, None, _) => return None,
            (None, Some(_), Some(referred)) if definition.is_semantic() => referred,
            (None, Some(_), Some(element)) => ir::Type::List(element.into()),
            (None, Some(base), None) => base.clone(),
        };
        let spelling = self.pool.spellings.at(definition.span).map(str::to_owned);
        Some(Type { owner: self.clone(), ir, spelling })
    }

    /// What a Durable definition names in its place number `index`. The IR's own type has lost the
    /// names of primitives and arrays.
    pub(super) fn referred(&self, index: usize) -> Option<ir::Type> {
        let id = self.ir().durable()?.refers_to.get(index)?;
        self.pool.model.by_id(*id).map(ir::Type::Named)
    }

    /// The value of a constant.
    #[doc = example!(r#"assert_eq!(schema.find("MaxLines")?.value(), Some(Value::Integer(64)));"#)]
    pub fn value(&self) -> Option<Value> {
        if let Kind::Constant(value) = &self.ir().kind { Some(literal(value)) } else { None }
    }

    /// The id of a Durable definition.
    #[doc = example!(
        r#"assert!(schema.find("Spot")?.id().unwrap().to_string().starts_with("5ca90000"));"#,
    )]
    pub fn id(&self) -> Option<Uuid> {
        Some(self.ir().durable()?.id)
    }

    /// The category of a Durable definition, unless its file has none.
    #[doc = example!(r#"assert_eq!(schema.find("Spot")?.category(), Some("Scan"));"#)]
    pub fn category(&self) -> Option<&str> {
        self.ir().durable()?.category.as_deref()
    }

    /// The bytes that follow the fields of a Durable structure. Few have any.
    #[doc = example!(r#"assert_eq!(schema.find("Spot")?.padding(), 0);"#)]
    pub fn padding(&self) -> usize {
        self.ir().padding()
    }

    /// The fingerprint of a Layout definition. That of an entity is a SHA-1.
    #[doc = example!(r#"assert_eq!(schema.find("Opened")?.fingerprint().unwrap().len(), 20);"#)]
    pub fn fingerprint(&self) -> Option<&[u8]> {
        Some(&self.ir().layout()?.fingerprint)
    }

    /// The name that an entity's fingerprint is made from, which all versions of one event share.
    #[doc = example!(r#"assert_eq!(schema.find("Opened")?.hashed_name(), Some("bank.Opened"));"#)]
    pub fn hashed_name(&self) -> Option<&str> {
        let layout = self.ir().layout().filter(|_| self.ir().is_entity())?;
        Some(&layout.hashed_name)
    }
}

/// Two are equal if they are the same definition of the same loaded schema.
impl PartialEq for Definition {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.pool, &other.pool) && self.id == other.id
    }
}

impl Eq for Definition {}

impl Hash for Definition {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl fmt::Debug for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Definition").field(&self.full_name()).finish()
    }
}
