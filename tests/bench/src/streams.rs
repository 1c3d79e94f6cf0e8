//! The access log as frames, and as one message in which a field changes.

use std::hint::black_box;
use std::io::{self, Write};

use prost::Message as _;
use specc_runtime::frames::{self, FrameReader, FrameWriter};
use specc_runtime::{Decode, Encode, Merge, Result, WriteBuffer};

use crate::generated::data::{
    Address, Archive, ArchiveReader, ArchiveWriter, Entry, EntryReader, LogReader,
};
use crate::model::{self, Data, Sum};
use crate::race::{Race, Set, Work};
use crate::spec::spec_wire;

pub fn enter(race: &mut Race, data: &Data) {
    let framed = write(race, data);
    read(race, data, framed);
    change(race, data);
}

fn write(race: &mut Race, data: &Data) -> &'static [u8] {
    let entries = &*spec_wire::log(data).entries.leak();
    let framed = race.encoder(Set::Frames, "specc", FrameWriter::new(Vec::new()), move |log| {
        log.get_mut().clear();
        for entry in black_box(entries) {
            log.write(entry).unwrap();
        }
        log.get_ref()
    });

    let theirs = &*crate::peers::prost_entries(data).leak();
    // prost cannot write to an `io::Write`, so each record goes through a buffer, as specc's does.
    race.encoder(Set::Frames, "prost", (Vec::new(), Vec::new()), move |(record, log)| {
        log.clear();
        for entry in black_box(theirs) {
            record.clear();
            entry.encode_length_delimited(record).unwrap();
            log.write_all(record).unwrap();
        }
        log
    });
    race.encoder(Set::Frames, "prost, into a vector", Vec::new(), move |log| {
        log.clear();
        for entry in black_box(theirs) {
            entry.encode_length_delimited(log).unwrap();
        }
        log
    });
    let appended = race.encoder(Set::Frames, "specc, in memory", Vec::new(), move |log| {
        log.clear();
        for entry in black_box(entries) {
            frames::append(entry, log).unwrap();
        }
        log
    });
    assert!(appended == framed);
    framed
}

#[inline(always)]
fn add(sum: &mut Sum, entry: EntryReader<'_>) -> Result<()> {
    let Address { a, b, c, d } = entry.address()?;
    sum.number(u32::from_le_bytes([a, b, c, d])).text(entry.identity()?).text(entry.user()?);
    sum.text(entry.date()?).text(entry.request()?).number(entry.code()?).number(entry.size()?);
    Ok(())
}

fn read_frames(bytes: &[u8]) -> io::Result<Sum> {
    let (mut sum, mut log) = (Sum::default(), FrameReader::new(bytes));
    while let Some(entry) = log.read::<Entry>()? {
        add(&mut sum, entry)?;
    }
    Ok(sum)
}

fn read_split(bytes: &[u8]) -> Result<Sum> {
    let mut sum = Sum::default();
    for frame in frames::split(bytes) {
        add(&mut sum, EntryReader::new(frame?)?)?;
    }
    Ok(sum)
}

fn read_list(bytes: &[u8]) -> Result<Sum> {
    let mut sum = Sum::default();
    for entry in LogReader::new(bytes)?.entries()? {
        add(&mut sum, entry?)?;
    }
    Ok(sum)
}

fn read(race: &mut Race, data: &Data, framed: &'static [u8]) {
    let (event, sum) = ((Set::Frames, Work::Read), model::sum_of_log(&data.log));
    race.enter(event, "specc", &sum, move || read_frames(black_box(framed)).unwrap());
    race.enter(event, "specc, in memory", &sum, move || read_split(black_box(framed)).unwrap());
    let log = spec_wire::log(data);
    let list = race.encoder(Set::Frames, "one list", WriteBuffer::new(), move |buffer| {
        black_box(&log).encode(buffer).unwrap()
    });
    race.enter(event, "one list", &sum, move || read_list(black_box(list)).unwrap());
}

fn with_note<'b>(old: &[u8], note: &str, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]> {
    let mut archive = ArchiveWriter::new(buffer);
    archive.note(note).merge(ArchiveReader::new(old)?);
    archive.end()
}

fn change(race: &mut Race, data: &Data) {
    let entries = spec_wire::log(data).entries;
    let mut archive = Archive { note: "unread".into(), entries, ..Archive::default() };
    let old = &*archive.encode_to_vec().unwrap().leak();
    let changed = race.encoder(Set::Change, "specc", WriteBuffer::new(), move |buffer| {
        with_note(black_box(old), "read twice", buffer).unwrap()
    });
    archive.note = "read twice".into();
    assert!(Archive::decode(changed) == Ok(archive));
    race.encoder(Set::Change, "plain copy", Vec::new(), move |copy| {
        copy.clear();
        copy.extend_from_slice(black_box(old));
        copy
    });
}
