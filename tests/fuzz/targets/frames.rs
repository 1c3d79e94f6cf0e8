//! Every way to read frames must agree, and what is read must be written back and merged as it is.

#![no_main]

use std::io::{self, Read};

use bytes::BytesMut;
use specc_runtime::frames::{self, Codec, FrameReader, FrameWriter};
use specc_runtime::{Decode, ErrorKind, Limits, Merge, WriteBuffer};
use specc_tests::schemas::every::{Every, Older, OlderReader, OlderWriter};
use tokio_util::codec::Decoder;

/// Gives a piece, or an error, as each byte of its script says.
struct Scripted<'a> {
    rest: &'a [u8],
    script: u64,
}

impl Read for Scripted<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.script = self.script.rotate_left(8).wrapping_add(1);
        match self.script as u8 {
            0..32 => Err(io::ErrorKind::Interrupted.into()),
            32..64 => Err(io::ErrorKind::WouldBlock.into()),
            step => {
                let len = usize::from(step - 63).min(out.len());
                self.rest.read(&mut out[..len])
            }
        }
    }
}

fn next_frame(reader: &mut FrameReader<Scripted<'_>>) -> Option<specc_runtime::Result<Vec<u8>>> {
    loop {
        match reader.read_bytes() {
            Ok(frame) => return Some(Ok(frame?.to_vec())),
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
            Err(error) => {
                let is_early_end = error.kind() == io::ErrorKind::UnexpectedEof;
                let cause = error.downcast::<specc_runtime::Error>().unwrap();
                assert_eq!(is_early_end, cause.kind() == ErrorKind::Truncated);
                return Some(Err(cause));
            }
        }
    }
}

fn merge(bytes: &[u8], limits: Limits) {
    let Ok(old) = OlderReader::new(bytes) else { return };
    let mut buffer = WriteBuffer::new();
    let mut writer = OlderWriter::new(&mut buffer);
    writer.signed(1).merge_except(old, &[10]).text("new");
    let merged = writer.end();
    if let Ok(mut value) = Older::decode_with(bytes, limits) {
        (value.signed, value.text) = (1, "new".into());
        value.unknown_fields.remove(10);
        assert_eq!(Older::decode(merged.unwrap()).unwrap(), value);
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((log, &script)) = input.split_last_chunk() else { return };
    let mut limits = specc_fuzz::limits();
    limits.frame_bytes = 1500;
    let source = Scripted { rest: log, script: u64::from_le_bytes(script) };
    let (mut reader, mut writer) =
        (FrameReader::with_limits(source, limits), FrameWriter::new(Vec::new()));
    let (mut codec, mut held) = (Codec::<Every>::with_limits(limits), BytesMut::from(log));
    let mut split = frames::split_with(log, limits);
    loop {
        let (expected, decoded) = (split.next(), codec.decode_eof(&mut held));
        assert_eq!(next_frame(&mut reader), expected.clone().map(|frame| frame.map(Vec::from)));
        assert_eq!(reader.offset(), split.offset() as u64);
        let Some(Ok(frame)) = expected else {
            assert_eq!(decoded.is_err(), expected.is_some());
            break;
        };
        let opened = decoded.ok().map(|encoded| encoded.unwrap().into_inner());
        assert_eq!(opened.as_deref(), OlderReader::new(frame).ok().map(|_| frame));
        writer.write_bytes(frame).unwrap();
        merge(frame, limits);
    }
    assert_eq!(writer.into_inner(), log[..split.offset()]);
});
