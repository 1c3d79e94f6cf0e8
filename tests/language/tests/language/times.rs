//! `Display`, `FromStr` and `now` of the timestamp types.

use specc_runtime::{Timestamp, TimestampTz, layout};

#[test]
fn the_calendar_is_that_of_jiff() {
    let (first, last) = (-62_167_219_200, 253_402_207_200);
    let mut rng = fastrand::Rng::with_seed(1);
    // The first of January of each year is tried with the second before it.
    let new_years = (1..=9999).map(|year| {
        let date = jiff::civil::date(year, 1, 1).at(0, 0, 0, 0);
        date.duration_since(jiff::civil::date(1970, 1, 1).at(0, 0, 0, 0)).as_secs()
    });
    let edges = new_years.flat_map(|seconds| [seconds - 1, seconds]);
    let random = Vec::from_iter((0..5000).map(|_| rng.i64(first..last)));
    for seconds in edges.chain(random).chain([first]) {
        let time = Timestamp { seconds, nanos: [0, 1, 500_000_000][rng.usize(..3)] };
        let text = jiff::Timestamp::try_from(time).unwrap().to_string();
        assert_eq!((time.to_string(), text.parse()), (text, Ok(time)));
    }
}

#[test]
fn offsets_milliseconds_and_what_has_no_spelling() {
    let text = "2024-02-29T09:30:00.25-03:30";
    assert_eq!(text.parse::<TimestampTz>().unwrap().to_string(), text);
    assert_eq!(text.parse::<layout::Timestamp>().unwrap().to_string(), "2024-02-29T13:00:00.25Z");
    assert!("2024-02-29T09:30:00.0001Z".parse::<layout::Timestamp>().is_err());
    for wrong in ["2023-02-29T00:00:00Z", "2024-13-01T00:00:00Z", "2024-01-01T24:00:00Z", ""] {
        assert!(wrong.parse::<Timestamp>().is_err(), "{wrong}");
    }
    for (seconds, nanos) in [(i64::MAX, 0), (i64::MIN, 0), (0, u32::MAX)] {
        let time = Timestamp { seconds, nanos };
        assert_eq!(time.to_string(), format!("{time:?}"));
    }
}

#[test]
fn now_is_the_system_s_clock() {
    let clock = Timestamp::from(std::time::SystemTime::now()).seconds;
    let all = [Timestamp::now(), TimestampTz::now().into(), layout::Timestamp::now().into()];
    assert!(all.iter().all(|now| now.seconds.abs_diff(clock) < 3600));
}
