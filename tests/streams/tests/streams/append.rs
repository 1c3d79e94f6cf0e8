//! Encoding into a vector or a writer.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use specc_runtime::spec::{Any, AnyMessage, Spec};
use specc_runtime::{Decode, Encode, Encoded, Result, WriteBuffer, frames};
use specc_stream_tests::frozen::every::{Every, Level, Point};
use specc_stream_tests::frozen::{events, events_es4j, greeting_go, mixed, parts};

use crate::common::{cause, fixture, frame, frames_up_to, random_every, unwritable};

/// A user's own `Encode`, whose bytes are not the front of the buffer.
struct Tail(Every);

impl Encode for Tail {
    fn encode<'b>(&self, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]> {
        Ok(&self.0.encode(buffer)?[2..])
    }
}

struct Panics;

impl Encode for Panics {
    fn encode<'b>(&self, _: &'b mut WriteBuffer) -> Result<&'b [u8]> {
        panic!("the user's own fault")
    }
}

fn stored<T: Encode + Decode + 'static>(name: &str) -> Box<dyn Encode> {
    Box::new(T::decode(&fixture(name)).unwrap())
}

/// Durable's padding and Spec's offsets count from the value, wherever that lies.
#[test]
fn the_bytes_are_the_same_after_any_prefix() {
    let rng = &mut Rng::with_seed(1);
    let mut values = vec![
        stored::<Every>("every.bin"),
        stored::<Any<Spec>>("every.bin"),
        stored::<AnyMessage<Spec>>("every.bin"),
        stored::<greeting_go::Greeting>("go.bin"),
        stored::<mixed::Mixed>("mixed.bin"),
        stored::<parts::Tray>("tray.bin"),
        stored::<events_es4j::Price>("es4j.bin"),
        Box::new(events::Nothing {}),
        Box::new(Level::High),
        Box::new(Point { x: 1.0, y: 2.0 }),
        Box::new(Encoded::<Every>::new(fixture("every.bin")).unwrap()),
        Box::new(Tail(random_every(rng, 1))),
    ];
    for _ in 0..30 {
        values.push(Box::new(random_every(rng, 2)));
    }
    for value in &values {
        let alone = value.encode_to_vec().unwrap();
        for len in (0..18).chain([70_001]) {
            let prefix = vec![0xa5; len];
            let (mut bare, mut framed, mut sent) = (prefix.clone(), prefix.clone(), prefix.clone());
            value.encode_append(&mut bare).unwrap();
            value.encode_to_writer(&mut sent).unwrap();
            frames::append(&**value, &mut framed).unwrap();
            assert!(bare == [&prefix[..], &alone].concat() && sent == bare);
            assert!(framed == [prefix, frame(&alone)].concat());
        }
    }
}

#[test]
fn an_error_leaves_the_vector_and_the_writer_as_they_were() {
    let (expected, mut bytes) = (unwritable().encode_to_vec().unwrap_err(), b"kept".to_vec());
    assert_eq!(unwritable().encode_append(&mut bytes), Err(expected.clone()));
    assert_eq!(Tail(unwritable()).encode_append(&mut bytes), Err(expected.clone()));
    assert_eq!(frames::append(&unwritable(), &mut bytes), Err(expected.clone()));
    assert!(frames::append_with(&Every::default(), &mut bytes, frames_up_to(2)).is_err());
    assert!(catch_unwind(AssertUnwindSafe(|| Panics.encode_append(&mut bytes))).is_err());
    let refused = unwritable().encode_to_writer(&mut bytes).unwrap_err();
    assert_eq!((refused.kind(), cause(&refused)), (io::ErrorKind::InvalidData, &expected));
    assert_eq!(bytes, b"kept");

    let full = Every::default().encode_to_writer(&mut &mut [0; 2][..]).unwrap_err();
    assert_eq!(full.kind(), io::ErrorKind::WriteZero);
}

#[test]
fn room_that_was_reserved_is_used() {
    let value = Every { blob: vec![7; 5000], ..Every::default() };
    let mut bytes = Vec::with_capacity(60_000);
    let cost = allocation_counter::measure(|| {
        for _ in 0..10 {
            value.encode_append(&mut bytes).unwrap();
        }
    });
    assert_eq!(cost.count_total, 0);

    let every = Every::decode(&fixture("every.bin")).unwrap();
    for value in [value, every] {
        let mut buffer = WriteBuffer::with_capacity(value.encode_to_vec().unwrap().len());
        let cost = allocation_counter::measure(|| _ = value.encode(&mut buffer).unwrap());
        assert_eq!(cost.count_total, 0);
    }
}

/// If each call prepared room in proportion to the vector, this would fill a terabyte.
#[test]
fn a_long_vector_does_not_slow_appending() {
    let (value, mut bytes) = (Every { flag: true, ..Every::default() }, vec![0; 64 << 20]);
    for _ in 0..131_072 {
        value.encode_append(&mut bytes).unwrap();
    }
    assert_eq!(bytes.len(), (64 << 20) + 131_072 * value.encode_to_vec().unwrap().len());
}
