//! Finding the scope of a name such as `config.Core`, as protoc does.
//!
//! protox lets any package that it has read so far hide an outer one, even if the file does not
//! import it. Files that are valid one by one, such as Envoy's, would then be refused together.

use std::collections::HashSet;

use protox::prost_reflect::DescriptorPool;
use protox::prost_reflect::prost_types::{
    DescriptorProto, FieldDescriptorProto, FileDescriptorProto,
};

/// Gives each name with a dot in it its full form. One that leads nowhere is left for protox to report.
pub fn qualify_names(file: &mut FileDescriptorProto, pool: &DescriptorPool) {
    let (scopes, package) = (Scopes::of(file, pool), file.package().to_owned());
    scopes.fields(&mut file.extension, &package);
    scopes.messages(&mut file.message_type, &package);
    for method in file.service.iter_mut().flat_map(|service| &mut service.method) {
        scopes.qualify(&mut method.input_type, &package);
        scopes.qualify(&mut method.output_type, &package);
    }
}

/// What one file can see.
struct Scopes<'p> {
    pool: &'p DescriptorPool,
    files: HashSet<String>,
    packages: HashSet<String>,
    own_types: HashSet<String>,
}

impl<'p> Scopes<'p> {
    fn of(file: &FileDescriptorProto, pool: &'p DescriptorPool) -> Self {
        let (files, packages, own_types) = Default::default();
        let mut scopes = Self { pool, files, packages, own_types };
        scopes.add_package(file.package());
        let imports = file.dependency.iter().filter_map(|name| pool.get_file_by_name(name));
        let mut waiting: Vec<_> = imports.collect();
        while let Some(import) = waiting.pop() {
            if scopes.files.insert(import.name().to_owned()) {
                scopes.add_package(import.package_name());
                waiting.extend(import.public_dependencies());
            }
        }
        scopes
            .own_types
            .extend(file.enum_type.iter().map(|own| joined(file.package(), own.name())));
        scopes.add_messages(&file.message_type, file.package());
        scopes
    }

    fn add_package(&mut self, package: &str) {
        self.packages.extend(outwards(package).map(str::to_owned));
    }

    fn add_messages(&mut self, messages: &[DescriptorProto], scope: &str) {
        for message in messages {
            let name = joined(scope, message.name());
            self.own_types.extend(message.enum_type.iter().map(|own| joined(&name, own.name())));
            self.add_messages(&message.nested_type, &name);
            self.own_types.insert(name);
        }
    }

    fn has_type(&self, name: &str) -> bool {
        let message = self.pool.get_message_by_name(name).map(|found| found.parent_file());
        let file = message.or_else(|| Some(self.pool.get_enum_by_name(name)?.parent_file()));
        self.own_types.contains(name) || file.is_some_and(|file| self.files.contains(file.name()))
    }

    fn messages(&self, messages: &mut [DescriptorProto], scope: &str) {
        for message in messages {
            let scope = joined(scope, message.name());
            self.fields(&mut message.field, &scope);
            self.fields(&mut message.extension, &scope);
            self.messages(&mut message.nested_type, &scope);
        }
    }

    fn fields(&self, fields: &mut [FieldDescriptorProto], scope: &str) {
        for field in fields {
            self.qualify(&mut field.type_name, scope);
            self.qualify(&mut field.extendee, scope);
        }
    }

    fn qualify(&self, name: &mut Option<String>, scope: &str) {
        let Some(name) = name.as_mut().filter(|name| !name.starts_with('.')) else { return };
        let Some((first, _)) = name.split_once('.') else { return };
        let has_first = |scope: &&str| {
            let candidate = joined(scope, first);
            self.packages.contains(&candidate) || self.has_type(&candidate)
        };
        let full_name = outwards(scope).find(has_first).map(|scope| joined(scope, name));
        if let Some(full_name) = full_name.filter(|full_name| self.has_type(full_name)) {
            *name = format!(".{full_name}");
        }
    }
}

/// `a.b`, `a`, and the empty scope.
fn outwards(scope: &str) -> impl Iterator<Item = &str> {
    let outer = scope.rmatch_indices('.').map(|(index, _)| &scope[..index]);
    std::iter::once(scope).chain(outer).chain([""])
}

fn joined(scope: &str, name: &str) -> String {
    if scope.is_empty() { name.to_owned() } else { format!("{scope}.{name}") }
}
