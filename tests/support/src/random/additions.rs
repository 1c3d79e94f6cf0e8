//! Random schemas with unions, named types, arrays and annotations.

use super::Generator;

/// A type, and what may be done with it.
#[derive(Clone, Default)]
struct Kind {
    text: String,
    is_key: bool,
    is_fixed: bool,
    fits_in_value: bool,
    /// Whether it is or names a message, of which a required circle would have no end.
    is_message: bool,
    /// The annotation that can bound it. All bounds here allow the default.
    bound: &'static [&'static str],
    default: Option<&'static str>,
}

const INTEGER: &[&str] = &["@range(1..)", "@range(..=100)", "@range(0..=0x7f)"];
const FLOAT: &[&str] = &["@range(-1.5..=1e30)", "@range(0.1..)", "@range(..=7)"];
const LENGTH: &[&str] = &["@len(1..)", "@len(..=18446744073709551615)", "@len(0..=9)"];

fn scalars() -> Vec<Kind> {
    let kind = |text: &str, is_key, is_fixed, bound, default| Kind {
        text: text.to_owned(),
        is_key,
        is_fixed,
        fits_in_value: true,
        is_message: false,
        bound,
        default,
    };
    let mut all = vec![
        kind("bool", false, true, &[][..], Some("true")),
        kind("float32", false, true, FLOAT, Some("0.1")),
        kind("float64", false, true, FLOAT, Some("2")),
        kind("string", true, false, LENGTH, Some(r#""\"{}\n""#)),
        kind("bytes", false, false, LENGTH, None),
        kind("uuid", true, true, &[], None),
        kind("bin256", true, true, &[], None),
        kind("timestamptz", false, false, &[], None),
    ];
    for text in ["int8", "byte", "int16", "uint32", "int64", "uint64"] {
        all.push(kind(text, true, true, INTEGER, Some("7")));
    }
    all
}

struct Builder<'g> {
    generator: &'g mut Generator,
    /// The built-in types, and then those that have been declared.
    known: Vec<Kind>,
}

impl Generator {
    /// A schema on any wire, whose messages and unions refer to one another freely.
    pub fn spec_with_additions(&mut self) -> String {
        let mut names = self.names(14, 16, "type value");
        names.extend(["Lazy", "Array"]);
        self.0.shuffle(&mut names);
        let wire = self.word("spec go baseproto");
        let mut text = format!("options ( wire = {wire:?} )\n");
        let mut builder = Builder { generator: self, known: scalars() };
        let (records, rest) = names.split_at(5);
        text += &builder.enums(rest[0], rest[1]);
        for (index, name) in records.iter().enumerate() {
            let is_message = index % 2 == 1;
            builder.known.push(Kind { text: (*name).to_owned(), is_message, ..Kind::default() });
        }
        for (index, name) in rest[2..].iter().enumerate() {
            text += &if index % 4 == 2 { builder.value(name) } else { builder.named(name) };
        }
        for (index, name) in records.iter().enumerate() {
            text += &if index % 2 == 1 { builder.message(name) } else { builder.union(name) };
        }
        text
    }
}

impl Builder<'_> {
    fn one_in(&mut self, count: u8) -> bool {
        self.generator.0.u8(..count) == 0
    }

    /// Later types are likelier, since they hold more.
    fn pick(&mut self, fits: fn(&Kind) -> bool) -> Kind {
        let fitting: Vec<_> = self.known.iter().filter(|kind| fits(kind)).collect();
        let rng = &mut self.generator.0;
        fitting[rng.usize(..fitting.len()).max(rng.usize(..fitting.len()))].clone()
    }

    fn any(&mut self) -> Kind {
        let text = match self.generator.0.u8(..8) {
            0 => format!("list<{}>", self.any().text),
            1 => format!("array<{}>", self.pick(|kind| kind.is_fixed).text),
            2 => format!("map<{}, {}>", self.pick(|kind| kind.is_key).text, self.any().text),
            _ => return self.pick(|_| true),
        };
        Kind { text, bound: LENGTH, ..Kind::default() }
    }

    fn annotations(&mut self, kind: &Kind) -> String {
        let mut text = String::new();
        if let Some(bound) = self.generator.0.choice(kind.bound).filter(|_| self.one_in(2)) {
            text += &format!(" {bound}");
        }
        for annotation in [" @redact", r#" @deprecated("[x] \"y\"")"#] {
            if self.one_in(6) {
                text += annotation;
            }
        }
        text
    }

    fn rows(&mut self, row: fn(&mut Self, usize) -> String) -> String {
        let mut text = String::new();
        for (index, name) in self.generator.names(0, 8, "").into_iter().enumerate() {
            text += &format!("{name} {}{}", row(self, index), self.generator.line_end());
        }
        format!("{{\n{text}}}\n")
    }

    fn enums(&mut self, number: &str, text: &str) -> String {
        for (name, is_fixed) in [(number, true), (text, false)] {
            let (text, default) = (name.to_owned(), Some("ONE"));
            let kind = Kind { text, is_key: true, is_fixed, default, ..Kind::default() };
            self.known.push(Kind { fits_in_value: true, ..kind });
        }
        format!(
            "enum {number} int8 {{ ONE = -1 @deprecated\n}}\nenum {text} string {{ ONE = \"1\" }}\n"
        )
    }

    fn named(&mut self, name: &str) -> String {
        let base = self.any();
        let annotations = self.annotations(&base);
        let text = format!("type {name} {}{annotations}{}", base.text, self.generator.line_end());
        self.known.push(Kind { text: name.to_owned(), ..base });
        text
    }

    fn value(&mut self, name: &str) -> String {
        let (mut text, mut is_fixed) = (String::new(), true);
        for field in self.generator.names(1, 3, "") {
            let kind = self.pick(|kind| kind.fits_in_value);
            is_fixed &= kind.is_fixed;
            text += &format!("{field} {}{}\n", kind.text, self.annotations(&kind));
        }
        let kind = Kind { text: name.to_owned(), is_fixed, fits_in_value: true, ..Kind::default() };
        self.known.push(kind);
        format!("type {name} value {{\n{text}}}\n")
    }

    fn union(&mut self, name: &str) -> String {
        let cases = self.rows(|this, index| {
            let kind = match this.one_in(5) {
                true => {
                    Kind { text: this.generator.word("nil nil any message"), ..Kind::default() }
                }
                false => this.any(),
            };
            format!("{} {}{}", kind.text, 1 + 97 * index, this.annotations(&kind))
        });
        format!("type {name} union {cases}")
    }

    fn message(&mut self, name: &str) -> String {
        let fields = self.rows(|this, index| {
            let kind = this.any();
            let (star, presence) = match (this.generator.0.u8(..4), kind.default) {
                (0, _) => ("*", String::new()),
                (1, _) if !kind.is_message => ("", " @required".to_owned()),
                (2, Some(value)) => ("", format!(" @default({value})")),
                _ => ("", String::new()),
            };
            format!("{star}{} {}{presence}{}", kind.text, 1 + 97 * index, this.annotations(&kind))
        });
        format!("type {name} message {fields}")
    }
}
