//! The name of each type and service in its module.

use std::collections::{HashMap, HashSet};

use heck::ToUpperCamelCase;
use protox::prost_reflect::{FileDescriptor, Kind, MessageDescriptor};
use specc_ir::{Scalar, Span};

use super::modules::Modules;
use crate::proto::{Protos, messages_of, real_oneof};
use crate::warnings::{WarningKind, Warnings};

/// By the full names of messages, enums, oneofs and services.
pub struct Names(HashMap<String, Name>);

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Name {
    /// The import path.
    pub module: String,
    pub name: String,
}

/// Of two that want one name, the lesser gets it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    is_guest: bool,
    depth: usize,
    is_oneof: bool,
    full_name: String,
    module: String,
    wish: String,
    span: Option<Span>,
}

impl Names {
    pub fn of(protos: &Protos, modules: &Modules, warnings: &mut Warnings) -> Self {
        let mut claims = Vec::new();
        for file in protos.descriptors() {
            add_claims(&file, protos, modules, &mut claims);
        }
        claims.sort();

        let (mut names, mut taken, mut losers) = (HashMap::new(), HashSet::new(), Vec::new());
        for claim in claims {
            let name = Name { module: claim.module.clone(), name: claim.wish.clone() };
            if !is_reserved(&claim.wish) && taken.insert(name.clone()) {
                names.insert(claim.full_name, name);
            } else {
                losers.push((claim, name));
            }
        }
        let mut last_numbers = HashMap::new();
        for (Claim { full_name, wish, span, .. }, mut name) in losers {
            let number = last_numbers.entry(name.clone()).or_insert(1);
            loop {
                *number += 1;
                name.name = numbered(&wish, *number);
                if taken.insert(name.clone()) {
                    break;
                }
            }
            let why =
                if is_reserved(&wish) { "is a word of the Spec language" } else { "is taken" };
            let message = format!("`{full_name}` is named `{}`, since `{wish}` {why}", name.name);
            warnings.add(WarningKind::Renamed, span, message);
            names.insert(full_name, name);
        }
        Self(names)
    }

    pub fn get(&self, full_name: &str) -> &Name {
        &self.0[full_name]
    }
}

/// A Spec map cannot have such keys, so its entry stays a message.
pub fn has_bool_keys(entry: &MessageDescriptor) -> bool {
    entry.map_entry_key_field().kind() == Kind::Bool
}

fn is_reserved(name: &str) -> bool {
    name == "oneway" || Scalar::from_name(&Scalar::SPEC, name).is_some()
}

fn numbered(wish: &str, number: usize) -> String {
    let gap = if wish.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
    format!("{wish}{gap}{number}")
}

/// `OrderLine` for the segments of `Order.Line`.
pub fn flattened<'s>(segments: impl IntoIterator<Item = &'s str>) -> String {
    let mut name = String::new();
    for segment in segments {
        if name.is_empty() || segment.starts_with(|c: char| c.is_ascii_uppercase()) {
            name.push_str(segment);
        } else {
            name.push_str(&segment.to_upper_camel_case());
        }
    }
    name
}

fn add_claims(file: &FileDescriptor, protos: &Protos, modules: &Modules, claims: &mut Vec<Claim>) {
    let (home, source) = (modules.home(file), protos.file(file));
    let mut claim = |full_name: &str, path: &[i32], is_oneof: bool| {
        let local = full_name[file.package_name().len()..].trim_start_matches('.');
        claims.push(Claim {
            is_guest: home.is_guest,
            depth: local.split('.').count(),
            is_oneof,
            full_name: full_name.to_owned(),
            module: home.module.clone(),
            wish: flattened(local.split('.')),
            span: source.name_span(path),
        });
    };
    let mut enums: Vec<_> = file.enums().collect();
    for message in messages_of(file) {
        if !message.is_map_entry() || has_bool_keys(&message) {
            claim(message.full_name(), message.path(), false);
        }
        for oneof in message.oneofs() {
            if oneof.fields().next().is_some_and(|field| real_oneof(&field).is_some()) {
                claim(oneof.full_name(), oneof.path(), true);
            }
        }
        enums.extend(message.child_enums());
    }
    for enumeration in enums {
        claim(enumeration.full_name(), enumeration.path(), false);
    }
    for service in file.services() {
        claim(service.full_name(), service.path(), false);
    }
}
