//! The four Rust types that a schema type has: owned, marker, view and argument.

use proc_macro2::TokenStream;
use quote::quote;
use specc_ir::{Container, DefinitionId, Format, Scalar, Type};

use crate::choices::is_named_type;
use crate::generator::{Generator, Slot};
use crate::ident::Name;
use crate::modules::Origin;
use crate::paths::from_inside;
use crate::tokens::{format_marker, number, owned_scalar};

impl Generator<'_> {
    /// The path from this module to `name`, which stands beside the definition `id`.
    pub fn path(&self, id: DefinitionId, name: &Name) -> TokenStream {
        let home = self.homes.of(id);
        let module = self.names.module(home);
        match &self.homes[home].origin {
            _ if self.home == Some(home) => quote!(#name),
            Origin::Local => quote!(super::#module::#name),
            Origin::Extern(path) => {
                let path = from_inside(path);
                quote!(#path::#name)
            }
            Origin::Beside(path) => {
                let parent =
                    from_inside(path.rsplit_once("::").map_or("self", |(parent, _)| parent));
                quote!(#parent::#module::#name)
            }
        }
    }

    pub fn type_path(&self, id: DefinitionId) -> TokenStream {
        self.path(id, &self.names[id].owned)
    }

    fn is_embedded(&self, id: DefinitionId, format: Format) -> bool {
        format.is_spec() && self.schema[id].spec_wire().is_none()
    }

    fn is_array(&self, element: &Type, format: Format) -> bool {
        format == Format::Durable && self.facts.is_plain(element)
    }

    pub fn owned_type(&self, ty: &Type, format: Format) -> TokenStream {
        match ty {
            Type::Scalar(scalar) => owned_scalar(*scalar, format),
            Type::Named(id) => self.type_path(*id),
            _ => container(ty, format, |inner| self.owned_type(inner, format)),
        }
    }

    /// The type that selects the runtime's codec. It is the owned type unless that is ambiguous.
    pub fn marker(&self, ty: &Type, format: Format) -> TokenStream {
        match ty {
            Type::Scalar(Scalar::Bytes) => quote!(rt::Bytes),
            Type::Scalar(Scalar::Container(Container::Map { alignment })) => {
                let alignment = number(*alignment);
                quote!(rt::durable::MapOf<#alignment>)
            }
            Type::Named(id) if self.is_embedded(*id, format) => {
                let inner = self.type_path(*id);
                quote!(rt::Embedded<#inner>)
            }
            Type::List(element) if self.is_array(element, format) => {
                let element = self.marker(element, format);
                quote!(rt::ArrayOf<#element>)
            }
            Type::Array(element) => {
                let element = self.marker(element, format);
                quote!(rt::ArrayOf<#element>)
            }
            Type::Named(id) => match &self.names[*id].stand_ins {
                Some(stand_ins) => self.path(*id, &stand_ins.marker),
                None => self.type_path(*id),
            },
            Type::Scalar(_) => self.owned_type(ty, format),
            _ => container(ty, format, |inner| self.marker(inner, format)),
        }
    }

    /// What a getter returns.
    pub fn view(&self, ty: &Type, format: Format) -> TokenStream {
        let wire = format_marker(format);
        match ty {
            Type::Scalar(Scalar::String) => quote!(&'a str),
            Type::Scalar(Scalar::Bytes) => quote!(&'a [u8]),
            Type::Scalar(Scalar::Any) => quote!(rt::AnyReader<'a, #wire>),
            Type::Scalar(Scalar::AnyMessage) => quote!(rt::AnyMessageReader<'a, #wire>),
            Type::Scalar(Scalar::BigDecimal) => quote!(rt::layout::BigDecimalReader<'a>),
            Type::Scalar(Scalar::BigInteger) => quote!(rt::layout::BigIntegerReader<'a>),
            Type::Scalar(Scalar::Container(Container::Map { .. })) => {
                quote!(rt::durable::MapReader<'a>)
            }
            Type::Scalar(Scalar::Container(Container::NamedMap)) => {
                quote!(rt::durable::NamedMapReader<'a>)
            }
            Type::Scalar(Scalar::Container(Container::GZipped)) => {
                quote!(rt::durable::GZippedReader<'a>)
            }
            Type::Scalar(scalar) => owned_scalar(*scalar, format),
            Type::Optional(_) => container(ty, format, |inner| self.view(inner, format)),
            Type::Array(element) => {
                let element = self.marker(element, format);
                quote!(rt::Array<'a, #element, #wire>)
            }
            Type::List(element) => match self.marker(element, format) {
                marker if format.is_spec() => quote!(rt::List<'a, #marker, #wire>),
                marker if self.is_array(element, format) => quote!(rt::packed::Array<'a, #marker>),
                marker => quote!(rt::packed::List<'a, #marker, #wire>),
            },
            Type::Map(key, value) => match (self.marker(key, format), self.marker(value, format)) {
                (key, value) if format.is_spec() => quote!(rt::Map<'a, #key, #value, #wire>),
                (key, value) => quote!(rt::packed::List<'a, (#key, #value), #wire>),
            },
            Type::Named(id) => match (self.schema[*id].base(), &self.names[*id].reader) {
                (Some(inner), _) if !format.is_spec() => self.view(inner, format),
                (Some(inner), _) if is_named_type(&self.schema[*id]) && !self.is_copied(*id) => {
                    self.view(inner, format)
                }
                (_, Some(reader)) => {
                    let reader = self.path(*id, reader);
                    quote!(#reader<'a>)
                }
                (_, None) if self.is_embedded(*id, format) => {
                    let owned = self.type_path(*id);
                    quote!(rt::durable::FileReader<'a, #owned>)
                }
                (_, None) => self.type_path(*id),
            },
        }
    }

    /// What a Spec setter takes.
    pub fn argument(&self, ty: &Type, format: Format) -> TokenStream {
        let owned = self.owned_type(ty, format);
        match ty {
            Type::Scalar(Scalar::String) => quote!(&str),
            Type::Scalar(Scalar::Bytes) => quote!(&[u8]),
            Type::Scalar(Scalar::Any | Scalar::AnyMessage) => quote!(&#owned),
            Type::Array(element) => {
                let element = self.owned_type(element, format);
                quote!(&[#element])
            }
            Type::Named(id) if is_named_type(&self.schema[*id]) => match self.schema[*id].base() {
                _ if self.is_copied(*id) => owned,
                Some(base @ Type::Scalar(Scalar::String | Scalar::Bytes)) => {
                    self.argument(base, format)
                }
                Some(base) if !self.choices.is_own(ty) => self.argument(base, format),
                _ => quote!(&#owned),
            },
            Type::Named(id)
                if self.schema[*id].enumeration().is_none() || !self.facts.is_copy(*id) =>
            {
                quote!(&#owned)
            }
            _ => owned,
        }
    }

    /// The owned type of a field or a case, which has a box if it leads back to its `owner`.
    pub fn field_type(&self, Slot { owner, field, .. }: Slot<'_>) -> TokenStream {
        let format = self.schema[owner].format();
        if !self.facts.leads_back(owner, &field.ty) {
            return self.owned_type(&field.ty, format);
        }
        let inner = self.owned_type(field.ty.required(), format);
        if self.schema[owner].is_union() {
            return quote!(rt::Box<#inner>);
        }
        quote!(rt::Option<rt::Box<#inner>>)
    }
}

fn container(ty: &Type, format: Format, inner: impl Fn(&Type) -> TokenStream) -> TokenStream {
    match ty {
        Type::List(element) | Type::Array(element) => {
            let element = inner(element);
            quote!(rt::Vec<#element>)
        }
        Type::Map(key, value) => match (inner(key), inner(value)) {
            (key, value) if format.is_spec() => quote!(rt::BTreeMap<#key, #value>),
            (key, value) => quote!(rt::Vec<(#key, #value)>),
        },
        _ => {
            let required = inner(ty.required());
            quote!(rt::Option<#required>)
        }
    }
}
