//! Turning the IR's types into shapes.

use specc_ir::{Container, DefinitionId, Format, Kind, Rules, Scalar, Schema, SpecWire, Type};
use specc_runtime::__private::durable::Arrangement;
use specc_runtime::__private::packed::Size;
use specc_runtime::spec;

use super::shape::{Form, Shape, ShapeId};
use super::sizes::Sizes;
use super::tables::Common;

pub struct Shapes<'s> {
    schema: &'s Schema,
    sizes: Sizes,
    pub all: Vec<Shape>,
}

impl<'s> Shapes<'s> {
    /// Begins with a shape for each definition, so that types which hold themselves can be named.
    pub fn new(schema: &'s Schema) -> Self {
        let blank = Shape::new(Form::Scalar(Scalar::Unit), Format::Durable, Size::COUNTED);
        let all = vec![blank; schema.definitions.len()];
        let mut shapes = Self { schema, sizes: Sizes::new(schema), all };
        let bases = schema.graph_by(|_, definition| {
            definition.base().and_then(Type::as_named).into_iter().collect()
        });
        for index in bases.postorder() {
            shapes.all[index] = shapes.of_definition(DefinitionId(index));
        }
        shapes
    }

    fn add(&mut self, shape: Shape) -> ShapeId {
        self.all.push(shape);
        ShapeId(self.all.len() - 1)
    }

    /// A shape that has no fixed size.
    pub fn add_form(&mut self, form: Form, format: Format, named: Option<DefinitionId>) -> ShapeId {
        self.add(Shape { named, ..Shape::new(form, format, Size::at_least(0)) })
    }

    fn of_definition(&mut self, id: DefinitionId) -> Shape {
        let definition = &self.schema[id];
        let (format, size) = (definition.format(), self.sizes.of(&Type::Named(id)));
        let mut shape = match &definition.kind {
            Kind::Constant(_) | Kind::Service(_) => Shape::new(Form::Empty, format, size),
            Kind::Message { .. } => Shape::new(Form::Message(Some(id)), format, size),
            Kind::Union { .. } => Shape::new(Form::Union(id), format, size),
            Kind::Value { .. } | Kind::Entity { .. } | Kind::Structure { .. } => {
                Shape::new(Form::Struct(id), format, size)
            }
            Kind::SpecEnum { .. } | Kind::LayoutEnum { .. } => {
                Shape::new(Form::Enum(id), format, size)
            }
            Kind::NamedType { base, rules, .. } => with_rules(self.shape(base, format), rules),
            Kind::Custom { base, .. } | Kind::Alias { base, .. } => self.shape(base, format),
            Kind::Semantic { base, .. } => {
                let mut shape = self.shape(base, format);
                shape.semantics.insert(0, id);
                shape
            }
        };
        (shape.size, shape.named) = (size, Some(id));
        shape
    }

    fn is_embedded(&self, id: DefinitionId, format: Format) -> bool {
        format.is_spec() && !self.schema[id].format().is_spec()
    }

    pub fn of_type(&mut self, ty: &Type, format: Format) -> ShapeId {
        match ty {
            Type::Named(id) if !self.is_embedded(*id, format) => ShapeId(id.0),
            _ => {
                let shape = self.shape(ty, format);
                self.add(shape)
            }
        }
    }

    /// The shape of a field that adds `rules` to its type.
    pub fn of_field(&mut self, ty: &Type, rules: &Rules, format: Format) -> ShapeId {
        if *rules == Rules::default() {
            return self.of_type(ty, format);
        }
        let shape = with_rules(self.shape(ty, format), rules);
        self.add(shape)
    }

    fn shape(&mut self, ty: &Type, format: Format) -> Shape {
        let form = match ty {
            Type::Named(id) if self.is_embedded(*id, format) => Form::Embedded(*id),
            Type::Named(id) => return self.all[id.0].clone(),
            Type::Scalar(scalar) => form_of(*scalar),
            Type::List(element) => Form::List(self.of_type(element, format)),
            Type::Array(element) => Form::Array(self.of_type(element, format)),
            Type::Optional(required) => Form::Optional(self.of_type(required, format)),
            Type::Map(key, value) => self.map(key, value, format),
        };
        let mut shape = Shape::new(form, format, self.sizes.of(ty));
        shape.named = ty.as_named();
        // A key stands in paths and labels, so a redacted one hides its whole map.
        shape.is_redacted =
            matches!(ty, Type::Map(key, _) if self.schema.rules_of(key).is_redacted);
        shape
    }

    fn map(&mut self, key: &Type, value: &Type, format: Format) -> Form {
        let size = Size { is_plain: false, ..self.sizes.of(key).then(self.sizes.of(value)) };
        let (key, value) = (self.of_type(key, format), self.of_type(value, format));
        if format.is_spec() {
            return Form::Map(key, value);
        }
        Form::List(self.add(Shape::new(Form::Pair(key, value), format, size)))
    }

    pub fn common(&mut self) -> Common {
        let format = Format::Spec(SpecWire::Spec);
        let any = SpecWire::ALL.map(|wire| self.add_form(Form::Any, Format::Spec(wire), None));
        let mut raw = Vec::new();
        for kind in spec::Kind::all() {
            let form = match kind {
                spec::Kind::List => Form::List(any[0]),
                spec::Kind::Message => Form::Message(None),
                // Each of the others has the name of a built-in type, but for a struct.
                _ => {
                    Scalar::from_name(&Scalar::SPEC, kind.name()).map_or(Form::Tuple, Form::Scalar)
                }
            };
            raw.push((kind, self.add_form(form, format, None)));
        }
        let layout = Format::Layout(specc_ir::LayoutWire::Rfc);
        let tagged = self.add_form(Form::Tagged(None), Format::Durable, None);
        Common { any, raw, tagged, versioned: self.add_form(Form::Versioned(None), layout, None) }
    }
}

fn form_of(scalar: Scalar) -> Form {
    match scalar {
        Scalar::Any => Form::Any,
        Scalar::AnyMessage => Form::AnyMessage,
        Scalar::Container(Container::Map { alignment }) => {
            Form::Entries(Arrangement::Tagged(alignment))
        }
        Scalar::Container(Container::NamedMap) => Form::Entries(Arrangement::Named),
        Scalar::Container(Container::GZipped) => Form::GZipped,
        _ => Form::Scalar(scalar),
    }
}

fn with_rules(mut shape: Shape, rules: &Rules) -> Shape {
    if rules.has_bounds() {
        shape.bounds.push(rules.clone());
    }
    shape.is_redacted |= rules.is_redacted;
    shape
}
