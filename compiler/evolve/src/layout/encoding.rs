//! Whether one Layout type reads what another stored.

use std::collections::{HashMap, HashSet};

use specc_ir::{Integer, Scalar};

use crate::model::{
    Dialect, Layout, LayoutEnum, LayoutKind, Snapshot, Ty, Version, eat, short, to_hex,
};

pub const INTEGER: Ty = Ty::Scalar(Scalar::Integer(Integer::I32));

/// Types of two snapshots.
pub struct Encodings<'s> {
    old: &'s Snapshot,
    new: &'s Snapshot,
    /// Version 1 names a type by its fingerprint.
    old_by_fingerprint: HashMap<&'s str, Vec<&'s Layout>>,
}

/// A type, with its name looked up.
#[derive(Clone, Copy)]
enum Form<'s> {
    Written(&'s Ty),
    Entity {
        fingerprint: &'s str,
        properties: Option<&'s [(String, Ty)]>,
    },
    Custom {
        fingerprint: &'s str,
        base: &'s Ty,
    },
    Enum(&'s LayoutEnum),
    /// Only something that was removed names what the lock file does not have.
    Forgotten,
}

impl<'s> Encodings<'s> {
    pub fn new(old: &'s Snapshot, new: &'s Snapshot) -> Self {
        let mut old_by_fingerprint = HashMap::<_, Vec<_>>::new();
        for ((_, fingerprint), entry) in &old.layouts {
            old_by_fingerprint.entry(fingerprint.as_str()).or_default().push(entry);
        }
        Self { old, new, old_by_fingerprint }
    }

    /// What the lock file has under `fingerprint`, removed or not.
    pub fn locked(&self, fingerprint: &str) -> &[&'s Layout] {
        self.old_by_fingerprint.get(fingerprint).map_or(&[], Vec::as_slice)
    }

    /// What the new type of one of `types` would make of the old one's bytes, if not the same.
    pub fn difference(&self, mut types: Vec<(&'s Ty, &'s Ty)>) -> Option<String> {
        let mut seen = HashSet::<(*const Ty, *const Ty)>::new();
        while let Some((old, new)) = types.pop() {
            if seen.insert((old, new))
                && let Err(difference) = self.step(old, new, &mut types)
            {
                return Some(difference);
            }
        }
        None
    }

    fn step(
        &self,
        old: &'s Ty,
        new: &'s Ty,
        next: &mut Vec<(&'s Ty, &'s Ty)>,
    ) -> Result<(), String> {
        let forms = (self.old_form(old), form(new, self.new));
        match forms {
            (Form::Forgotten, _) => {}
            (Form::Entity { fingerprint: before, .. }, Form::Entity { fingerprint: now, .. })
            | (Form::Custom { fingerprint: before, .. }, Form::Custom { fingerprint: now, .. })
                // Each has a check of its own.
                if before == now && (old == new || matches!(old, Ty::Fingerprint(..))) => {}
            (Form::Custom { base, .. }, _) => next.push((base, new)),
            (_, Form::Custom { base, .. }) => next.push((old, base)),
            (Form::Entity { properties: Some(before), .. }, Form::Entity { properties: Some(now), .. }) => {
                next.extend(properties(before, now)?);
            }
            (Form::Enum(before), Form::Enum(now)) => ordinals(before, now)?,
            (Form::Enum(_), Form::Written(new)) if *new == INTEGER => {}
(Form::Written(Ty::IntegerOrEnum), Form::Written(new)) if *new == INTEGER => {}
(Form::Written(Ty::IntegerOrEnum), Form::Enum(_)) => {}
            // That is how version 1 spells any enum.
            (Form::Written(old), Form::Enum(_)) if *old == INTEGER && self.old.version == Version::One => {}
            (Form::Written(Ty::List(before)), Form::Written(Ty::List(now)))
            | (Form::Written(Ty::Optional(before)), Form::Written(Ty::Optional(now))) => next.push((before, now)),
            (Form::Written(Ty::Map(old_key, before)), Form::Written(Ty::Map(new_key, now))) => {
                next.extend([(&**old_key, &**new_key), (before, now)]);
            }
            (Form::Written(before), Form::Written(now)) if before == now => {}
            _ => return Err(format!("what was stored as `{}` would be read as `{}`", shown(old), shown(new))),
        }
        Ok(())
    }

    fn old_form(&self, ty: &'s Ty) -> Form<'s> {
        match ty {
            Ty::Fingerprint(fingerprint, _) => match self.locked(fingerprint).first() {
                Some(entry) => form_of(fingerprint, entry),
                None => Form::Forgotten,
            },
            other => form(other, self.old),
        }
    }

    /// Version 1 does not record properties. Still, an entity that keeps its fingerprint and holds a
    /// custom type that was never locked had the standard type of that fingerprint in its place.
    pub fn impostor(&self, properties: &'s [(String, Ty)]) -> Option<String> {
        for part in properties.iter().flat_map(|(_, ty)| ty.parts()) {
            if let Form::Custom { fingerprint, base } = form(part, self.new)
                && self.locked(fingerprint).is_empty()
                && !self.is_spelled(base, &mut &*fingerprint)
            {
                let (name, base) = (shown(part), shown(base));
                return Some(format!(
                    "`{name}` has the fingerprint of another type, and the bytes of `{base}`"
                ));
            }
        }
        None
    }

    /// Takes from the front of `hex` the fingerprint that the new type `ty` has without its custom types.
    fn is_spelled(&self, ty: &'s Ty, hex: &mut &str) -> bool {
        let (name, arguments) = match form(ty, self.new) {
            Form::Custom { base, .. } => return self.is_spelled(base, hex),
            Form::Entity { fingerprint, .. } => return eat(hex, fingerprint),
            // The lock file cannot tell which enum it was, and neither can a reader.
            Form::Enum(_) => {
                return hex.starts_with(&to_hex(b"Enum[")) || eat(hex, &to_hex(b"Integer"));
            }
            Form::Forgotten => return false,
            Form::Written(ty) => (constructor(ty), ty.children()),
        };
        eat(hex, &to_hex(name.as_bytes()))
            && arguments.into_iter().all(|argument| {
                eat(hex, &to_hex(b"[")) && self.is_spelled(argument, hex) && eat(hex, &to_hex(b"]"))
            })
    }
}

fn form<'s>(ty: &'s Ty, snapshot: &'s Snapshot) -> Form<'s> {
    let Ty::Named(name) = ty else { return Form::Written(ty) };
    match (snapshot.layout_named(name), snapshot.layout_enums.get(name)) {
        (Some((fingerprint, entry)), _) => form_of(fingerprint, entry),
        (None, Some(members)) => Form::Enum(members),
        (None, None) => Form::Forgotten,
    }
}

fn form_of<'s>(fingerprint: &'s str, entry: &'s Layout) -> Form<'s> {
    match &entry.kind {
        LayoutKind::Entity(properties) => {
            Form::Entity { fingerprint, properties: properties.as_deref() }
        }
        LayoutKind::Custom(base) => Form::Custom { fingerprint, base },
    }
}

/// The types that stand in the same positions, if each name that is kept keeps its position.
pub fn properties<'s>(
    before: &'s [(String, Ty)],
    now: &'s [(String, Ty)],
) -> Result<Vec<(&'s Ty, &'s Ty)>, String> {
    if before.len() != now.len() {
        return Err(format!("{} properties would be read as {}", before.len(), now.len()));
    }
    let now_named: HashSet<_> = now.iter().map(|(name, _)| name).collect();
    let mut types = Vec::new();
    for ((old_name, old), (new_name, new)) in before.iter().zip(now) {
        if old_name != new_name && now_named.contains(old_name) {
            return Err(format!("what was stored as `{old_name}` would be read as `{new_name}`"));
        }
        types.push((old, new));
    }
    Ok(types)
}

fn ordinals(before: &LayoutEnum, now: &LayoutEnum) -> Result<(), String> {
    let now_named: HashSet<_> = now.members.values().map(|member| &member.name).collect();
    for (ordinal, old) in &before.members {
        match now.members.get(ordinal) {
            None => {
                return Err(format!(
                    "a stored `{}` has the ordinal {ordinal}, which would be refused",
                    old.name
                ));
            }
            Some(new) if new.name != old.name && now_named.contains(&old.name) => {
                return Err(format!("a stored `{}` would be read as `{}`", old.name, new.name));
            }
            Some(_) => {}
        }
    }
    Ok(())
}

/// What a type that names no definition is called, without its arguments.
fn constructor(ty: &Ty) -> &'static str {
    match ty {
        Ty::Scalar(scalar) => Dialect::Layout.name(*scalar),
        Ty::List(_) => "List",
        Ty::Optional(_) => "Optional",
        Ty::Map(..) => "Map",
        Ty::IntegerOrEnum => "Integer",
        Ty::Opaque(..)
        | Ty::Named(_)
        | Ty::Durable(_)
        | Ty::Fingerprint(..)
        | Ty::Empty
        | Ty::Lost
        | Ty::Array(_) => "?",
    }
}

/// As a `.layout` file would write it.
pub fn shown(ty: &Ty) -> String {
    match ty {
        Ty::Named(name) => short(name).to_owned(),
        Ty::Fingerprint(fingerprint, _) => fingerprint.clone(),
        other => {
            let arguments =
                other.children().into_iter().map(|argument| format!("[{}]", shown(argument)));
            constructor(other).to_owned() + &arguments.collect::<String>()
        }
    }
}
