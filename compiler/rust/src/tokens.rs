//! The Rust for what is spelled the same in every module: formats, literals and built-in types.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use specc_ir::{Container, Field, Format, LayoutWire, Scalar, SpecWire, Value};

/// The type that selects a format in the runtime.
pub fn format_marker(format: Format) -> TokenStream {
    match format {
        Format::Spec(SpecWire::Spec) => quote!(rt::Spec),
        Format::Spec(SpecWire::Go) => quote!(rt::Go),
        Format::Spec(SpecWire::Baseproto) => quote!(rt::Baseproto),
        Format::Durable => quote!(rt::durable::Durable),
        Format::Layout(LayoutWire::Rfc) => quote!(rt::layout::Rfc),
        Format::Layout(LayoutWire::Es4j) => quote!(rt::layout::Es4j),
    }
}

pub fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

/// Zero stands for no tag.
pub fn tag(field: &Field) -> Literal {
    Literal::u16_unsuffixed(field.tag.unwrap_or(0))
}

pub fn literal(value: &Value) -> TokenStream {
    match value {
        Value::Bool(value) => quote!(#value),
        Value::Integer(value) => Literal::i128_unsuffixed(*value).into_token_stream(),
        Value::Float(value) => Literal::f64_unsuffixed(value.get()).into_token_stream(),
        Value::String(value) => quote!(#value),
    }
}

pub fn owned_scalar(scalar: Scalar, format: Format) -> TokenStream {
    let wire = format_marker(format);
    match scalar {
        Scalar::Unit => quote!(()),
        Scalar::Bool => quote!(bool),
        Scalar::Integer(integer) => {
            format_ident!("{}{}", if integer.is_signed() { 'i' } else { 'u' }, integer.bits())
                .into_token_stream()
        }
        Scalar::Float32 => quote!(f32),
        Scalar::Float64 => quote!(f64),
        Scalar::String => quote!(rt::String),
        Scalar::Bytes => quote!(rt::Vec<u8>),
        Scalar::Bin(len) => {
            let len = number(len);
            quote!([u8; #len])
        }
        Scalar::Uuid => quote!(rt::Uuid),
        Scalar::Timestamp => quote!(rt::Timestamp),
        Scalar::TimestampTz => quote!(rt::TimestampTz),
        Scalar::Any => quote!(rt::Any<#wire>),
        Scalar::AnyMessage => quote!(rt::AnyMessage<#wire>),
        Scalar::Milliseconds => quote!(rt::layout::Timestamp),
        Scalar::Character => quote!(rt::layout::Character),
        Scalar::BigDecimal => quote!(rt::layout::BigDecimal),
        Scalar::BigInteger => quote!(rt::layout::BigInt),
        Scalar::Container(Container::Map { .. }) => quote!(rt::durable::Map),
        Scalar::Container(Container::NamedMap) => quote!(rt::durable::NamedMap),
        Scalar::Container(Container::GZipped) => quote!(rt::durable::GZipped),
        Scalar::Unknown => quote!(rt::durable::Unsupported),
    }
}
