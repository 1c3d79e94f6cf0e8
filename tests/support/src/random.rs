//! Random valid schemas with awkward names, in all three languages.

mod additions;

use fastrand::Rng;

const NAMES: &str = "IO Io io line2 line_2 userId user_id A_B AB a_b größe 名前 𝒜 ｚ z Ζ а Вес σ µ ǆ ª नाम \
    type match gen self crate super _ __ __value Self async dyn has_type type_bytes has_x x x_bytes \
    Option Result String Vec Box Default Some Ok None Err Error T B W P rt WriteBuffer Encode Reader Entity \
    User UserReader UserWriter new new_ end verify as_bytes clone decode encode default from fmt eq hash \
    Unrecognized unknown_fields View Arg Owned Value value f other state buffer str usize u8 Core core std \
    ID NAME FINGERPRINT fingerprint Debug Clone Copy Definitions _0 _9lives Sized Into";

const SPEC_SCALARS: &str = "bool int8 int16 int32 int64 byte uint16 uint32 uint64 float32 float64 bytes string \
    bin128 bin256 uuid timestamp timestamptz any message";
const LAYOUT_SCALARS: &str = "Boolean Byte Short Integer Long Float Double BigDecimal ByteArray Character String UUID Timestamp BigInteger";
const DURABLE_SCALARS: &str = "Unit Guid Int8 UInt64 Float16 Float32 StringUTF8 Int32[] StringUTF8[] DurableMap DurableMapAligned8";

const COMMENTS: [&str; 6] = [
    "",
    "",
    " // [x] <T> https://example.com/a */",
    " /* ``` */",
    "\n\n//     indented();\n",
    " /* one\n  two */ // three",
];

pub struct Generator(Rng);

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self(Rng::with_seed(seed))
    }

    fn word(&mut self, words: &'static str) -> String {
        self.0.choice(words.split_whitespace().collect::<Vec<_>>()).unwrap().to_owned()
    }

    /// Between `least` and `most` different names, none of which is in `barred`.
    fn names(&mut self, least: usize, most: usize, barred: &str) -> Vec<&'static str> {
        let mut names: Vec<_> = NAMES
            .split_whitespace()
            .filter(|name| !barred.split_whitespace().any(|word| word == *name))
            .collect();
        // Neighbours in the list are those that clash, so half are taken from one stretch.
        let (count, start) = (self.0.usize(least..=most), self.0.usize(..names.len() - most));
        let mut chosen: Vec<_> = names.drain(start..start + count / 2).collect();
        self.0.shuffle(&mut names);
        chosen.extend(&names[..count - count / 2]);
        chosen
    }

    fn line_end(&mut self) -> String {
        format!("{}\n", self.0.choice(COMMENTS).unwrap())
    }

    fn rows(&mut self, least: usize, mut row: impl FnMut(&mut Self, usize) -> String) -> String {
        let names = self.names(least, 8, "").into_iter().enumerate();
        let rows: String = names
            .map(|(index, name)| format!("{name} {}{}", row(self, index), self.line_end()))
            .collect();
        format!("{{{}{rows}}}{}", self.line_end(), self.line_end())
    }

    fn one_of(&mut self, declared: &[&str], scalars: &'static str) -> String {
        self.0
            .choice(declared)
            .filter(|_| self.0.bool())
            .map_or_else(|| self.word(scalars), |name| name.to_string())
    }

    pub fn spec(&mut self) -> String {
        let names = self.names(8, 12, "type value");
        let (constants, types) = names.split_at(2);
        let (enums, (values, messages)) = (&types[..2], types[2..].split_at(2));
        let mut text = format!(
            "options ( wire = \"spec\" )\nconst ( {} = -0x10\n{} = \"\\\"{{}}\\n\" )\n",
            constants[0], constants[1]
        );
        text += &format!(
            "enum {} int16 {}",
            enums[0],
            self.rows(0, |_, index| format!("= {}", index as i32 - 1))
        );
        text += &format!(
            "enum {} string {}",
            enums[1],
            self.rows(0, |_, index| format!("= \"v{index}\""))
        );
        for (index, name) in values.iter().enumerate() {
            text += &format!(
                "type {name} value {}",
                self.rows(0, |this, _| this.one_of(&types[..2 + index], SPEC_SCALARS))
            );
        }
        for name in messages {
            let head = if self.0.bool() {
                format!("type {name} message")
            } else {
                format!("message {name}")
            };
            let fields = self.rows(0, |this, index| {
                let (inner, key) = (
                    this.one_of(types, SPEC_SCALARS),
                    this.one_of(enums, "int8 uint64 string uuid bin128"),
                );
                let shapes = [
                    format!("*{inner}"),
                    format!("list< *{inner}>"),
                    format!("[][]{inner}"),
                    format!("map<{key},{inner}>"),
                    inner.clone(),
                    inner,
                ];
                format!(
                    "{} {}{}",
                    this.0.choice(shapes).unwrap(),
                    1 + 97 * index,
                    this.word("; , ;").repeat(this.0.usize(..2))
                )
            });
            text += &format!("{head} {fields}");
        }
        text
    }

    pub fn layout(&mut self) -> String {
        let names = self.names(5, 8, LAYOUT_SCALARS);
        let mut text = format!("enum {} {}", names[0], self.rows(1, |_, _| String::new()));
        text += &format!(
            "custom {} \"Own\" Optional[{}]{}",
            names[1],
            self.word(LAYOUT_SCALARS),
            self.line_end()
        );
        for (index, name) in names.iter().enumerate().skip(2) {
            let properties = self.rows(0, |this, _| {
                let (inner, key) = (
                    this.one_of(&names[..index], LAYOUT_SCALARS),
                    this.one_of(&names[..index], LAYOUT_SCALARS),
                );
                this.0
                    .choice([
                        format!("List[{inner}]"),
                        format!("Optional [{inner}]"),
                        format!("Map[{key}][{inner}]"),
                        inner.clone(),
                        inner,
                    ])
                    .unwrap()
            });
            text += &format!("entity {name} \"name {index}\" {properties}");
        }
        text
    }

    pub fn durable(&mut self) -> String {
        let (names, prefix) = (self.names(5, 10, ""), self.0.u32(..));
        let (mut entries, mut declared) = (Vec::new(), Vec::new());
        for name in names {
            let name = self
                .0
                .choice([
                    name.to_owned(),
                    name.to_owned(),
                    format!("Deep.{name}"),
                    format!("3d {name}!"),
                ])
                .unwrap();
            let known: Vec<_> = declared.iter().map(String::as_str).collect();
            let body = if self.0.bool() {
                format!("\"type\": \"{}\"", self.one_of(&known, DURABLE_SCALARS))
            } else {
                let fields = self.names(0, 6, "").into_iter().map(|field| {
                    format!("\"{field}\": \"{}\"", self.one_of(&known, DURABLE_SCALARS))
                });
                format!("\"layout\": {{ {} }}", fields.collect::<Vec<_>>().join(", "))
            };
            let obsolete = if self.0.bool() { r#""obsolete": "\"{}\\\n","# } else { "" };
            entries.push(format!(
                r#""name": "{name}", "description": "[x]\r    *y* \u202e", {obsolete} {body}"#
            ));
            entries.push(format!(r#""name": "{name}[]""#));
            declared.extend([format!("{name}[]"), name]);
        }
        let entries = entries.iter().enumerate().map(|(index, entry)| {
            format!("\"{prefix:08x}-0000-4000-8000-{index:012x}\": {{ {entry} }},\n")
        });
        format!("{{ \"{}\": {{\n{}}} }}\n", self.word(NAMES), entries.collect::<String>())
    }
}
