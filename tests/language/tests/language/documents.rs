//! Random teams in JSON, which know by their making whether they break a rule.

use fastrand::Rng;
use serde_json::{Map, Value, json};

pub struct Documents {
    rng: Rng,
    /// Whether the document that is being made breaks a rule.
    is_broken: bool,
}

impl Documents {
    pub fn new(seed: u64) -> Self {
        Self { rng: Rng::with_seed(seed), is_broken: false }
    }

    /// The next document, and whether it breaks a rule. None breaks two.
    pub fn next(&mut self) -> (String, bool) {
        self.is_broken = false;
        (self.team().to_string(), self.is_broken)
    }

    fn breaks(&mut self) -> bool {
        let breaks = !self.is_broken && self.rng.u8(..40) == 0;
        self.is_broken |= breaks;
        breaks
    }

    /// Both lists have the values that lie next to a bound.
    fn choose<T: Copy>(&mut self, valid: &[T], invalid: &[T]) -> T {
        let values = if self.breaks() { invalid } else { valid };
        values[self.rng.usize(..values.len())]
    }

    fn list(&mut self, len: usize, element: fn(&mut Self) -> Value) -> Value {
        (0..len).map(|_| element(self)).collect()
    }

    fn few(&mut self, element: fn(&mut Self) -> Value) -> Value {
        let len = self.rng.usize(..3);
        self.list(len, element)
    }

    /// The `needed` fields are there unless that breaks the document, and the `others` may be.
    fn object(&mut self, needed: &[Part], others: &[Part]) -> Value {
        let mut object = Map::new();
        for (name, value) in needed {
            if !self.breaks() {
                object.insert((*name).to_owned(), value(self));
            }
        }
        for (name, value) in others {
            if self.rng.bool() {
                object.insert((*name).to_owned(), value(self));
            }
        }
        object.into()
    }

    fn email(&mut self) -> Value {
        "e".repeat(self.choose(&[3, 4, 254], &[0, 2, 255])).into()
    }

    fn age(&mut self) -> Value {
        self.choose(&[0, 1, 150], &[151, 255]).into()
    }

    fn ratio(&mut self) -> Value {
        let spelled =
            self.choose(&["0.0", "-0.0", "1.0"], &["NaN", "1.0000001", "-1e-45", "Infinity"]);
        spelled.into()
    }

    fn tags(&mut self) -> Value {
        vec!["t"; self.choose(&[0, 1, 3], &[4])].into()
    }

    fn samples(&mut self) -> Value {
        vec![-1; self.choose(&[1, 4], &[0, 5])].into()
    }

    fn badge(&mut self) -> Value {
        json!({ "level": self.choose(&[1, 9], &[0, 10]), "owner": self.email() })
    }

    fn user(&mut self) -> Value {
        self.object(
            &[("id", |this| id(this.rng.usize(..2)).into()), ("email", Self::email)],
            &[("age", Self::age), ("retries", |this| this.rng.u8(..5).into())],
        )
    }

    fn profile(&mut self) -> Value {
        let settings = |this: &mut Self| {
            let greeting = |this: &mut Self| "g".repeat(this.choose(&[0, 8], &[9])).into();
            this.object(
                &[],
                &[("greeting", greeting), ("volume", Self::ratio), ("on", |_| false.into())],
            )
        };
        self.object(&[], &[("settings", settings), ("#9", |_| json!({ "bool": true }))])
    }

    fn thing(&mut self) -> Value {
        match self.rng.u8(..14) {
            0 => json!({}),
            1 => json!({ "number": self.choose(&[-5, 0, 5], &[-6, 6]) }),
            2 => json!({ "not": self.thing() }),
            3 | 4 => json!({ "pair": { "left": self.thing(), "right": self.thing() } }),
            5 => json!({ "badge": self.badge() }),
            6 => json!({ "email": self.email() }),
            7 => json!({ "secret": self.choose(&["", "éé"], &["ééx"]) }),
            8 => json!({ "tags": self.tags() }),
            9 => json!({ "counts": { self.choose(&["a@b"], &["a", ""]): self.age() } }),
            10 => json!({ "samples": self.samples() }),
            11 => json!({ "user": self.user() }),
            12 => json!({ "figure": { "group": [{ "empty": {} }, { "label": "" }] } }),
            _ => json!({ "#99": { "string": "newer" } }),
        }
    }

    fn ages(&mut self) -> Value {
        let len = self.choose(&[0, 1, 2], &[3]);
        let entries =
            (0..len).map(|index| (id(index), self.choose(&[18, 150], &[0, 17, 151]).into()));
        Value::Object(entries.collect())
    }

    fn members(&mut self) -> Value {
        let len = self.choose(&[0, 1, 2], &[3]);
        self.list(len, Self::user)
    }

    fn team(&mut self) -> Value {
        self.object(
            &[
                ("size", |this| this.choose(&[1, 65535], &[0]).into()),
                ("tags", |this| vec![""; this.choose(&[1, 3], &[0, 4])].into()),
                ("badge", Self::badge),
                ("thing", Self::thing),
                ("bits", |this| this.few(|this| this.rng.bool().into())),
            ],
            &[
                ("members", Self::members),
                ("ages", Self::ages),
                ("pins", |this| {
                    this.few(|this| this.choose(&[1000, 9999], &[0, 999, 10000]).into())
                }),
                ("profile", Self::profile),
                ("lead", Self::user),
                ("secrets", |this| this.few(Self::age)),
                ("hues", |this| json!({ "RED": this.tags(), "#7": this.tags() })),
            ],
        )
    }
}

type Part = (&'static str, fn(&mut Documents) -> Value);

fn id(index: usize) -> String {
    format!("00000000-0000-0000-0000-{index:012}")
}
