//! The expressions that tell the runtime a schema type and its rules.

use specc_ir::{Bounds, Presence, Rules, Scalar, Type, Value};

use crate::literals;
use crate::plan::Plan;
use crate::types::{base_scalar, bin_width};

pub fn of_scalar(scalar: Scalar) -> String {
    if scalar == Scalar::AnyMessage {
        return "$.anyMessage".to_owned();
    }
    format!("$.{}", scalar.name_in(&Scalar::SPEC))
}

fn of_type(plan: &Plan<'_>, ty: &Type) -> String {
    match ty {
        Type::Scalar(scalar) => of_scalar(*scalar),
        Type::Optional(inner) => format!("$.optional({})", of_type(plan, inner)),
        Type::List(element) => format!("$.list({})", of_type(plan, element)),
        Type::Array(element) => format!("$.array({})", of_type(plan, element)),
        Type::Map(key, value) => format!("$.map({}, {})", of_key(plan, key), of_type(plan, value)),
        Type::Named(id) if plan.is_foreign(*id) => of_scalar(Scalar::Bytes),
        Type::Named(id) => plan.variable(*id),
    }
}

fn of_key(plan: &Plan<'_>, ty: &Type) -> String {
    match bin_width(plan.schema, ty) {
        Some(width) => ruled(plan, format!("$.hexKey({width})"), ty, &plan.schema.rules_of(ty)),
        None => of_type(plan, ty),
    }
}

/// A type with the rules that a field, a case or a named type puts on it. `None` obeys them all.
pub fn with_rules(plan: &Plan<'_>, ty: &Type, rules: &Rules) -> String {
    match ty {
        Type::Optional(inner) => format!("$.optional({})", with_rules(plan, inner, rules)),
        _ => ruled(plan, of_type(plan, ty), ty, rules),
    }
}

pub fn with_presence(plan: &Plan<'_>, shape: String, ty: &Type, presence: &Presence) -> String {
    match presence {
        Presence::Implicit => shape,
        Presence::Required => format!("$.required({shape})"),
        Presence::Default(value) => format!("$.withDefault({shape}, {})", literal(plan, value, ty)),
    }
}

fn ruled(plan: &Plan<'_>, mut shape: String, ty: &Type, rules: &Rules) -> String {
    if let Some(range) = &rules.range {
        shape = format!("$.range({shape}, {})", ends(range, |end| literal(plan, end, ty)));
    }
    if let Some(len) = &rules.len {
        shape = format!("$.len({shape}, {})", ends(len, u64::to_string));
    }
    if rules.is_redacted {
        shape = format!("$.redact({shape})");
    }
    shape
}

fn ends<T>(bounds: &Bounds<T>, spell: impl Fn(&T) -> String) -> String {
    let min = match &bounds.min {
        Some(min) => spell(min),
        None => "undefined".to_owned(),
    };
    match &bounds.max {
        Some(max) => format!("{min}, {}", spell(max)),
        None => min,
    }
}

fn literal(plan: &Plan<'_>, value: &Value, ty: &Type) -> String {
    match base_scalar(plan.schema, ty) {
        Some(scalar) => literals::typed(value, scalar),
        None => literals::constant(value),
    }
}
