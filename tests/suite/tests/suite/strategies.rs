//! Random owned values.

use proptest::collection::{btree_map, vec};
use proptest::option;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use specc_runtime::durable::{GZipped, Map, NamedMap, Tagged};
use specc_runtime::layout::{self, BigDecimal, Character};
use specc_runtime::spec::{Any, AnyMessage, Spec};
use specc_runtime::{Timestamp, TimestampTz, Uuid};
use specc_tests::schemas::every::{Colour, Every, Label, Level, Point};
use specc_tests::schemas::{events, mixed, parts, primitives};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Zero half of the time, so that absent fields are as common as present ones.
fn sparse<T: Default + std::fmt::Debug + 'static>(
    strategy: impl Strategy<Value = T> + 'static,
) -> BoxedStrategy<T> {
    option::of(strategy).prop_map(Option::unwrap_or_default).boxed()
}

/// Of every length of varint.
fn number() -> impl Strategy<Value = i64> {
    (any::<i64>(), 0..64).prop_map(|(number, shift)| number >> shift)
}

fn text() -> BoxedStrategy<String> {
    sparse("[a-z\"\\\\\n é😀]{0,40}")
}

fn uuid() -> impl Strategy<Value = Uuid> {
    any::<u128>().prop_map(Uuid::from_u128)
}

fn level() -> impl Strategy<Value = Level> {
    prop_oneof![Just(0), Just(300), Just(-2), any::<i16>()].prop_map(Level::from)
}

fn colour() -> impl Strategy<Value = Colour> {
    "red|blue|[a-c#]{0,2}".prop_map(|text| Colour::from(text.as_str()))
}

fn point() -> impl Strategy<Value = Point> {
    any::<[f32; 2]>().prop_map(|[x, y]| Point { x, y })
}

fn raw() -> impl Strategy<Value = Any<Spec>> {
    let leaf = prop_oneof![
        Just(Any::default()),
        number().prop_map(|number| Any::new::<i64>(number).unwrap()),
        text().prop_map(|text| Any::new::<String>(&text).unwrap()),
        point().prop_map(|point| Any::new::<Point>(&point).unwrap()),
    ];
    leaf.prop_recursive(2, 6, 3, |inner| {
        vec(inner, 0..3).prop_map(|items| Any::new::<Vec<Any<Spec>>>(&items).unwrap())
    })
}

fn raw_fields() -> impl Strategy<Value = AnyMessage<Spec>> {
    vec((prop_oneof![Just(19), 25..30u16, 900..999u16, Just(65535)], raw()), 0..3).prop_map(
        |fields| {
            let mut message = AnyMessage::new();
            fields.into_iter().for_each(|(tag, value)| _ = message.insert(tag, value));
            message
        },
    )
}

prop_compose! {
    fn flat()(
        (flag, tiny, short, octet, far) in any::<(bool, i8, i16, u8, u16)>(),
        (signed, count, single, double) in (sparse(number()), sparse(any::<u32>()), any::<f32>(), any::<f64>()),
        (text, blob, digest, id) in (text(), vec(any::<u8>(), 0..40), sparse(any::<[u8; 32]>()), sparse(uuid())),
        (seconds, nanos, offset) in (number(), sparse(0..1_000_000_000u32), prop_oneof![Just(0), Just(-5400), any::<i32>()]),
        (level, colour, point, label) in (level(), colour(), sparse(point()), sparse((text(), level(), point(), number()))),
        (maybe, numbers, gaps) in (option::of(sparse(any::<i32>())), vec(number(), 0..4), vec(option::of(text()), 0..3)),
        (scores, levels) in (btree_map(text(), vec(point(), 0..2), 0..3), btree_map(level(), colour(), 0..3)),
        (extra, loose, unknown_fields) in (raw(), raw_fields(), raw_fields()),
    ) -> Every {
        let (at, local) = (Timestamp { seconds, nanos }, TimestampTz { seconds, nanos, offset });
        let label = Label { text: label.0, level: label.1, point: label.2, weight: label.3 as u64 };
        Every {
            flag, tiny, short, signed, octet, count, single, double, text, blob, digest, id, at, local, level, colour,
            point, label, maybe, numbers, gaps, scores, levels, extra, loose, far, unknown_fields, child: None, others: Vec::new(),
        }
    }
}

pub fn every() -> impl Strategy<Value = Every> {
    (flat(), option::of(sparse(flat())), vec(flat(), 0..2))
        .prop_map(|(outer, child, others)| Every { child: child.map(Box::new), others, ..outer })
}

fn discs() -> impl Strategy<Value = Vec<parts::Disc>> {
    vec((any::<f32>(), uuid()).prop_map(|(radius, id)| parts::Disc { radius, id }), 0..3)
}

fn plate() -> impl Strategy<Value = parts::Plate> {
    (text(), any::<i32>(), discs(), vec(text(), 0..3), any::<[u8; 2]>()).prop_map(
        |(name, count, holes, notes, half)| parts::Plate {
            name,
            count: parts::Count(count),
            holes,
            notes,
            half,
        },
    )
}

fn distinct(mut entries: Vec<Tagged>) -> Map {
    let mut seen = std::collections::HashSet::new();
    entries.retain(|entry| seen.insert(entry.id()));
    entries.into_iter().collect()
}

pub fn durable_map() -> impl Strategy<Value = Map> {
    let leaf = prop_oneof![
        Just(Tagged::default()),
        any::<i32>().prop_map(Tagged::new::<parts::Spares>),
        vec(any::<u8>(), 0..5).prop_map(Tagged::new::<primitives::UInt8Array>),
        discs().prop_map(Tagged::new::<parts::Holes>),
        plate().prop_map(Tagged::new::<parts::Plate>),
    ];
    let tagged = leaf.prop_recursive(3, 10, 3, |inner| {
        prop_oneof![
            vec(inner.clone(), 0..3)
                .prop_map(|entries| Tagged::new::<parts::Bag>(distinct(entries))),
            vec(inner.clone(), 0..3)
                .prop_map(|entries| Tagged::new::<parts::Tray>(distinct(entries))),
            btree_map(text(), inner.clone(), 0..3).prop_map(|entries| Tagged::new::<parts::Shelf>(
                NamedMap(entries.into_iter().collect())
            )),
            inner.prop_map(|value| Tagged::new::<parts::Packed>(GZipped(value))),
        ]
    });
    vec(tagged, 0..4).prop_map(distinct)
}

fn layout_point() -> impl Strategy<Value = events::Point> {
    any::<[i32; 2]>().prop_map(|[x, y]| events::Point { x, y })
}

prop_compose! {
    pub fn opened()(
        (active, letter, ratio, zenith, is_open) in any::<(bool, u16, f64, i64, bool)>(),
        (millis, big, unscaled, scale) in (number(), any::<i128>(), number(), -12..12i64),
        (colour, id, maybe, name) in (vec(any::<u8>(), 0..4), uuid(), any::<Option<Option<i16>>>(), text()),
        (path, scores, tags) in (vec(layout_point(), 0..3), vec((text(), any::<Option<Option<i8>>>()), 0..3), option::of(vec(text(), 0..3))),
    ) -> events::Opened {
        events::Opened {
            active, id, name, path, ratio, scores, tags, zenith,
            at: layout::Timestamp { millis },
            big: big.into(),
            colour: events::Colour(colour),
            letter: Character(letter),
            maybe: maybe.map(events::Maybe),
            price: BigDecimal::new(unscaled.into(), scale),
            status: if is_open { events::Status::Open } else { events::Status::Closed },
        }
    }
}

prop_compose! {
    pub fn mixed()(
        note in text(), tray in durable_map(), opened in sparse(opened()), points in vec(layout_point(), 0..3),
        plate in option::of(plate()), count in sparse(any::<i32>()),
    ) -> mixed::Mixed {
        mixed::Mixed { note, tray: parts::Tray(tray), opened, points, plate, count: parts::Count(count), ..Default::default() }
    }
}
