//! From a value of the IR to the runtime's type for it.

/// Runs `$body` with `$wire` as the type of the Spec wire `$id`.
macro_rules! with_spec_wire {
    ($id:expr, $wire:ident => $body:expr) => {
        match $id {
            specc_ir::SpecWire::Spec => {
                type $wire = specc_runtime::spec::Spec;
                $body
            }
            specc_ir::SpecWire::Go => {
                type $wire = specc_runtime::spec::Go;
                $body
            }
            specc_ir::SpecWire::Baseproto => {
                type $wire = specc_runtime::spec::Baseproto;
                $body
            }
        }
    };
}

/// Runs `$body` with `$order` as a packed format that has the byte order of `$format`.
///
/// Only the elements of its arrays are packed in Spec, and those are little-endian.
macro_rules! with_byte_order {
    ($format:expr, $order:ident => $body:expr) => {
        if let specc_ir::Format::Layout(_) = $format {
            // Layout's wires differ only in BigDecimal.
            type $order = specc_runtime::layout::Rfc;
            $body
        } else {
            type $order = specc_runtime::durable::Durable;
            $body
        }
    };
}

/// Runs `$body` with `$ty` as the Rust type of `$integer`.
macro_rules! with_integer {
    ($integer:expr, $ty:ident => $body:expr) => {
        with_integer!(@each $integer, $ty, $body, I8 i8, I16 i16, I32 i32, I64 i64, U8 u8, U16 u16, U32 u32, U64 u64)
    };
    (@each $integer:expr, $ty:ident, $body:expr, $($variant:ident $rust:ty),+) => {
        match $integer {
            $(specc_ir::Integer::$variant => {
                type $ty = $rust;
                $body
            })+
        }
    };
}

pub(crate) use {with_byte_order, with_integer, with_spec_wire};
