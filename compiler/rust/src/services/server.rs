//! The trait that users implement, and the server around it.

use proc_macro2::TokenStream;
use quote::quote;
use specc_ir::{DefinitionId, Format, Method, Service};

use super::method::{self, MethodKind, result_of};
use super::names::{ServiceNames, ServicesNames};
use crate::docs;
use crate::generator::Generator;
use crate::ident::Name;
use crate::print::{Printer, Table};
use crate::tokens::format_marker;

impl Generator<'_> {
    pub(super) fn service_trait(&self, id: DefinitionId, service: &Service, printer: &mut Printer) {
        let (shared, names) = (self.shared_names(id), self.service_names(id));
        let (grpc, ServiceNames { service: name, erased, .. }) = (&shared.grpc, names);
        let (mut handlers, mut rows) = (Vec::new(), Vec::new());
        for (method, handler) in service.methods.iter().zip(&names.handlers) {
            handlers.push(self.handler(method, handler, shared));
            rows.push(self.dispatch_row(method, handler));
        }
        let (docs, deprecation) =
            (docs::attributes(&self.schema[id].docs), self.service_deprecation(id));
        let gap = (!docs.is_empty()).then(|| quote!(#[doc = ""]));
        printer.item(quote! {
            #docs
            #gap
            /// Write its methods as `async fn`. One that is left out answers `UNIMPLEMENTED`.
            #deprecation
            pub trait #name: #grpc::Send + #grpc::Sync + 'static {
                #(#handlers)*
            }
        });
        printer.table_of(&grpc.0, Table::new(quote!(dispatch), quote!(#name, #erased;), rows));
    }

    pub(super) fn server(&self, id: DefinitionId, service: &Service, printer: &mut Printer) {
        let ServiceNames { service: name, erased, server: Some(server), .. } =
            self.service_names(id)
        else {
            return;
        };
        let (grpc, deprecation) = (&self.shared_names(id).grpc, self.service_deprecation(id));
        let docs = format!(" Serves a `{}`. Give it to tonic's `Server::add_service`.", name.0);
        printer.item(quote! {
            #[doc = #docs]
            #deprecation
            #[derive(Clone, Debug)]
            pub struct #server(#grpc::Server);
        });
        let (on_wire, wire) = (self.name_on_wire(id), format_marker(Format::Spec(service.wire)));
        let head = quote!(#server #on_wire, #name, #erased, #wire);
        printer.table_of(&grpc.0, Table::new(quote!(server), head, []));
    }

    fn handler(&self, method: &Method, name: &Name, shared: &ServicesNames) -> TokenStream {
        let ServicesNames { grpc, request, incoming, outgoing, .. } = shared;
        let input = match method.input {
            Some(input) => self.generic(grpc, quote!(Received), input),
            None => quote!(()),
        };
        let mut parameters = vec![quote!(&self), quote!(#request: #grpc::Request<#input>)];
        if let Some(item) = method.from_client {
            let receiver = self.generic(grpc, quote!(Receiver), item);
            parameters.push(quote!(#incoming: #receiver));
        }
        if let Some(item) = method.from_server {
            let sender = self.generic(grpc, quote!(Sender), item);
            parameters.push(quote!(#outgoing: #sender));
        }
        let (output, body) = match self.handler_success(method, grpc) {
            Some(success) => (quote!(#grpc::Result<#success>), quote!(#grpc::unwritten())),
            None => (quote!(()), quote!(#grpc::unwritten_oneway(#request))),
        };
        let attributes = method::attributes(method);
        quote! {
            #attributes
            fn #name(#(#parameters),*) -> impl #grpc::Future<Output = #output> + #grpc::Send {
                #body
            }
        }
    }

    /// What a handler returns in `Ok`. That of a oneway method returns no `Result`.
    fn handler_success(&self, method: &Method, grpc: &Name) -> Option<TokenStream> {
        match (MethodKind::of(method), result_of(method)) {
            (MethodKind::Oneway, _) => None,
            (MethodKind::Step(next), _) => {
                let erased = self.path(next, &self.service_names(next).erased);
                Some(quote!(#grpc::Box<dyn #erased>))
            }
            (_, Some(result)) => Some(self.generic(grpc, quote!(Response), result)),
            (_, None) => Some(quote!(())),
        }
    }

    fn generic(&self, grpc: &Name, name: TokenStream, argument: DefinitionId) -> TokenStream {
        let argument = self.type_path(argument);
        quote!(#grpc::#name<#argument>)
    }

    fn dispatch_row(&self, method: &Method, handler: &Name) -> TokenStream {
        let name = &method.name;
        match MethodKind::of(method) {
            MethodKind::Unary => quote!(#name unary #handler;),
            MethodKind::Oneway => quote!(#name oneway #handler;),
            MethodKind::Upload(_) => quote!(#name upload #handler;),
            MethodKind::Download(_) => quote!(#name download #handler;),
            MethodKind::Duplex { .. } => quote!(#name duplex #handler;),
            MethodKind::Step(next) => {
                let erased = self.path(next, &self.service_names(next).erased);
                quote!(#name step #handler, #erased;)
            }
        }
    }
}
