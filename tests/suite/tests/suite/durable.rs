//! Generated Durable code. Expected bytes are worked out from the format's rules.

use specc_runtime::durable::{Definition, GZipped, Map, Tagged, bare_elements};
use specc_runtime::{Decode, Encode, ErrorKind, Reader, Result, Uuid, WriteBuffer};
use specc_tests::schemas::parts::{
    self, Bag, BagReader, BagWriter, Count, Disc, Holes, Plate, Spares, Tray, TrayWriter,
};
use specc_tests::schemas::{gears::Radius, mixed, primitives};

use crate::common::{assert_says, bytes, codec, kind, to_json};

/// The id that ends in `last`, in Microsoft's order.
fn id(last: u8) -> String {
    format!("000000a0 0000 0040 8000 0000000000{last:02x}")
}

#[test]
fn ids_come_once_for_each_semantic_level() -> Result<()> {
    assert_eq!(Spares(Count(7)).encode_to_vec()?, bytes(&format!("{} {} 07000000", id(7), id(6))));
    let disc = Disc { radius: 1.0, id: Uuid::from_u128(0x00112233_4455_6677_8899_aabbccddeeff) };
    let untagged = "0000803f 33221100 5544 7766 8899aabbccddeeff";
    assert_eq!(disc.encode_to_vec()?, bytes(&format!("{} {untagged}", id(1))));
    assert_eq!(disc.encode_untagged(&mut WriteBuffer::new())?, bytes(untagged));
    assert_eq!((Disc::decode_untagged(&bytes(untagged))?, Disc::NAME), (disc, "Disc"));
    assert_eq!(Disc::view_untagged(&bytes(untagged))?, disc);
    Ok(())
}

#[test]
fn padding_counts_from_the_start_of_the_file_even_inside_a_message() -> Result<()> {
    let mut buffer = WriteBuffer::new();
    let mut tray = TrayWriter::new(&mut buffer);
    tray.insert::<Count>(7);
    let pad = "00".repeat(12);
    let file = bytes(&format!("{} 01000000 {pad} {} 07000000 {pad}", id(5), id(6)));
    assert_eq!(tray.end()?, file);
    assert_eq!(
        Tray::decode(&file[..file.len() - 12])?,
        Tray::decode(&file)?,
        "the last pad may be missing"
    );

    let message =
        mixed::Mixed { note: "odd".into(), tray: Tray::decode(&file)?, ..Default::default() }
            .encode_to_vec()?;
    let tray = mixed::MixedReader::new(&message)?.tray()?;
    assert_eq!(tray.as_bytes(), file);
    let mut copy = mixed::MixedWriter::new(&mut buffer);
    copy.note("odd").tray_bytes(tray.as_bytes());
    assert_eq!(copy.end()?, message);
    Ok(())
}

#[test]
fn the_writer_and_the_owned_map_give_the_same_bytes() -> Result<()> {
    let (holes, plate) = (
        vec![Disc::default(); 3],
        Plate { name: "lid".into(), notes: vec!["a".into(), "b".into()], ..Default::default() },
    );
    let mut buffer = WriteBuffer::new();
    let mut writer = BagWriter::new(&mut buffer);
    writer
        .insert::<Holes>(&holes)
        .insert_map::<Tray>(|tray| _ = tray.insert::<Spares>(2))
        .insert::<Plate>(&plate);
    let file = writer.end()?;

    let mut map = Map::new();
    map.insert::<Holes>(holes.clone());
    map.insert::<Tray>([Tagged::new::<Spares>(2)].into_iter().collect());
    map.insert::<Plate>(plate.clone());
    assert_eq!(Bag(map).encode_to_vec()?, file);

    let reader = BagReader::new(file)?;
    assert_eq!(reader.get::<Holes>()?.map(|view| view.to_vec()), Some(holes));
    assert_eq!(reader.get::<Tray>()?.unwrap().get::<Spares>()?, Some(2));
    assert_eq!(reader.get::<Plate>()?.unwrap().notes()?.get(1), Some(Ok("b")));
    assert_eq!(reader.get::<Plate>()?.unwrap().decode()?, plate);
    assert!(reader.get::<primitives::Int32>()?.is_none());
    Ok(())
}

#[test]
fn finding_a_key_does_not_read_the_others() -> Result<()> {
    let mut buffer = WriteBuffer::new();
    let mut writer = BagWriter::new(&mut buffer);
    writer.insert::<primitives::StringUTF8>("x").insert::<Count>(3);
    let mut file = writer.end()?.to_vec();
    file[40] = 0xff;
    assert_eq!(BagReader::new(&file)?.get::<Count>()?, Some(3));
    assert_eq!(
        Bag::decode(&file).unwrap_err().to_string(),
        "Parts.Bag[StringUTF8] at byte 40: the string is not valid UTF-8"
    );
    Ok(())
}

#[test]
fn a_key_may_repeat_only_with_the_same_value() -> Result<()> {
    let file = |second: &str| {
        bytes(&format!("{0} 02000000 {1} 07000000 {1} {second}000000", id(4), id(6)))
    };
    assert_eq!(Bag::decode(&file("07"))?.encode_to_vec()?, file("07"));
    assert_eq!(
        to_json(&codec("Parts.Bag"), &file("07")).unwrap(),
        r#"{"Parts.Bag":{"Parts.Count":7}}"#
    );
    assert_eq!(Bag::decode(&file("08")).unwrap_err().offset(), 40);
    assert!(codec("Parts.Bag").verify(&file("08")).is_err());

    let mut buffer = WriteBuffer::new();
    let mut writer = BagWriter::new(&mut buffer);
    writer.insert::<Count>(7).insert::<Count>(8);
    assert_eq!(kind(writer.end()), ErrorKind::Malformed);

    let mut map = Bag::decode(&file("07"))?.0;
    assert_eq!(
        (map.insert::<Count>(9), map.len(), map.remove::<Count>(), map.len()),
        (Some(7), 1, Some(9), 0)
    );
    Ok(())
}

#[test]
fn what_cannot_be_read_is_named() {
    let unknown = Bag::decode(&bytes(&format!("{} 01000000 {}", id(4), id(0xee)))).unwrap_err();
    assert_eq!((unknown.kind(), unknown.offset()), (ErrorKind::UnknownType, 20));
    assert_says(unknown, "a0000000-0000-4000-8000-0000000000ee, so a definitions file is missing");
    assert_says(
        Bag::decode(&bytes(&format!("{} 01000000 {}", id(4), id(0xc)))).unwrap_err(),
        "[Mystery] at byte 36: this primitive has no known encoding",
    );
    assert_says(
        Bag::decode(&Count(1).encode_to_vec().unwrap()).unwrap_err(),
        "found \"Parts.Count\"",
    );
    assert_eq!(kind(Holes::decode(&bytes(&format!("{} ffffffff", id(3))))), ErrorKind::Malformed);
    assert_eq!(
        kind(Count::decode(&bytes(&format!("{} 07000000 00", id(6))))),
        ErrorKind::ExtraBytes
    );
}

#[test]
fn a_semantic_id_may_be_doubled_inside_gzip() -> Result<()> {
    use std::io::Write;
    for plain in [format!("{} 07000000", id(6)), format!("{0} {0} 07000000", id(6))]
        .map(|plain| bytes(&plain))
    {
        let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        packer.write_all(&plain).unwrap();
        let packed = packer.finish().unwrap();
        let file = [
            &bytes(&id(9))[..],
            &(plain.len() as u32).to_le_bytes(),
            &(packed.len() as u32).to_le_bytes(),
            &packed,
        ]
        .concat();
        assert_eq!(parts::Packed::decode(&file)?.0, GZipped(Tagged::new::<Count>(7)));
        assert_eq!(
            to_json(&codec("Parts.Packed"), &file).unwrap(),
            r#"{"Parts.Packed":{"Parts.Count":7}}"#
        );
    }
    Ok(())
}

#[test]
fn serde_compares_repeats_by_their_bytes() {
    let bag = |radii: [f64; 2]| Bag(radii.map(Tagged::new::<Radius>).into_iter().collect());
    let (same, other) = (bag([f64::NAN; 2]), bag([0.0, -0.0]));
    assert!(same.encode_to_vec().is_ok() && other.encode_to_vec().is_err());
    assert_eq!(serde_json::to_string(&same).unwrap(), r#"{"Parts.Bag":{"Gears.Radius":"NaN"}}"#);
    assert!(serde_json::to_string(&other).is_err());
}

#[test]
fn bare_elements_have_no_id_and_no_count() -> Result<()> {
    let blob = bytes("0000803f 33221100 5544 7766 8899aabbccddeeff").repeat(3);
    let disc = Disc { radius: 1.0, id: Uuid::from_u128(0x00112233_4455_6677_8899_aabbccddeeff) };
    assert_eq!(bare_elements::<Disc>(&blob)?.to_vec(), [disc; 3]);
    assert_eq!(bare_elements::<f32>(&blob)?.get(5), Some(1.0));
    assert!(bare_elements::<Disc>(&[])?.is_empty());

    let cut = bare_elements::<Disc>(&blob[..59]).unwrap_err();
    assert_eq!(cut.to_string(), "[2] at byte 40: an element needs 20 bytes, but only 19 are left");
    assert_eq!(kind(bare_elements::<Plate>(&blob)), ErrorKind::Unsupported);
    assert_eq!(kind(bare_elements::<Count>(&blob)), ErrorKind::Unsupported);
    assert_eq!(kind(bare_elements::<()>(&blob)), ErrorKind::Unsupported);
    Ok(())
}

#[test]
fn a_store_of_blobs_is_named() {
    let store = bytes(&format!("912f68ff 99ad 3541 a5d415ef97ed7cde {}", "00".repeat(1008)));
    let said = "a store of blobs and not a Durable value";
    assert_says(Bag::decode(&store).unwrap_err(), said);
    assert_says(BagReader::new(&store).unwrap_err(), said);
    assert_says(Disc::decode(&store).unwrap_err(), said);
    assert_says(to_json(&codec("Parts.Bag"), &store).unwrap_err(), said);
    assert_says(
        specc_runtime::__private::durable::unknown_id(Uuid::from_u128(0xff682f91 << 96), 0),
        said,
    );
}
