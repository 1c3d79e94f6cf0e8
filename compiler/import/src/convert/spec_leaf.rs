//! Scalars in Spec. Every rule about their bytes is the runtime's.

use specc_ir::{Integer, Scalar, SpecWire};
use specc_runtime::__private::Budget;
use specc_runtime::__private::spec::Input;
use specc_runtime::spec::{Baseproto, Codec, Go, Spec, Wire};
use specc_runtime::{Bytes, Error, ErrorKind, Result, Timestamp, WriteBuffer};

use super::leaf::Leaf;

/// The functions of one wire, so that the converters need not be generic over it.
#[derive(Clone, Copy)]
pub struct SpecCodec {
    pub wire: SpecWire,
    pub read: for<'b> fn(Scalar, Input<'b>, &mut Budget) -> Result<Leaf<'b>>,
    /// The leaf fits the type. The last argument is its offset in the input, for an error.
    pub write: fn(Scalar, &Leaf<'_>, &mut WriteBuffer, usize, usize) -> Result<usize>,
    pub read_time: fn(Input<'_>, &mut Budget) -> Result<Timestamp>,
    pub write_time: fn(Timestamp, &mut WriteBuffer, usize) -> usize,
}

impl SpecCodec {
    pub fn of(wire: SpecWire) -> Self {
        match wire {
            SpecWire::Spec => Self::on::<Spec>(),
            SpecWire::Go => Self::on::<Go>(),
            SpecWire::Baseproto => Self::on::<Baseproto>(),
        }
    }

    fn on<W: Wire>() -> Self {
        Self {
            wire: W::ID,
            read: read::<W>,
            write: write::<W>,
            read_time: |input, budget| Ok(<Timestamp as Codec<W>>::read(input, budget)?.0),
            write_time: |time, buffer, at| <Timestamp as Codec<W>>::write(time, buffer, at),
        }
    }
}

/// The size of an element of an array.
pub fn width(scalar: Scalar) -> usize {
    match scalar {
        Scalar::Integer(integer) => integer.bits() as usize / 8,
        Scalar::Float32 => 4,
        Scalar::Float64 => 8,
        _ => 1,
    }
}

fn read<'b, W: Wire>(scalar: Scalar, input: Input<'b>, budget: &mut Budget) -> Result<Leaf<'b>> {
    macro_rules! read {
        ($ty:ty) => {
            <$ty as Codec<W>>::read(input, budget)?.0
        };
    }
    Ok(match scalar {
        Scalar::Bool => Leaf::Bool(read!(bool)),
        Scalar::Integer(integer) => Leaf::Integer(match integer {
            Integer::I8 => read!(i8).into(),
            Integer::U8 => read!(u8).into(),
            Integer::I16 | Integer::I32 | Integer::I64 => read!(i64).into(),
            Integer::U16 | Integer::U32 | Integer::U64 => read!(u64).into(),
        }),
        Scalar::Float32 => Leaf::Float32(read!(f32).to_bits()),
        Scalar::Float64 => Leaf::Float64(read!(f64).to_bits()),
        Scalar::String => Leaf::Bytes(input.string(W::ID)?.0.as_bytes().into()),
        _ => Leaf::Bytes(input.byte_string(W::ID)?.0.into()),
    })
}

fn write<W: Wire>(
    scalar: Scalar,
    leaf: &Leaf<'_>,
    buffer: &mut WriteBuffer,
    at: usize,
    offset: usize,
) -> Result<usize> {
    macro_rules! write {
        ($ty:ty, $value:expr) => {
            <$ty as Codec<W>>::write($value, buffer, at)
        };
    }
    let bits = leaf.bits();
    Ok(match (leaf, scalar) {
        (Leaf::Bytes(bytes), Scalar::String) => write!(String, text(bytes, offset)?),
        (Leaf::Bytes(bytes), _) => write!(Bytes, bytes),
        (_, Scalar::Integer(integer)) => match integer {
            Integer::I8 => write!(i8, bits as i8),
            Integer::I16 => write!(i16, bits as i16),
            Integer::I32 => write!(i32, bits as i32),
            Integer::I64 => write!(i64, bits as i64),
            Integer::U8 => write!(u8, bits as u8),
            Integer::U16 => write!(u16, bits as u16),
            Integer::U32 => write!(u32, bits as u32),
            Integer::U64 => write!(u64, bits),
        },
        (_, Scalar::Float32) => write!(f32, f32::from_bits(bits as u32)),
        (_, Scalar::Float64) => write!(f64, f64::from_bits(bits)),
        _ => write!(bool, bits != 0),
    })
}

pub fn text(bytes: &[u8], offset: usize) -> Result<&str> {
    str::from_utf8(bytes).map_err(|error| {
        let message = format_args!("a string is not UTF-8");
        Error::new(ErrorKind::InvalidUtf8, offset + error.valid_up_to(), message)
    })
}
