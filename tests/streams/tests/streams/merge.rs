//! Changing an encoded message.

use std::mem;

use fastrand::Rng;
use specc_runtime::spec::{AnyMessage, Cancel, Fill, Place, Spec};
use specc_runtime::{Decode, Encode, ErrorKind, Merge, Result, WriteBuffer};
use specc_stream_tests::frozen::every::{
    Every, EveryReader, EveryWriter, Older, OlderReader, OlderWriter,
};
use specc_stream_tests::frozen::{greeting_baseproto, greeting_go, mixed};

use crate::common::{any_text, fixture, random_every, secret};

/// Makes the same random edits to a writer and to an owned value, and notes the texts that go.
struct Editor {
    rng: Rng,
    gone: Vec<Vec<u8>>,
}

impl Editor {
    fn edit<P: Place>(
        &mut self,
        writer: &mut EveryWriter<'_, P>,
        old: EveryReader<'_>,
        value: &mut Every,
    ) -> Result<()> {
        let mut left_out = Vec::new();
        for tag in [4, 10, 19, 65_535] {
            if self.rng.u8(..4) == 0 {
                left_out.push(tag);
                self.leave_out(tag, value);
            }
        }
        self.set_flat(writer, value);
        if let (Some(child), true) = (&mut value.child, self.rng.bool()) {
            self.edit(&mut writer.child(), old.child()?, child)?;
        }
        writer.merge_except(old, &left_out);
        self.set_flat(writer, value);
        if !value.others.is_empty() && self.rng.bool() {
            let mut others = writer.others();
            for (old, value) in old.others()?.iter().zip(&mut value.others) {
                self.edit(&mut others.element(), old?, value)?;
            }
        }
        if self.rng.bool() {
            writer.merge_except(old, &left_out);
        }
        Ok(())
    }

    fn leave_out(&mut self, tag: u16, value: &mut Every) {
        match tag {
            4 => value.signed = 0,
            10 => self.gone.push(mem::take(&mut value.blob)),
            _ => {
                let removed = value.unknown_fields.remove(tag);
                self.gone.extend(removed.map(|any| any.as_bytes().to_vec()));
            }
        }
    }

    fn set_flat<P: Place>(&mut self, writer: &mut EveryWriter<'_, P>, value: &mut Every) {
        if self.rng.bool() {
            let text = secret(&mut self.rng);
            writer.text(&text);
            self.gone.push(mem::replace(&mut value.text, text).into());
        }
        if self.rng.bool() {
            value.numbers = vec![self.rng.i64(..); self.rng.usize(1..4)];
            writer.numbers().extend(value.numbers.iter().copied());
        }
    }
}

fn holds(bytes: &[u8], part: &[u8]) -> bool {
    !part.is_empty() && bytes.windows(part.len()).any(|window| window == part)
}

#[test]
fn merging_equals_decoding_editing_and_encoding() -> Result<()> {
    let mut buffer = WriteBuffer::new();
    for seed in 0..1500 {
        let mut editor = Editor { rng: Rng::with_seed(seed), gone: Vec::new() };
        let mut value = random_every(&mut editor.rng, 3);
        if seed % 100 == 0 {
            value.gaps = vec![Some("past the reach of a small table".repeat(2200))];
        }
        let old = value.encode_to_vec()?;
        let mut writer = EveryWriter::new(&mut buffer);
        editor.edit(&mut writer, EveryReader::new(&old)?, &mut value)?;
        let merged = writer.end()?;

        assert!(Every::decode(merged)? == value, "seed {seed}");
        // The fields lie in another order, but there is room for nothing else.
        assert_eq!(merged.len(), value.encode_to_vec()?.len(), "seed {seed}");
        assert!(!editor.gone.iter().any(|gone| holds(merged, gone)), "seed {seed}");
    }
    Ok(())
}

#[test]
fn an_older_schema_changes_its_field_and_keeps_all_others() -> Result<()> {
    let mut buffer = WriteBuffer::strict();
    for seed in 0..200 {
        let value = random_every(&mut Rng::with_seed(seed), 2);
        let old = value.encode_to_vec()?;
        let mut writer = OlderWriter::new(&mut buffer);
        writer.text("").merge_except(OlderReader::new(&old)?, &[1000]);
        let expected = Every { text: String::new(), far: 0, ..value };
        assert_eq!(Every::decode(writer.end()?)?, expected);
    }
    Ok(())
}

#[test]
fn with_nothing_set_every_wire_gets_the_same_bytes() -> Result<()> {
    let buffer = &mut WriteBuffer::new();
    macro_rules! copies {
        ($file:literal, $writer:ty, $reader:ty) => {
            let (old, mut writer) = (fixture($file), <$writer>::new(buffer));
            writer.merge(<$reader>::new(&old)?);
            assert_eq!(writer.end()?, old);
        };
    }
    copies!("every.bin", EveryWriter, EveryReader);
    copies!("every.bin", OlderWriter, OlderReader);
    copies!("mixed.bin", mixed::MixedWriter, mixed::MixedReader);
    copies!("go.bin", greeting_go::GreetingWriter, greeting_go::GreetingReader);
    copies!(
        "baseproto.bin",
        greeting_baseproto::GreetingWriter,
        greeting_baseproto::GreetingReader
    );
    Ok(())
}

fn with_unknown(text: &str, tags: &[u16]) -> Every {
    let mut value = Every { text: text.into(), ..Every::default() };
    for &tag in tags {
        value.unknown_fields.insert(tag, any_text(text));
    }
    value
}

#[test]
fn of_two_merged_messages_the_first_wins() -> Result<()> {
    let first = with_unknown("first", &[27, 900]);
    let second = Every { flag: true, ..with_unknown("second", &[19, 27, 901]) };
    let mut expected = Every { flag: true, ..first.clone() };
    expected.unknown_fields.insert(19, any_text("second"));
    expected.unknown_fields.insert(901, any_text("second"));

    let mut buffer = WriteBuffer::new();
    let mut writer = EveryWriter::new(&mut buffer);
    writer.merge(EveryReader::new(&first.encode_to_vec()?)?);
    writer.merge(EveryReader::new(&second.encode_to_vec()?)?);
    assert_eq!(Every::decode(writer.end()?)?, expected);
    Ok(())
}

#[test]
fn a_merge_that_is_cancelled_leaked_or_filled_over_leaves_no_trace() -> Result<()> {
    let kept = with_unknown("kept", &[19]);
    let (outer, inner) = (kept.encode_to_vec()?, with_unknown("lost", &[27, 28]).encode_to_vec()?);
    let (outer, inner) = (EveryReader::new(&outer)?, EveryReader::new(&inner)?);
    let mut buffer = WriteBuffer::new();
    let mut writer = EveryWriter::new(&mut buffer);
    writer.merge(outer);
    let mut child = writer.child();
    child.merge(inner);
    child.cancel();
    let mut others = writer.others();
    for ending in 0..3 {
        let mut element = others.element();
        element.merge(inner);
        match ending {
            0 => element.cancel(),
            1 => mem::forget(element),
            _ => element.fill(&kept),
        }
        others.push(&kept);
    }
    others.end();
    writer.merge(outer);
    let merged = writer.end()?;
    assert!(!holds(merged, b"lost"));
    assert_eq!(Every::decode(merged)?, Every { others: vec![kept.clone(); 4], ..kept });
    Ok(())
}

fn merged(old: &[u8], left_out: &[u16]) -> Result<Vec<u8>> {
    let mut buffer = WriteBuffer::new();
    let mut writer = OlderWriter::new(&mut buffer);
    writer.merge_except(OlderReader::new(old)?, left_out);
    writer.end().map(<[u8]>::to_vec)
}

#[test]
fn bytes_that_no_field_owns_are_not_copied() -> Result<()> {
    // As release 0.1 streamed a field that was set twice: the table names only the second value.
    let text = any_text("hunter2");
    let mut old = Older { signed: 1, text: "x".into(), ..Older::default() }.encode_to_vec()?;
    let mut gapped = AnyMessage::<Spec>::decode(&old)?;
    gapped.insert(3, text);
    old = gapped.encode_to_vec()?;
    let table = old.len() - 3 - 9;
    old.drain(table..table + 3);
    let table_len = old.len() - 2;
    old[table_len] = 6;
    assert!(holds(&old, b"hunter2"));
    assert_eq!(merged(&old, &[])?, Older::decode(&old)?.encode_to_vec()?);
    Ok(())
}

#[test]
fn a_damaged_table_is_an_error_and_never_grows_the_output() -> Result<()> {
    let mut two = AnyMessage::<Spec>::new();
    two.insert(1, any_text("a longer text"));
    two.insert(2, any_text("b"));
    let old = two.encode_to_vec()?;
    let table = old.len() - 3 - 6;

    let mut shared = old.clone();
    shared[table + 5] = shared[table + 2];
    let refused = merged(&shared, &[]).unwrap_err();
    assert_eq!((refused.kind(), refused.path().as_str()), (ErrorKind::Malformed, "Older[#2]"));
    assert!(merged(&shared, &[2]).is_ok());

    let mut repeated = old.clone();
    repeated[table + 3] = 1;
    assert_eq!(merged(&repeated, &[]).unwrap_err().kind(), ErrorKind::Malformed);

    let stored = fixture("every.bin");
    for at in 0..stored.len() {
        for flip in [1, 0x10, 0xff] {
            let mut damaged = stored.clone();
            damaged[at] ^= flip;
            let output = merged(&damaged, &[]);
            assert!(output.as_ref().map_or(0, Vec::len) <= damaged.len());
            if let Ok(value) = Older::decode(&damaged) {
                assert_eq!(Older::decode(&output?)?, value);
            }
        }
    }
    Ok(())
}

#[test]
fn merging_into_a_used_buffer_allocates_nothing() -> Result<()> {
    let (old, mut buffer) = (fixture("every.bin"), WriteBuffer::with_capacity(1000));
    let old = OlderReader::new(&old)?;
    let cost = allocation_counter::measure(|| {
        let mut writer = OlderWriter::new(&mut buffer);
        writer.merge(old).text("set afterwards");
        writer.end().unwrap();
    });
    assert_eq!(cost.count_total, 0);
    Ok(())
}
