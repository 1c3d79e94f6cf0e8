//! The tags that a new field must not be given, and those that a field gets back.
//!
//! The formatter sees one file, which does not know its import path and may not compile yet. So
//! this errs towards more tags than needed, which costs nothing but a gap.

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use specc_ir::Value;

use crate::model::{Snapshot, SpecType, Ty, last_segment, module_of, short};

/// A message or a union, as a file has it.
#[derive(Clone, Debug)]
pub struct Draft<'d> {
    pub name: &'d str,
    pub fields: Vec<DraftField<'d>>,
}

#[derive(Clone, Debug)]
pub struct DraftField<'d> {
    pub name: &'d str,
    pub tag: Option<u16>,
    /// The name of its type, or of that of its elements or values.
    pub holds: Option<&'d str>,
    /// Its type as the file has it, without spaces. There is none if it has a rule or a default.
    pub plain_type: Option<String>,
}

/// What a lock file knows of the tags of one draft.
#[derive(Clone, Debug, Default)]
pub struct KnownTags {
    /// Those that it has had, and those of any type that it may be the successor of.
    pub taken: Vec<RangeInclusive<u16>>,
    /// By its index, each untagged field that was there before, with the tag that it had.
    pub former: HashMap<usize, u16>,
}

/// The file of `drafts` is of a module whose path ends in one of `modules`.
pub fn known(snapshot: &Snapshot, modules: &[&str], drafts: &[Draft<'_>]) -> Vec<KnownTags> {
    let index = Index::new(snapshot, modules, drafts);
    let mut predecessors = index.by_position(drafts);
    let mut all = Vec::new();
    for draft in drafts {
        let mut ranges = Vec::new();
        let own = index.own.get(draft.name).map_or(&[][..], Vec::as_slice);
        for entry in own {
            add_tags(entry, &HashSet::new(), &mut ranges);
        }
        let mut others = predecessors.remove(draft.name).unwrap_or_default();
        if !own.iter().any(|entry| entry.presence.is_live()) {
            others.extend(index.lookalikes(draft));
        }
        // A field that has lost its tag along with its type's name may get the same one again.
        let names = draft.fields.iter().map(|field| field.name).collect();
        for entry in others {
            add_tags(entry, &names, &mut ranges);
        }
        let former = match index.near.get(draft.name).map(Vec::as_slice) {
            Some([(name, entry)]) => former_tags(module_of(name), entry, draft),
            _ => HashMap::new(),
        };
        all.push(KnownTags { taken: ranges, former });
    }
    all
}

/// A field gets its tag back only if it surely reads what is stored there.
fn former_tags(module: &str, entry: &SpecType, draft: &Draft<'_>) -> HashMap<usize, u16> {
    let mut namesakes = HashMap::<_, Vec<_>>::new();
    for (key, row) in &entry.rows {
        namesakes.entry(row.name.as_str()).or_default().push((key, row));
    }
    let mut former = HashMap::new();
    for (index, field) in draft.fields.iter().enumerate().filter(|(_, field)| field.tag.is_none()) {
        let mut rows = namesakes.remove(field.name).unwrap_or_default();
        if rows.len() > 1 {
            rows.retain(|(_, row)| row.presence.is_live());
        }
        if let [(key, row)] = rows[..]
            && let (Some(tag), Some(slot)) = (as_tag(key), &row.slot)
            && !entry.is_reserved(tag.into())
            && slot.rules.nonzero_default().is_none()
            && field.plain_type == Some(spelled_in(module, &slot.ty))
        {
            former.insert(index, tag);
        }
    }
    former
}

/// As a file of `module` would have it, unless that gives an import another name.
fn spelled_in(module: &str, ty: &Ty) -> String {
    let local = ty.with_leaves(&|leaf| match leaf {
        Ty::Named(name) if module_of(name) == module => Ty::Named(short(name).to_owned()),
        Ty::Named(name) => Ty::Named(last_segment(name).to_owned()),
        other => other.clone(),
    });
    local.to_string()
}

fn add_tags(entry: &SpecType, but_for: &HashSet<&str>, ranges: &mut Vec<RangeInclusive<u16>>) {
    for (key, row) in &entry.rows {
        if row.presence.is_removed() || !but_for.contains(row.name.as_str()) {
            ranges.extend(as_tag(key).map(|tag| tag..=tag));
        }
    }
    for &(first, last) in &entry.reserved {
        if let (Ok(first), Ok(last)) =
            (first.max(0).try_into(), last.min(u16::MAX.into()).try_into())
        {
            ranges.push(first..=last);
        }
    }
}

fn as_tag(key: &Value) -> Option<u16> {
    if let Value::Integer(tag) = key { u16::try_from(*tag).ok() } else { None }
}

#[derive(Default)]
struct Index<'s> {
    all: HashMap<&'s str, &'s SpecType>,
    /// The types of the file's module by their short names, or of every module if it is unknown.
    own: HashMap<&'s str, Vec<&'s SpecType>>,
    /// Those of them whose module is known to have the file's name, with their full names.
    near: HashMap<&'s str, Vec<(&'s str, &'s SpecType)>>,
    /// The types that the file does not declare and that have gaps, by their first field.
    gapped: HashMap<Option<(u16, &'s str)>, Vec<&'s SpecType>>,
    /// The same of other modules, by their short names.
    namesakes: HashMap<&'s str, Vec<&'s SpecType>>,
}

impl<'s> Index<'s> {
    fn new(snapshot: &'s Snapshot, modules: &[&str], drafts: &[Draft<'_>]) -> Self {
        let declared: HashSet<_> = drafts.iter().map(|draft| draft.name).collect();
        let is_known = snapshot.types.keys().any(|name| is_near(name, modules));
        let mut index = Self::default();
        for (name, entry) in snapshot.types.iter().filter(|(_, entry)| entry.kind.has_tags()) {
            let is_own = !is_known || is_near(name, modules);
            index.all.insert(name, entry);
            if is_own {
                index.own.entry(short(name)).or_default().push(entry);
            }
            if is_own && is_known {
                index.near.entry(short(name)).or_default().push((name, entry));
            }
            let has_gaps =
                !entry.reserved.is_empty() || entry.rows.len() > entry.live_rows().count();
            if !has_gaps || entry.presence.is_removed() || is_own && declared.contains(short(name))
            {
                continue;
            }
            let first = entry
                .live_rows()
                .next()
                .and_then(|(key, row)| Some((as_tag(key)?, row.name.as_str())));
            if first.is_some() || is_own {
                index.gapped.entry(first).or_default().push(entry);
            }
            index.namesakes.entry(short(name)).or_default().push(entry);
        }
        index
    }

    /// The types that `draft` would be taken for a rename of, if they are gone.
    fn lookalikes(&self, draft: &Draft<'_>) -> Vec<&'s SpecType> {
        let tagged: HashSet<_> =
            draft.fields.iter().filter_map(|field| Some((field.tag?, field.name))).collect();
        let mut found = Vec::new();
        let firsts = tagged.iter().copied().map(Some).chain(tagged.is_empty().then_some(None));
        for entry in firsts.filter_map(|first| self.gapped.get(&first)).flatten() {
            if shared(entry, &tagged) == entry.live_rows().count() {
                found.push(*entry);
            }
        }
        let namesakes = self.namesakes.get(draft.name).into_iter().flatten();
        found.extend(namesakes.filter(|entry| shared(entry, &tagged) > 0));
        found
    }

    /// For the name of a type that a field holds, the other types that were held under its tag.
    fn by_position<'d>(&self, drafts: &[Draft<'d>]) -> HashMap<&'d str, Vec<&'s SpecType>> {
        let mut found = HashMap::<_, Vec<_>>::new();
        for draft in drafts {
            for before in self.own.get(draft.name).into_iter().flatten() {
                for field in &draft.fields {
                    if let (Some(tag), Some(now)) = (field.tag, field.holds)
                        && let Some(name) = held(before, tag).filter(|name| short(name) != now)
                    {
                        found.entry(now).or_default().extend(self.all.get(name).copied());
                    }
                }
            }
        }
        found
    }
}

fn is_near(full_name: &str, modules: &[&str]) -> bool {
    modules.contains(&last_segment(module_of(full_name)))
}

/// How many of the fields of `entry` are among `tagged`.
fn shared(entry: &SpecType, tagged: &HashSet<(u16, &str)>) -> usize {
    let rows = entry.live_rows().filter_map(|(key, row)| Some((as_tag(key)?, row.name.as_str())));
    rows.filter(|row| tagged.contains(row)).count()
}

/// The type under `tag`, or that of its elements or values.
fn held(entry: &SpecType, tag: u16) -> Option<&str> {
    let mut ty = &entry.rows.get(&Value::Integer(tag.into()))?.slot.as_ref()?.ty;
    while let Some(inner) = ty.children().pop() {
        ty = inner;
    }
    if let Ty::Named(name) = ty { Some(name) } else { None }
}
