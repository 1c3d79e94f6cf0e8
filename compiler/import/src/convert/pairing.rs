//! Pairing the fields of two messages by number, and then those of all that they hold.

use std::collections::{HashMap, HashSet};

use protox::prost_reflect::{FieldDescriptor, Kind, MessageDescriptor, OneofDescriptor};
use specc_diagnostics::DiagnosticKind::InvalidType;
use specc_diagnostics::Sink;
use specc_ir::{self as ir, Definition, DefinitionId, Presence, Scalar, Schema, Type};

use super::leaf::Leaf;
use super::model::{Absent, Field, Form, Link, Record, RecordId, Scalars, Side};
use super::proto_leaf::Encoding;
use crate::plan::Tags;
use crate::proto::{Element, Protos, full_field_name, real_oneof};

/// The first record is that of `root`. A number whose two types do not go together is an error.
pub fn pair(
    schema: &Schema,
    protos: &Protos,
    root: (DefinitionId, MessageDescriptor),
    sink: &mut Sink,
) -> Vec<Record> {
    let mut pairing = Pairing { schema, protos, wanted: Vec::new(), ids: HashMap::new(), sink };
    pairing.record_id(root.0, root.1);
    let mut records = Vec::new();
    while let Some((id, message)) = pairing.wanted.get(records.len()).cloned() {
        records.push(pairing.record(&schema[id], message));
    }
    records
}

struct Pairing<'p> {
    schema: &'p Schema,
    protos: &'p Protos,
    wanted: Vec<(DefinitionId, MessageDescriptor)>,
    ids: HashMap<(DefinitionId, String), RecordId>,
    sink: &'p mut Sink,
}

impl<'p> Pairing<'p> {
    fn record_id(&mut self, id: DefinitionId, message: MessageDescriptor) -> RecordId {
        *self.ids.entry((id, message.full_name().to_owned())).or_insert_with(|| {
            self.wanted.push((id, message));
            RecordId(self.wanted.len() - 1)
        })
    }

    fn record(&mut self, spec: &'p Definition, proto: MessageDescriptor) -> Record {
        let tags = Tags::of(&proto);
        let (mut fields, mut unions) = (Vec::new(), Vec::new());
        for field in proto.fields().filter(|field| real_oneof(field).is_none()) {
            if let Some(counterpart) = spec.field_tagged(tags.of_number(field.number())) {
                fields.extend(self.field(&field, counterpart, None, &spec.name));
            }
        }
        for oneof in proto.oneofs() {
            let Some((holder, union)) = self.union_of(&oneof, spec, &tags) else { continue };
            unions.push((holder.tag.unwrap_or(0), holder.name.clone()));
            for field in oneof.fields() {
                if let Some(case) = union.field_tagged(tags.of_number(field.number())) {
                    fields.extend(self.field(&field, case, Some(holder), &union.name));
                }
            }
        }
        fields.sort_by_key(|field| field.number);
        unions.sort();
        let mut by_tag: Vec<_> = fields.iter().map(|one| (one.tag, one.case)).zip(0..).collect();
        by_tag.sort();
        let watched = |side: fn(&Field) -> &Side| {
            (0..fields.len())
                .filter(|&at| side(&fields[at]).when_absent != Absent::Nothing)
                .collect()
        };
        Record {
            spec_name: spec.name.clone(),
            proto,
            unpaired: self.unpaired(spec, &by_tag),
            watched_in_proto: watched(|field| &field.in_spec),
            watched_in_spec: watched(|field| &field.in_proto),
            fields,
            by_tag,
            unions,
        }
    }

    fn definition(&self, ty: &'p Type) -> Option<&'p Definition> {
        Some(&self.schema[self.schema.underlying(ty.required()).as_named()?])
    }

    /// Any of the numbers may be the union's, since a `oneof` can gain a lower one.
    fn union_of(
        &self,
        oneof: &OneofDescriptor,
        spec: &'p Definition,
        tags: &Tags,
    ) -> Option<(&'p ir::Field, &'p Definition)> {
        let written = oneof.fields().filter(|field| real_oneof(field).is_some());
        let mut numbers: Vec<_> = written.map(|field| field.number()).collect();
        numbers.sort_unstable();
        numbers.into_iter().find_map(|number| {
            let holder = spec.field_tagged(tags.of_number(number))?;
            Some((holder, self.definition(&holder.ty).filter(|held| held.is_union())?))
        })
    }

    fn unpaired(
        &self,
        spec: &'p Definition,
        by_tag: &[((u16, Option<u16>), usize)],
    ) -> Vec<((u16, Option<u16>), String)> {
        let paired: HashSet<_> = by_tag.iter().map(|row| row.0).collect();
        let mut names = Vec::new();
        for field in spec.fields() {
            let tag = field.tag.unwrap_or(0);
            names.push(((tag, None), field.name.clone()));
            let union = self.definition(&field.ty).filter(|held| held.is_union());
            for case in union.map_or(&[][..], Definition::fields) {
                names.push(((tag, case.tag), format!("{}.{}", field.name, case.name)));
            }
        }
        names.retain(|row| !paired.contains(&row.0));
        names
    }

    /// `spec` is a field or a case of `owner`, and `holder` the field that has a case's union.
    fn field(
        &mut self,
        proto: &FieldDescriptor,
        spec: &'p ir::Field,
        holder: Option<&ir::Field>,
        owner: &str,
    ) -> Option<Field> {
        let Some((form, link)) = self.form(proto, spec.ty.required()) else {
            let message = format!(
                "`{}` and `{owner}.{}` have one number, but their types do not go together",
                full_field_name(proto),
                spec.name
            );
            let report = self.sink.error(InvalidType, message);
            let source = self.protos.file(&proto.parent_file());
            if let Some(span) = source.span(source.places.of(proto.path())) {
                report.at(span);
            }
            report.help("give the Spec field the type that `specc import` does, or another tag");
            return None;
        };
        let is_redacted = |field: &ir::Field| {
            let mut parts = field.ty.parts().into_iter();
            field.rules.is_redacted || parts.any(|(part, _)| self.schema.rules_of(part).is_redacted)
        };
        let is_explicit = holder.is_some() || matches!(spec.ty, Type::Optional(_));
        Some(Field {
            number: proto.number(),
            tag: holder.unwrap_or(spec).tag?,
            case: holder.and(spec.tag),
            name: holder
                .map_or(spec.name.clone(), |holder| format!("{}.{}", holder.name, spec.name)),
            form,
            link,
            is_redacted: is_redacted(spec) || holder.is_some_and(is_redacted),
            in_spec: in_spec(proto, spec, is_explicit),
            in_proto: in_proto(proto, is_explicit),
        })
    }

    fn form(&mut self, proto: &FieldDescriptor, ty: &'p Type) -> Option<(Form, Link)> {
        let is_packed = proto.is_packed();
        Some(match (self.schema.underlying(ty), proto.kind()) {
            (Type::Map(key, value), Kind::Message(entry)) if proto.is_map() => {
                let key = self.scalars(&entry.map_entry_key_field(), key)?;
                (Form::Map { key }, self.link(&entry.map_entry_value_field(), value)?)
            }
            (Type::List(element), Kind::Message(entry)) if proto.is_map() => {
                (entry.map_entry_key_field().kind() == Kind::Bool).then_some(())?;
                (Form::Entries, self.link(proto, element)?)
            }
            (Type::List(element), _) if proto.is_list() => {
                (Form::List { is_packed }, self.link(proto, element)?)
            }
            (Type::Array(element), _) if proto.is_list() => {
                let element = self.scalars(proto, element)?;
                (Form::Array { is_packed, element }, Link::Scalar(element))
            }
            _ if proto.is_list() || proto.is_map() => return None,
            _ => (Form::Single, self.link(proto, ty)?),
        })
    }

    fn link(&mut self, proto: &FieldDescriptor, ty: &'p Type) -> Option<Link> {
        let Kind::Message(message) = proto.kind() else {
            return self.scalars(proto, ty).map(Link::Scalar);
        };
        match (self.schema.underlying(ty), Element::of(proto)) {
            (&Type::Named(id), _) if self.schema[id].is_message() => {
                let record = self.record_id(id, message);
                Some(if proto.is_group() { Link::Group(record) } else { Link::Message(record) })
            }
            (Type::Scalar(Scalar::Timestamp), Element::Timestamp) => Some(Link::Timestamp),
            (_, Element::Wrapper(_)) => self.scalars(&message.get_field(1)?, ty).map(Link::Wrapper),
            _ => None,
        }
    }

    /// Numbers of any width go together, and each value is checked as it comes.
    fn scalars(&self, proto: &FieldDescriptor, ty: &'p Type) -> Option<Scalars> {
        let proto = Encoding::of(proto)?;
        let spec = match self.schema.underlying(ty) {
            Type::Scalar(scalar) => *scalar,
            other => self.schema[other.as_named()?].enumeration()?.base,
        };
        let go_together = matches!(
            (proto.scalar, spec),
            (Scalar::Bool, Scalar::Bool)
                | (Scalar::Integer(_), Scalar::Integer(_))
                | (Scalar::Float32 | Scalar::Float64, Scalar::Float32 | Scalar::Float64)
                | (Scalar::String | Scalar::Bytes, Scalar::String | Scalar::Bytes)
        );
        go_together.then_some(Scalars { proto, spec })
    }
}

/// What an absent field reads as in Protocol Buffers, unless that is zero.
fn declared_default(proto: &FieldDescriptor) -> Option<Leaf<'static>> {
    Leaf::of_default(proto.default_value()).filter(|leaf| !leaf.is_zero())
}

fn in_spec(proto: &FieldDescriptor, spec: &ir::Field, is_explicit: bool) -> Side {
    let when_absent = match &spec.presence {
        _ if is_explicit => Absent::Nothing,
        Presence::Implicit => declared_default(proto).map_or(Absent::Nothing, Absent::Default),
        Presence::Required | Presence::Default(_) if !proto.supports_presence() => Absent::Zero,
        Presence::Required => Absent::Error,
        Presence::Default(_) => Absent::Nothing,
    };
    Side { keeps_zero: is_explicit || spec.presence != Presence::Implicit, when_absent }
}

fn in_proto(proto: &FieldDescriptor, is_explicit: bool) -> Side {
    // Writers put both fields into the entry of a map.
    let is_in_entry = proto.parent_message().is_map_entry();
    // A proto2 enum may have no zero, and its readers would take one for an unknown field.
    let lacks_zero = proto.kind().as_enum().is_some_and(|held| held.get_value(0).is_none());
    let when_absent = match (is_explicit || (lacks_zero && !is_in_entry), proto.is_required()) {
        (true, true) => Absent::Error,
        (false, true) => Absent::Zero,
        (false, false) if is_in_entry || declared_default(proto).is_some() => Absent::Zero,
        (_, false) => Absent::Nothing,
    };
    Side { keeps_zero: is_in_entry || proto.supports_presence(), when_absent }
}
