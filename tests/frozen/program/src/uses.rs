use specc_runtime::*;

// These names are the program's, whatever the glob above comes to bring in.
struct Message(u8);
struct Encoded(u8);

#[test]
fn its_own_items_are_the_ones_called() {
    assert_eq!((every::Level::High.name(), every::Level::MEMBERS), ("name", 1));
    assert_eq!(every::Every::default().decode_into(), "decode_into");
    assert_eq!(every::EveryWriter::new(&mut WriteBuffer::new()).merge(), "merge");
    assert_eq!(events::Status::Open.to_string(), "mine");
    assert_eq!("High".parse::<every::Level>(), Err(7));
    assert_eq!(*parts::Count::from(3), 3);
    assert_eq!(Message(1).0 + Encoded(2).0, 3);
}

#[test]
fn literals_and_matches_name_everything() -> Result<()> {
    let older = every::Older {
        signed: -1,
        level: every::Level::from(300),
        text: "hi".into(),
        unknown_fields: Default::default(),
    };
    let bytes = older.encode_to_vec()?;
    let reader = every::OlderReader::new(&bytes)?;
    let number: i16 = match reader.level()? {
        every::Level::Low | every::Level::Sunk => 0,
        every::Level::High => 1,
        every::Level::Unrecognized(number) => number,
    };
    assert_eq!((number, every::Older::try_from(reader)?), (1, older));
    assert_eq!(serde_json::to_string(&reader).unwrap(), "\"mine\"");
    Ok(())
}

#[test]
fn a_writer_keeps_the_last_of_what_is_opened_twice() -> Result<()> {
    let mut buffer = WriteBuffer::new();
    let mut numbers = every::NumbersWriter::new(&mut buffer);
    numbers.numbers().push(1);
    numbers.numbers().push(2);
    assert_eq!(every::Numbers::decode(numbers.end()?)?.numbers, [2]);
    Ok(())
}

#[test]
fn values_of_every_format_are_dyn_encode() -> Result<()> {
    let values: [Box<dyn Encode>; 3] = [
        Box::new(every::Numbers::default()),
        Box::new(events::Point { x: 1, y: 2 }),
        Box::new(parts::Count(3)),
    ];
    let mut buffer = WriteBuffer::new();
    for value in values {
        assert_eq!(value.encode(&mut buffer)?, value.encode_to_vec()?);
    }
    let stored = every::Every::decode(include_bytes!("../../data/every.bin"))?;
    assert_eq!(
        serde_json::to_string(&stored).unwrap(),
        include_str!("../../data/every.json").trim_end()
    );
    Ok(())
}
