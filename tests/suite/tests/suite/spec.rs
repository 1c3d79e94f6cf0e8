//! Generated Spec code. Expected bytes are worked out from the format's rules.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use specc_runtime::spec::{Any, Kind};
use specc_runtime::{
    Decode, Encode, ErrorKind, Reader, Result, Timestamp, TimestampTz, WriteBuffer, layout,
};
use specc_tests::downstream::downstream::Outer;
use specc_tests::schemas::every::{
    Colour, Every, EveryReader, EveryWriter, Label, LabelReader, Level, Older, Point,
};
use specc_tests::schemas::{gears, greeting_baseproto, greeting_go};

use crate::common::{assert_says, bytes, kind};

#[test]
fn each_wire_has_its_own_codes() -> Result<()> {
    let go = greeting_go::Greeting { number: 1, text: "hi".into(), ..Default::default() };
    assert_eq!(go.encode_to_vec()?, bytes("020b 686900023c 010002 020007 07 06 50"));
    let baseproto = greeting_baseproto::Greeting { number: 1.0, ..Default::default() };
    assert_eq!(baseproto.encode_to_vec()?, bytes("3f8000001e 010005 05 03 50"));
    let spec = Every { signed: 2330, text: "hi".into(), ..Default::default() };
    assert_eq!(spec.encode_to_vec()?, bytes("24b40b 6869000233 040003 090008 08 06 46"));
    assert_says(
        Every::decode(&go.encode_to_vec()?).unwrap_err(),
        "would open on the `go` or `baseproto` wire",
    );
    Ok(())
}

#[test]
fn a_tag_over_255_makes_the_table_big() -> Result<()> {
    assert_eq!(
        Every { far: 5, ..Default::default() }.encode_to_vec()?,
        bytes("0514 03e800000002 02 06 47")
    );
    Ok(())
}

#[test]
fn zero_is_left_out_but_negative_zero_and_some_zero_are_not() -> Result<()> {
    assert_eq!(Every::default().encode_to_vec()?, bytes("000046"));
    let encoded = Every {
        double: -0.0,
        maybe: Some(0),
        point: Point { x: 0.0, y: -0.0 },
        ..Default::default()
    }
    .encode_to_vec()?;
    let value = Every::decode(&encoded)?;
    assert!(value.double.is_sign_negative() && value.point.y.is_sign_negative());
    assert_eq!(value.maybe, Some(0));
    Ok(())
}

#[test]
fn a_writer_writes_what_was_set_in_that_order_and_keeps_the_last() -> Result<()> {
    let mut buffer = WriteBuffer::new();
    let mut writer = EveryWriter::new(&mut buffer);
    writer.octet(7).flag(false).octet(9);
    let encoded = writer.end()?;
    assert_eq!(encoded, bytes("02 0903 010001 050003 03 06 46"));
    let reader = EveryReader::new(encoded)?;
    assert_eq!((reader.octet()?, reader.has_flag(), reader.has_text()), (9, true, false));
    reader.verify()
}

#[test]
fn a_map_writer_sorts_its_keys_and_keeps_the_last_value() -> Result<()> {
    let mut buffer = WriteBuffer::new();
    let mut writer = EveryWriter::new(&mut buffer);
    writer
        .levels()
        .insert(Level::High, &Colour::Red)
        .insert(Level::Sunk, &Colour::Red)
        .insert(Level::High, &Colour::Blue);
    let levels = EveryReader::new(writer.end()?)?.levels()?;
    assert_eq!(
        levels.iter().collect::<Result<Vec<_>>>()?,
        [(Level::Sunk, Colour::Red), (Level::High, Colour::Blue)]
    );
    assert_eq!((levels.get(Level::High), levels.get(Level::Low)), (Some(Ok(Colour::Blue)), None));
    Ok(())
}

#[test]
fn what_a_newer_writer_added_comes_back() -> Result<()> {
    let newer = Every {
        flag: true,
        signed: -9,
        count: 4,
        level: Level::Unrecognized(77),
        numbers: vec![1],
        far: 2,
        ..Default::default()
    };
    let older = Older::decode(&newer.encode_to_vec()?)?;
    assert_eq!((older.signed, older.level.value(), older.unknown_fields.len()), (-9, 77, 4));
    assert_eq!(older.unknown_fields.get(21).map(|list| list.reader().kind()), Some(Kind::List));
    assert_eq!(older.encode_to_vec()?, newer.encode_to_vec()?);
    Ok(())
}

#[test]
fn an_unknown_field_may_not_take_a_known_tag() -> Result<()> {
    let mut older = Older::default();
    older.unknown_fields.insert(9, Any::new::<i32>(1)?);
    assert_eq!(older.encode_to_vec().unwrap_err().path(), "Older.text");
    Ok(())
}

#[test]
fn errors_name_the_path_and_the_byte() -> Result<()> {
    let inner =
        Every { label: Label { text: "ab".into(), ..Default::default() }, ..Default::default() };
    let mut encoded =
        Every { others: vec![Every::default(), inner], ..Default::default() }.encode_to_vec()?;
    encoded[4] = 0xff;
    let expected = "Every.others[1].label.text at byte 4: the string is not valid UTF-8";
    assert_eq!(Every::decode(&encoded).unwrap_err().to_string(), expected);
    let reader = EveryReader::new(&encoded)?;
    assert_eq!(reader.verify().unwrap_err().to_string(), expected);
    assert_eq!(reader.others()?.get(1).unwrap()?.label()?.text().unwrap_err().path(), "Label.text");

    let late = Every { at: Timestamp { seconds: 0, nanos: 1_000_000_000 }, ..Default::default() };
    assert_eq!(
        Every { others: vec![late], ..Default::default() }.encode_to_vec().unwrap_err().path(),
        "Every.others[0].at"
    );
    assert_eq!(size_of::<specc_runtime::Error>(), size_of::<usize>());
    Ok(())
}

#[test]
fn numbers_convert_only_within_their_sign_and_range() -> Result<()> {
    assert_eq!(Every::decode(&bytes("090b 030002 02 03 46"))?.short, -5);
    assert_eq!(kind(Every::decode(&bytes("0480800b 030004 04 03 46"))), ErrorKind::OutOfRange);
    assert_eq!(kind(Every::decode(&bytes("0514 030002 02 03 46"))), ErrorKind::WrongType);
    assert_eq!(Every::decode(&bytes("00 030001 01 03 46"))?.short, 0, "nil reads as zero");
    Ok(())
}

#[test]
fn a_copied_field_is_checked() -> Result<()> {
    let mut buffer = WriteBuffer::new();
    let mut writer = EveryWriter::new(&mut buffer);
    writer.numbers_bytes(&bytes("6869000233"));
    assert_eq!(writer.end().unwrap_err().path(), "Every.numbers");

    let mut writer = EveryWriter::new(&mut buffer);
    writer.child_bytes(EveryReader::new(&[0, 0, 70])?.child()?.as_bytes());
    assert_eq!(writer.end()?, [0, 0, 70], "an absent field stays absent");
    Ok(())
}

#[test]
fn long_lists_and_strings_get_big_tables() -> Result<()> {
    let value =
        Every { numbers: (0..300).collect(), text: "x".repeat(70_000), ..Default::default() };
    let encoded = value.encode_to_vec()?;
    let reader = EveryReader::new(&encoded)?;
    assert_eq!((encoded.last(), reader.numbers()?.as_bytes().last()), (Some(&71), Some(&61)));
    assert_eq!((reader.numbers()?.get(299), reader.numbers()?.get(300)), (Some(Ok(299)), None));
    assert_eq!(reader.decode()?, value);
    Ok(())
}

#[test]
fn extern_modules_and_attributes_take_effect() -> Result<()> {
    let outer =
        Outer { point: Point { x: 1.0, y: 2.0 }, turn: gears::Radius(0.5), ..Default::default() };
    assert_eq!(Outer::decode(&outer.encode_to_vec()?)?, outer);
    assert!(Point::default() < outer.point);
    Ok(())
}

#[test]
fn timestamps_convert_on_both_sides_of_1970() -> Result<()> {
    let (early, time) =
        (UNIX_EPOCH - Duration::from_millis(1500), Timestamp { seconds: -2, nanos: 500_000_000 });
    assert_eq!((Timestamp::from(early), SystemTime::try_from(time)?), (time, early));
    assert_eq!(layout::Timestamp::try_from(early)?, layout::Timestamp { millis: -1500 });
    assert_eq!(jiff::Timestamp::try_from(time)?.as_millisecond(), -1500);
    let local = TimestampTz { offset: 3600, ..time.into() };
    assert_eq!(TimestampTz::from(&jiff::ZonedDateTime::try_from(local)?), local);
    assert_eq!(
        kind(jiff::Timestamp::try_from(Timestamp { seconds: i64::MAX, nanos: 0 })),
        ErrorKind::OutOfRange
    );
    Ok(())
}

#[test]
fn a_reader_refuses_bytes_before_its_value() -> Result<()> {
    let message = Every { flag: true, ..Default::default() }.encode_to_vec()?;
    for extra in [message.repeat(2), [&message[..], &[0]].concat(), vec![0; 4096]] {
        assert_eq!(kind(EveryReader::new(&extra)), ErrorKind::ExtraBytes);
        assert_eq!(kind(Every::decode(&extra)), ErrorKind::ExtraBytes);
    }
    let label = Label::default().encode_to_vec()?;
    for extra in [label.repeat(2), [&label[..], &[0]].concat()] {
        assert_eq!(kind(LabelReader::new(&extra)), ErrorKind::ExtraBytes);
    }
    assert_eq!(EveryReader::new(&[0])?.decode()?, Every::default(), "a lone nil is a value");
    assert_eq!(LabelReader::new(&[0])?.decode()?, Label::default());
    Ok(())
}

#[test]
fn a_float64_rounds_to_float32_unless_it_overflows() -> Result<()> {
    let read = |number: f64| {
        let message = [&number.to_be_bytes()[..], &bytes("29 070009 09 03 46")].concat();
        Every::decode(&message).map(|every| every.single)
    };
    assert_eq!((read(1e-60)?, read(16_777_217.0)?), (0.0, 16_777_216.0));
    assert_eq!(kind(read(1e60)), ErrorKind::OutOfRange);
    Ok(())
}

#[test]
fn an_optional_any_that_holds_nil_comes_back_as_none() -> Result<()> {
    type Optionals = Vec<Option<Any<specc_runtime::spec::Spec>>>;
    let list = Any::new::<Optionals>(&[Some(Any::default())])?;
    assert_eq!(list.reader().get::<Optionals>()?.decode()?, [None]);
    Ok(())
}
