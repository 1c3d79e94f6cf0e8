//! serde keeps to the limits, on the stack that a thread has by default.

use serde::de::DeserializeOwned;
use specc_runtime::__private::json::{Json, Options, Reading, Tally};
use specc_runtime::{Encode, Limit, Limits};
use specc_tests::for_serde::broad::Broad;
use specc_tests::schemas::parts::Bag;

use crate::common::assert_says;

fn on_two_mebibytes(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

/// Without serde_json's own limit, which other formats do not have.
fn read<T: DeserializeOwned>(json: &str) -> serde_json::Result<T> {
    let mut parser = serde_json::Deserializer::from_str(json);
    parser.disable_recursion_limit();
    T::deserialize(&mut parser)
}

fn nested(open: &str, times: usize, inner: &str, close: &str) -> String {
    [&open.repeat(times), inner, &close.repeat(times)].concat()
}

#[test]
fn a_wide_type_nests_as_deeply_as_a_narrow_one() {
    assert!(size_of::<Broad>() > 16_000);
    let ways = [(r#"{"c":"#, "}", 127), (r#"{"l":["#, "]}", 63), (r#"{"m":{"1":"#, "}}", 63)];
    for (open, close, most) in ways {
        on_two_mebibytes(move || {
            let json = nested(open, most, "{}", close);
            let value: Box<Broad> = read(&json).unwrap();
            assert_eq!(serde_json::to_string(&value).unwrap(), json);
            for times in [most + 1, 100_000] {
                let refused = read::<Broad>(&nested(open, times, "{}", close)).err().unwrap();
                assert_says(refused, "depth limit of 128");
            }
        });
    }
}

#[test]
fn the_depth_is_counted_across_raw_values_and_durable_maps() {
    on_two_mebibytes(|| {
        let raw = |key: &str, lists: usize| {
            let value = nested(r#"{"list":["#, lists, "", "]}");
            read::<Broad>(&nested(r#"{"c":"#, 99, &format!(r#"{{"{key}":{value}}}"#), "}"))
        };
        for key in ["x", "#104", "#200"] {
            assert!(raw(key, 28).is_ok());
            assert_says(raw(key, 29).err().unwrap(), "depth limit of 128");
        }
        let bags = |times| read::<Bag>(&nested(r#"{"Parts.Bag":"#, times, "{}", "}"));
        assert!(bags(128).unwrap().encode_to_vec().is_ok());
        assert_says(bags(129).unwrap_err(), "depth limit of 128");
        let packed = nested(r#"{"Parts.Packed":"#, 100_000, "{}", "}");
        assert_says(
            read::<Bag>(&format!(r#"{{"Parts.Bag":{packed}}}"#)).unwrap_err(),
            "depth limit",
        );
    });
}

#[test]
fn what_could_not_be_read_back_is_not_written() {
    on_two_mebibytes(|| {
        let deepest: Box<Broad> = read(&nested(r#"{"c":"#, 127, "{}", "}")).unwrap();
        let deeper = Broad { c: Some(deepest), ..Broad::default() };
        assert_says(serde_json::to_string(&deeper).unwrap_err(), "depth limit of 128");
    });
}

#[test]
fn short_text_for_wide_values_stops_at_the_size_limit() {
    let mut limits = Limits::default();
    limits.expanded_bytes = 1 << 20;
    let passed = |json: String| {
        let (tally, mut value) = (Tally::new(limits), Broad::default());
        let parser = &mut serde_json::Deserializer::from_str(&json);
        let reading = Reading::new(&tally, Options::NONE);
        let spent = allocation_counter::measure(|| {
            let read = <Broad as Json>::read(&mut value, parser, reading);
            assert_eq!(read.is_err(), tally.passed_limit().is_some());
        });
        assert!(spent.bytes_max < 2 << 20, "{}", spent.bytes_max);
        tally.passed_limit()
    };
    let list = |count| format!(r#"{{"l":[{}]}}"#, vec!["{}"; count].join(","));
    let keys: Vec<_> = (0..10_000).map(|key| format!(r#""{key}":{{}}"#)).collect();
    assert_eq!(passed(list(32)), None);
    assert_eq!(passed(list(10_000)), Some(Limit::ExpandedBytes));
    assert_eq!(passed(format!(r#"{{"m":{{{}}}}}"#, keys.join(","))), Some(Limit::ExpandedBytes));
    assert_eq!(passed(nested(r#"{"c":"#, 100, "{}", "}")), Some(Limit::ExpandedBytes));
}
