//! Writing a lock file.

use std::fmt::{self, Write};

use specc_ir::{Integer, Scalar, Value};

use crate::model::{
    Dialect, LayoutKind, Method, Presence, Reply, Rows, Slot, Snapshot, SpecKind, SpecType, Ty,
    Version, escaped, last_segment,
};

const HEADER: &str =
    "# Written by `specc lock`. Commit it. A line that begins with `-` is of something removed.";

pub fn print(snapshot: &Snapshot) -> String {
    let number = match snapshot.version {
        Version::One => 1,
        Version::Two => 2,
    };
    let text = format!("{HEADER}\nversion {number}\n");
    let mut printer = Printer { snapshot, text, is_section_new: true };
    if snapshot.version == Version::Two {
        printer.modules_and_constants();
    }
    for (name, entry) in &snapshot.types {
        printer.spec_type(&escaped(name), entry);
    }
    printer.services();
    printer.durable();
    printer.layouts();
    if snapshot.version == Version::Two {
        printer.layout_enums();
    }
    printer.text
}

struct Printer<'s> {
    snapshot: &'s Snapshot,
    text: String,
    is_section_new: bool,
}

impl Printer<'_> {
    fn section(&mut self) {
        self.is_section_new = true;
    }

    fn line(&mut self, presence: Presence, words: fmt::Arguments<'_>) {
        let gap = if std::mem::take(&mut self.is_section_new) { "\n" } else { "" };
        let mark = if presence.is_removed() { "- " } else { "" };
        _ = writeln!(self.text, "{gap}{mark}{words}");
    }

    fn modules_and_constants(&mut self) {
        for (path, module) in &self.snapshot.modules {
            if module.name != last_segment(path) {
                let (path, name) = (escaped(path), escaped(&module.name));
                self.line(module.presence, format_args!("{path}/ module {name}"));
            }
        }
        self.section();
        for (name, constant) in &self.snapshot.constants {
            let (name, ty) = (escaped(name), escaped(&constant.ty));
            self.line(constant.presence, format_args!("{name} const {ty}"));
        }
    }

    fn spec_type(&mut self, name: &str, entry: &SpecType) {
        let wire = entry.wire.name();
        let (head, row_word) = match &entry.kind {
            SpecKind::Message => (format!("message {wire}"), "tag"),
            SpecKind::Union => (format!("union {wire}"), "tag"),
            SpecKind::Value => (format!("value {wire}"), "field"),
            SpecKind::Enum(base) => (format!("enum {wire} {base}"), "member"),
            SpecKind::Named(base) => (format!("named {wire}{}", self.slot(base)), ""),
        };
        self.section();
        self.line(entry.presence, format_args!("{name} {head}"));
        self.rows(name, row_word, &entry.rows);
        for (first, last) in &entry.reserved {
            let presence = Presence::live(entry.presence.span);
            self.line(presence, format_args!("{name} reserved {first}..={last}"));
        }
    }

    fn rows(&mut self, name: &str, row_word: &str, rows: &Rows) {
        for (key, row) in rows {
            let key = match key {
                Value::String(text) => format!("\"{}\"", escaped(text)),
                number => number.to_string(),
            };
            let slot = row.slot.as_ref().map(|slot| self.slot(slot)).unwrap_or_default();
            self.line(
                row.presence,
                format_args!("{name} {row_word} {key} {}{slot}", escaped(&row.name)),
            );
        }
    }

    /// With a space before it.
    fn slot(&self, slot: &Slot) -> String {
        let is_marked = slot.rules.is_recursive && self.snapshot.version == Version::Two;
        let mark = if is_marked { " @recursive" } else { "" };
        format!(" {}{}{mark}", self.ty(&slot.ty, Dialect::Spec), slot.rules)
    }

    fn ty(&self, ty: &Ty, dialect: Dialect) -> String {
        match self.snapshot.version {
            Version::One => {
                dialect.spell(&ty.with_leaves(&|leaf| self.in_version_1(leaf, dialect)))
            }
            Version::Two => dialect.spell(ty),
        }
    }

    fn in_version_1(&self, leaf: &Ty, dialect: Dialect) -> Ty {
        match leaf {
            Ty::Opaque(width, _) => Ty::Scalar(*width),
            Ty::IntegerOrEnum => Ty::Scalar(Scalar::Integer(Integer::I32)),
            Ty::Fingerprint(hex, _) => Ty::Fingerprint(hex.clone(), None),
            Ty::Named(name) if dialect == Dialect::Layout => match self.snapshot.layout_named(name)
            {
                Some((hex, _)) => Ty::Fingerprint(hex.to_owned(), None),
                None => Ty::Scalar(Scalar::Integer(Integer::I32)),
            },
            other => other.clone(),
        }
    }

    fn services(&mut self) {
        for (name, service) in &self.snapshot.services {
            let (name, wire) = (escaped(name), service.wire.name());
            let word = if service.is_subservice { "subservice" } else { "service" };
            self.section();
            self.line(service.presence, format_args!("{name} {word} {wire}"));
            for (method_name, (method, presence)) in &service.methods {
                self.line(
                    *presence,
                    format_args!("{name} method {}{}", escaped(method_name), parts(method)),
                );
            }
        }
    }

    fn durable(&mut self) {
        self.section();
        for (id, entry) in self.snapshot.definitions.iter().filter(|(_, entry)| !entry.is_built_in)
        {
            let parts: Vec<_> = entry.parts.iter().map(|ty| self.ty(ty, Dialect::Spec)).collect();
            let mut shape = format!("{}({})", entry.role.name(), parts.join(","));
            for name in &entry.field_names {
                _ = write!(shape, " {}", escaped(name));
            }
            self.line(
                entry.presence,
                format_args!("{id} durable {} {shape}", escaped(&entry.name)),
            );
        }
    }

    fn layouts(&mut self) {
        self.section();
        for ((name, fingerprint), entry) in &self.snapshot.layouts {
            let (word, bytes) = match &entry.kind {
                LayoutKind::Custom(base) => {
                    ("custom", format!(" {}", self.ty(base, Dialect::Layout)))
                }
                LayoutKind::Entity(Some(properties)) if self.snapshot.version == Version::Two => {
                    ("entity", structure(properties))
                }
                LayoutKind::Entity(_) => ("entity", String::new()),
            };
            let (name, wire, fingerprint) =
                (escaped(name), entry.wire.name(), escaped(fingerprint));
            self.line(entry.presence, format_args!("{name} {word} {wire} {fingerprint}{bytes}"));
        }
    }

    fn layout_enums(&mut self) {
        for (name, entry) in &self.snapshot.layout_enums {
            let name = escaped(name);
            self.section();
            self.line(entry.presence, format_args!("{name} ordinals"));
            self.rows(&name, "ordinal", &entry.members);
        }
    }
}

/// The types of an entity's properties, and then their names, with a space before each word.
fn structure(properties: &[(String, Ty)]) -> String {
    let types: Vec<_> = properties.iter().map(|(_, ty)| Dialect::Layout.spell(ty)).collect();
    let mut text = format!(" structure({})", types.join(","));
    for (name, _) in properties {
        _ = write!(text, " {}", escaped(name));
    }
    text
}

fn parts(method: &Method) -> String {
    let reply = match &method.reply {
        Reply::Message(name) => ("result", Some(name)),
        Reply::Subservice(name) => ("subservice", Some(name)),
        Reply::Empty | Reply::Oneway => ("", None),
    };
    let streams = [
        ("from-client", method.from_client.as_ref()),
        ("from-server", method.from_server.as_ref()),
    ];
    let mut text = String::new();
    for (word, name) in [("input", method.input.as_ref()), streams[0], streams[1], reply] {
        if let Some(name) = name {
            _ = write!(text, " {word}={}", escaped(name));
        }
    }
    if method.reply == Reply::Oneway {
        text += " oneway";
    }
    text
}
