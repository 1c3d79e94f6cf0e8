//! Random `.proto` files. Each may use the types of those before it.

use fastrand::Rng;

const KEYS: [&str; 12] = [
    "int32", "int64", "uint32", "uint64", "sint32", "sint64", "fixed32", "fixed64", "sfixed32",
    "sfixed64", "bool", "string",
];
const WELL_KNOWN: [&str; 12] = [
    "Timestamp",
    "Duration",
    "Value",
    "DoubleValue",
    "FloatValue",
    "Int64Value",
    "UInt64Value",
    "Int32Value",
    "UInt32Value",
    "BoolValue",
    "StringValue",
    "BytesValue",
];
/// They are words of Spec or of Rust, or meet one another once nested names are joined.
const TYPE_NAMES: [&str; 7] = ["A", "B", "AB", "AKind", "uuid", "Self", "list"];
const FIELD_NAMES: [&str; 6] = ["type", "message", "self", "union", "service", "value"];
const PACKAGES: [&str; 4] = ["one.v1", "two.v1", "one.type", ""];

/// The text of `0.proto`, `1.proto` and so on.
pub fn files(rng: &mut Rng) -> Vec<String> {
    let mut writer =
        Writer { rng, is_proto2: false, types: Vec::new(), serial: 0, scopes: Vec::new() };
    (0..3).map(|index| writer.file(index)).collect()
}

#[derive(Clone)]
struct Declared {
    full_name: String,
    is_enum: bool,
    /// proto3 cannot use an enum of proto2.
    is_closed: bool,
}

struct Writer<'r> {
    rng: &'r mut Rng,
    is_proto2: bool,
    types: Vec<Declared>,
    serial: usize,
    /// The open messages. A `required` field of one of them could have no value.
    scopes: Vec<String>,
}

impl Writer<'_> {
    fn pick<'t>(&mut self, names: &[&'t str]) -> &'t str {
        names[self.rng.usize(..names.len())]
    }

    fn fresh(&mut self, prefix: &str) -> String {
        self.serial += 1;
        format!("{prefix}{}", self.serial)
    }

    fn file(&mut self, index: usize) -> String {
        self.is_proto2 = self.rng.bool();
        let mut text = format!("syntax = \"proto{}\";\n", if self.is_proto2 { 2 } else { 3 });
        let package = self.pick(&PACKAGES);
        let scope = if package.is_empty() { String::new() } else { format!(".{package}") };
        if !package.is_empty() {
            text += &format!("package {package};\n");
        }
        for name in ["timestamp", "duration", "struct", "wrappers"] {
            text += &format!("import \"google/protobuf/{name}.proto\";\n");
        }
        for earlier in 0..index {
            text += &format!("import \"{earlier}.proto\";\n");
        }
        text + &self.enumeration(&scope) + &self.message(&scope) + &self.message(&scope)
    }

    fn declare(&mut self, scope: &str, is_enum: bool) -> (String, String) {
        let mut name = self.pick(&TYPE_NAMES).to_owned();
        if self.types.iter().any(|known| known.full_name == format!("{scope}.{name}")) {
            name = self.fresh("T");
        }
        let full_name = format!("{scope}.{name}");
        let is_closed = is_enum && self.is_proto2;
        self.types.push(Declared { full_name: full_name.clone(), is_enum, is_closed });
        (name, full_name)
    }

    fn enumeration(&mut self, scope: &str) -> String {
        let mut text =
            format!("enum {} {{ option allow_alias = true;", self.declare(scope, true).0);
        for number in [0, 1, 1, self.rng.i32(2..), self.rng.i32(..0)] {
            text += &format!(" {} = {number};", self.fresh("MEMBER_"));
        }
        text + " }\n"
    }

    fn message(&mut self, scope: &str) -> String {
        let (name, full_name) = self.declare(scope, false);
        format!("message {name} {}", self.body(&full_name))
    }

    fn body(&mut self, scope: &str) -> String {
        self.scopes.push(scope.to_owned());
        let mut text = "{\n".to_owned();
        if self.scopes.len() < 3 && self.rng.bool() {
            text += &if self.rng.bool() { self.message(scope) } else { self.enumeration(scope) };
        }
        let mut numbers: Vec<_> =
            (1..20).chain([255, 256, 65535, 65536, 66536, (1 << 29) - 1]).collect();
        self.rng.shuffle(&mut numbers);
        let mut names = FIELD_NAMES.map(str::to_owned).to_vec();
        names.extend((0..19).map(|index| format!("field_{index}")));
        self.rng.shuffle(&mut names);
        let mut slots = names.into_iter().zip(numbers);
        text += &format!("reserved {};\n", slots.next().unwrap().1);
        for oneof in ["kind", "b"].into_iter().take(self.rng.usize(..3)) {
            text += &format!("oneof {oneof} {{\n");
            for slot in slots.by_ref().take(self.rng.usize(1..4)) {
                text += &self.field("", slot, scope);
            }
            text += "}\n";
        }
        for slot in slots.take(self.rng.usize(..9)) {
            let last = if self.is_proto2 { "required" } else { "" };
            let label = self.pick(&["optional", "repeated", "map", last]);
            text += &self.field(label, slot, scope);
        }
        self.scopes.pop();
        text + "}\n"
    }

    fn field(&mut self, label: &str, (name, number): (String, u32), scope: &str) -> String {
        if self.is_proto2 && label != "map" && self.scopes.len() < 3 && self.rng.u8(..6) == 0 {
            let group = self.fresh("Group");
            return format!(
                "{label} group {group} = {number} {}",
                self.body(&format!("{scope}.{group}"))
            );
        }
        let (ty, is_number) = self.ty(label == "required");
        let option = match label {
            "map" => return format!("map<{}, {ty}> {name} = {number};\n", self.pick(&KEYS)),
            "repeated" if is_number => self.pick(&["", "[packed = true]", "[packed = false]"]),
            "optional" if self.is_proto2 && ty.contains("int") => "[default = 7]",
            _ => "",
        };
        format!("{label} {ty} {name} = {number} {option};\n")
    }

    /// A type, and whether it can be packed.
    fn ty(&mut self, is_required: bool) -> (String, bool) {
        let declared = self.types[self.rng.usize(..self.types.len())].clone();
        let is_endless = is_required && self.scopes.contains(&declared.full_name);
        match self.rng.u8(..10) {
            0..4 if !is_endless && (self.is_proto2 || !declared.is_closed) => {
                (declared.full_name, declared.is_enum)
            }
            4 | 5 => (format!(".google.protobuf.{}", self.pick(&WELL_KNOWN)), false),
            _ => {
                let ty = self.pick(&[&KEYS[..], &["float", "double", "bytes"]].concat());
                (ty.to_owned(), !matches!(ty, "string" | "bytes"))
            }
        }
    }
}
