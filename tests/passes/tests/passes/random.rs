//! Random values, whose sizes fall on both sides of each size at which the code takes another path.

use std::collections::BTreeMap;

use fastrand::Rng;
use specc_runtime::spec::{Any, AnyMessage, Wire};
use specc_runtime::{Timestamp, Uuid};

pub trait Random: Default {
    /// `room` is about how many elements it may hold in all.
    fn random(rng: &mut Rng, room: usize) -> Self;
}

/// The default a third of the time, so that fields are often absent.
fn sparse<T: Random>(rng: &mut Rng, room: usize) -> T {
    if rng.u8(..3) == 0 { T::default() } else { T::random(rng, room) }
}

fn length(rng: &mut Rng, room: usize) -> usize {
    let most = rng.choice([2, 2, 4, 10, 34, 52, 130, 300]).unwrap();
    rng.usize(..=room.min(most))
}

macro_rules! numbers {
    ($($ty:ident)+) => {$(
        impl Random for $ty {
            fn random(rng: &mut Rng, _: usize) -> Self {
                rng.$ty(..) >> rng.u32(..Self::BITS)
            }
        }
    )+};
}
numbers!(i8 i16 i32 i64 u8 u16 u32 u64);

impl Random for bool {
    fn random(rng: &mut Rng, _: usize) -> Self {
        rng.bool()
    }
}

impl Random for f32 {
    fn random(rng: &mut Rng, _: usize) -> Self {
        rng.f32() - 0.5
    }
}

impl Random for f64 {
    fn random(rng: &mut Rng, _: usize) -> Self {
        rng.f64() - 0.5
    }
}

impl Random for Uuid {
    fn random(rng: &mut Rng, _: usize) -> Self {
        Self::from_u128(rng.u128(..))
    }
}

impl Random for Timestamp {
    fn random(rng: &mut Rng, _: usize) -> Self {
        Self { seconds: rng.i32(..).into(), nanos: rng.u32(..1_000_000_000) }
    }
}

impl Random for String {
    fn random(rng: &mut Rng, _: usize) -> Self {
        let mut text: Self = (0..length(rng, 300)).map(|_| rng.alphanumeric()).collect();
        if rng.u8(..4) == 0 {
            text.insert(rng.usize(..=text.len()), rng.char('\u{80}'..));
        }
        text
    }
}

impl<T: Random> Random for Option<T> {
    fn random(rng: &mut Rng, room: usize) -> Self {
        (room > 0 && rng.u8(..4) > 0).then(|| sparse(rng, room / 4))
    }
}

impl<T: Random> Random for Box<T> {
    fn random(rng: &mut Rng, room: usize) -> Self {
        Self::new(T::random(rng, room))
    }
}

impl<T: Random> Random for Vec<T> {
    fn random(rng: &mut Rng, room: usize) -> Self {
        let len = length(rng, room / (1 + size_of::<T>() / 16));
        (0..len).map(|_| sparse(rng, room / (4 * len))).collect()
    }
}

impl<K: Random + Ord, V: Random> Random for BTreeMap<K, V> {
    fn random(rng: &mut Rng, room: usize) -> Self {
        (0..length(rng, room / 16)).map(|_| (sparse(rng, 0), sparse(rng, 0))).collect()
    }
}

impl<W: Wire> Random for Any<W> {
    fn random(rng: &mut Rng, _: usize) -> Self {
        match rng.bool() {
            true => Self::new::<u16>(rng.u16(..200)).unwrap(),
            false => Self::new::<Vec<String>>(&Vec::random(rng, 4)).unwrap(),
        }
    }
}

/// Its tags lie in gaps of the schema, after it, and beyond a small table.
impl<W: Wire> Random for AnyMessage<W> {
    fn random(rng: &mut Rng, _: usize) -> Self {
        let mut message = Self::new();
        if rng.u8(..4) == 0 {
            for _ in 0..rng.usize(..7) {
                let tag = rng.choice([9, 9, 100, 101, 102, 103, 400]).unwrap();
                message.insert(tag, Any::random(rng, 0));
            }
        }
        message
    }
}

macro_rules! generated {
    (@record $ty:ident { $($field:ident)+ }) => {
        impl Random for $ty {
            fn random(rng: &mut Rng, room: usize) -> Self {
                Self { $($field: sparse(rng, room)),+ }
            }
        }
    };
    // Few of its fields are set, so that it is often short.
    (@few $ty:ident { $($field:ident)+ }) => {
        impl Random for $ty {
            fn random(rng: &mut Rng, _: usize) -> Self {
                let mut value = Self::default();
                $(if rng.u8(..5) == 0 {
                    value.$field = Random::random(rng, 40);
                })+
                value
            }
        }
    };
    ($($wire:ident)+) => {$(
        const _: () = {
            use specc_pass_tests::$wire::forms::*;

            impl Random for Size {
                fn random(rng: &mut Rng, _: usize) -> Self {
                    rng.choice([300, 1, u16::MAX]).unwrap().into()
                }
            }

            impl Random for Tint {
                fn random(rng: &mut Rng, _: usize) -> Self {
                    rng.choice(["red", "blue", "grün"]).unwrap().into()
                }
            }

            impl Random for Label {
                fn random(rng: &mut Rng, room: usize) -> Self {
                    Self(String::random(rng, room))
                }
            }

            impl Random for Nest {
                fn random(rng: &mut Rng, room: usize) -> Self {
                    Self(Vec::random(rng, room / 4))
                }
            }

            impl Random for Percent {
                fn random(rng: &mut Rng, _: usize) -> Self {
                    Self(rng.u8(..=100))
                }
            }

            impl Random for Choice {
                fn random(rng: &mut Rng, room: usize) -> Self {
                    match rng.u8(..4) {
                        0 => Self::Leaf(sparse(rng, room)),
                        1 => Self::Text(sparse(rng, room)),
                        2 => Self::Words(sparse(rng, room)),
                        _ => Self::Empty,
                    }
                }
            }

            generated!(@record Spot { x lit grey });
            generated!(@record Pair { x grey });
            generated!(@record Wide { first weight last });
            generated!(@record Pose { angle spot speed name });
            generated!(@record Step { angle back size long });
            generated!(@record Holder { leaf choice extra tint far unknown_fields });
            generated!(@few Brief {
                flag octet word count total single text at size spot step pose maybe note flags
                angles names bits words label share must tries unknown_fields
            });
            generated!(@record Leaf { on text unknown_fields });
            generated!(@record Distant { near far unknown_fields });
            generated!(@record Tree {
                flag octet short word int count long total single double id text blob at size tint
                spot pose maybe note flags angles spots names grid leaf leaves distant named counted
                extra loose child others bits octets points shares label share choice choices
                briefs holders nest
                unknown_fields
            });
        };
    )+};
}
generated!(spec go baseproto);
