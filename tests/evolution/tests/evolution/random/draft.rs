//! A schema in a form that is easy to edit, and the edits that all formats share.

use fastrand::Rng;

const TYPE_NAMES: &str = "A B C D E F G H J K";
const ROW_NAMES: &str = "a b c d e f g";

pub trait Language {
    const FILE: &'static str;
    /// How many edits may lie between two runs of `lock`.
    const MOST_EDITS_AT_ONCE: usize;

    fn definition(name: String, draft: &Draft, rng: &mut Rng) -> Definition;
    fn row(kind: Kind, draft: &Draft, rng: &mut Rng) -> Row;
    /// Makes an edit that only this format has, to the definition at `index`.
    fn edit(draft: &mut Draft, index: usize, rng: &mut Rng) -> Option<()>;
    fn text(draft: &Draft) -> String;
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Draft {
    pub definitions: Vec<Definition>,
    pub has_other_wire: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Definition {
    pub name: String,
    pub kind: Kind,
    /// A Durable id, a hashed name or a fingerprint.
    pub label: String,
    /// What an enum, a name or an array is of.
    pub base: Row,
    pub rows: Vec<Row>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Message,
    Union,
    /// A value, a structure or an entity.
    Record,
    Enum,
    /// A named, semantic or custom type.
    Name,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub name: String,
    pub number: u16,
    pub ty: Ty,
    pub annotations: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ty {
    Word(String),
    List(Box<Ty>),
    Array(Box<Ty>),
    Optional(Box<Ty>),
    Map(Box<Ty>, Box<Ty>),
}

pub fn pick(words: &str, rng: &mut Rng) -> String {
    let words: Vec<_> = words.split_whitespace().collect();
    words[rng.usize(..words.len())].to_owned()
}

pub fn index_in<T>(items: &[T], rng: &mut Rng) -> Option<usize> {
    (!items.is_empty()).then(|| rng.usize(..items.len()))
}

impl Ty {
    /// This type, or one that is written inside it.
    pub fn part(&mut self, rng: &mut Rng) -> &mut Self {
        if rng.u8(..3) == 0 {
            return self;
        }
        match self {
            Self::Word(_) => self,
            Self::List(inner) | Self::Array(inner) | Self::Optional(inner) => inner.part(rng),
            Self::Map(key, value) => {
                if rng.bool() {
                    key.part(rng)
                } else {
                    value.part(rng)
                }
            }
        }
    }

    fn words(&mut self) -> Vec<&mut String> {
        match self {
            Self::Word(word) => vec![word],
            Self::List(inner) | Self::Array(inner) | Self::Optional(inner) => inner.words(),
            Self::Map(key, value) => key.words().into_iter().chain(value.words()).collect(),
        }
    }

    /// Replaces a built-in type with another of its group, if it is in one of `groups`.
    pub fn nudge(&mut self, groups: &[&str], rng: &mut Rng) -> Option<()> {
        let Self::Word(word) = self else { return None };
        let groups: Vec<_> =
            groups.iter().filter(|group| group.split(' ').any(|it| it == word)).collect();
        *word = pick(rng.choice(groups)?, rng);
        Some(())
    }
}

impl Row {
    pub fn of(ty: Ty, rng: &mut Rng) -> Self {
        Self { name: pick(ROW_NAMES, rng), number: rng.u16(1..=6), ty, annotations: String::new() }
    }
}

impl Definition {
    pub fn new<L: Language>(
        name: String,
        kind: Kind,
        base: Row,
        draft: &Draft,
        rng: &mut Rng,
    ) -> Self {
        let mut definition = Self { label: name.clone(), name, kind, base, rows: Vec::new() };
        for _ in 0..rng.usize(..5) {
            definition.add(L::row(kind, draft, rng));
        }
        definition
    }

    fn add(&mut self, row: Row) -> Option<()> {
        let is_free =
            self.rows.iter().all(|other| other.name != row.name && other.number != row.number);
        (is_free && self.kind != Kind::Name).then(|| self.rows.push(row))
    }

    /// One of its rows, or its base.
    pub fn slot(&mut self, rng: &mut Rng) -> Option<&mut Row> {
        if matches!(self.kind, Kind::Enum | Kind::Name) {
            return Some(&mut self.base);
        }
        let index = index_in(&self.rows, rng)?;
        Some(&mut self.rows[index])
    }
}

impl Draft {
    /// A declared type, or one of `built_in`.
    pub fn word(&self, built_in: &str, rng: &mut Rng) -> Ty {
        match rng.choice(&self.definitions) {
            Some(definition) if rng.u8(..5) < 2 => Ty::Word(definition.name.clone()),
            _ => Ty::Word(pick(built_in, rng)),
        }
    }

    pub fn free_name(&self, rng: &mut Rng) -> Option<String> {
        Some(pick(TYPE_NAMES, rng)).filter(|name| self.named(name).is_none())
    }

    fn named(&self, name: &str) -> Option<&Definition> {
        self.definitions.iter().find(|definition| definition.name == name)
    }

    fn mentions(&mut self) -> Vec<&mut String> {
        let mut words = Vec::new();
        for Definition { base, rows, .. } in &mut self.definitions {
            words.extend(rows.iter_mut().chain([base]).flat_map(|row| row.ty.words()));
        }
        words
    }

    pub fn add<L: Language>(&mut self, rng: &mut Rng) -> Option<()> {
        let definition = L::definition(self.free_name(rng)?, self, rng);
        self.definitions.push(definition);
        Some(())
    }

    /// Makes one edit, which may leave a schema that does not compile. `past` has the earlier versions.
    pub fn edit<L: Language>(&mut self, past: &[Draft], rng: &mut Rng) -> Option<()> {
        let Some(index) = index_in(&self.definitions, rng) else { return self.add::<L>(rng) };
        let earlier = rng.choice(past)?;
        match rng.u8(..24) {
            0 => self.add::<L>(rng),
            1 => self.remove(index),
            2 => self.restore(rng.choice(&earlier.definitions)?),
            3 => self.swap_names(index, &pick(TYPE_NAMES, rng), rng),
            4 | 5 => self.use_twin::<L>(index, earlier, rng),
            6..=13 => self.edit_rows::<L>(index, earlier, rng),
            _ => L::edit(self, index, rng),
        }
    }

    fn remove(&mut self, index: usize) -> Option<()> {
        let name = self.definitions.remove(index).name;
        for definition in &mut self.definitions {
            definition.rows.retain_mut(|row| !row.ty.words().iter().any(|word| **word == name));
        }
        Some(())
    }

    fn restore(&mut self, earlier: &Definition) -> Option<()> {
        self.definitions.retain(|definition| definition.name != earlier.name);
        self.definitions.push(earlier.clone());
        Some(())
    }

    /// It is a rename if nothing has the other name.
    fn swap_names(&mut self, index: usize, other: &str, rng: &mut Rng) -> Option<()> {
        let own = self.definitions[index].name.clone();
        let swap = |name: &mut String| {
            if *name == own {
                *name = other.to_owned();
            } else if name == other {
                name.clone_from(&own);
            }
        };
        self.definitions.iter_mut().for_each(|definition| swap(&mut definition.name));
        if rng.u8(..4) > 0 {
            self.mentions().into_iter().for_each(swap);
        }
        Some(())
    }

    /// Copies a definition, perhaps with a change, and puts the copy in one place of the original.
    fn use_twin<L: Language>(
        &mut self,
        index: usize,
        earlier: &Draft,
        rng: &mut Rng,
    ) -> Option<()> {
        let (original, name) = (self.definitions[index].clone(), self.free_name(rng)?);
        let mut places = self.mentions();
        places.retain(|word| **word == original.name);
        rng.choice(places)?.clone_from(&name);
        let label = if rng.bool() {
            L::definition(name.clone(), self, rng).label
        } else {
            original.label.clone()
        };
        self.definitions.push(Definition { name, label, ..original });
        let twin = self.definitions.len() - 1;
        match rng.u8(..3) {
            0 => Some(()),
            1 => self.edit_rows::<L>(twin, earlier, rng),
            _ => L::edit(self, twin, rng),
        }
    }

    fn edit_rows<L: Language>(
        &mut self,
        index: usize,
        earlier: &Draft,
        rng: &mut Rng,
    ) -> Option<()> {
        let fresh = L::row(self.definitions[index].kind, self, rng);
        let definition = &mut self.definitions[index];
        match rng.u8(..4) {
            0 => return definition.add(fresh),
            1 => {
                return definition.add(rng.choice(&earlier.named(&definition.name)?.rows)?.clone());
            }
            _ => {}
        }
        let rows = &mut definition.rows;
        let (one, other) = (index_in(rows, rng)?, index_in(rows, rng)?);
        match rng.u8(..8) {
            0..=2 => _ = rows.remove(one),
            3 | 4 => rows[one].name = fresh.name,
            5 => rows[one].number = fresh.number,
            6 => {
                (rows[one].name, rows[other].name) =
                    (rows[other].name.clone(), rows[one].name.clone())
            }
            _ => {
                (rows[one].number, rows[other].number) = (rows[other].number, rows[one].number);
                rows.swap(one, other);
            }
        }
        Some(())
    }
}
