//! Paths, and reading lazily.

use specc_reflect::{Codec, Definition, ErrorKind, Framing};

use crate::{PARTS, find, spec};

const SHOP: &str = "
enum Speed int32 { Slow = 0  Fast = 1 }
type Line message { item string 1  price int64 2  parts list<Line> 3 }
type Order message {
    lines list<Line>          1
    notes map<string, string> 2
    stock map<int32, Speed>   3
    gift  *Line               4
    extra any                 5
}";

const ORDER: &str = r##"{
    "lines": [{"item": "tea", "price": 250, "parts": [{"price": 1}]}, {"item": "cup"}],
    "notes": {"back door": "ring", "7": "seven"}, "stock": {"-1": "Fast", "5": "Slow"},
    "extra": {"list": [{"int32": 4}]}, "#9": {"bool": true}
}"##;

#[track_caller]
fn selects(definition: &Definition, json: &str, cases: &[(&str, &str)]) {
    let bytes = definition.from_json(json).unwrap();
    for (path, expected) in cases {
        Codec::of(definition, Framing::Usual).unwrap().check_path(path).unwrap();
        let part = definition.read(&bytes).unwrap().select(path).unwrap();
        assert_eq!(part.to_json().unwrap(), *expected, "{path}");
    }
}

#[test]
fn in_spec() {
    let cases = [
        ("lines[0].price", "250"),
        (".lines[1].price", "0"),
        ("Order.lines[1]", r#"{"item":"cup"}"#),
        ("lines[*].item", r#"["tea","cup"]"#),
        ("lines[*].parts[*].price", "[[1],[]]"),
        ("lines[*].parts[0].price", "[1,null]"),
        (r#"notes["back door"]"#, r#""ring""#),
        (r#"notes["7"]"#, r#""seven""#),
        ("notes[*]", r#"["seven","ring"]"#),
        ("stock[-1]", r#""Fast""#),
        ("gift.price", "null"),
        ("extra[0]", r#"{"int32":4}"#),
        ("extra.list[0].int32", "4"),
        ("[#9]", r#"{"bool":true}"#),
    ];
    selects(&spec(SHOP, "Order"), ORDER, &cases);
}

#[test]
fn in_durable() {
    let json = r#"{"Parts.Bag": {
        "Parts.Packed": {"Parts.Holes": [{"Radius": 0.5}]},
        "Parts.Shelf": {"top": {"Int32[]": [4, 5]}},
        "Disc[]": [{"Radius": 1}, {"Radius": 2}]
    }}"#;
    let cases = [
        ("[Disc[]][1].Radius", "2.0"),
        ("Parts.Bag.Disc[][*].Radius", "[1.0,2.0]"),
        ("Parts.Packed.Parts.Holes[0].Radius", "0.5"),
        ("[Parts.Shelf].top[1]", "5"),
    ];
    selects(&find("definitions.json", PARTS, "Parts.Bag"), json, &cases);
}

#[test]
fn in_layout() {
    let text =
        "entity Game { names List[String]  scores Map[String][Long]  winner Optional[String] }";
    let json = r#"{"names": ["a", "bc"], "scores": [["a", 1], ["bc", 2]]}"#;
    let cases = [
        ("names[1]", r#""bc""#),
        ("scores.bc", "2"),
        ("scores[0]", r#"["a",1]"#),
        ("winner", "null"),
    ];
    selects(&find("a.layout", text, "Game"), json, &cases);
}

#[test]
fn a_wrong_path_says_what_is_wrong() {
    let order = spec(SHOP, "Order");
    let bytes = order.from_json(ORDER).unwrap();
    for (path, kind, words) in [
        ("lines[0].prize", ErrorKind::NotFound, "did you mean `price`?"),
        ("gift.parts[*].prize", ErrorKind::NotFound, "did you mean `price`?"),
        ("lines[2]", ErrorKind::NotFound, "the length is 2"),
        ("lines.price", ErrorKind::NotFound, "`[*]` for every element"),
        ("notes.front", ErrorKind::NotFound, "no entry `front`"),
        ("lines[0].price.cents", ErrorKind::NotFound, "holds no other value"),
        ("lines[0", ErrorKind::Syntax, "a closing `]`"),
        ("lines..price", ErrorKind::Syntax, "a name"),
        ("lines[0]price", ErrorKind::Syntax, "a `.` or a `[`"),
        (r#"notes["a]"#, ErrorKind::Syntax, "a whole JSON string"),
    ] {
        let error = order.read(&bytes).unwrap().select(path).unwrap_err();
        assert!(error.kind() == kind && error.to_string().contains(words), "{path}: {error}");
    }
}

#[test]
fn only_the_path_is_read_and_an_error_s_path_leads_to_its_fault() {
    let order = spec(SHOP, "Order");
    let mut bytes = order.from_json(ORDER).unwrap();
    bytes[0] = 0xff;
    let (view, error) = (order.read(&bytes).unwrap(), order.verify(&bytes).unwrap_err());
    assert_eq!((error.path(), error.offset()), ("Order.lines[0].item", Some(0)));
    assert_eq!(view.select("lines[0].price").unwrap().as_i64(), Some(250));
    assert_eq!(view.select(error.path()).unwrap_err().to_string(), error.to_string());
    let every = view.select("lines[*].item").unwrap();
    assert_eq!(every.to_json().unwrap_err().to_string(), error.to_string());
}

#[test]
fn two_values_end_to_end_do_not_open() {
    let order = spec(SHOP, "Order");
    let bytes = order.from_json(ORDER).unwrap().repeat(2);
    assert_eq!(order.read(&bytes).unwrap_err().kind(), ErrorKind::ExtraBytes);
}
