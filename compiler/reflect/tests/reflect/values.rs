//! Building and changing values.

use specc_reflect::{ErrorKind, Record, Value};

use crate::{bytes, spec};

const SHOP: &str = "
enum Speed int32 { Slow = 0  Fast = 1 }
type Line message { price int8 1 }
type Order message { lines list<Line> 1  speed Speed 2  id uuid 3  stock map<int32, bool> 4 }";

#[test]
fn a_value_has_the_bytes_of_the_format() {
    let note = spec("type Note message { n int32 1  text string 2 }", "Note");
    let value = Record::new().with("text", "hi").with("n", 1).into();
    assert_eq!(note.encode(&value).unwrap(), bytes("020a 6869000233 010002 020007 07 06 46"));
}

#[test]
fn a_change_keeps_all_else_and_unknown_fields_too() {
    let order = spec(SHOP, "Order");
    let json = r##"{"lines":[{"price":1},{"price":2}],"stock":{"5":true},"#9":{"int64":3}}"##;
    let mut value = order.decode(&order.from_json(json).unwrap()).unwrap();
    value.remove("lines[0]").unwrap();
    value.set("lines[1].price", 7).unwrap();
    value.set("speed", "Fast").unwrap();
    value.set("id", "0c0ffee0-0000-4000-8000-00000000000a").unwrap();
    value.set("stock[5]", false).unwrap();
    value.set("stock[-2]", true).unwrap();
    assert_eq!(
        order.to_json(&order.encode(&value).unwrap()).unwrap(),
        concat!(
            r#"{"lines":[{"price":2},{"price":7}],"speed":"Fast","id":"0c0ffee0-0000-4000-8000-00000000000a","#,
            r##""stock":{"-2":true,"5":false},"#9":{"int64":3}}"##
        )
    );
    assert_eq!(value.set("lines[5].price", 1).unwrap_err().kind(), ErrorKind::NotFound);
}

#[test]
fn a_value_that_does_not_fit_is_refused_with_its_path() {
    for (path, given, kind, message) in [
        (
            "lines[0].price",
            Value::from(128),
            ErrorKind::Mismatch,
            "lines[0].price: 128 does not fit i8",
        ),
        ("lines", true.into(), ErrorKind::Mismatch, "lines: expected a list, found a bool"),
        ("speed", "Quick".into(), ErrorKind::Mismatch, "speed: unknown member"),
        (
            "sped",
            1.into(),
            ErrorKind::UnknownKey,
            "there is no field `sped`; did you mean `speed`?",
        ),
    ] {
        let mut value = Value::Null;
        value.set(path, given).unwrap();
        let error = spec(SHOP, "Order").encode(&value).unwrap_err();
        assert!(error.kind() == kind && error.to_string().starts_with(message), "{error}");
    }
}
