//! Which types refuse their own zero value, and so cannot be given to data that lacks them.

use std::collections::{HashMap, HashSet};

use specc_ir::Graph;

use crate::model::{Limits, Slot, Snapshot, SpecKind, SpecType, Ty};

pub struct Zeros<'s> {
    snapshot: &'s Snapshot,
    invalid: HashSet<&'s str>,
}

impl<'s> Zeros<'s> {
    pub fn of(snapshot: &'s Snapshot) -> Self {
        let mut indices = HashMap::new();
        for (index, name) in snapshot.types.keys().enumerate() {
            indices.insert(name, index);
        }
        let (mut edges, mut refuses) = (Vec::new(), Vec::new());
        for entry in snapshot.types.values() {
            let (mut held, mut is_refused) = (Vec::new(), false);
            for slot in checked_when_absent(entry) {
                let (ty, limits) = snapshot.peeled(&slot.ty, slot.rules.limits);
                is_refused |= slot.rules.is_required || !limits.allow_zero();
                if let Ty::Named(name) = ty {
                    held.extend(indices.get(name));
                }
            }
            edges.push(held);
            refuses.push(is_refused);
        }
        let reaching = Graph::from_iter(edges).reaching(|index| refuses[index]);
        let mut invalid = HashSet::new();
        for (name, is_invalid) in snapshot.types.keys().zip(reaching) {
            if is_invalid {
                invalid.insert(name.as_str());
            }
        }
        Self { snapshot, invalid }
    }

    /// Whether a message that lacks this field can be read.
    pub fn may_be_absent(&self, field: &Slot) -> bool {
        !is_checked_when_absent(field)
            || !field.rules.is_required && self.is_valid(&field.ty, field.rules.limits)
    }

    pub fn is_valid(&self, ty: &Ty, limits: Limits) -> bool {
        match self.snapshot.peeled(ty, limits) {
            (Ty::Optional(_), _) => true,
            (Ty::Named(name), _) => !self.invalid.contains(name.as_str()),
            (_, limits) => limits.allow_zero(),
        }
    }
}

fn is_checked_when_absent(field: &Slot) -> bool {
    !field.may_be_none() && field.rules.default.is_none()
}

/// The fields that are part of the zero value of `entry`.
fn checked_when_absent(entry: &SpecType) -> Vec<&Slot> {
    match entry.kind {
        SpecKind::Message | SpecKind::Value => {
            let fields = entry.live_rows().filter_map(|(_, row)| row.slot.as_ref());
            fields.filter(|field| is_checked_when_absent(field)).collect()
        }
        SpecKind::Union | SpecKind::Enum(_) | SpecKind::Named(_) => Vec::new(),
    }
}
