//! Reading and writing unions.

use specc_language_tests::spec::*;
use specc_runtime::spec::{Any, AnyMessage, Cancel, Fill, Spec};
use specc_runtime::{Decode, Encode, Encoded, ErrorKind, Reader, Result, Timestamp, WriteBuffer};

use crate::common::{any, message, raw, said, user};

fn circle(radius: u32) -> Circle {
    Circle { radius, ..Default::default() }
}

#[expect(deprecated)]
pub fn every_thing() -> Vec<Thing> {
    let (point, email) = (Point { x: 1, y: 2.0 }, Email("a@b".into()));
    vec![
        Thing::default(),
        Thing::Number(0),
        Thing::Shape(Shape::Group(vec![Shape::Empty, Shape::Circle(circle(1)), Shape::default()])),
        Thing::Not(Box::new(Thing::Not(Box::default()))),
        Thing::Pair(Box::new(Pair { right: Thing::Number(-5), ..Default::default() })),
        Thing::Unit(Unit::from("mile")),
        Thing::Color(Color::Red),
        Thing::Point(point),
        Thing::Badge(Badge { level: 9, owner: email.clone() }),
        Thing::Email(email.clone()),
        Thing::Secret("1234".into()),
        Thing::Tags(Tags(vec![String::new()])),
        Thing::Counts([(email, Age(150))].into()),
        Thing::Samples(Samples(vec![7])),
        Thing::Figure(Figure(Shape::Empty)),
        Thing::User(Owner(user())),
        Thing::Raw(message([(9, any::<bool>(true))])),
        Thing::Spot(Spot(point)),
        Thing::Blob(vec![1]),
        Thing::At(Timestamp { seconds: 1, nanos: 2 }),
        Thing::Far(false),
        Thing::decode(&raw([(99, any::<String>("newer"))])).unwrap(),
    ]
}

#[test]
fn every_case_comes_back_in_every_way() -> Result<()> {
    let mut reused = Thing::default();
    for thing in every_thing() {
        let encoded = Encoded::encode(&thing)?;
        assert_eq!(encoded.decode()?, thing);
        encoded.verify()?;
        assert_eq!(encoded.reader()?.decode()?, thing);
        assert_eq!(format!("{:?}", encoded.reader()?), format!("{thing:?}"));
        for _ in 0..2 {
            reused.decode_into(encoded.as_bytes())?;
            assert_eq!(reused, thing);
        }
        let mut buffer = WriteBuffer::new();
        let mut pair = PairWriter::new(&mut buffer);
        pair.left().fill(&thing);
        pair.right_bytes(encoded.as_bytes());
        let pair = Pair::decode(pair.end()?)?;
        assert_eq!([&pair.left, &pair.right], [&thing; 2]);
    }
    Ok(())
}

#[test]
fn the_reader_is_an_enum_of_what_getters_return() -> Result<()> {
    let group = Shape::Group(vec![Shape::Label("hi".into()), Shape::Empty]);
    let bytes = Thing::Not(Box::new(Thing::Shape(group))).encode_to_vec()?;
    let ThingReader::Not(inner) = ThingReader::new(&bytes)? else { panic!() };
    let ThingReader::Shape(shape) = inner.get()? else { panic!() };
    let ShapeReader::Group(shapes) = shape.get()? else { panic!() };
    assert!(matches!(shapes.get(0).unwrap()?, ShapeReader::Label("hi")));
    assert!(matches!(shapes.get(1).unwrap()?, ShapeReader::Empty));

    let absent = PairReader::new(&[0, 0, 70])?.left()?;
    assert!(matches!(absent, ThingReader::Unrecognized(case) if case.tag().is_none()));
    assert_eq!(Pair::default().encode_to_vec()?, [0, 0, 70]);
    Ok(())
}

#[test]
fn a_newer_case_is_kept_and_written_back() -> Result<()> {
    for (newer, tag) in [(NewerShape::Sides(5), 7), (NewerShape::Empty(circle(1)), 4)] {
        let bytes = newer.encode_to_vec()?;
        let older = Shape::decode(&bytes)?;
        assert!(matches!(&older, Shape::Unrecognized(case) if case.tag() == Some(tag)));
        let reader = ShapeReader::new(&bytes)?;
        assert!(matches!(reader, ShapeReader::Unrecognized(case) if case.tag() == Some(tag)));
        assert_eq!(reader.decode()?, older);
        assert_eq!(older.encode_to_vec()?, bytes);
    }
    assert_eq!(Shape::decode(&NewerShape::Empty(circle(0)).encode_to_vec()?)?, Shape::Empty);
    Ok(())
}

#[test]
fn two_cases_are_an_error_from_everything_that_reads() -> Result<()> {
    let two = message([(2, any::<String>("a")), (9, any::<bool>(true))]);
    let bytes = two.encode_to_vec()?;
    for error in [Shape::decode(&bytes).unwrap_err(), ShapeReader::new(&bytes).unwrap_err()] {
        assert_eq!(error.kind(), ErrorKind::Malformed);
        assert_eq!(said(&error), "Shape: a union holds one case, but this one has 2");
    }
    let pair = raw([(1, any::<AnyMessage<Spec>>(&two))]);
    let reader = PairReader::new(&pair)?;
    assert_eq!(reader.left().unwrap_err().path(), "Pair.left");
    assert_eq!(reader.verify().unwrap_err().path(), "Pair.left");
    Ok(())
}

#[test]
fn a_nil_payload_is_no_case() -> Result<()> {
    let nil = raw([(2, Any::default())]);
    assert_eq!(Shape::decode(&nil)?, Shape::default());
    assert_eq!(ShapeReader::new(&nil)?.decode()?, Shape::default());
    assert_eq!(Shape::decode(&raw([(4, Any::default())]))?, Shape::Empty);
    Ok(())
}

#[test]
fn the_last_case_wins_and_leaves_no_trace_of_the_others() -> Result<()> {
    let mut buffer = WriteBuffer::strict();
    let mut shape = ShapeWriter::new(&mut buffer);
    shape.label("a secret").empty();
    shape.circle().radius(7);
    shape.label("hi");
    let mut group = shape.group();
    group.element().empty();
    group.cancel();
    assert_eq!(shape.end()?, Shape::Label("hi".into()).encode_to_vec()?);

    let mut shape = ShapeWriter::new(&mut buffer);
    shape.circle().cancel();
    assert_eq!(shape.end()?, [0, 0, 70]);
    Ok(())
}

#[test]
fn a_strict_buffer_refuses_a_case_that_is_opened_twice() {
    for (mut buffer, is_ok) in [(WriteBuffer::new(), true), (WriteBuffer::strict(), false)] {
        let mut shape = ShapeWriter::new(&mut buffer);
        for label in ["a", "b"] {
            shape.group().element().label(label);
        }
        match shape.end() {
            Ok(bytes) => {
                let last = Shape::Group(vec![Shape::Label("b".into())]);
                assert!(is_ok && Shape::decode(bytes).unwrap() == last);
            }
            Err(error) => assert!(!is_ok && error.path() == "Shape.group", "{error}"),
        }
    }
}

#[test]
fn a_large_payload_gets_a_big_table() -> Result<()> {
    let long = "x".repeat(70_000);
    let expected = raw([(2, any::<String>(&long))]);
    let mut buffer = WriteBuffer::new();
    let mut shape = ShapeWriter::new(&mut buffer);
    shape.empty().label(&long);
    assert!(shape.end()? == expected);
    assert!(Shape::decode(&expected)?.encode_to_vec()? == expected);
    Ok(())
}
