use std::{fs, io};

use fastrand::Rng;
use specc_runtime::spec::{Any, Spec};
use specc_runtime::{Encode, Limits};
use specc_stream_tests::frozen::every::{Every, Level, Point};

/// A file that release 0.1 wrote, or a later fixture.
pub fn fixture(name: &str) -> Vec<u8> {
    fs::read(format!("../frozen/data/{name}")).unwrap()
}

/// A frame, by the format's rule.
pub fn frame(content: &[u8]) -> Vec<u8> {
    [&(content.len() as u32).to_be_bytes()[..], content].concat()
}

pub fn log_of(values: &[impl Encode]) -> Vec<u8> {
    values.iter().flat_map(|value| frame(&value.encode_to_vec().unwrap())).collect()
}

pub fn frames_up_to(frame_bytes: usize) -> Limits {
    let mut limits = Limits::default();
    limits.frame_bytes = frame_bytes;
    limits
}

pub fn cause(error: &io::Error) -> &specc_runtime::Error {
    error.get_ref().unwrap().downcast_ref().unwrap()
}

/// Twenty random letters, which no other part of a message will hold by chance.
pub fn secret(rng: &mut Rng) -> String {
    (0..20).map(|_| rng.alphabetic()).collect()
}

/// A value that fails to encode, after it has written a field.
pub fn unwritable() -> Every {
    let mut value = Every { text: "written first".into(), ..Every::default() };
    value.unknown_fields.insert(4, Any::new::<bool>(true).unwrap());
    value
}

/// About half of its fields are absent, and some are unknown to its schema.
pub fn random_every(rng: &mut Rng, depth: usize) -> Every {
    let mut value = Every::default();
    for tag in [1, 4, 9, 10, 15, 17, 19, 20, 21, 23, 27, 30, 31, 1000, 65_535] {
        if rng.bool() {
            continue;
        }
        match tag {
            1 => value.flag = true,
            4 => value.signed = rng.i64(..) >> rng.u32(..64),
            9 => value.text = secret(rng),
            10 => value.blob = secret(rng).into(),
            15 => value.level = Level::from(rng.i16(..)),
            17 => value.point = Point { x: rng.f32(), y: 1.0 },
            20 => value.maybe = Some(rng.i32(0..2)),
            21 => value.numbers = (0..rng.i64(0..5)).collect(),
            23 => value.scores = [(secret(rng), vec![Point::default()])].into(),
            30 | 31 if depth == 0 => {}
            30 => value.child = Some(Box::new(random_every(rng, depth - 1))),
            31 => value.others = vec![random_every(rng, depth - 1), random_every(rng, 0)],
            1000 => value.far = rng.u16(..),
            _ => _ = value.unknown_fields.insert(tag, any_text(&secret(rng))),
        }
    }
    value
}

pub fn any_text(text: &str) -> Any<Spec> {
    Any::new::<String>(text).unwrap()
}
