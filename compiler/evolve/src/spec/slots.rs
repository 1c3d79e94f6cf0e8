//! Whether one field, case or base reads what another stored.

use std::cell::OnceCell;
use std::collections::HashSet;

use specc_ir::{Integer, Scalar};

use super::change::{Change, Effect, Harm, Packing, Pair};
use super::zeros::Zeros;
use crate::model::{Bounds, Limits, Renames, Slot, Snapshot, SpecKind, Ty, renamed};

const BYTE: &Ty = &Ty::Scalar(Scalar::Integer(Integer::U8));
/// The fields of a `timestamptz`. A `timestamp` has the first two.
const TIMESTAMP: &[Ty; 3] = &[
    Ty::Scalar(Scalar::Integer(Integer::I64)),
    Ty::Scalar(Scalar::Integer(Integer::U32)),
    Ty::Scalar(Scalar::Integer(Integer::I32)),
];

/// What a comparison asks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Whether stored data reads. Each type is compared with its successor by itself.
    Storage,
    /// Whether one message reads, with all that it holds.
    NewReader,
    /// The same, with the sides exchanged: the "new" one is the older version.
    OldReader,
}

/// The two sides of a comparison.
pub struct Sides<'s> {
    pub old: &'s Snapshot,
    pub new: &'s Snapshot,
    pub renames: Renames,
    /// Those of the new side.
    pub zeros: Zeros<'s>,
    pub purpose: Purpose,
    old_zeros: OnceCell<Zeros<'s>>,
}

/// A type, and the limits of the place where it stands.
pub type Limited<'s> = (&'s Ty, Limits);

fn bare(ty: &Ty) -> Limited<'_> {
    (ty, Limits::default())
}

impl<'s> Sides<'s> {
    pub fn new(old: &'s Snapshot, new: &'s Snapshot) -> Self {
        let (renames, zeros, old_zeros) = (Renames::new(), Zeros::of(new), OnceCell::new());
        Self { old, new, renames, zeros, purpose: Purpose::Storage, old_zeros }
    }

    pub fn old_zeros(&self) -> &Zeros<'s> {
        self.old_zeros.get_or_init(|| Zeros::of(self.old))
    }

    /// Compares what they hold, and what each makes of holding nothing.
    pub fn slots(&self, old: &Slot, new: &Slot, packing: Packing) -> Change<'s> {
        let (before, now) = (old.ty.required(), new.ty.required());
        let was_nil = *before == Ty::Scalar(Scalar::Unit) && before != now;
        let mut change = Change::default();
        if was_nil {
            change.effect(Effect::Filled);
        } else {
            change = self.types((before, old.rules.limits), (now, new.rules.limits), packing);
        }
        match (old.rules.is_required, new.rules.is_required) {
            (false, true) => change.harm(Harm::NowRequired),
            (true, false) => change.effect(Effect::NotRequired),
            _ => {}
        }
        if old.rules.nonzero_default() != new.rules.nonzero_default() {
            change.harm(Harm::OtherDefault);
        }
        if (was_nil || old.may_be_none()) && !self.zeros.may_be_absent(new) {
            change.harm(Harm::InvalidZero);
        }
        note_optional(&old.ty, &new.ty, &mut change);
        change
    }

    /// It follows named types and containers, and leaves pairs of records and enums to the caller.
    pub fn types(&self, old: Limited<'_>, new: Limited<'_>, packing: Packing) -> Change<'s> {
        let mut walk = Walk {
            sides: self,
            change: Change::default(),
            waiting: Vec::new(),
            seen: HashSet::new(),
        };
        walk.step(old, new, packing);
        while let Some((old, new, packing)) = walk.waiting.pop() {
            // A named type may hold itself.
            if walk.seen.insert((old, new, packing)) {
                walk.step(bare(old), bare(new), packing);
            }
        }
        walk.change
    }

    /// The same for a type and its successor, which elsewhere are taken to have been compared.
    pub fn definitions(&self, pair: Pair<'_>) -> Change<'s> {
        let (old, new) = (Ty::Named(pair.old.to_owned()), Ty::Named(pair.new.to_owned()));
        let open = Limits::default();
        self.types(self.old.peeled(&old, open), self.new.peeled(&new, open), pair.packing)
    }

    /// Whether the new type of `pair` has each row of the old one, under its number and its name.
    pub fn keeps_rows(&self, pair: Pair<'_>) -> bool {
        let (before, now) = (&self.old.types[pair.old], &self.new.types[pair.new]);
        self.is_successor(pair.old, pair.new)
            || before.live_rows().all(|(key, row)| now.has_row(key, &row.name))
    }

    /// Whether `new` is the successor of `old`, so that the two are compared in any case.
    pub fn is_successor(&self, old: &str, new: &str) -> bool {
        renamed(old, &self.renames) == new && self.old.types.contains_key(old)
    }
}

fn note_optional(old: &Ty, new: &Ty, change: &mut Change<'_>) {
    match (old.is_optional(), new.is_optional()) {
        (false, true) => change.effect(Effect::NowOptional),
        (true, false) => change.effect(Effect::NowPlain),
        _ => {}
    }
}

struct Walk<'w, 's> {
    sides: &'w Sides<'s>,
    change: Change<'s>,
    waiting: Vec<(&'w Ty, &'w Ty, Packing)>,
    seen: HashSet<(*const Ty, *const Ty, Packing)>,
}

impl<'w> Walk<'w, '_> {
    fn step(&mut self, old: Limited<'w>, new: Limited<'w>, packing: Packing) {
        let sides = self.sides;
        self.change.steps += 1;
        note_optional(old.0, new.0, &mut self.change);
        let is_new_zero_valid = sides.zeros.is_valid(new.0, new.1);
        if old.0.is_optional() && !is_new_zero_valid {
            self.change.harm(Harm::InvalidZero);
        }
        let (old, new) = ((old.0.required(), old.1), (new.0.required(), new.1));
        if old.1 == new.1 && self.is_compared_elsewhere(old.0, new.0, packing) {
            return;
        }
        let (old, new) = (sides.old.peeled(old.0, old.1), sides.new.peeled(new.0, new.1));
        match (old.0, new.0) {
            (Ty::Lost, _) => self.change.harm(Harm::OtherType),
            (Ty::Scalar(before), Ty::Scalar(now)) if before == now => self.limits(old, new),
            (Ty::Scalar(Scalar::Unit), _) if !is_new_zero_valid => {
                self.change.harm(Harm::InvalidZero)
            }
            (Ty::Scalar(Scalar::Unit), _) => self.change.effect(Effect::Filled),
            (_, Ty::Scalar(Scalar::Any)) => self.change.effect(Effect::Untyped),
            (Ty::Named(_) | Ty::Empty, _) | (_, Ty::Named(_) | Ty::Empty) => {
                self.declared(old, new, packing);
            }
            _ => self.built_in(old, new, packing),
        }
    }

    fn is_compared_elsewhere(&self, old: &Ty, new: &Ty, packing: Packing) -> bool {
        let (Ty::Named(old), Ty::Named(new)) = (old, new) else { return false };
        self.sides.purpose == Purpose::Storage
            && packing == Packing::Coded
            && self.sides.is_successor(old, new)
    }

    /// At least one of the two is a record, an enum or a `nil` case.
    fn declared(&mut self, old: Limited<'w>, new: Limited<'w>, packing: Packing) {
        let (before, now) = (self.sides.old.spec_type(old.0), self.sides.new.spec_type(new.0));
        if let (Some((before, _)), Some((now, _))) = (before, now) {
            if !self.is_compared_elsewhere(old.0, new.0, packing) {
                self.change.pairs.push(Pair { old: before, new: now, packing });
            }
            return;
        }
        let kinds = (before.map(|(_, entry)| &entry.kind), now.map(|(_, entry)| &entry.kind));
        match (old.0, new.0, kinds) {
            (_, _, (Some(SpecKind::Enum(base)), None)) => {
                self.change.effect(Effect::OtherJson);
                self.step((base, old.1), new, packing);
            }
            (_, _, (None, Some(SpecKind::Enum(base)))) => {
                self.change.effect(Effect::OtherJson);
                self.step(old, (base, new.1), packing);
            }
            (Ty::Empty, Ty::Empty, _) => {}
            (Ty::Empty, Ty::Scalar(Scalar::AnyMessage), _)
            | (_, Ty::Scalar(Scalar::AnyMessage), (Some(SpecKind::Message | SpecKind::Union), _)) =>
            {
                self.change.effect(Effect::Untyped);
            }
            (Ty::Empty, _, (_, Some(SpecKind::Message))) => {
                self.change.effect(Effect::Filled);
                if !self.sides.zeros.is_valid(new.0, new.1) {
                    self.change.harm(Harm::InvalidZero);
                }
            }
            // An old reader keeps a filled `nil` case as it keeps any case that it does not know.
            (_, Ty::Empty, (Some(SpecKind::Message), _))
                if self.sides.purpose == Purpose::OldReader
                    || before.is_some_and(|(_, message)| message.rows.is_empty()) => {}
            (Ty::Scalar(Scalar::Timestamp), _, (_, Some(SpecKind::Value))) => {
                self.timestamp(&TIMESTAMP[..2], new.0);
            }
            (Ty::Scalar(Scalar::TimestampTz), _, (_, Some(SpecKind::Value))) => {
                self.timestamp(TIMESTAMP, new.0);
            }
            _ => self.change.harm(Harm::OtherType),
        }
    }

    /// A timestamp is a value on the wire. The other way, not every such value is a timestamp.
    fn timestamp(&mut self, parts: &'w [Ty], value: &Ty) {
        let fields: Vec<_> = self
            .sides
            .new
            .spec_type(value)
            .into_iter()
            .flat_map(|(_, value)| value.slots())
            .collect();
        if fields.len() != parts.len() {
            self.change.harm(Harm::OtherType);
        }
        self.change.effect(Effect::OtherJson);
        for (part, field) in parts.iter().zip(fields) {
            self.waiting.push((part, &field.ty, Packing::Coded));
        }
    }

    fn built_in(&mut self, old: Limited<'w>, new: Limited<'w>, packing: Packing) {
        match (old.0, new.0) {
            (Ty::Scalar(before), Ty::Scalar(now)) => self.scalars(*before, *now, packing),
            (Ty::List(before), Ty::List(now)) => self.waiting.push((before, now, packing)),
            (Ty::Array(before), Ty::Array(now)) => {
                self.waiting.push((before, now, Packing::Packed))
            }
            (Ty::Map(old_key, before), Ty::Map(new_key, now)) => {
                self.waiting.extend([(&**old_key, &**new_key, packing), (before, now, packing)]);
            }
            (Ty::Scalar(Scalar::Bytes), Ty::Array(element)) => {
                self.change.effect(Effect::OtherJson);
                self.waiting.push((BYTE, element, Packing::Packed));
            }
            (Ty::Array(element), Ty::Scalar(Scalar::Bytes)) => {
                self.change.effect(Effect::OtherJson);
                self.waiting.push((element, BYTE, Packing::Packed));
            }
            // The id or the fingerprint is in the bytes, and what it stands for has its own check.
            (before @ (Ty::Durable(_) | Ty::Fingerprint(..)), now)
                if before.is_written_as(now, &self.sides.renames) => {}
            _ => self.change.harm(Harm::OtherType),
        }
        self.limits(old, new);
    }

    /// Two that differ.
    fn scalars(&mut self, old: Scalar, new: Scalar, packing: Packing) {
        match (old, new) {
            (Scalar::Bin(16), Scalar::Uuid) | (Scalar::Uuid, Scalar::Bin(16)) => {
                self.change.effect(Effect::OtherJson);
            }
            (Scalar::Float64, Scalar::Float32) => self.change.harm(Harm::Rounded),
            (Scalar::Float32, Scalar::Float64) => self.widened(Effect::MorePrecise, packing),
            (Scalar::Integer(old), Scalar::Integer(new)) if share_a_code(old, new) => {
                if old.bits() < new.bits() {
                    self.widened(Effect::Widened, packing);
                } else if old.bits() > new.bits() && packing == Packing::Packed {
                    self.change.harm(Harm::Repacked);
                }
            }
            _ => self.change.harm(Harm::OtherType),
        }
    }

    fn widened(&mut self, effect: Effect, packing: Packing) {
        match packing {
            Packing::Coded => self.change.effect(effect),
            Packing::Packed => self.change.harm(Harm::Repacked),
        }
    }

    fn limits(&mut self, old: Limited<'_>, new: Limited<'_>) {
        let (before, now) = (values_of(old), values_of(new));
        let any_len = Bounds::between(0, i32::MAX.into());
        let (old_len, new_len) = (old.1.len.and(any_len), new.1.len.and(any_len));
        if !values_of(bare(new.0)).contains(before) {
            self.change.harm(Harm::Narrowed);
        } else if !now.contains(before) || !new_len.contains(old_len) {
            self.change.harm(Harm::Tighter);
        } else if old_len != new_len || before != now && !old.1.range.is_open() {
            self.change.effect(Effect::Looser);
        }
    }
}

/// Whether a reader of the one converts the other. A byte does not tell its sign.
fn share_a_code(old: Integer, new: Integer) -> bool {
    match (old.bits(), new.bits()) {
        (8, 8) => true,
        (8, _) | (_, 8) => false,
        _ => old.is_signed() == new.is_signed(),
    }
}

/// The numbers that may stand there. A float with no bounds at all may be NaN too.
fn values_of((ty, limits): Limited<'_>) -> Bounds {
    match ty {
        Ty::Scalar(Scalar::Integer(integer)) => {
            let (min, max) = integer.range().into_inner();
            limits.range.and(Bounds::between(min, max))
        }
        _ => limits.range,
    }
}
