//! What must not allocate.

use proptest::prelude::*;
use specc_runtime::{Encode, Limits, Message, Reader, Result, WriteBuffer};
use specc_tests::schemas::every::{Colour, EveryReader, EveryWriter, Point};
use specc_tests::schemas::{events, mixed, parts};

use crate::strategies::{self, seeded};

fn allocations(work: impl FnOnce() -> Result<()>) -> u64 {
    allocation_counter::measure(|| work().unwrap()).count_total
}

/// Nothing of `held` may be left. The second time, all that may be allocated is what unpacking and
/// checking keys take, as in `verify`, and the `digits` of big numbers.
fn assert_refills<T: Message>(mut held: T, new: &T, digits: u64) {
    let bytes = new.encode_to_vec().unwrap();
    held.decode_into(&bytes).unwrap();
    assert_eq!(held.encode_to_vec().unwrap(), bytes);
    let checking = allocations(|| T::reader(&bytes)?.verify_with(Limits::default()));
    assert!(allocations(|| held.decode_into(&bytes)) <= checking + digits);
}

fn digits_of(opened: &events::Opened) -> u64 {
    let bytes = opened.encode_to_vec().unwrap();
    allocations(|| {
        let reader = events::OpenedReader::new(&bytes)?;
        drop((reader.big()?.value(), reader.price()?.value()));
        Ok(())
    })
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn opening_getting_verifying_and_warm_encoding(mut value in strategies::every()) {
        // An unrecognized string is the one view that owns its text.
        value.colour = Colour::Blue;
        let (bytes, mut buffer) = (value.encode_to_vec().unwrap(), WriteBuffer::new());
        assert!(allocations(|| value.encode(&mut buffer).map(drop)) > 0, "the counter sees a cold buffer");
        assert_eq!(allocations(|| value.encode(&mut buffer).map(drop)), 0);
        let read = || {
            let reader = EveryReader::new(&bytes)?;
            assert_eq!((reader.text()?, reader.label()?.text()?, reader.colour()?), (&value.text[..], &value.label.text[..], Colour::Blue));
            assert_eq!(reader.scores()?.iter().count() + reader.others()?.iter().count(), value.scores.len() + value.others.len());
            reader.verify()
        };
        assert_eq!(allocations(read), 0);
    }

    #[test]
    fn decoding_a_message_that_embeds_files_into_a_warm_one(old in strategies::mixed(), new in strategies::mixed()) {
        assert_refills(old, &new, digits_of(&new.opened));
    }

    #[test]
    fn decoding_a_durable_map_into_a_warm_one(old in strategies::durable_map(), new in strategies::durable_map()) {
        assert_refills(parts::Bag(old), &parts::Bag(new), 0);
    }

    #[test]
    fn decoding_an_entity_into_a_warm_one(old in strategies::opened(), new in strategies::opened()) {
        assert_refills(old, &new, digits_of(&new));
    }
}

#[test]
fn warm_streaming_even_where_keys_need_sorting() {
    let mut buffer = WriteBuffer::new();
    let mut write = || {
        let mut every = EveryWriter::new(&mut buffer);
        every.scores().insert("b", &[Point::default()]).insert("a", &[]);
        every.child().text("inner").numbers().extend(0..300);
        every.end().map(drop)
    };
    write().unwrap();
    assert_eq!(allocations(write), 0);
}

#[test]
fn reading_a_durable_node_and_an_entity_inside_a_message() {
    let mut message = mixed::Mixed { note: "odd".into(), ..Default::default() };
    message.tray.0.insert::<parts::Holes>(vec![parts::Disc { radius: 2.5, ..Default::default() }]);
    message.opened =
        events::Opened { name: "first".into(), zenith: 9, price: 15.into(), ..Default::default() };
    let bytes = message.encode_to_vec().unwrap();
    let read = || {
        let reader = mixed::MixedReader::new(&bytes)?;
        assert_eq!(
            reader
                .tray()?
                .get::<parts::Holes>()?
                .and_then(|holes| holes.get(0))
                .map(|disc| disc.radius),
            Some(2.5)
        );
        let opened = reader.opened()?;
        assert_eq!(
            (opened.name()?, opened.zenith()?, opened.price()?.unscaled().as_bytes()),
            ("first", 9, &[15][..])
        );
        reader.verify()
    };
    assert_eq!(allocations(read), 0);
}
