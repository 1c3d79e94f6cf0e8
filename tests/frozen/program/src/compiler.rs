//! Every public item of specc-compiler 0.1. Most now come from other crates, where
//! cargo-semver-checks does not follow them.

use std::error::Error;
use std::fmt::Debug;
use std::io::Write;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};

use specc_compiler::data::{Codec, DataError, Extent, Framing, JsonStyle, Limit, Selection};
use specc_compiler::format::{Formatted, files_under};
use specc_compiler::{
    AtomicFile, DecodeError, Diagnostic, Diagnostics, Include, Inputs, Location, Lock, RustOptions,
    Schema, Severity, Strictness, Style, Text, has_schema_extension, is_schema_file, printable,
    wire_names, write_if_changed,
};
use specc_runtime::Limits;

type Outcome = Result<(), Box<dyn Error + Send + Sync>>;

fn load() -> Result<Schema, Diagnostics> {
    let include: Include = "../schemas".parse().unwrap();
    assert_eq!(include, Include::new(include.directory.clone(), ""));
    let mut inputs = Inputs::default();
    (inputs.includes, inputs.paths, inputs.wires) =
        (vec![include], Vec::new(), vec!["spec".into()]);
    Schema::load(&inputs)
}

#[test]
fn schemas_and_locks() -> Outcome {
    let schema = load()?;
    let watched: &[PathBuf] = schema.watched_paths();
    assert!(!watched.is_empty() && !schema.warnings().has_errors());
    assert!(schema.fingerprints().any(|(name, print)| name == "events.Point" && print.len() == 20));

    let mut options = RustOptions::default();
    options.serde = true;
    options.type_attributes.push(("every".to_owned(), "#[must_use]".to_owned()));
    options.extern_modules.push(("greeting_go".to_owned(), "crate::go".to_owned()));
    assert!(schema.to_rust(&options)?.contains("#[must_use]"));

    let older = Lock::of(load()?, &schema, |name| format!("old/{name}"));
    for lock in [Lock::read(Path::new("../specc.lock"))?, older, Lock::default()] {
        for strictness in [Strictness::Data, Strictness::Source] {
            let (Strictness::Data | Strictness::Source) = strictness;
            assert!(!lock.check(&schema, strictness).has_errors());
        }
        assert!(lock.updated(&schema).contains("every.Every"));
    }
    Ok(())
}

#[test]
fn formatting_and_diagnostics() -> Outcome {
    let path = Path::new("a.spec");
    let formatted = Formatted::new(path, b"type A message{}".to_vec(), Some(&Lock::default()))?;
    assert_eq!(
        (formatted.before(), formatted.after()),
        ("type A message{}", "type A message {}\n")
    );
    assert_eq!(formatted.to_bytes(), b"type A message {}\n");
    assert_eq!(files_under(Path::new("../schemas/every"))?.len(), 1);

    let errors = Formatted::new(path, b"\n?".to_vec(), None).unwrap_err();
    let error: &Diagnostic = errors.iter().next().unwrap();
    let Diagnostic { severity, message, location, notes, help, .. } = error.clone();
    let Location { file, line, column, .. } = location.unwrap();
    let (Severity::Error | Severity::Warning) = severity;
    assert_eq!((severity, file.as_str(), line, column), (Severity::Error, "a.spec", 2, 1));
    for style in [Style::Plain, Style::Colored] {
        let (Style::Plain | Style::Colored) = style;
        let text = error.render(style);
        assert!([&message].into_iter().chain(&notes).chain(&help).all(|part| text.contains(part)));
    }
    assert!(Diagnostics::error("no", None).has_errors());
    assert!(!Diagnostics::single(Severity::Warning, "hm", Some("so".into())).has_errors());
    Ok(())
}

#[test]
fn text_and_files() -> Outcome {
    let text = Text::decode(b"a\r\n".to_vec())?;
    assert_eq!((text.as_str(), text.encode_like("b\n")), ("a\n", b"b\r\n".to_vec()));
    assert_eq!(Text::from("a").into_data()?, "a");
    assert!(!printable("\u{1b}").contains('\u{1b}') && wire_names().any(|name| name == "es4j"));
    assert!(has_schema_extension(Path::new("a.json")) && !is_schema_file(Path::new("a.json")));

    let path = Path::new(env!("OUT_DIR")).join("written");
    write_if_changed(&path, b"old")?;
    let mut file = AtomicFile::create(&path)?;
    file.write_all(b"new")?;
    file.commit()?;
    assert_eq!(std::fs::read(path)?, b"new");
    Ok(())
}

#[test]
fn data() -> Result<(), DataError> {
    let (schema, bytes) = (load().unwrap(), include_bytes!("../../data/every.bin"));
    let type_name = Some("every.Every".to_owned());
    let selection = Selection { type_name, framing: Framing::Usual, wires: Vec::new() };
    let codec: Codec<'_> = Codec::new(&schema, &selection, Limits::default()).unwrap();
    codec.verify(&codec.unpacked(bytes)?)?;
    assert!(!codec.is_durable_file());

    let (mut json, mut inspection) = (Vec::new(), Vec::new());
    codec.to_json(bytes, JsonStyle::Compact, &mut json, &|_| {})?;
    assert_eq!(codec.encode_json(str::from_utf8(&json).unwrap())?, bytes);
    assert_eq!(codec.encode_udxf(&codec.to_udxf(bytes)?)?, bytes);
    codec.inspect(bytes, Extent::Full, &mut inspection)?;
    assert!(!inspection.is_empty());

    let message: String = match codec.verify(&bytes[1..]).unwrap_err() {
        DataError::Input(message) => message,
        DataError::Limit(Limit::Depth, _) | DataError::Limit(..) | DataError::Output(_) => panic!(),
    };
    assert!(!message.is_empty());
    Ok(())
}

const fn shared<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
const fn cloned<T: Clone + Default>() {}
const fn compared<T: Clone + Eq>() {}

const _: () = {
    shared::<(Schema, Lock, Formatted, Inputs, RustOptions, Diagnostics, DecodeError, Text)>();
    shared::<Codec<'_>>();
    cloned::<(Inputs, RustOptions, Diagnostics, Selection)>();
    compared::<(Include, Location, Severity, Style, Strictness)>();
};
