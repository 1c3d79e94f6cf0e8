//! The module that each file goes into, and its name there.

use std::collections::{BTreeMap, HashMap, HashSet};

use protox::prost_reflect::FileDescriptor;
use specc_ir::Graph;

use crate::proto::{Element, Protos, messages_of, path};
use crate::warnings::{WarningKind, Warnings};

/// By the names of the `.proto` files.
pub struct Modules(HashMap<String, Home>);

pub struct Home {
    /// The import path.
    pub module: String,
    /// With its extension.
    pub file_name: String,
    /// Whether it came from another package, which a circle has merged into this module.
    pub is_guest: bool,
}

impl Modules {
    pub fn of(protos: &Protos, warnings: &mut Warnings) -> Self {
        let files = protos.descriptors();
        let hosts = hosts(&files);
        let (mut homes, mut taken, mut warned) = (HashMap::new(), HashSet::new(), HashSet::new());
        let mut guests_last: Vec<_> = files.iter().map(|file| (own_module(file), file)).collect();
        guests_last.sort_by_key(|(own, _)| hosts[own] != *own);
        for (own, file) in guests_last {
            let module = hosts[&own].clone();
            let is_guest = module != own;
            if is_guest && warned.insert(own.clone()) {
                let source = protos.file(file);
                let span = source.span(source.places.of(&[path::file::PACKAGE]));
                let message = format!(
                    "`{own}` becomes part of the module `{module}`, since they import one another in a circle"
                );
                warnings.add(WarningKind::Merged, span, message);
            }
            let file_name = free_file_name(file.name(), &module, &mut taken);
            homes.insert(file.name().to_owned(), Home { module, file_name, is_guest });
        }
        Self(homes)
    }

    pub fn home(&self, file: &FileDescriptor) -> &Home {
        &self.0[file.name()]
    }
}

fn own_module(file: &FileDescriptor) -> String {
    module_path(file.package_name(), file.name())
}

/// `shop/v1` for the package `shop.v1`. A file with no package is a module by itself.
pub fn module_path(package: &str, file_name: &str) -> String {
    if !package.is_empty() {
        return package.replace('.', "/");
    }
    let segments: Vec<_> = without_extension(file_name).split('/').map(identifier).collect();
    segments.join("/")
}

fn without_extension(file_name: &str) -> &str {
    match file_name.rsplit_once('.') {
        Some((stem, extension)) if extension.eq_ignore_ascii_case("proto") => stem,
        _ => file_name,
    }
}

fn identifier(text: &str) -> String {
    let name = text.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let is_fit = name.starts_with(|c: char| !c.is_ascii_digit());
    if is_fit { name } else { format!("_{name}") }
}

/// Two names that differ only in case are one file on some systems.
fn free_file_name(proto: &str, module: &str, taken: &mut HashSet<String>) -> String {
    let path = without_extension(proto);
    let plain = |text: &str| text.replace(['/', '\\', ':'], "_").trim_start_matches('.').to_owned();
    let (stem, whole) = (plain(path.rsplit('/').next().unwrap_or(path)), plain(path));
    let numbered = (2..).map(|number| format!("{whole}_{number}"));
    let mut names = [stem, whole.clone()].into_iter().chain(numbered);
    let name = names
        .find(|name| !name.is_empty() && taken.insert(format!("{module}/{name}").to_lowercase()));
    format!("{}.spec", name.unwrap_or_default())
}

/// For each package's own module, the one that it ends up in: the first of its circle.
///
/// Only the use of a type counts. An import that serves an option is dropped with that option.
fn hosts(files: &[FileDescriptor]) -> HashMap<String, String> {
    let mut uses = BTreeMap::<String, HashSet<String>>::new();
    for file in files {
        uses.entry(own_module(file)).or_default().extend(used_files(file).iter().map(own_module));
    }
    let indices: HashMap<_, _> = uses.keys().zip(0..).collect();
    let graph: Graph =
        uses.values().map(|used| used.iter().map(|module| indices[module]).collect()).collect();
    let (mut firsts, mut hosts) = (HashMap::new(), HashMap::new());
    for (module, circle) in uses.keys().zip(graph.components()) {
        hosts.insert(module.clone(), (*firsts.entry(circle).or_insert(module)).clone());
    }
    hosts
}

fn used_files(file: &FileDescriptor) -> Vec<FileDescriptor> {
    let mut used = Vec::new();
    for message in messages_of(file) {
        for field in message.fields() {
            match Element::of(&field) {
                Element::Enum(enumeration) => used.push(enumeration.parent_file()),
                Element::Message(held) => used.push(held.parent_file()),
                Element::Scalar(_) | Element::Wrapper(_) | Element::Timestamp => {}
            }
        }
    }
    for service in file.services() {
        for method in service.methods() {
            used.extend([method.input().parent_file(), method.output().parent_file()]);
        }
    }
    used
}
