use std::path::Path;

use specc_diagnostics::Diagnostics;
use specc_evolve::{Lock, Services, Strictness};
use specc_front::{Checked, Include, Inputs, Memory, analyze};

pub const SPEC: &str = "m/a.spec";
pub const LAYOUT: &str = "m/a.layout";
pub const DURABLE: &str = "m/definitions.json";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Safe,
    Source,
    Data,
}

#[track_caller]
pub fn assert_says(text: impl ToString, part: &str) {
    assert!(text.to_string().contains(part), "{part:?} is not in:\n{}", text.to_string());
}

pub fn try_load(files: &[(&str, &str)]) -> Result<Checked, Diagnostics> {
    let mut inputs = Inputs::default();
    inputs.includes.push(Include::new(".", ""));
    analyze(&inputs, &Memory::from_iter(files.iter().copied())).checked()
}

#[track_caller]
pub fn load_all(files: &[(&str, &str)]) -> Checked {
    match try_load(files) {
        Ok(schema) => schema,
        Err(errors) => panic!("{errors}"),
    }
}

#[track_caller]
pub fn load(file: &str, text: &str) -> Checked {
    load_all(&[(file, text)])
}

pub fn try_parse(text: impl Into<Vec<u8>>) -> Result<Lock, Diagnostics> {
    Lock::parse(Path::new("specc.lock"), text.into())
}

#[track_caller]
pub fn parse(text: &str) -> Lock {
    match try_parse(text) {
        Ok(lock) => lock,
        Err(errors) => panic!("{errors}\n{text}"),
    }
}

/// The lock file after `specc lock` has been run on each of `versions`, beginning with `start`.
#[track_caller]
pub fn locked_from(start: &str, file: &str, versions: &[&str]) -> String {
    let mut text = start.to_owned();
    for version in versions {
        let (lock, schema) = (parse(&text), load(file, version));
        let (verdict, said) = verdict_of(&lock, &schema);
        assert_ne!(verdict, Verdict::Data, "{said}");
        text = lock.updated(&schema.ir);
    }
    text
}

#[track_caller]
pub fn locked(file: &str, versions: &[&str]) -> String {
    locked_from("version 2", file, versions)
}

/// With all that the findings say.
#[track_caller]
pub fn verdict_of(lock: &Lock, schema: &Checked) -> (Verdict, String) {
    let findings = lock.check(&schema.ir, &schema.sources, Strictness::Data);
    for finding in findings.iter() {
        let is_whole =
            finding.location.is_some() && finding.help.is_some() && !finding.notes.is_empty();
        assert!(is_whole, "a finding lacks its place, its reason or its help:\n{findings}");
    }
    let verdict = match findings.iter().next() {
        None => Verdict::Safe,
        Some(_) if findings.has_errors() => Verdict::Data,
        Some(_) => Verdict::Source,
    };
    let strict = lock.check(&schema.ir, &schema.sources, Strictness::Source);
    assert_eq!(strict.has_errors(), verdict != Verdict::Safe, "{strict}");
    (verdict, findings.to_string())
}

/// The verdict, which must be the same against the older schemas and against their lock file.
#[track_caller]
pub fn judge(old: Checked, new: &Checked, services: Services) -> (Verdict, String) {
    let mut empty = Lock::default();
    empty.set_services(Services::Locked);
    let mut by_file = parse(&empty.updated(&old.ir));
    let mut by_schema = Lock::of(old.ir, old.sources, &new.ir, str::to_owned);
    by_file.set_services(services);
    by_schema.set_services(services);
    let (by_file, by_schema) = (verdict_of(&by_file, new), verdict_of(&by_schema, new));
    assert_eq!(by_file.0, by_schema.0, "{}\n{}", by_file.1, by_schema.1);
    by_file
}

/// The old schema, the new one, the verdict, and some of its words.
pub type Case<'c> = (&'c str, &'c str, Verdict, &'c str);

#[track_caller]
pub fn assert_verdicts(file: &str, cases: &[Case<'_>]) {
    assert_verdicts_in(file, str::to_owned, Services::Locked, cases);
}

/// `whole` makes a file of each schema of `cases`.
#[track_caller]
pub fn assert_verdicts_in(
    file: &str,
    whole: impl Fn(&str) -> String,
    services: Services,
    cases: &[Case<'_>],
) {
    let mut wrong = String::new();
    for &(old, new, verdict, words) in cases {
        let (found, said) = judge(load(file, &whole(old)), &load(file, &whole(new)), services);
        if found != verdict || !said.contains(words) {
            wrong += &format!(
                "{old} -> {new}\nis {found:?}, and not {verdict:?} with {words:?}:\n{said}\n\n"
            );
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

/// Asserts what the lock file `lock` makes of `schema`.
#[track_caller]
pub fn assert_against(lock: &str, file: &str, schema: &str, verdict: Verdict, words: &str) {
    let (found, said) = verdict_of(&parse(lock), &load(file, schema));
    assert_eq!(found, verdict, "{schema}\n{said}\n{lock}");
    assert_says(said, words);
}

/// What the type `name` of the new schema makes of `json`, as the old one wrote it.
#[track_caller]
pub fn carried(file: &str, name: &str, [old, new]: [&str; 2], json: &str) -> Option<String> {
    let find =
        |text| specc_reflect::Schema::from_sources([(file, text)]).unwrap().find(name).unwrap();
    find(new).to_json(&find(old).from_json(json).unwrap()).ok()
}
