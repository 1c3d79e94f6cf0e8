//! Cutting off what a crash left at the end of a log.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, Write};

use specc_runtime::frames::{FrameWriter, recover};
use specc_runtime::{Error, ErrorKind as Cause, Limits};

const MAGIC: &[u8] = b"magic";
const RECORDS: [&[u8]; 3] = [b"one.", b"and two.", b"three."];

fn log_of(records: &[&[u8]]) -> Vec<u8> {
    let mut log = MAGIC.to_vec();
    for record in records {
        log.extend([0, 0, 0, record.len() as u8]);
        log.extend(*record);
    }
    log
}

fn content(mut file: &File) -> Vec<u8> {
    let mut bytes = Vec::new();
    file.rewind().unwrap();
    file.read_to_end(&mut bytes).unwrap();
    bytes
}

/// The file is not in append mode, and its header has been read. A whole record ends with a dot.
fn recovered(bytes: &[u8]) -> (File, io::Result<u64>, usize) {
    let (mut file, mut replayed) = (tempfile::tempfile().unwrap(), 0);
    file.write_all(bytes).unwrap();
    file.rewind().unwrap();
    file.read_exact(&mut [0; MAGIC.len()]).unwrap();
    let outcome = recover(&file, Limits::default(), |record| match record.last() {
        Some(b'.') => {
            replayed += 1;
            Ok(())
        }
        _ => Err(Error::new(Cause::Malformed, 0, format_args!("no dot")).into()),
    });
    (file, outcome, replayed)
}

#[test]
fn a_log_goes_on_after_its_last_whole_record_wherever_it_was_torn_or_zeroed() {
    let log = log_of(&RECORDS);
    for len in MAGIC.len()..=log.len() {
        let count = (0..=3).rfind(|&count| log_of(&RECORDS[..count]).len() <= len).unwrap();
        let whole = &RECORDS[..count];
        for zeros in [0, 1, 4, log.len() - len, 40_000] {
            let left = [&log[..len], &vec![0; zeros]].concat();
            let (file, cut, replayed) = recovered(&left);
            assert_eq!(
                (cut.unwrap() as usize, replayed),
                (left.len() - log_of(whole).len(), count)
            );
            FrameWriter::new(&file).write_bytes(b"next.").unwrap();
            assert_eq!(content(&file), log_of(&[whole, &[b"next."]].concat()), "{len} {zeros}");
        }
    }
}

#[test]
fn other_damage_is_an_error_and_nothing_is_cut() {
    let logs = [
        log_of(&[b"one.", b"two?"]),
        log_of(&[b"one.", b"tw\0\0", b"three."]),
        log_of(&[b"one.", b"", b"three."]),
        [log_of(&[b"one."]), vec![0xff; 9]].concat(),
    ];
    for log in logs {
        let (file, outcome, replayed) = recovered(&log);
        assert_eq!((outcome.unwrap_err().kind(), replayed), (ErrorKind::InvalidData, 1));
        assert_eq!(content(&file), log);
    }
}
