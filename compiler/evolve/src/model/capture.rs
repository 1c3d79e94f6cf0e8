//! Taking a snapshot of the IR.

use std::collections::{BTreeMap, HashMap};

use specc_ir::{
    self as ir, Definition, DefinitionId, Kind, Recursion, Scalar, Schema, Span, Type, Value,
};
use uuid::Uuid;

use super::entries::{
    Constant, Durable, Layout, LayoutEnum, LayoutKind, Method, Module, Presence, Reply, Role, Row,
    Rows, Service, SpecKind, SpecType,
};
use super::rules::{Bounds, Limits, Literal, Number, Rules, Slot};
use super::snapshot::Snapshot;
use super::spelling::to_hex;
use super::ty::Ty;

/// For the import path that a module has in this run, the one under which it is locked.
pub type Paths = BTreeMap<String, String>;

pub fn locked_path<'p>(module: &'p ir::Module, paths: &'p Paths) -> &'p str {
    paths.get(&module.path).unwrap_or(&module.path)
}

pub fn full_name(schema: &Schema, id: DefinitionId, paths: &Paths) -> String {
    let path = schema[id].module.map_or("", |module| locked_path(&schema[module], paths));
    format!("{path}.{}", schema[id].name)
}

/// `moved` gives the place that a span of `schema` is to have.
pub fn capture(schema: &Schema, paths: &Paths, moved: &dyn Fn(Span) -> Span) -> Snapshot {
    let mut durables = HashMap::new();
    for definition in &schema.definitions {
        durables.extend(definition.durable().map(|durable| (durable.id, durable)));
    }
    let capture = Capture { schema, paths, moved, recursion: Recursion::of(schema), durables };
    let mut snapshot = Snapshot::default();
    for (id, definition) in schema.iter() {
        capture.add(id, &mut snapshot);
        if let Some(module) = definition.module.map(|module| &schema[module])
            && definition.durable().is_none()
            && !snapshot.modules.contains_key(locked_path(module, paths))
        {
            let entry =
                Module { name: module.name.clone(), presence: capture.presence(definition.span) };
            snapshot.modules.insert(locked_path(module, paths).to_owned(), entry);
        }
    }
    snapshot
}

struct Capture<'c> {
    schema: &'c Schema,
    paths: &'c Paths,
    moved: &'c dyn Fn(Span) -> Span,
    recursion: Recursion,
    durables: HashMap<Uuid, &'c ir::Durable>,
}

impl Capture<'_> {
    fn presence(&self, span: Span) -> Presence {
        Presence::live((self.moved)(span))
    }

    fn name(&self, id: DefinitionId) -> String {
        full_name(self.schema, id, self.paths)
    }

    fn add(&self, id: DefinitionId, snapshot: &mut Snapshot) {
        let definition = &self.schema[id];
        let (name, presence) = (self.name(id), self.presence(definition.span));
        let (kind, wire, rows) = match &definition.kind {
            Kind::Message { wire, .. } => (SpecKind::Message, wire, self.fields(id)),
            Kind::Union { wire, .. } => (SpecKind::Union, wire, self.fields(id)),
            Kind::Value { wire, .. } => (SpecKind::Value, wire, self.fields(id)),
            Kind::SpecEnum { wire, enumeration } => {
                (SpecKind::Enum(Ty::Scalar(enumeration.base)), wire, self.members(enumeration))
            }
            Kind::NamedType { wire, base, rules } => {
                let rules = Rules { limits: limits(rules), ..Rules::default() };
                (SpecKind::Named(Slot { ty: self.ty(base, definition), rules }), wire, Rows::new())
            }
            Kind::Constant(value) => {
                let ty = specc_rust::constant_type(value);
                snapshot.constants.insert(name, Constant { ty, presence });
                return;
            }
            Kind::Service(service) => {
                snapshot.services.insert(name, self.service(service, presence));
                return;
            }
            Kind::LayoutEnum { enumeration, .. } => {
                let members = self.members(enumeration);
                snapshot.layout_enums.insert(name, LayoutEnum { members, presence });
                return;
            }
            Kind::Entity { layout, .. } | Kind::Custom { layout, .. } => {
                let entry = Layout { wire: layout.wire, kind: self.layout(definition), presence };
                snapshot.layouts.insert((name, to_hex(&layout.fingerprint)), entry);
                return;
            }
            Kind::Alias { durable, .. } => {
                return self.durable(definition, durable, Role::Plain, snapshot);
            }
            Kind::Semantic { durable, .. } => {
                return self.durable(definition, durable, Role::Semantic, snapshot);
            }
            Kind::Structure { durable, .. } => {
                return self.durable(definition, durable, Role::Structure, snapshot);
            }
        };
        snapshot.types.insert(name, SpecType { rows, ..SpecType::new(kind, *wire, presence) });
    }

    fn ty(&self, ty: &Type, owner: &Definition) -> Ty {
        match ty {
            Type::Scalar(scalar) => Ty::Scalar(*scalar),
            Type::List(element) => Ty::List(self.ty(element, owner).into()),
            Type::Array(element) => Ty::Array(self.ty(element, owner).into()),
            Type::Optional(required) => Ty::Optional(self.ty(required, owner).into()),
            Type::Map(key, value) => {
                Ty::Map(self.ty(key, owner).into(), self.ty(value, owner).into())
            }
            Type::Named(id) => match (self.schema[*id].durable(), self.schema[*id].layout()) {
                (Some(durable), _) => Ty::Durable(durable.id),
                (_, Some(layout)) if owner.layout().is_none() => {
                    Ty::Fingerprint(to_hex(&layout.fingerprint), Some(layout.wire))
                }
                _ => Ty::Named(self.name(*id)),
            },
        }
    }

    fn fields(&self, id: DefinitionId) -> Rows {
        let (owner, mut rows) = (&self.schema[id], Rows::new());
        for (field, position) in owner.fields().iter().zip(1..) {
            let key = match field.tag {
                Some(tag) => tag.into(),
                // An editor checks schemas whose new fields have no tag yet.
                None if owner.is_message() || owner.is_union() => continue,
                None => position,
            };
            let is_nil_case = owner.is_union() && field.ty == Type::UNIT;
            let ty = if is_nil_case { Ty::Empty } else { self.ty(&field.ty, owner) };
            let rules = Rules {
                is_required: field.presence == ir::Presence::Required,
                default: if let ir::Presence::Default(value) = &field.presence {
                    Some(literal(value))
                } else {
                    None
                },
                limits: limits(&field.rules),
                is_recursive: owner.is_message()
                    && !ty.is_optional()
                    && self.recursion.leads_back(id, &field.ty),
            };
            let (name, presence) = (field.name.clone(), self.presence(field.span));
            rows.insert(
                Value::Integer(key),
                Row { name, slot: Some(Slot { ty, rules }), presence },
            );
        }
        rows
    }

    fn members(&self, enumeration: &ir::Enum) -> Rows {
        let mut rows = Rows::new();
        for member in &enumeration.members {
            let (name, presence) = (member.name.clone(), self.presence(member.span));
            rows.insert(member.value.clone(), Row { name, slot: None, presence });
        }
        rows
    }

    fn service(&self, service: &ir::Service, presence: Presence) -> Service {
        let mut methods = BTreeMap::new();
        for method in &service.methods {
            let [input, from_client, from_server] =
                [method.input, method.from_client, method.from_server]
                    .map(|id| Some(self.name(id?)));
            let reply = match method.reply {
                ir::Reply::Empty => Reply::Empty,
                ir::Reply::Oneway => Reply::Oneway,
                ir::Reply::Message(id) => Reply::Message(self.name(id)),
                ir::Reply::Subservice(id) => Reply::Subservice(self.name(id)),
            };
            let entry = Method { input, from_client, from_server, reply };
            methods.insert(method.name.clone(), (entry, self.presence(method.span)));
        }
        Service { wire: service.wire, is_subservice: service.is_subservice, methods, presence }
    }

    fn layout(&self, definition: &Definition) -> LayoutKind {
        if let Some(base) = definition.base() {
            return LayoutKind::Custom(self.ty(base, definition));
        }
        let properties = definition
            .fields()
            .iter()
            .map(|field| (field.name.clone(), self.ty(&field.ty, definition)));
        LayoutKind::Entity(Some(properties.collect()))
    }

    fn durable(
        &self,
        definition: &Definition,
        durable: &ir::Durable,
        role: Role,
        snapshot: &mut Snapshot,
    ) {
        // A primitive or an array is its own type.
        let ids = if role == Role::Plain { &[durable.id][..] } else { &durable.refers_to };
        let parts =
            definition.types().zip(ids).map(|(ty, &id)| self.durable_ty(ty, id, definition));
        let entry = Durable {
            name: definition.name.clone(),
            role,
            parts: parts.collect(),
            field_names: definition.fields().iter().map(|field| field.name.clone()).collect(),
            padding: definition.padding(),
            is_built_in: definition.module.is_none(),
            presence: self.presence(definition.span),
        };
        snapshot.definitions.insert(durable.id, entry);
    }

    /// `ty` is what a reference to `id` has become.
    fn durable_ty(&self, ty: &Type, id: Uuid, owner: &Definition) -> Ty {
        match (ty, self.durables.get(&id).and_then(|durable| durable.refers_to.first())) {
            (Type::Scalar(width @ (Scalar::Bin(_) | Scalar::Unknown)), _) => Ty::Opaque(*width, id),
            (Type::List(element), Some(&element_id)) => {
                Ty::List(self.durable_ty(element, element_id, owner).into())
            }
            _ => self.ty(ty, owner),
        }
    }
}

fn limits(rules: &ir::Rules) -> Limits {
    let mut limits = Limits::default();
    if let Some(range) = &rules.range {
        limits.range = Bounds {
            min: range.min.as_ref().and_then(number),
            max: range.max.as_ref().and_then(number),
        };
    }
    if let Some(len) = &rules.len {
        let [min, max] = [len.min, len.max].map(|end| Some(Number::Integer(end?.into())));
        limits.len = Bounds { min, max };
    }
    limits
}

fn number(value: &Value) -> Option<Number> {
    if let Literal::Number(number) = literal(value) { Some(number) } else { None }
}

fn literal(value: &Value) -> Literal {
    match value {
        Value::Bool(value) => Literal::Bool(*value),
        Value::Integer(number) => Literal::Number(Number::Integer(*number)),
        Value::Float(number) => Literal::Number(Number::Float(number.get())),
        Value::String(text) => Literal::String(text.clone()),
    }
}
