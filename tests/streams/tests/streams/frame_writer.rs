//! Writing frames to a sink that fails.

use std::io::{self, ErrorKind as Io, Write};

use fastrand::Rng;
use specc_runtime::frames::FrameWriter;
use specc_runtime::{Encode, Limit};
use specc_stream_tests::frozen::every::Every;

use crate::common::{cause, frames_up_to, log_of, random_every, unwritable};

/// Takes pieces of random size, and fails while it holds exactly `full_at` bytes.
struct Failing {
    taken: Vec<u8>,
    full_at: usize,
    failure: Io,
    rng: Rng,
}

impl Failing {
    fn at(full_at: usize, failure: Io) -> Self {
        Self { taken: Vec::new(), full_at, failure, rng: Rng::with_seed(full_at as u64) }
    }
}

impl Write for Failing {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.full_at - self.taken.len() {
            _ if self.rng.u8(..4) == 0 => Err(Io::Interrupted.into()),
            0 if self.failure == Io::WriteZero => Ok(0),
            0 => Err(self.failure.into()),
            room => self.taken.write(&bytes[..self.rng.usize(1..200).min(room).min(bytes.len())]),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.rng.bool() { Err(Io::Interrupted.into()) } else { Ok(()) }
    }
}

fn values() -> Vec<Every> {
    let rng = &mut Rng::with_seed(4);
    (0..5).map(|_| random_every(rng, 0)).collect()
}

#[test]
fn a_sink_that_fails_at_every_byte_gets_each_frame_once() {
    let (values, intruder) = (values(), Every { flag: true, ..Every::default() });
    let expected = log_of(&values);
    for full_at in 0..expected.len() {
        for failure in [Io::WouldBlock, Io::StorageFull, Io::WriteZero] {
            let mut log = FrameWriter::new(Failing::at(full_at, failure));
            let mut failures = 0;
            for (index, value) in values.iter().enumerate() {
                let written = match (index + full_at) % 2 {
                    0 => log.write(value),
                    _ => log.write_bytes(&value.encode_to_vec().unwrap()),
                };
                let Err(error) = written else { continue };
                failures += 1;
                assert_eq!(error.kind(), failure);
                // While the frame cannot be finished, no other is begun or kept.
                assert_eq!(log.write(&intruder).unwrap_err().kind(), failure);
                assert_eq!(log.write_bytes(b"intruder").unwrap_err().kind(), failure);
                assert_eq!(log.flush().unwrap_err().kind(), failure);
                assert_eq!(log.get_ref().taken, expected[..full_at]);
                log.get_mut().full_at = usize::MAX;
                if full_at % 3 == 0 {
                    log.flush().unwrap();
                }
            }
            log.flush().unwrap();
            assert_eq!((failures, &log.get_ref().taken), (1, &expected), "full at {full_at}");
        }
    }
}

#[test]
fn a_value_that_is_refused_writes_nothing() {
    let mut log = FrameWriter::with_limits(Vec::new(), frames_up_to(100));
    let long = Every { blob: vec![1; 100], ..Every::default() };
    assert_eq!(log.write(&unwritable()).unwrap_err().kind(), Io::InvalidData);
    for refused in [log.write(&long), log.write_bytes(&[0; 101])] {
        assert_eq!(cause(&refused.unwrap_err()).limit(), Some(Limit::FrameBytes));
    }
    log.write(&Every::default()).unwrap();
    log.flush().unwrap();
    assert_eq!(*log.get_ref(), log_of(&[Every::default()]));
    log.write_bytes(&[0; 100]).unwrap();
}

/// A header sent alone would wait for its acknowledgement on a socket.
#[test]
fn a_frame_is_one_write_and_no_allocation() {
    struct Counting(usize);

    impl Write for Counting {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0 += 1;
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let (values, mut log) = (values(), FrameWriter::new(Counting(0)));
    let mut costs = Vec::new();
    for _ in 0..2 {
        costs.push(allocation_counter::measure(|| {
            for value in &values {
                log.write(value).unwrap();
            }
        }));
    }
    assert_eq!((log.get_ref().0, costs[1].count_total), (2 * values.len(), 0));
}
