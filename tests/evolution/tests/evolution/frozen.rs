//! The lock files that releases wrote still say all that they said.

use std::fs;

use specc_evolve::{Lock, Services};
use specc_front::{Checked, Disk, Include, Inputs, analyze};

use crate::common::{Verdict, assert_says, load_all, parse, verdict_of};

pub fn schemas(directory: &str) -> Checked {
    let mut inputs = Inputs::default();
    inputs.includes.push(Include::new(format!("../frozen/{directory}"), ""));
    analyze(&inputs, &Disk).checked().unwrap()
}

fn text(file: &str) -> String {
    fs::read_to_string(format!("../frozen/{file}")).unwrap()
}

fn lock(text: &str) -> Lock {
    let mut lock = parse(text);
    lock.set_services(Services::Locked);
    lock
}

/// The verdict on the schemas in `directory`, with `old` replaced by `new` in all of them.
fn edited(lock: &Lock, directory: &str, old: &str, new: &str) -> (Verdict, String) {
    let sources = schemas(directory).sources;
    let mut files = Vec::new();
    for file in sources.files() {
        if let Some((_, path)) = sources.path(file).split_once(directory) {
            files.push((path.replace('\\', "/"), sources.text(file).replace(old, new)));
        }
    }
    let files: Vec<_> = files.iter().map(|(path, text)| (path.as_str(), text.as_str())).collect();
    verdict_of(lock, &load_all(&files))
}

#[test]
fn each_version_passes_its_schemas_and_is_written_back_as_it_is() {
    for (file, directory) in
        [("specc.lock", "schemas"), ("version-2/specc.lock", "version-2/schemas")]
    {
        let (text, schema) = (text(file), schemas(directory));
        assert_eq!(verdict_of(&lock(&text), &schema), (Verdict::Safe, String::new()));
        assert_eq!(lock(&text).updated(&schema.ir), text);
    }
}

#[test]
fn version_1_still_guards_each_format_before_and_after_an_upgrade() {
    let (mut upgraded, schema) = (lock(&text("specc.lock")), schemas("schemas"));
    upgraded.upgrade();
    let upgraded = upgraded.updated(&schema.ir);
    assert_eq!(upgraded, text("version-2/upgraded.lock"));
    assert_eq!(upgraded, Lock::default().updated(&schema.ir));

    let breaks = [
        ("uint16", "int16", "the tag 1000 of `Every` changed from `uint16` to `int16`"),
        ("300", "301", "`Level.High` moved from the value 300 to 301"),
        ("\"blue\"", "\"navy\"", "`Colour.Blue` moved"),
        ("uint64", "bytes", "the fields of the value `Label` changed"),
        ("\"go\"", "\"baseproto\"", "moved from the `go` wire"),
        ("Float64", "Float32", "`Gears.Radius` has another shape"),
        ("Optional[Short]", "Optional[Long]", "other bytes under the same fingerprint"),
        ("entity Point", "entity Point \"Spot\"", "no entity has the fingerprint a2e15ce4"),
    ];
    for text in [text("specc.lock"), upgraded] {
        for (old, new, words) in breaks {
            let (verdict, said) = edited(&lock(&text), "schemas", old, new);
            assert_eq!(verdict, Verdict::Data, "{old}: {said}");
            assert_says(said, words);
        }
    }
}

#[test]
fn version_2_guards_what_it_adds() {
    let lock = lock(&text("version-2/specc.lock"));
    let changes = [
        ("..=254", "..=100", "`Email` has tighter bounds"),
        ("@default(3)", "@default(4)", "the default of `User.retries` changed"),
        ("@required", "", "no longer required"),
        ("array<Point>", "list<Point>", "from `array<app.Point>`"),
        ("Shape union", "Shape message", "was a union"),
        ("30 //", "7 //", "the reserved tag 7 of `User`"),
        ("30 //", "5 //", "the retired tag 5 of `User`"),
        ("(<-User)", "(User->)", "changed its kind"),
        ("say(", "shout(", "`Room.say` was removed"),
        ("Most", "Greatest", "the constant `app.Most` was removed"),
        ("module accounts", "module people", "the Rust module `accounts`"),
        ("OPEN", "DRAFT OPEN", "a stored `OPEN` would be read as `DRAFT`"),
        ("BID64", "DPD64", "from `DecimalBID64` to `DecimalDPD64`"),
    ];
    for (old, new, words) in changes {
        assert_says(edited(&lock, "version-2/schemas", old, new).1, words);
    }
}
