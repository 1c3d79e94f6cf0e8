//! What generated code and the compiler call. Users never do.
//!
//! Generated code is checked in, so everything that it names, and the input of every macro here,
//! must keep working. Add to it, and give [`require!`] a new interface number when you do.

#![allow(missing_docs)]

pub use alloc::boxed::Box;
pub use alloc::collections::BTreeMap;
pub use alloc::string::String;
pub use alloc::vec::Vec;
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{Err, Ok};

pub use crate::__common_traits as common_traits;
pub use crate::debug::debug_reader;
pub use crate::limits::Budget;
pub use crate::marker::Boxed;
pub use crate::packed::array::{Array, ArrayOf};
pub use crate::packed::record::RecordReader;
pub use crate::spec::embedded::Embedded;
pub use crate::spec::message_reader::MessageReader;
pub use crate::spec::named::conversion::{Binary, Cloned, Copied, Text};
pub use crate::spec::named::foreign::Foreign;
pub use crate::spec::rules::redacted::Redacted;
pub use crate::spec::rules::ruled::{Ruled, initial};
pub use crate::spec::union::writer::UnionWriter;
pub use crate::spec::value_reader::ValueReader;
pub use crate::spec::writer::MessageWriter;
pub use crate::spec::{Any, AnyMessage, AnyMessageReader, AnyReader, UnknownFields};
pub use crate::spec::{Baseproto, Go, Spec};
pub use crate::spec::{BoundedWriter, Lazy, UnknownCase, UnknownCaseReader};
pub use crate::spec::{List, ListWriter, Map, MapWriter, Nested, Place, Root};
pub use crate::traits::front_to_vec;
pub use crate::{
    __durable as durable, __packed_newtype as packed_newtype, __packed_record as packed_record,
};
pub use crate::{__layout_entities as layout_entities, __layout_entity as layout_entity};
pub use crate::{__layout_enum as layout_enum, __layout_root as layout_root};
pub use crate::{__require as require, __spec_enum as spec_enum};
pub use crate::{__spec_message as spec_message, __spec_value as spec_value};
pub use crate::{
    __spec_newtype as spec_newtype, __spec_rules as spec_rules, __spec_union as spec_union,
};
pub use crate::{Bytes, Result, Timestamp, TimestampTz, Uuid};

#[cfg(feature = "serde")]
pub use crate::__json_union as json_union;
#[cfg(feature = "serde")]
pub use crate::{
    __json_definitions as json_definitions, __json_entities as json_entities,
    __json_enum as json_enum,
};
#[cfg(feature = "serde")]
pub use crate::{__json_newtype as json_newtype, __json_record as json_record, __serde as serde};

pub const DEFAULT_LIMITS: crate::Limits = crate::Limits::DEFAULT;

/// Spec's byte-level rules.
pub mod spec {
    pub use crate::spec::array::element::{Element, check_packed_member, next_packed, pack_member};
    pub use crate::spec::cancel::Sealed;
    pub use crate::spec::codec::{Key, Order, nothing_before, read_in_place};
    pub use crate::spec::embedded::{end_embedded, open_embedded};
    pub use crate::spec::group::{Group, TypeVisitor, Visitor, VisitorMut};
    pub use crate::spec::handles::WriterOf;
    pub use crate::spec::input::{Input, Read};
    pub use crate::spec::map::{Entries, open_map};
    pub use crate::spec::members::Members;
    pub use crate::spec::message::{Message, ReaderOf};
    pub use crate::spec::named::wrapper::{Wrapper, view_absent_copy, view_copy};
    pub use crate::spec::output::{end_struct, write_bin};
    pub use crate::spec::passes::{
        decode_root, encode_after, encode_root, finish_root, read_root_plainly, refill_root,
    };
    pub use crate::spec::quick::enums::{refill_number_enum, refill_string_enum};
    pub use crate::spec::quick::value::{QuickMembers, QuickValue, accept_value, refill_value};
    pub use crate::spec::refusals::*;
    pub use crate::spec::rules::annotations::{Annotations, Presence};
    pub use crate::spec::rules::fields::RuledField;
    pub use crate::spec::rules::measure::Measured;
    pub use crate::spec::shape::{Shape, held_ends};
    pub use crate::spec::slot::{Slot, Stream};
    pub use crate::spec::table::Table;
    pub use crate::spec::trailer::{end_list, end_message};
    pub use crate::spec::union::cases::{CaseVisitor, Union, Variant, variant};
    pub use crate::spec::union::decode::{accept_union, read_union, refill_union};
    pub use crate::spec::union::encode::{write_case, write_nil_case, write_unknown_case};
    pub use crate::spec::union::reader::{
        Case, Payload, UnionReader, decode_unknown_case, in_payload, verify_nil_case,
        verify_unknown_case, view_root_union, view_union,
    };
    pub use crate::spec::value::{Value, check_value, read_value, write_value};
    pub use crate::spec::value::{
        check_absent_member, end_short_value, put_member, write_named_member,
    };
    pub use crate::spec::value::{
        fixed_data, fixed_data_mut, fixed_width, load_member, load_member_content, store_member,
        store_member_content, view_plain, write_member,
    };
    pub use crate::spec::walk::{Elements, Fields};
    pub use crate::spec::wire::{OnWire, WireId};
}

/// The byte-level rules that Durable and Layout share.
pub mod packed {
    pub use crate::packed::codec::{
        Size, decode_root, encode_after, encode_root, refill_root, view_copy, write_count,
    };
    pub use crate::packed::cursor::Cursor;
    pub use crate::packed::framed::{
        Framed, decode_framed, encode_framed, encode_framed_after, refill_framed,
    };
    pub use crate::packed::handle::Handle;
    pub use crate::packed::record::{
        Field, Record, check_record, read_record, read_record_into, record_size, skip_record,
        write_record,
    };
    pub use crate::packed::record::{FieldReader, load_field, store_field, write_field};
    pub use crate::packed::{Array, List};
}

pub mod durable {
    pub use crate::durable::descriptor::unknown_id;
    pub use crate::durable::entries::{Arrangement, OpenMap};
    pub use crate::durable::gzip::{open as skip_gzipped, pack, unpack, value_start};
    pub use crate::durable::id::{ID_LEN, expect_id, read_id, write_id};
    pub use crate::durable::map::MapOf;
    pub use crate::durable::repeats::{Repeats, check_repeats};
    pub use crate::durable::semantic::{Meaning, Semantic};
    pub use crate::durable::*;
    pub use crate::packed::cursor::Registry;
}

#[cfg(feature = "serde")]
pub mod json {
    pub use crate::json::*;
}

pub mod text {
    pub use crate::common::{Names, parse_base, parse_member, show_member};
}

pub mod layout {
    pub use crate::layout::versioned::{expect_fingerprint, unknown_fingerprint, unknown_ordinal};
    pub use crate::layout::*;
}

/// Stops the build with a clear message if this runtime cannot serve the generated code.
#[doc(hidden)]
#[macro_export]
macro_rules! __require {
    (interface 1) => {};
    (interface 2) => {};
    (feature bigdecimal) => {
        $crate::__require_bigdecimal!();
    };
    (feature serde) => {
        $crate::__require_serde!();
    };
    ($($newer:tt)*) => {
        ::core::compile_error!(
            "this code was generated by a newer specc; run `cargo update -p specc-runtime`"
        );
    };
}

/// Defines `$name!`, which stops the build unless the runtime has `$feature`.
macro_rules! feature_check {
    ($name:ident, $feature:literal, $message:literal) => {
        #[doc(hidden)]
        #[macro_export]
        #[cfg(feature = $feature)]
        macro_rules! $name {
            () => {};
        }

        #[doc(hidden)]
        #[macro_export]
        #[cfg(not(feature = $feature))]
        macro_rules! $name {
            () => {
                ::core::compile_error!($message);
            };
        }
    };
}

feature_check!(
    __require_bigdecimal,
    "bigdecimal",
    "these schemas use BigDecimal or BigInteger; run `cargo add specc-runtime --features bigdecimal`"
);
feature_check!(
    __require_serde,
    "serde",
    "this code was generated with serde support; run `cargo add specc-runtime --features serde`"
);
