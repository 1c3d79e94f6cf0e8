//! Users' own types in the place of named ones.

use bytes::Bytes;
use compact_str::CompactString;
use specc_language_tests::own::*;
use specc_language_tests::own_types::{self, Descending, Lowercase};
use specc_runtime::{Decode, Encode, Reader, Result, WriteBuffer};

use crate::common::{any, broken, raw};

fn record() -> Record {
    let address = own_types::Address("me@example.com".into());
    let rank = |number| (Descending::from(number), CompactString::from("r"));
    Record {
        blob: Bytes::from_static(b"blob"),
        address: Some(address.clone()),
        addresses: vec![address.clone()],
        words: [(Lowercase("a".into()), 1)].into(),
        ranks: [1, 300, 2].map(rank).into(),
        even: own_types::Even(2),
        evens: vec![own_types::Even(100)],
        set: vec![3, 1].into(),
        alias: Alias("alias".into()),
        choice: Choice::Address(address),
        steps: vec![Step { by: own_types::Even(4) }],
        ..Default::default()
    }
}

#[test]
fn they_go_round_in_bytes_and_in_json() -> Result<()> {
    let (record, bytes) = (record(), record().encode_to_vec()?);
    assert_eq!(Record::decode(&bytes)?, record);
    let mut reused = record.clone();
    reused.decode_into(&bytes)?;
    assert_eq!(reused, record);
    let json = serde_json::to_string(&record).unwrap();
    assert!(json.starts_with(r#"{"blob":"YmxvYg==","name":"anon","address":"me@example.com""#));
    assert_eq!(serde_json::from_str::<Record>(&json).unwrap(), record);

    let reader = RecordReader::new(&bytes)?;
    assert_eq!((reader.blob()?, reader.name()?), (&b"blob"[..], "anon"));
    assert_eq!(reader.even()?, own_types::Even(2));
    assert_eq!(reader.choice()?.decode()?, record.choice);
    assert_eq!(reader.ranks()?.get(300.into()).unwrap()?, "r");
    let ranks = reader.ranks()?.iter().map(|entry| u32::from(entry.unwrap().0));
    assert_eq!(Vec::from_iter(ranks), [1, 2, 300]);
    Ok(())
}

#[test]
fn an_absent_one_is_made_from_zero_whatever_its_default_is() -> Result<()> {
    let empty = raw([]);
    let mut reused = record();
    reused.decode_into(&empty)?;
    let from_json = serde_json::from_str("{}").unwrap();
    for record in [Record::default(), Record::decode(&empty)?, reused, from_json] {
        assert_eq!((record.even.0, record.step.by.0, record.name.as_str()), (0, 0, "anon"));
    }
    assert_eq!(RecordReader::new(&empty)?.even()?.0, 0);
    Ok(())
}

#[test]
fn a_conversion_may_refuse() -> Result<()> {
    let odd = raw([(7, any::<u32>(3))]);
    let expected =
        "Record.even: `specc_language_tests::own_types::Even` refuses the value: it is odd";
    let reader = RecordReader::new(&odd)?;
    for result in [Record::decode(&odd).map(drop), reader.verify(), reader.even().map(drop)] {
        assert_eq!(broken(result), expected);
    }
    let odd = raw([(8, any::<specc_runtime::Bytes>(&[2, 0, 0, 0, 3, 0, 0, 0]))]);
    assert!(broken(RecordReader::new(&odd)?.evens()).starts_with("Record.evens[1]: "));
    assert!(serde_json::from_str::<Step>(r#"{"by":3}"#).unwrap_err().to_string().contains("odd"));
    assert!(broken(Contact::decode(&raw([]))).starts_with("Contact.address: "));
    Ok(())
}

#[test]
fn nothing_is_written_that_the_conversion_would_refuse() {
    let odd = Record { even: own_types::Even(3), ..record() };
    assert!(broken(odd.encode_to_vec()).starts_with("Record.even: "));
    assert!(serde_json::to_string(&odd).unwrap_err().to_string().starts_with("even: "));
    assert!(broken(Contact::default().encode_to_vec()).starts_with("Contact.address: "));
    let mut buffer = WriteBuffer::new();
    let mut writer = ContactWriter::new(&mut buffer);
    writer.address("nobody");
    assert!(broken(writer.end()).ends_with("Address` refuses the value"));
}

#[test]
fn the_rules_of_the_named_type_still_hold() -> Result<()> {
    let long = Record { blob: Bytes::from_static(&[0; 9]), ..record() };
    assert_eq!(broken(long.encode_to_vec()), "Record.blob: the length 9 is outside `@len(..=8)`");
    let mut buffer = WriteBuffer::new();
    let mut writer = RecordWriter::new(&mut buffer);
    writer.set().extend([1, 2, 3, 4]);
    assert_eq!(broken(writer.end()), "Record.set: the length 4 is outside `@len(..=3)`");

    let bytes = raw([(1, any::<String>("nobody"))]);
    let refusals = [
        broken(Contact::decode(&bytes)),
        broken(ChoiceReader::new(&bytes)?.verify()),
        serde_json::from_str::<Contact>(r#"{"address":"nobody"}"#).unwrap_err().to_string(),
    ];
    assert!(refusals.iter().all(|refusal| refusal.ends_with("Address` refuses the value")));
    assert!(!format!("{:?}", record()).contains("example.com"));
    Ok(())
}

#[test]
fn keys_that_become_one_lose_no_entry() {
    let words =
        any::<std::collections::BTreeMap<String, u32>>(&[("A".into(), 1), ("a".into(), 2)].into());
    assert_eq!(
        broken(Record::decode(&raw([(5, words)]))),
        "Record.words[2]: two keys of the map are the same once they are converted"
    );
}
