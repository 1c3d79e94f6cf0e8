//! Prints a log of any type, with no generated code, and leaves out what its schema redacts.
//!
//! Run it as `log-viewer SCHEMAS TYPE LOG`, or with no arguments to see a log of its own.

use std::error::Error;
use std::fs::File;
use std::io::{Read, Write};

use specc_reflect::{Definition, Schema, Value, View, ViewKind};
use specc_runtime::frames::{FrameReader, FrameWriter};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let (arguments, out) = (std::env::args().skip(1).collect::<Vec<_>>(), &mut std::io::stdout());
    match &arguments[..] {
        [schemas, name, log] => {
            print_log(&Schema::load(schemas)?.find(name)?, File::open(log)?, out)
        }
        [] => print_sample(out),
        _ => Err("usage: log-viewer SCHEMAS TYPE LOG".into()),
    }
}

fn print_log(definition: &Definition, log: impl Read, out: &mut impl Write) -> Result<()> {
    let mut frames = FrameReader::new(log);
    while let Some(bytes) = frames.read_bytes()? {
        definition.verify(bytes)?;
        print_scalars(&definition.read(bytes)?, out)?;
        writeln!(out)?;
    }
    Ok(())
}

/// Prints each scalar after its path.
fn print_scalars(view: &View<'_>, out: &mut impl Write) -> Result<()> {
    if view.is_redacted() {
        writeln!(out, "{} is redacted", view.path())?;
    } else if view.kind() == ViewKind::Scalar {
        writeln!(out, "{} = {}", view.path(), view.to_json()?)?;
    } else {
        for child in view.children()? {
            print_scalars(&child?.1, out)?;
        }
    }
    Ok(())
}

/// Makes one order from JSON and another field by field, and prints the log of both.
fn print_sample(out: &mut impl Write) -> Result<()> {
    let schema =
        Schema::from_sources([("shop/shop.spec", include_str!("../schemas/shop/shop.spec"))])?;
    let order = schema.find("shop.Order")?;
    let mut log = FrameWriter::new(Vec::new());
    log.write_bytes(&order.from_json(r#"{"customer": "Ada", "card": "4000 1234"}"#)?)?;

    let mut value = Value::Null;
    value.set("customer", "Grace")?;
    value.set("lines[0].item", "tea")?;
    value.set("lines[0].price", 250)?;
    log.write_bytes(&order.encode(&value)?)?;

    print_log(&order, &log.into_inner()[..], out)
}

#[test]
fn the_sample_shows_all_but_the_card() {
    let mut out = Vec::new();
    print_sample(&mut out).unwrap();
    let expected = r#"Order.customer = "Ada"
Order.card is redacted

Order.customer = "Grace"
Order.lines[0].item = "tea"
Order.lines[0].price = 250

"#;
    assert_eq!(String::from_utf8(out).unwrap(), expected);
}
