//! Two lines about one thing, which is what keeping both sides of a conflict leaves.

use specc_ir::Span;

use crate::model::{
    Constant, Durable, Layout, LayoutEnum, LayoutKind, Method, Module, Presence, Renames, Row,
    Service, SpecType, Ty,
};

pub trait Merge {
    fn presence(&mut self) -> &mut Presence;

    /// Whether `other` says all that this does. It may say more, if it is of a later version.
    fn is_covered_by(&self, other: &Self) -> bool;
}

/// Makes one of two entries that agree, which is removed if either is. Otherwise it gives the place
/// of the first.
pub fn merge<T: Merge>(first: &mut T, mut second: T) -> Option<Span> {
    let (one, other) = (*first.presence(), *second.presence());
    if first.is_covered_by(&second) {
        *first = second;
    } else if !second.is_covered_by(first) {
        return Some(one.span);
    }
    *first.presence() = if other.is_removed() { other } else { one };
    None
}

impl Merge for Module {
    fn presence(&mut self) -> &mut Presence {
        &mut self.presence
    }

    fn is_covered_by(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Merge for Constant {
    fn presence(&mut self) -> &mut Presence {
        &mut self.presence
    }

    fn is_covered_by(&self, other: &Self) -> bool {
        self.ty == other.ty
    }
}

impl Merge for SpecType {
    fn presence(&mut self) -> &mut Presence {
        &mut self.presence
    }

    fn is_covered_by(&self, other: &Self) -> bool {
        self.kind == other.kind && self.wire == other.wire
    }
}

impl Merge for Row {
    fn presence(&mut self) -> &mut Presence {
        &mut self.presence
    }

    fn is_covered_by(&self, other: &Self) -> bool {
        self.says_the_same_as(other) || other.is_burnt() && self.presence.is_removed()
    }
}

impl Merge for Service {
    fn presence(&mut self) -> &mut Presence {
        &mut self.presence
    }

    fn is_covered_by(&self, other: &Self) -> bool {
        self.wire == other.wire && self.is_subservice == other.is_subservice
    }
}

impl Merge for (Method, Presence) {
    fn presence(&mut self) -> &mut Presence {
        &mut self.1
    }

    fn is_covered_by(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Merge for Durable {
    fn presence(&mut self) -> &mut Presence {
        &mut self.presence
    }

    fn is_covered_by(&self, other: &Self) -> bool {
        let is_alike = self.name == other.name
            && self.role == other.role
            && self.field_names == other.field_names;
        is_alike && self.parts.iter().zip(&other.parts).all(|(own, other)| is_covered(own, other))
    }
}

impl Merge for Layout {
    fn presence(&mut self) -> &mut Presence {
        &mut self.presence
    }

    fn is_covered_by(&self, other: &Self) -> bool {
        let says_less =
            matches!((&self.kind, &other.kind), (LayoutKind::Entity(None), LayoutKind::Entity(_)));
        self.wire == other.wire && (says_less || self.kind == other.kind)
    }
}

impl Merge for LayoutEnum {
    fn presence(&mut self) -> &mut Presence {
        &mut self.presence
    }

    fn is_covered_by(&self, _: &Self) -> bool {
        true
    }
}

fn is_covered(ty: &Ty, other: &Ty) -> bool {
    ty.is_written_as(other, &Renames::new())
}
