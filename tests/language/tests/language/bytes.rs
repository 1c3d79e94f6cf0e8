//! The bytes of each form on each wire, worked out from the formats' rules.

use std::fmt::Debug;

use specc_runtime::spec::{Any, AnyMessage, Baseproto, Go, Kind, Spec};
use specc_runtime::{Bytes, Decode, Encode, Message, Reader, Uuid, WriteBuffer};

use crate::common::bytes;

/// Stand for the codes of a message, a big message, a list, a string, a `uint32` and a `bin128`.
const CODES: [&str; 6] = ["MM", "BB", "LL", "SS", "UU", "GG"];

fn on_wire(template: &str, codes: [&str; 6]) -> Vec<u8> {
    let mut text = template.to_owned();
    for (letters, code) in CODES.into_iter().zip(codes) {
        text = text.replace(letters, code);
    }
    bytes(&text)
}

#[track_caller]
fn both_ways<T: Encode + Decode + PartialEq + Debug>(value: T, bytes: &[u8]) {
    assert_eq!(hex::encode(value.encode_to_vec().unwrap()), hex::encode(bytes));
    assert_eq!(T::decode(bytes).unwrap(), value);
}

const ID: &str = "00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f";

macro_rules! on_each_wire {
    ($($module:ident $wire:ident $codes:expr;)+) => {$(
        mod $module {
            use specc_language_tests::$module::*;

            use super::*;

            fn wire(template: &str) -> Vec<u8> {
                on_wire(template, $codes)
            }

            fn id() -> UserID {
                UserID(Uuid::from_slice(&bytes(ID)).unwrap())
            }

            fn fields(bytes: &[u8]) -> Vec<(u16, Kind)> {
                let any = <Any<$wire> as Message>::reader(bytes).unwrap();
                any.decode().unwrap();
                let message = any.get::<AnyMessage<$wire>>().unwrap();
                message.iter().map(Result::unwrap).map(|(tag, value)| (tag, value.kind())).collect()
            }

            #[test]
            fn a_union_is_a_message_with_one_field() {
                let label = wire("68 69 00 02 SS | 02 0005 | 05 03 MM");
                both_ways(Shape::Label("hi".into()), &label);
                both_ways(ShapeFields { label: Some("hi".into()), ..Default::default() }, &label);
                assert_eq!(fields(&label), [(2, Kind::String)]);

                let circle = wire("02 UU 01 0002 02 03 MM | 01 0008 | 08 03 MM");
                both_ways(Shape::Circle(Circle { radius: 2, ..Default::default() }), &circle);
                let mut buffer = WriteBuffer::new();
                let mut writer = ShapeWriter::new(&mut buffer);
                writer.circle().radius(2);
                assert_eq!(writer.end().unwrap(), circle);

                let group = wire("00 00 MM 0003 03 02 LL | 03 0008 | 08 03 MM");
                both_ways(Shape::Group(vec![Shape::default()]), &group);
                assert_eq!(fields(&group), [(3, Kind::List)]);
                both_ways(Thing::Far(true), &wire("01 | 02bc 00000001 | 01 06 BB"));
            }

            #[test]
            fn a_zero_payload_is_written_and_nil_is_an_empty_message() {
                both_ways(Shape::Label(String::new()), &wire("00 00 SS | 02 0003 | 03 03 MM"));
                both_ways(Shape::default(), &wire("00 00 MM"));
                let empty = wire("00 00 MM | 04 0003 | 03 03 MM");
                both_ways(Shape::Empty, &empty);
                let fields_of_empty = ShapeFields { empty: Some(Circle::default()), ..Default::default() };
                both_ways(fields_of_empty, &empty);
                assert_eq!(fields(&empty), [(4, Kind::Message)]);
            }

            #[test]
            fn a_named_type_has_the_bytes_of_its_base() {
                both_ways(id(), &wire(&format!("{ID} GG")));
                both_ways(Adult(Age(18)), &wire("12 03"));
                both_ways(Tags(vec!["a".into()]), &wire("61 00 01 SS 0004 04 02 LL"));
                let email = wire("61 40 62 00 03 SS");
                both_ways(Email("a@b".into()), &email);
                assert_eq!(<Any<$wire> as Message>::reader(&email).unwrap().get::<String>().unwrap(), "a@b");
            }

            #[test]
            fn an_array_is_bytes() {
                let indexes = wire("01 00 02 01 04 32 | 01 0006 | 06 03 MM");
                both_ways(Mesh { indexes: vec![1, 258], ..Default::default() }, &indexes);
                both_ways(MeshBytes { indexes: vec![1, 0, 2, 1], ..Default::default() }, &indexes);
                assert_eq!(fields(&indexes), [(1, Kind::Bytes)]);

                let samples = wire("ff ff 00 01 04 32");
                both_ways(Samples(vec![-1, 256]), &samples);
                let content = <Any<$wire> as Message>::reader(&samples).unwrap().get::<Bytes>().unwrap();
                assert_eq!(content, [0xff, 0xff, 0, 1]);

                let at = Point { x: -2, y: 1.0 };
                let mesh = Mesh {
                    visible: vec![true, false],
                    pixels: vec![Pixel { at, color: Color::from(300), lit: true, alpha: Ratio(0.5) }],
                    ids: vec![id()],
                    ..Default::default()
                };
                let data = format!("01 00 02 32 | feff 0000803f 2c01 01 0000003f 0d 32 | {ID} 10 32");
                both_ways(mesh, &wire(&format!("{data} | 02 0004 04 0013 05 0025 | 25 09 MM")));
            }

            #[test]
            fn required_and_default_fields_are_always_written() {
                let user = User { email: Email("a@b".into()), retries: 0, ..Default::default() };
                let data = format!("{} GG | 61 40 62 00 03 SS", "00".repeat(16));
                let table = "01 0011 02 0017 04 0019 | 19 09 MM";
                let written = wire(&format!("{data} | 00 UU | {table}"));
                both_ways(user, &written);
                assert_eq!(LooseUser::decode(&written).unwrap().retries, Some(0));
                assert_eq!(fields(&written).len(), 3);

                let mut buffer = WriteBuffer::new();
                let mut writer = UserWriter::new(&mut buffer);
                writer.id(UserID::default()).email("a@b");
                assert_eq!(writer.end().unwrap(), wire(&format!("{data} | 03 UU | {table}")));

                let without = wire(&format!("{data} | 01 0011 02 0017 | 17 06 MM"));
                assert_eq!(User::decode(&without).unwrap().retries, 3);
                assert_eq!(UserReader::new(&without).unwrap().retries().unwrap(), 3);
            }

            #[test]
            fn a_writer_adds_a_message_of_defaults() {
                let mut buffer = WriteBuffer::new();
                let streamed = ProfileWriter::new(&mut buffer).end().unwrap();
                assert_eq!(streamed, Profile::default().encode_to_vec().unwrap());
                assert_eq!(fields(streamed), [(1, Kind::Message)]);
                let settings = Profile::decode(&wire("00 00 MM")).unwrap().settings;
                let Settings { greeting, volume, color, unit, on, offset, .. } = settings;
                assert_eq!(
                    (greeting.as_str(), volume, color, unit, on, offset),
                    ("hello", Ratio(0.5), Color::Red, Scale(Unit::Metre), true, -3)
                );
            }
        }
    )+};
}

on_each_wire! {
    spec Spec ["46", "47", "3c", "33", "14", "1e"];
    go Go ["50", "51", "46", "3c", "15", "1f"];
    baseproto Baseproto ["50", "51", "46", "3c", "15", "29"];
}
