//! The rules of each encoding.

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use specc_udxf::{Encoding, Form, Kind, Limits, Position, Reader, Uuid, Value};

const A: &str = "<0c0ffee0-0000-4000-8000-00000000000a>";
const B: &str = "<0c0ffee0-0000-4000-8000-00000000000b>";

/// `@` and `#` stand for two UUIDs.
fn parse(text: &str) -> specc_udxf::Result<Value> {
    Value::decode(text.replace('@', A).replace('#', B).as_bytes(), Encoding::Text)
}

#[test]
fn each_rule_of_text_accepts_and_refuses() {
    // What is accepted, its compact text, what is refused, where, and why.
    let rules = [
        (" [ ]\n", "[]", "[]\n []", (2, 2), "one value"),
        ("[\"\"]", "[\"\"]", "// no\n[]", (1, 1), "expected a value"),
        ("@ []", "@[]", "<0C0ffee0-0000-4000-8000-00000000000a>[]", (1, 3), "upper case"),
        (
            "<00000000-0000-0000-0000-000000000000>[]",
            "[]",
            "< 0c0ffee0-0000-4000-8000-00000000000a>[]",
            (1, 1),
            "no white space",
        ),
        ("{ #\n: @\"\", @: {} }", "{@:{},#:@\"\"}", "{@:[],\n@:[]}", (2, 1), "repeated"),
        ("{ @\"\", #[] }", "{@\"\",#[]}", "{[],\n @:[]}", (2, 2), "do not mix"),
        ("{@:[]}", "{@:[]}", "{@:[],\n[]}", (2, 1), "do not mix"),
        ("[@[]]", "[@[]]", "[@:[]]", (1, 40), "expected a value"),
        ("\" a G\n\tk= \"", "\"aGk=\"", "\"aGk\"", (1, 1), "padded Base64"),
        ("\"+/8=\"", "\"+/8=\"", "\"a-_=\"", (1, 3), "not standard Base64"),
        ("[,\"\",\"\",]", "[\"\",\"\"]", "[\"\",,\"\"]", (1, 5), "expected a value"),
        ("[[],[]]", "[[],[]]", "[[] []]", (1, 5), "expected `,` or `]`"),
        ("{ }", "{}", "[,]", (1, 3), "no comma"),
        ("\"\"", "\"\"", "[\"aGk=", (1, 2), "never ends"),
    ];
    for (accepted, compact, refused, (line, column), why) in rules {
        assert_eq!(
            parse(accepted).unwrap().encode(Encoding::Text).unwrap(),
            compact.replace('@', A).replace('#', B).as_bytes()
        );
        let error = parse(refused).unwrap_err();
        assert_eq!(error.position(), Some(Position::Text { line, column }), "{refused}");
        assert!(error.to_string().contains(why), "{error}");
    }
    assert_ne!(parse("[]").unwrap(), parse("{}").unwrap());
    assert_eq!(parse("{}").unwrap().form, Form::Unlabeled(Vec::new()));
    assert_eq!(
        parse("[\"\",{}]").unwrap().encode(Encoding::IndentedText).unwrap(),
        b"[\n    \"\",\n    {}\n]"
    );
}

#[test]
fn json_takes_its_keys_in_any_order_and_nothing_else() {
    let json = |text: &str| Value::decode(text.as_bytes(), Encoding::Json);
    assert_eq!(
        json(r#"{"v":[],"c":"0C0FFEE0-0000-4000-8000-00000000000A","t":"ustruct"}"#),
        parse("@{}")
    );
    for refused in [
        r#"{"t":"blob","v":[]}"#,
        r#"{"t":"set","v":[]}"#,
        r#"{"t":"list"}"#,
        r#"{"t":"list","v":[],"v":[]}"#,
        r#"{"t":"list","v":[],"x":1}"#,
    ] {
        assert!(matches!(
            json(refused).unwrap_err().position(),
            Some(Position::Text { line: 1, .. })
        ));
    }
}

#[test]
fn the_binary_form_has_one_spelling() {
    let (a, b) = (Uuid::try_parse(&A[1..37]).unwrap(), Uuid::try_parse(&B[1..37]).unwrap());
    let document = |parts: &[&[u8]]| [&b"UDXF\x01"[..], &parts.concat()].concat();
    let right =
        document(&[&[7], a.as_bytes(), &[38], a.as_bytes(), &[1, 0], b.as_bytes(), &[0, 2], b"hi"]);
    assert_eq!(parse("@{#:\"aGk=\",@:[]}").unwrap().encode(Encoding::Binary).unwrap(), right);
    let reader = Reader::new(&right).unwrap();
    assert_eq!(
        (reader.kind(), reader.constructor(), reader.get(b).unwrap().unwrap().blob()),
        (Kind::Labeled, a, Some(&b"hi"[..]))
    );
    assert!(reader.get(Uuid::nil()).unwrap().is_none());

    let wrong = [
        (document(&[&[0, 0x80, 0]]), "shortest"),
        (document(&[&[4], &[0; 16], &[0]]), "nil constructor"),
        (document(&[&[3, 36], b.as_bytes(), &[0, 0], a.as_bytes(), &[0, 0]]), "ascend"),
        (document(&[&[3, 36], a.as_bytes(), &[0, 0], a.as_bytes(), &[0, 0]]), "ascend"),
        (document(&[&[0, 0, 0]]), "more bytes follow"),
        (document(&[&[8, 0]]), "no head byte"),
        (document(&[&[0, 0xff, 0xff, 0xff, 0xff, 7]]), "only 0 are left"),
        (b"UDXF\x02\0\0".to_vec(), "version"),
    ];
    for (bytes, why) in wrong {
        assert!(
            Value::decode(&bytes, Encoding::Binary).unwrap_err().to_string().contains(why),
            "{why}"
        );
    }
}

#[test]
fn depth_stops_at_128_in_every_encoding() {
    let brackets = |depth: usize| "[".repeat(depth) + &"]".repeat(depth);
    let mut deeper = Limits::default();
    deeper.depth = 129;
    let over = Value::decode_with(brackets(129).as_bytes(), Encoding::Text, deeper).unwrap();
    for encoding in [Encoding::Text, Encoding::Json, Encoding::Binary] {
        assert!(
            Value::decode(&parse(&brackets(128)).unwrap().encode(encoding).unwrap(), encoding)
                .is_ok()
        );
        assert_eq!(over.encode(encoding).unwrap_err().limit(), Some(specc_udxf::Limit::Depth));
        let refused =
            Value::decode(&over.encode_with(encoding, deeper).unwrap(), encoding).unwrap_err();
        assert_eq!(refused.limit(), Some(specc_udxf::Limit::Depth));
        assert_eq!(refused.message(), "the data nests deeper than the depth limit of 128");
        assert_eq!(Value::decode(b"?", encoding).unwrap_err().limit(), None);
    }
    assert_eq!(
        parse(&brackets(100_000)).unwrap_err().position(),
        Some(Position::Text { line: 1, column: 129 })
    );
    assert!(
        Value::decode(r#"{"v":["#.repeat(100_000).as_bytes(), Encoding::Json)
            .unwrap_err()
            .to_string()
            .contains("depth limit")
    );
}

fn value() -> impl Strategy<Value = Value> {
    let uuid = || (0..4u128).prop_map(|number| Uuid::from_u128((number * 0xab) << 100));
    let blob = (uuid(), vec(any::<u8>(), 0..140))
        .prop_map(|(constructor, bytes)| Value { constructor, form: Form::Blob(bytes) });
    blob.prop_recursive(3, 12, 4, move |inner| {
        let items = || vec(inner.clone(), 0..4);
        let form = prop_oneof![
            items().prop_map(Form::List),
            items().prop_map(Form::Unlabeled),
            btree_map(uuid(), inner.clone(), 1..4).prop_map(Form::Labeled)
        ];
        (uuid(), form).prop_map(|(constructor, form)| Value { constructor, form })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_encoding_goes_round_to_the_same_binary_bytes(value in value()) {
        for encoding in [Encoding::Text, Encoding::IndentedText, Encoding::Json, Encoding::Binary] {
            let again = Value::decode(&value.encode(encoding).unwrap(), encoding).unwrap();
            assert_eq!((again.encode(Encoding::Binary), &again), (value.encode(Encoding::Binary), &value));
        }
    }

    #[test]
    fn changed_bytes_are_refused_or_spell_another_value(value in value(), place in any::<prop::sample::Index>(), byte in 0..9u8) {
        let mut bytes = value.encode(Encoding::Binary).unwrap();
        *place.get_mut(&mut bytes) = byte;
        if let Ok(other) = Value::decode(&bytes, Encoding::Binary) {
            assert_eq!(other.encode(Encoding::Binary).unwrap(), bytes);
        }
    }
}
