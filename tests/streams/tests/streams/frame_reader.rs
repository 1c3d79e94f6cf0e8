//! Reading frames, from a source that stumbles and from a slice.

use std::io::{self, ErrorKind as Io, Read};

use fastrand::Rng;
use specc_runtime::frames::{self, FrameReader, FrameWriter};
use specc_runtime::layout::Versioned;
use specc_runtime::{Decode, ErrorKind, Limit, Reader};
use specc_stream_tests::frozen::every::Every;
use specc_stream_tests::frozen::{events, parts};

use crate::common::{cause, fixture, frame, frames_up_to, log_of, random_every};

/// Gives its bytes in pieces of random size, with errors between them.
struct Stumbling<'a> {
    rest: &'a [u8],
    longest_piece: usize,
    rng: Rng,
}

impl Read for Stumbling<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        assert!(!out.is_empty(), "no room would look like the end");
        match self.rng.u8(..4) {
            0 => Err(Io::Interrupted.into()),
            1 => Err(Io::WouldBlock.into()),
            _ => {
                let len = self.rng.usize(1..=self.longest_piece).min(out.len());
                self.rest.read(&mut out[..len])
            }
        }
    }
}

/// Reads to the end of the source, and tells whether that was inside a frame.
fn drain(log: &mut FrameReader<Stumbling<'_>>, found: &mut Vec<Vec<u8>>) -> bool {
    loop {
        let is_torn = match log.read_bytes() {
            Ok(Some(bytes)) => {
                found.push(bytes.to_vec());
                None
            }
            Ok(None) => Some(false),
            Err(error) if error.kind() == Io::WouldBlock => None,
            Err(error) if error.kind() == Io::UnexpectedEof => Some(true),
            Err(error) => panic!("{error}"),
        };
        assert_eq!(log.offset(), found.iter().map(|bytes| 4 + bytes.len() as u64).sum());
        if let Some(is_torn) = is_torn {
            return is_torn;
        }
    }
}

fn contents(rng: &mut Rng, lengths: &[usize]) -> Vec<Vec<u8>> {
    lengths.iter().map(|&len| (0..len).map(|_| rng.u8(..)).collect()).collect()
}

/// How many frames lie whole before `cut`, and where they end.
fn whole_before(contents: &[Vec<u8>], cut: usize) -> (usize, usize) {
    let (mut count, mut end) = (0, 0);
    while count < contents.len() && end + 4 + contents[count].len() <= cut {
        end += 4 + contents[count].len();
        count += 1;
    }
    (count, end)
}

fn cut_and_continue(contents: &[Vec<u8>], log: &[u8], cut: usize, longest_piece: usize) {
    let (count, end) = whole_before(contents, cut);
    let rng = Rng::with_seed((cut * longest_piece) as u64);
    let mut reader = FrameReader::new(Stumbling { rest: &log[..cut], longest_piece, rng });
    let mut found = Vec::new();
    for _ in 0..2 {
        assert_eq!(drain(&mut reader, &mut found), end != cut, "cut at {cut}");
        assert!(found == contents[..count], "cut at {cut}");
    }
    reader.get_mut().rest = &log[cut..];
    assert!(!drain(&mut reader, &mut found) && found == contents, "cut at {cut}");

    let mut split = frames::split(&log[..cut]);
    assert!(split.by_ref().take(count).map(Result::unwrap).eq(&contents[..count]));
    let last = split.next().map(|last| last.map_err(|error| (error.kind(), error.offset())));
    assert_eq!(last, (end != cut).then_some(Err((ErrorKind::Truncated, end))));
    assert_eq!((split.next(), split.offset()), (None, end));
}

#[test]
fn a_log_cut_at_every_byte_gives_each_whole_frame_once() {
    let contents = contents(&mut Rng::with_seed(1), &[5, 0, 0, 1, 300, 4, 3, 60, 0]);
    let log: Vec<u8> = contents.iter().flat_map(|content| frame(content)).collect();
    for cut in 0..=log.len() {
        for longest_piece in [1, 3, 20, 1000] {
            cut_and_continue(&contents, &log, cut, longest_piece);
        }
    }
}

#[test]
fn frames_around_the_size_of_the_buffer_come_out_whole() {
    let rng = &mut Rng::with_seed(2);
    for first in 32_760..32_770 {
        let contents = contents(rng, &[first, 2, 32_764, 150_000, 0, 9]);
        let log: Vec<u8> = contents.iter().flat_map(|content| frame(content)).collect();
        for longest_piece in [5000, 1 << 20] {
            cut_and_continue(&contents, &log, rng.usize(..log.len()), longest_piece);
        }
    }
}

#[test]
fn typed_reading_allocates_nothing_after_the_first_frame() {
    let rng = &mut Rng::with_seed(3);
    let values: Vec<_> = (0..1000).map(|_| random_every(rng, 1)).collect();
    let log = log_of(&values);
    let mut reader = FrameReader::new(&log[..]);
    assert_eq!(reader.read::<Every>().unwrap().unwrap().decode().unwrap(), values[0]);
    let cost = allocation_counter::measure(|| {
        for value in &values[1..] {
            assert_eq!(reader.read::<Every>().unwrap().unwrap().text().unwrap(), value.text);
        }
        assert!(reader.read::<Every>().unwrap().is_none());
    });
    assert_eq!(cost.count_total, 0);
}

#[test]
fn a_damaged_frame_is_no_early_end_and_can_be_passed() {
    let every = fixture("every.bin");
    let log = [frame(&every), frame(&every[1..]), frame(&[]), frame(&every)].concat();
    let mut reader = FrameReader::new(&log[..]);
    assert!(reader.read::<Every>().unwrap().is_some());
    for _ in 0..2 {
        let place = format!("in the frame at byte {}", reader.offset());
        let refused = reader.read::<Every>().unwrap_err();
        assert_eq!(
            (refused.kind(), cause(&refused).kind()),
            (Io::InvalidData, ErrorKind::Truncated)
        );
        assert!(refused.to_string().starts_with("Every at byte"), "{refused}");
        assert!(refused.to_string().ends_with(&place), "{refused}");
    }
    assert!(reader.read::<Every>().unwrap().is_some());
}

/// Stands for a peer that has sent all it is going to, and keeps the connection open.
struct Hangs;

impl Read for Hangs {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        panic!("the reader waits for a frame that it should refuse")
    }
}

#[test]
fn a_frame_past_the_limit_is_refused_at_its_header() {
    for claim in [(64 << 20) + 1, u32::MAX] {
        let log = [&frame(b"ok")[..], &claim.to_be_bytes()].concat();
        let mut reader = FrameReader::new(log.as_slice().chain(Hangs));
        assert_eq!(reader.read_bytes().unwrap(), Some(&b"ok"[..]));
        for _ in 0..2 {
            let refused = reader.read_bytes().unwrap_err();
            assert_eq!((refused.kind(), reader.offset()), (Io::InvalidData, 6));
            assert_eq!(cause(&refused).limit(), Some(Limit::FrameBytes));
            assert_eq!(frames::split(&log).nth(1), Some(Err(cause(&refused).clone())));
        }
    }
    let log = frame(b"four");
    for (limit, is_read) in [(3, false), (4, true), (usize::MAX, true)] {
        let limits = frames_up_to(limit);
        assert_eq!(FrameReader::with_limits(&log[..], limits).read_bytes().is_ok(), is_read);
        assert_eq!(frames::split_with(&log, limits).next().unwrap().is_ok(), is_read);
    }
}

#[test]
fn memory_follows_the_bytes_and_not_the_claim() {
    for arrived in [0, 100_000] {
        let log = [vec![0xff; 4], vec![0; arrived]].concat();
        let mut reader = FrameReader::with_limits(&log[..], frames_up_to(usize::MAX));
        let cost = allocation_counter::measure(|| {
            assert_eq!(reader.read_bytes().unwrap_err().kind(), Io::UnexpectedEof);
        });
        assert!(cost.bytes_max < 40_000 + 2 * arrived as u64, "{}", cost.bytes_max);
    }
}

#[test]
fn the_stored_log_opens_and_is_written_again() -> io::Result<()> {
    let stored = fixture("frames.log");
    let mut reader = FrameReader::new(&stored[..]);
    let every = reader.read::<Every>()?.unwrap().decode()?;
    assert_eq!(every, Every::decode(&fixture("every.bin"))?);
    let tray = reader.read::<parts::Tray>()?.unwrap().decode()?;
    assert_eq!(tray, parts::Tray::decode(&fixture("tray.bin"))?);
    let opened = events::Entity::decode_versioned(reader.read_bytes()?.unwrap())?;
    assert_eq!(reader.read_bytes()?, Some(&[][..]));
    assert_eq!(reader.read_bytes()?, None);

    let mut writer = FrameWriter::new(Vec::new());
    writer.write(&every)?;
    // A gzip stream may differ from one version of the compressor to the next.
    writer.write_bytes(&fixture("tray.bin"))?;
    writer.write_bytes(&opened.encode_versioned_to_vec()?)?;
    writer.write(&events::Nothing {})?;
    assert_eq!(writer.into_inner(), stored);
    Ok(())
}
