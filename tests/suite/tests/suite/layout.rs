//! Generated Layout code. Expected bytes are worked out from the format's rules.

use specc_runtime::layout::{BigDecimal, Entity as _, Versioned};
use specc_runtime::{Decode, Encode, ErrorKind, Result};
use specc_tests::schemas::events::{
    Entity, Maybe, Opened, OpenedReader, Point, PointReader, Price, Status,
};
use specc_tests::schemas::events_es4j;

use crate::common::{assert_says, bytes, kind};

#[test]
fn properties_are_sorted_and_hashed() -> Result<()> {
    let (point, fingerprint) = (Point { y: 2, x: -1 }, "a2e15ce451c1fa7a48ef257095982f11f6e69f82");
    assert_eq!(point.encode_to_vec()?, bytes("ffffffff 00000002"));
    assert_eq!(
        point.encode_versioned_to_vec()?,
        bytes(&format!("{fingerprint} ffffffff 00000002"))
    );
    assert_eq!(
        (hex::encode(Point::FINGERPRINT).as_str(), Opened::NAME),
        (fingerprint, "example.Opened")
    );
    Ok(())
}

#[test]
fn versioned_bytes_pick_their_entity() -> Result<()> {
    let mut versioned = Point { x: 1, y: 2 }.encode_versioned_to_vec()?;
    assert_eq!(Entity::decode_versioned(&versioned)?, Entity::Point(Point { x: 1, y: 2 }));
    assert_eq!(Point::read_versioned(&versioned)?.y()?, 2);
    assert_eq!(kind(Opened::decode_versioned(&versioned)), ErrorKind::UnknownType);
    versioned[0] = 0;
    assert_says(
        Entity::decode_versioned(&versioned).unwrap_err(),
        "no entity has the fingerprint 00e15ce451c1fa7a48ef257095982f11f6e69f82",
    );
    Ok(())
}

#[test]
fn the_wires_order_a_decimal_differently() -> Result<()> {
    let amount = BigDecimal::new(128.into(), -3);
    assert_eq!(Price { amount: amount.clone() }.encode_to_vec()?, bytes("00000002 fffffffd 0080"));
    assert_eq!(events_es4j::Price { amount }.encode_to_vec()?, bytes("fffffffd 00000002 0080"));
    assert_eq!(
        Price { amount: BigDecimal::new(1.into(), 1 << 31) }.encode_to_vec().unwrap_err().path(),
        "Price.amount"
    );
    Ok(())
}

#[test]
fn a_property_at_a_fixed_offset_is_read_without_the_rest() -> Result<()> {
    assert_eq!(PointReader::new(&bytes("00000005"))?.x()?, 5);
    let head = bytes("07 0000000000000009");
    let reader = OpenedReader::new(&head)?;
    assert_eq!(reader.at()?.millis, 9);
    assert_eq!(
        (kind(reader.active()), reader.name().unwrap_err().path().as_str()),
        (ErrorKind::Malformed, "Opened.big")
    );
    Ok(())
}

#[test]
fn an_enum_without_zero_defaults_to_its_lowest_ordinal() {
    assert_eq!((Status::default(), Status::Closed.value()), (Status::Open, 5));
}

#[test]
fn every_kind_of_damage_is_an_error() -> Result<()> {
    assert_eq!(kind(Maybe::decode(&bytes("02 0001"))), ErrorKind::Malformed, "a flag");
    assert_eq!(kind(Status::decode(&bytes("00000003"))), ErrorKind::OutOfRange, "an ordinal");
    assert_eq!(
        kind(Price::decode(&bytes("00000000 00000001"))),
        ErrorKind::Malformed,
        "an empty unscaled value"
    );
    assert_eq!(
        kind(Price::decode(&bytes("ffffffff 00000001"))),
        ErrorKind::Malformed,
        "a negative count"
    );
    assert_eq!(
        kind(Price::decode(&bytes("00000002 00000001 01"))),
        ErrorKind::Truncated,
        "a count that is too large"
    );
    assert_eq!(kind(Point::decode(&bytes("00000001 00000002 00"))), ErrorKind::ExtraBytes);
    let mut encoded = Opened { name: "~".into(), ..Default::default() }.encode_to_vec()?;
    *encoded.iter_mut().find(|byte| **byte == b'~').unwrap() = 0xc0;
    assert_eq!(kind(Opened::decode(&encoded)), ErrorKind::InvalidUtf8);
    Ok(())
}
