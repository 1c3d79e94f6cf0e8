//! One schema through many edits, with its lock file and all the data that it has stored.

use std::marker::PhantomData;

use fastrand::Rng;
use specc_diagnostics::Diagnostics;
use specc_evolve::{Lock, Strictness};
use specc_front::Checked;
use specc_reflect::Schema;

use super::draft::{Draft, Language};
use super::store::{Key, Stored, Types};
use crate::common::{parse, try_load};

const SAMPLES_KEPT: usize = 2;
const MOST_STORED: usize = 48;
const SAMPLES_FOR_A_CAUSE: usize = 20_000;

#[derive(Debug, Default)]
pub struct Tally {
    pub passes: u64,
    /// Failures for which a value was found that is refused or misread.
    pub misreads: u64,
    /// Failures that only the lock file's memory explains.
    pub retired: u64,
    pub values_read: u64,
}

struct Version {
    draft: Draft,
    schema: Checked,
    types: Types,
}

impl Version {
    fn of<L: Language>(draft: Draft) -> Option<Self> {
        let schema = try_load(&[(L::FILE, &L::text(&draft))]).ok()?;
        let types = Types::of(&Schema::from_ir(schema.ir.clone(), &[]));
        Some(Self { draft, schema, types })
    }

    fn without_annotations<L: Language>(&self) -> Types {
        let mut draft = self.draft.clone();
        for definition in &mut draft.definitions {
            definition
                .rows
                .iter_mut()
                .chain([&mut definition.base])
                .for_each(|row| row.annotations.clear());
        }
        if draft == self.draft {
            return self.types.clone();
        }
        Self::of::<L>(draft).unwrap().types
    }

    fn against(&self, lock: &Lock) -> Diagnostics {
        lock.check(&self.schema.ir, &self.schema.sources, Strictness::Data)
    }
}

pub struct Chain<L> {
    seed: u64,
    rng: Rng,
    past: Vec<Draft>,
    current: Version,
    writer: Types,
    lock_text: String,
    lock: Lock,
    stored: Vec<Stored>,
    language: PhantomData<L>,
}

impl<L: Language> Chain<L> {
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut current = Version::of::<L>(Draft::default()).unwrap();
        while current.draft.definitions.len() < 4 {
            let mut draft = current.draft.clone();
            draft.add::<L>(&mut rng);
            current = Version::of::<L>(draft).unwrap_or(current);
        }
        let (past, lock_text, lock, stored) = Default::default();
        let writer = current.without_annotations::<L>();
        let mut chain = Self {
            seed,
            rng,
            past,
            current,
            writer,
            lock_text,
            lock,
            stored,
            language: PhantomData,
        };
        chain.lock_and_store();
        chain
    }

    /// Makes an edit, and keeps it if `lock` would.
    pub fn step(&mut self, tally: &mut Tally) {
        let next = self.edited();
        let findings = next.against(&self.lock);
        if findings.has_errors() {
            return self.find_cause(&next, &findings, tally);
        }
        let renames = self.renames(&next, &findings);
        for mut stored in std::mem::take(&mut self.stored) {
            if let Some((_, new)) = renames.iter().find(|(old, _)| *old == stored.key) {
                stored.key = new.clone();
            }
            if let Err(difference) = stored.reread(&self.current.types, &next.types) {
                self.fail(&format!("a break passes: {difference}"), &next, &findings);
            }
            tally.values_read += 1;
            self.stored.extend(stored.lasts().then_some(stored));
        }
        tally.passes += 1;
        self.writer = next.without_annotations::<L>();
        self.current = next;
        self.lock_and_store();
    }

    fn edited(&mut self) -> Version {
        loop {
            let mut draft = self.current.draft.clone();
            let count = if self.rng.bool() { 1 } else { self.rng.usize(1..=L::MOST_EDITS_AT_ONCE) };
            let is_made = (0..count).all(|_| draft.edit::<L>(&self.past, &mut self.rng).is_some());
            if is_made
                && L::text(&draft) != L::text(&self.current.draft)
                && let Some(version) = Version::of::<L>(draft)
            {
                return version;
            }
        }
    }

    /// A user who is told of a rename reads the old type's data with the new one.
    fn renames(&self, next: &Version, findings: &Diagnostics) -> Vec<(Key, Key)> {
        let mut renames = Vec::new();
        for old in &self.current.draft.definitions {
            for new in &next.draft.definitions {
                let words = format!("the type `m.{}` is now `m.{}`", old.name, new.name);
                if findings.iter().any(|finding| finding.message == words) {
                    renames.push((Key::Name(old.name.clone()), Key::Name(new.name.clone())));
                }
            }
        }
        renames
    }

    fn lock_and_store(&mut self) {
        self.lock_text = self.lock.updated(&self.current.schema.ir);
        self.lock = parse(&self.lock_text);
        let findings = self.current.against(&self.lock);
        if findings.iter().next().is_some()
            || self.lock.updated(&self.current.schema.ir) != self.lock_text
        {
            self.fail("a second `lock` is not silent and idle", &self.current, &findings);
        }
        self.past.push(self.current.draft.clone());
        self.rng.shuffle(&mut self.stored);
        self.stored.truncate(MOST_STORED);
        for _ in 0..SAMPLES_KEPT {
            self.stored.extend(self.current.types.sample(&self.writer, &mut self.rng));
        }
    }

    fn find_cause(&mut self, next: &Version, findings: &Diagnostics, tally: &mut Tally) {
        let forgetful = parse(&Lock::default().updated(&self.current.schema.ir));
        if self.lock_text.contains("\n- ") && !next.against(&forgetful).has_errors() {
            tally.retired += 1;
            return;
        }
        for round in 0..SAMPLES_FOR_A_CAUSE {
            let mut samples = self.current.types.sample(&self.writer, &mut self.rng);
            let is_misread = samples
                .iter_mut()
                .any(|stored| stored.reread(&self.current.types, &next.types).is_err());
            if is_misread || round == 20 && next.types.has_rival_customs(&mut self.rng) {
                tally.misreads += 1;
                return;
            }
        }
        self.fail("a failure has no cause", next, findings);
    }

    fn fail(&self, what: &str, next: &Version, findings: &Diagnostics) -> ! {
        for (index, draft) in self.past.iter().enumerate() {
            println!("version {index}:\n{}", L::text(draft));
        }
        let [old, new] = [&self.current, next].map(|version| L::text(&version.draft));
        panic!(
            "SPECC_SEED={}: {what}\n\nold:\n{old}\nnew:\n{new}\n{findings}\n\n{}",
            self.seed, self.lock_text
        );
    }
}
