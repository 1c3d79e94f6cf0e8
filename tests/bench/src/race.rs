//! Timing contenders in turn, round after round, and keeping each one's best.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

const TOTAL: Duration = Duration::from_secs(60);
const SHORTEST_SAMPLE: Duration = Duration::from_micros(200);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Set {
    Log,
    Save,
    Profiles,
    Traffic,
    Ping,
    Mesh,
    Frames,
    Change,
    Cases,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Work {
    Encode,
    Read,
    Verify,
    Decode,
    DecodeInto,
    Seek,
}

pub type Event = (Set, Work);

impl Set {
    fn title(self) -> &'static str {
        match self {
            Self::Log => "access log",
            Self::Save => "game save",
            Self::Profiles => "profiles",
            Self::Traffic => "traffic",
            Self::Ping => "40-byte message",
            Self::Mesh => "mesh",
            Self::Frames => "log in frames",
            Self::Change => "1 MB message with one field changed",
            Self::Cases => "10,000 unions",
        }
    }
}

impl Work {
    fn title(self) -> &'static str {
        match self {
            Self::Encode => "encode",
            Self::Read => "read every field",
            Self::Verify => "verify",
            Self::Decode => "decode",
            Self::DecodeInto => "decode into",
            Self::Seek => "one field of record 5,000",
        }
    }
}

pub fn title((set, work): Event) -> String {
    format!("{}: {}", set.title(), work.title())
}

struct Entrant {
    event: Event,
    name: &'static str,
    /// Runs the work so many times, and says how long that took.
    run: Box<dyn FnMut(u32) -> Duration>,
}

#[derive(Default)]
pub struct Race {
    entrants: Vec<Entrant>,
    sizes: Vec<(Set, &'static str, usize)>,
}

impl Race {
    /// Enters `work`, which must give `expected`. Dropping a result is not timed.
    pub fn enter<T: PartialEq + Debug>(
        &mut self,
        event: Event,
        name: &'static str,
        expected: &T,
        mut work: impl FnMut() -> T + 'static,
    ) {
        assert!(work() == *expected, "{name} is wrong in {event:?}");
        let run = move |times| {
            let start = Instant::now();
            (1..times).for_each(|_| drop(black_box(work())));
            let _last = black_box(work());
            start.elapsed()
        };
        self.entrants.push(Entrant { event, name, run: Box::new(run) });
    }

    /// Enters an encoder, which reuses `state`, and gives its bytes for the readers to check.
    pub fn encoder<S: 'static>(
        &mut self,
        set: Set,
        name: &'static str,
        mut state: S,
        encode: impl Fn(&mut S) -> &[u8] + 'static,
    ) -> &'static [u8] {
        let mut bytes = rkyv::util::AlignedVec::<16>::new();
        bytes.extend_from_slice(encode(&mut state));
        self.sizes.push((set, name, bytes.len()));
        self.enter((set, Work::Encode), name, &bytes.len(), move || {
            black_box(encode(black_box(&mut state))).len()
        });
        Box::leak(Box::new(bytes))
    }

    /// Enters a decoder that writes over the value which it gave the time before.
    pub fn refiller<T: Default + PartialEq + 'static>(
        &mut self,
        set: Set,
        name: &'static str,
        expected: &T,
        refill: impl Fn(&mut T) + 'static,
    ) {
        let mut held = T::default();
        for _ in 0..2 {
            refill(&mut held);
            assert!(held == *expected, "{name} refills {set:?} wrongly");
        }
        self.enter((set, Work::DecodeInto), name, &(), move || refill(black_box(&mut held)));
    }

    pub fn run(mut self) -> Results {
        let calibrate = |entrant: &mut Entrant| {
            (0..)
                .map(|power| 1 << power)
                .find(|&times| (entrant.run)(times) >= SHORTEST_SAMPLE)
                .unwrap()
        };
        let batches: Vec<u32> = self.entrants.iter_mut().map(calibrate).collect();
        let (mut best, start) = (vec![f64::MAX; batches.len()], Instant::now());
        while start.elapsed() < TOTAL {
            for ((entrant, &times), best) in self.entrants.iter_mut().zip(&batches).zip(&mut best) {
                // The first run warms the caches, which the others have just filled with their own data.
                for _ in 0..3 {
                    *best = best.min((entrant.run)(times).as_secs_f64() / f64::from(times));
                }
            }
        }
        Results {
            times: self
                .entrants
                .iter()
                .zip(best)
                .map(|(entrant, best)| (entrant.event, entrant.name, best))
                .collect(),
            sizes: self.sizes,
        }
    }

    /// Runs one entrant 3,000 times, for a profiler.
    pub fn run_alone(mut self, event: &str, name: &str) {
        let is_named = |entrant: &&mut Entrant| {
            format!("{:?}{:?}", entrant.event.0, entrant.event.1) == event && entrant.name == name
        };
        println!(
            "{:?}",
            (self
                .entrants
                .iter_mut()
                .find(is_named)
                .expect("an event such as LogEncode, and an entrant")
                .run)(3000)
        );
    }
}

pub struct Results {
    times: Vec<(Event, &'static str, f64)>,
    sizes: Vec<(Set, &'static str, usize)>,
}

pub fn shown(seconds: f64) -> String {
    match seconds {
        ..1e-6 => format!("{:.1} ns", seconds * 1e9),
        ..1e-2 => format!("{:.0} µs", seconds * 1e6),
        ..1.0 => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{seconds:.1} s"),
    }
}

impl Results {
    pub fn time(&self, event: Event, name: &str) -> Option<f64> {
        self.times.iter().find(|row| (row.0, row.1) == (event, name)).map(|row| row.2)
    }

    pub fn print(&self) {
        let events = BTreeSet::from_iter(self.times.iter().map(|row| row.0));
        for set in BTreeSet::from_iter(events.iter().map(|event| event.0)) {
            let events = Vec::from_iter(events.iter().filter(|event| event.0 == set));
            print!("\n| {} |", set.title());
            for (_, work) in &events {
                print!(" {} |", work.title());
            }
            println!(" bytes |\n|---|{}", "--:|".repeat(events.len() + 1));
            for &(_, name, size) in self.sizes.iter().filter(|row| row.0 == set) {
                print!("| {name} |");
                for &&event in &events {
                    print!(" {} |", self.time(event, name).map(shown).unwrap_or_default());
                }
                println!(" {size} |");
            }
        }
    }
}
