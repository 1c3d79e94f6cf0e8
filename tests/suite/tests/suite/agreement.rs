//! Owned values, writers, readers, serde and the codecs of the CLI all say the same.

use std::fmt::Debug;

use proptest::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use specc_compiler::data::Extent;
use specc_runtime::spec::{Fill, Nested};
use specc_runtime::{Decode, Encode, Reader, Result, WriteBuffer};
use specc_tests::schemas::every::{Every, EveryReader, EveryWriter, NodeReader};
use specc_tests::schemas::{events, mixed, parts};
use specc_udxf::{Encoding, Value};

use crate::common::{codec, damaged, to_json};
use crate::strategies::{self, seeded};

fn agree<T: Encode + Decode + Serialize + DeserializeOwned + PartialEq + Debug>(
    name: &str,
    value: &T,
) {
    let (codec, bytes) = (codec(name), value.encode_to_vec().unwrap());
    assert_eq!(T::decode(&bytes).unwrap(), *value);
    assert_eq!(T::decode(&[&[0], &bytes[..]].concat()[1..]).unwrap(), *value, "at an odd address");

    let json = serde_json::to_string(value).unwrap();
    assert_eq!(to_json(&codec, &bytes).unwrap(), json);
    assert_eq!(codec.encode_json(&json).unwrap(), bytes);
    assert_eq!(serde_json::from_str::<T>(&json).unwrap().encode_to_vec().unwrap(), bytes);

    let text = codec.to_udxf(&bytes).unwrap().encode(Encoding::Text).unwrap();
    assert_eq!(
        T::decode(&codec.encode_udxf(&Value::decode(&text, Encoding::Text).unwrap()).unwrap())
            .unwrap(),
        *value
    );
}

/// `verify` also calls the lazy getters, which may give anything but a panic.
fn agree_on_errors<T: Encode + Decode + Serialize + DeserializeOwned>(
    name: &str,
    value: &T,
    verify: fn(&[u8]) -> Result<()>,
) {
    let codec = codec(name);
    for (index, bytes) in damaged(&value.encode_to_vec().unwrap()).enumerate() {
        let is_valid = T::decode(&bytes).is_ok();
        assert_eq!(verify(&bytes).is_ok(), is_valid, "{}", hex::encode(&bytes));
        assert_eq!(codec.verify(&bytes).is_ok(), is_valid, "{}", hex::encode(&bytes));
        if index % 16 == 0 {
            assert_eq!(codec.inspect(&bytes, Extent::Short, &mut Vec::new()).is_ok(), is_valid);
        }
    }
    let json = serde_json::to_string(value).unwrap();
    for json in damaged(json.as_bytes()).step_by(7).filter_map(|json| String::from_utf8(json).ok())
    {
        let owned =
            serde_json::from_str::<T>(&json).ok().and_then(|value| value.encode_to_vec().ok());
        assert_eq!(codec.encode_json(&json).is_ok(), owned.is_some(), "{json}");
    }
}

/// Sets every field, zero or not, and not in tag order.
fn stream(value: &Every, mut writer: EveryWriter<'_, Nested>) {
    writer
        .far(value.far)
        .text(&value.text)
        .flag(value.flag)
        .tiny(value.tiny)
        .short(value.short)
        .signed(value.signed);
    writer
        .octet(value.octet)
        .count(value.count)
        .single(value.single)
        .double(value.double)
        .blob(&value.blob);
    writer
        .digest(value.digest)
        .id(value.id)
        .at(value.at)
        .local(value.local)
        .level(value.level)
        .colour(&value.colour);
    writer.point(&value.point).label(&value.label).extra(&value.extra).loose(&value.loose);
    value.maybe.map(|maybe| writer.maybe(maybe));
    writer.numbers().extend(value.numbers.iter().copied());
    writer.gaps().extend(value.gaps.iter().map(Option::as_deref));
    let mut scores = writer.scores();
    value.scores.iter().rev().for_each(|(key, points)| _ = scores.entry(key).extend(points));
    scores.end();
    let mut levels = writer.levels();
    value.levels.iter().for_each(|(&level, colour)| _ = levels.insert(level, colour));
    levels.end();
    value.child.iter().for_each(|child| writer.child().fill(child));
    let mut others = writer.others();
    value.others.iter().for_each(|other| others.element().fill(other));
}

fn get_all(reader: EveryReader<'_>) -> Result<Every> {
    let label = reader.label()?;
    Ok(Every {
        flag: reader.flag()?,
        tiny: reader.tiny()?,
        short: reader.short()?,
        signed: reader.signed()?,
        octet: reader.octet()?,
        count: reader.count()?,
        single: reader.single()?,
        double: reader.double()?,
        text: reader.text()?.into(),
        blob: reader.blob()?.into(),
        digest: reader.digest()?,
        id: reader.id()?,
        at: reader.at()?,
        local: reader.local()?,
        level: reader.level()?,
        colour: reader.colour()?,
        point: reader.point()?,
        label: specc_tests::schemas::every::Label {
            text: label.text()?.into(),
            level: label.level()?,
            point: label.point()?,
            weight: label.weight()?,
        },
        maybe: reader.maybe()?,
        numbers: reader.numbers()?.iter().collect::<Result<_>>()?,
        gaps: reader.gaps()?.iter().map(|gap| Ok(gap?.map(String::from))).collect::<Result<_>>()?,
        scores: reader
            .scores()?
            .iter()
            .map(|entry| entry.and_then(|(key, points)| Ok((key.into(), points.decode()?))))
            .collect::<Result<_>>()?,
        levels: reader.levels()?.iter().collect::<Result<_>>()?,
        child: reader.has_child().then(|| reader.child()?.decode().map(Box::new)).transpose()?,
        others: reader.others()?.decode()?,
        extra: reader.extra()?.decode()?,
        loose: reader.loose()?.decode()?,
        far: reader.far()?,
        unknown_fields: Default::default(),
    })
}

fn verify_opened(reader: events::OpenedReader<'_>) -> Result<()> {
    let lists = (
        reader.scores().map(|scores| scores.iter().count()),
        reader.tags().map(|tags| tags.map(|tags| tags.get(1))),
    );
    drop((
        lists,
        reader.zenith(),
        reader.status(),
        reader.maybe(),
        reader.price(),
        reader.as_bytes(),
    ));
    reader.verify()
}

fn verify_tray(reader: parts::TrayReader<'_>) -> Result<()> {
    drop((
        reader.iter().count(),
        reader
            .get::<parts::Plate>()
            .map(|plate| plate.map(|plate| (plate.half(), plate.as_bytes()))),
    ));
    reader.verify()
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn on_spec(value in strategies::every()) {
        agree("every.Every", &value);
    }

    #[test]
    fn on_durable(map in strategies::durable_map()) {
        agree("Parts.Tray", &parts::Tray(map));
    }

    #[test]
    fn on_layout(value in strategies::opened()) {
        agree("events.Opened", &value);
    }

    #[test]
    fn on_all_three_in_one(value in strategies::mixed()) {
        agree("Mixed", &value);
    }

    #[test]
    fn writers_and_getters_agree_with_owned_values(mut value in strategies::every()) {
        value.unknown_fields = Default::default();
        let mut buffer = WriteBuffer::new();
        let mut root = EveryWriter::new(&mut buffer);
        stream(&value, root.child());
        let streamed = EveryReader::new(root.end().unwrap()).unwrap().child().unwrap();
        assert_eq!(streamed.decode().unwrap(), value);
        assert_eq!(get_all(streamed).unwrap(), value);
        for (key, points) in &value.scores {
            assert_eq!(streamed.scores().unwrap().get(key).unwrap().unwrap().len(), points.len());
        }
        assert_eq!(get_all(EveryReader::new(&value.encode_to_vec().unwrap()).unwrap()).unwrap(), value);
    }

    #[test]
    fn noise_is_no_panic(mut bytes in proptest::collection::vec(0..6u8, 0..24), code in 60..72u8) {
        bytes.push(code);
        assert_eq!(NodeReader::new(&bytes).and_then(|node| node.verify()).is_ok(), codec("every.Node").verify(&bytes).is_ok());
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn on_damaged_spec(mut value in strategies::every()) {
        value.others.clear();
        agree_on_errors("every.Every", &value, |bytes| {
            let reader = EveryReader::new(bytes)?;
            let got = get_all(reader);
            reader.verify().inspect(|()| assert!(got.is_ok()))
        });
    }

    #[test]
    fn on_damaged_durable(map in strategies::durable_map()) {
        agree_on_errors("Parts.Tray", &parts::Tray(map), |bytes| verify_tray(parts::TrayReader::new(bytes)?));
    }

    #[test]
    fn on_damaged_layout(value in strategies::opened()) {
        agree_on_errors("events.Opened", &value, |bytes| verify_opened(events::OpenedReader::new(bytes)?));
    }

    #[test]
    fn on_all_three_damaged(value in strategies::mixed()) {
        agree_on_errors("Mixed", &value, |bytes| {
            let reader = mixed::MixedReader::new(bytes)?;
            drop((reader.tray().map(verify_tray), reader.opened().map(verify_opened)));
            reader.verify()
        });
    }
}
