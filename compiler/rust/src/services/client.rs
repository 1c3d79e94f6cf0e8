//! The client of a service or a subservice.

use proc_macro2::TokenStream;
use quote::quote;
use specc_ir::{DefinitionId, Format, Method, Service};

use super::method::{self, MethodKind, result_of};
use super::names::ServicesNames;
use crate::generator::Generator;
use crate::ident::Name;
use crate::print::{Printer, Table};
use crate::tokens::format_marker;

impl Generator<'_> {
    pub(super) fn client(&self, id: DefinitionId, service: &Service, printer: &mut Printer) {
        let (shared, names) = (self.shared_names(id), self.service_names(id));
        let (grpc, client, deprecation) =
            (&shared.grpc, &names.client, self.service_deprecation(id));
        let docs = format!(" Calls a `{}`. Its clones share one connection.", names.service.0);
        printer.item(quote! {
            #[doc = #docs]
            #deprecation
            #[derive(Clone, Debug)]
            pub struct #client(#grpc::Client);
        });

        let mut callers = Vec::with_capacity(service.methods.len());
        for (method, name) in service.methods.iter().zip(&names.callers) {
            let (attributes, caller) =
                (method::attributes(method), self.caller(method, name, shared));
            callers.push(quote!(#attributes #caller));
        }
        printer.item(quote!(impl #client { #(#callers)* }));

        printer.table_of(&grpc.0, Table::new(quote!(stub), quote!(#client), []));
        if !service.is_subservice {
            let (on_wire, wire) =
                (self.name_on_wire(id), format_marker(Format::Spec(service.wire)));
            printer
                .table_of(&grpc.0, Table::new(quote!(client), quote!(#client #on_wire, #wire), []));
        }
    }

    fn caller(&self, method: &Method, name: &Name, shared: &ServicesNames) -> TokenStream {
        let ServicesNames { grpc, request, .. } = shared;
        let (parameter, input) = match method.input.map(|id| self.type_path(id)) {
            Some(ty) => {
                (quote!(, #request: impl #grpc::IntoRequest<#ty>), quote!(self.0.input(#request)))
            }
            None => (quote!(), quote!(self.0.no_input())),
        };
        let (on_wire, result) = (&method.name, result_of(method).map(|id| self.type_path(id)));
        let and_result = result.as_ref().map(|result| quote!(, #result));
        let (output, body) = match MethodKind::of(method) {
            MethodKind::Step(next) => return self.step(method, name, next, shared),
            MethodKind::Unary | MethodKind::Oneway => match result {
                Some(result) => (
                    quote!(#grpc::Response<#grpc::Received<#result>>),
                    quote!(unary::<#result>(#on_wire, #input).await),
                ),
                None => (quote!(()), quote!(unary::<#grpc::NoResult>(#on_wire, #input).await)),
            },
            MethodKind::Upload(item) => {
                let item = self.type_path(item);
                (quote!(#grpc::Upload<#item #and_result>), quote!(upload(#on_wire, #input)))
            }
            MethodKind::Download(item) => {
                let item = self.type_path(item);
                let body = quote!(download(#on_wire, #input).await);
                (quote!(#grpc::Receiver<#item #and_result>), body)
            }
            MethodKind::Duplex { from_client, from_server } => {
                let (sent, received) = (self.type_path(from_client), self.type_path(from_server));
                let body = quote!(duplex(#on_wire, #input));
                (quote!(#grpc::Duplex<#sent, #received #and_result>), body)
            }
        };
        quote! {
            pub async fn #name(&self #parameter) -> #grpc::Result<#output> {
                self.0.#body
            }
        }
    }

    fn step(
        &self,
        method: &Method,
        name: &Name,
        next: DefinitionId,
        ServicesNames { grpc, request, .. }: &ServicesNames,
    ) -> TokenStream {
        let (parameter, input) = match method.input.map(|id| self.type_path(id)) {
            Some(ty) => {
                (quote!(, #request: impl #grpc::Payload<#ty>), quote!(self.0.step_input(#request)))
            }
            None => (quote!(), quote!(self.0.no_input())),
        };
        let (on_wire, client) = (&method.name, self.path(next, &self.service_names(next).client));
        quote! {
            #[must_use = "this makes no call: call a method of the subservice"]
            pub fn #name(&self #parameter) -> #client {
                self.0.step(#on_wire, #input)
            }
        }
    }
}
