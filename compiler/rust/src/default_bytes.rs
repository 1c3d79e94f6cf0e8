//! The encoded form of a `@default`, which the runtime reads in place of an absent field.

use specc_ir::{Integer, Scalar, SpecWire, Value};
use specc_wire::{Kind, varint};

/// The bytes of a default, which is known to fit `scalar`.
pub fn default_bytes(value: &Value, scalar: Scalar, wire: SpecWire) -> Vec<u8> {
    let fixed = |content: &[u8], kind| [content, &[wire.code(kind)]].concat();
    match (value, scalar) {
        (Value::Bool(value), _) => vec![wire.code(Kind::Bool) + u8::from(!value)],
        (Value::String(text), _) => {
            [text.as_bytes(), &[0], &number(text.len() as u64, Kind::String, wire)].concat()
        }
        (Value::Float(value), Scalar::Float32) => {
            fixed(&(value.get() as f32).to_be_bytes(), Kind::Float32)
        }
        (Value::Float(value), _) => fixed(&value.get().to_be_bytes(), Kind::Float64),
        (&Value::Integer(value), Scalar::Integer(integer)) => {
            let (signed, unsigned) = (varint::zigzag(value as i64), value as u64);
            match integer {
                Integer::I8 | Integer::U8 => fixed(&[value as u8], Kind::Byte),
                Integer::I16 => number(signed, Kind::Int16, wire),
                Integer::I32 => number(signed, Kind::Int32, wire),
                Integer::I64 => number(signed, Kind::Int64, wire),
                Integer::U16 => number(unsigned, Kind::Uint16, wire),
                Integer::U32 => number(unsigned, Kind::Uint32, wire),
                Integer::U64 => number(unsigned, Kind::Uint64, wire),
            }
        }
        (Value::Integer(_), _) => unreachable!("a float's default has been made a float"),
    }
}

fn number(number: u64, kind: Kind, wire: SpecWire) -> Vec<u8> {
    let mut bytes = [0; varint::ROOM];
    let len = varint::write(wire, &mut bytes, number, wire.code(kind));
    bytes[..=len].to_vec()
}

#[cfg(test)]
mod tests {
    use specc_ir::Float;
    use specc_runtime::spec::{Any, Baseproto, Codec, Go, Spec, Wire};

    use super::*;

    fn same<T: Codec<W>, W: Wire>(argument: T::Arg<'_>, value: Value, scalar: Scalar) {
        let written = Any::<W>::new::<T>(argument).unwrap();
        assert_eq!(default_bytes(&value, scalar, W::ID), written.as_bytes(), "{value:?}");
    }

    fn same_integers<T, W: Wire>(integer: Integer)
    where
        T: for<'a> Codec<W, Arg<'a> = T> + TryFrom<i128>,
    {
        let near_powers = (0..=64).flat_map(|bits| [(1 << bits) - 1, 1 << bits, -(1 << bits)]);
        for number in near_powers.chain([252, 253]) {
            if let Ok(argument) = T::try_from(number) {
                same::<T, W>(argument, Value::Integer(number), Scalar::Integer(integer));
            }
        }
    }

    fn same_on<W: Wire>() {
        same_integers::<i8, W>(Integer::I8);
        same_integers::<i16, W>(Integer::I16);
        same_integers::<i32, W>(Integer::I32);
        same_integers::<i64, W>(Integer::I64);
        same_integers::<u8, W>(Integer::U8);
        same_integers::<u16, W>(Integer::U16);
        same_integers::<u32, W>(Integer::U32);
        same_integers::<u64, W>(Integer::U64);
        for truth in [false, true] {
            same::<bool, W>(truth, Value::Bool(truth), Scalar::Bool);
        }
        for float in [0.0, -0.0, 0.1, -3e38] {
            same::<f32, W>(
                float as f32,
                Value::Float(Float::Single(float as f32)),
                Scalar::Float32,
            );
            same::<f64, W>(float, Value::Float(Float::Double(float)), Scalar::Float64);
        }
        for len in [0, 1, 63, 64, 126, 127, 40_000] {
            let text = "é".repeat(len);
            same::<String, W>(&text, Value::String(text.clone()), Scalar::String);
        }
    }

    #[test]
    fn a_default_has_the_bytes_that_the_runtime_writes() {
        same_on::<Spec>();
        same_on::<Go>();
        same_on::<Baseproto>();
    }
}
