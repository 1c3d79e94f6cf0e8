//! `Message` and `Encoded`.

use std::fmt::Debug;
use std::sync::Arc;
use std::thread;

use bytes::Bytes;
use specc_runtime::spec::{Any, AnyMessage, Spec};
use specc_runtime::{Decode, Encode, Encoded, ErrorKind, Limits, Message, Reader};
use specc_stream_tests::frozen::every::{Every, Label, Node};
use specc_stream_tests::frozen::{events_es4j, greeting_baseproto, greeting_go, mixed, parts};

use crate::common::fixture;

/// Generic code sees what code that names the type does.
fn opens<T: Message + Debug + PartialEq>(bytes: &[u8]) {
    let value = T::decode(bytes).unwrap();
    let reader = T::reader(bytes).unwrap();
    reader.verify_with(Limits::default()).unwrap();
    assert_eq!(reader.decode().unwrap(), value);

    let encoded = Encoded::<T, _>::new(bytes).unwrap();
    encoded.verify().unwrap();
    assert_eq!(encoded.decode().unwrap(), value);
    assert_eq!(encoded.encode_to_vec().unwrap(), bytes);
    assert_eq!(format!("{encoded:?}"), format!("{value:?}"));
    assert_eq!(Encoded::encode(&value).unwrap().decode().unwrap(), value);

    let twice = [bytes, bytes].concat();
    let refusal = Encoded::<T>::new(twice).and_then(|encoded| encoded.verify()).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::ExtraBytes, "{refusal}");
}

#[test]
fn every_type_with_a_reader_is_a_message() {
    opens::<Every>(&fixture("every.bin"));
    opens::<greeting_go::Greeting>(&fixture("go.bin"));
    opens::<greeting_baseproto::Greeting>(&fixture("baseproto.bin"));
    opens::<mixed::Mixed>(&fixture("mixed.bin"));
    opens::<Label>(&Label { text: "a".into(), ..Label::default() }.encode_to_vec().unwrap());
    opens::<events_es4j::Price>(&fixture("es4j.bin"));
    opens::<parts::Tray>(&fixture("tray.bin"));
    opens::<parts::Plate>(&parts::Plate::default().encode_to_vec().unwrap());
    opens::<parts::Disc>(&parts::Disc::default().encode_to_vec().unwrap());
    opens::<parts::Count>(&parts::Count(3).encode_to_vec().unwrap());
    opens::<Any<Spec>>(&fixture("every.bin"));
    opens::<AnyMessage<Spec>>(&fixture("every.bin"));
}

fn is_read_on_another_thread<B: AsRef<[u8]> + Clone + Send + Sync + 'static>(bytes: B) {
    let (address, expected) = (bytes.as_ref().as_ptr(), Every::decode(bytes.as_ref()).unwrap());
    let mut opened = None;
    let cost = allocation_counter::measure(|| opened = Encoded::<Every, B>::new(bytes).ok());
    assert_eq!(cost.count_total, 0);

    let encoded = opened.unwrap();
    let moved = encoded.clone();
    let worker = thread::spawn(move || moved.reader()?.text().map(str::to_owned));
    assert_eq!(worker.join().unwrap().unwrap(), expected.text);
    assert_eq!(encoded.into_inner().as_ref().as_ptr(), address);
}

#[test]
fn any_holder_of_bytes_is_taken_without_a_copy() {
    is_read_on_another_thread(fixture("every.bin"));
    is_read_on_another_thread(Bytes::from(fixture("every.bin")));
    is_read_on_another_thread(Arc::<[u8]>::from(fixture("every.bin")));
}

#[test]
fn new_looks_only_at_the_trailer() {
    let mut bytes = Every { text: "a".into(), ..Every::default() }.encode_to_vec().unwrap();
    bytes[0] = 0xff;
    let encoded = Encoded::<Every>::new(bytes).unwrap();
    assert_eq!(encoded.verify().unwrap_err().kind(), ErrorKind::InvalidUtf8);
    assert_eq!(encoded.decode().unwrap_err().kind(), ErrorKind::InvalidUtf8);
    assert!(format!("{encoded:?}").starts_with("<invalid: Every.text"));
    assert_eq!(Encoded::<Every>::new(Vec::new()).unwrap_err().kind(), ErrorKind::Truncated);
}

#[test]
fn limits_reach_the_walk() {
    let node = Node { left: Some(Box::default()), ..Node::default() };
    let encoded = Encoded::encode(&node).unwrap();
    let mut limits = Limits::default();
    limits.depth = 1;
    assert_eq!(encoded.verify_with(limits).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(encoded.decode_with(limits).unwrap_err().kind(), ErrorKind::Limit);

    let limited = Encoded::<Node, _>::with_limits(encoded.as_bytes(), limits).unwrap();
    assert_eq!(limited.verify().unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(limited.decode().unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(limited.decode_with(Limits::default()).unwrap(), node);
}
