//! The kinds of method, and what the trait and the client of a service have in common.

use proc_macro2::TokenStream;
use quote::quote;
use specc_ir::{DefinitionId, Method, Reply};

use super::names::{ServiceNames, ServicesNames};
use crate::docs;
use crate::generator::Generator;

#[derive(Clone, Copy)]
pub enum MethodKind {
    Unary,
    Oneway,
    /// It leads to this subservice.
    Step(DefinitionId),
    /// The client streams these.
    Upload(DefinitionId),
    /// The server streams these.
    Download(DefinitionId),
    Duplex {
        from_client: DefinitionId,
        from_server: DefinitionId,
    },
}

impl MethodKind {
    pub fn of(method: &Method) -> Self {
        match (method.reply, method.from_client, method.from_server) {
            (Reply::Oneway, ..) => Self::Oneway,
            (Reply::Subservice(id), ..) => Self::Step(id),
            (Reply::Empty | Reply::Message(_), None, None) => Self::Unary,
            (Reply::Empty | Reply::Message(_), Some(item), None) => Self::Upload(item),
            (Reply::Empty | Reply::Message(_), None, Some(item)) => Self::Download(item),
            (Reply::Empty | Reply::Message(_), Some(from_client), Some(from_server)) => {
                Self::Duplex { from_client, from_server }
            }
        }
    }
}

/// The message that a method gives at its end.
pub fn result_of(method: &Method) -> Option<DefinitionId> {
    match method.reply {
        Reply::Message(id) => Some(id),
        Reply::Empty | Reply::Oneway | Reply::Subservice(_) => None,
    }
}

pub fn attributes(method: &Method) -> TokenStream {
    let (docs, deprecation) =
        (docs::attributes(&method.docs), docs::deprecation(method.deprecated.as_deref()));
    quote!(#docs #deprecation)
}

impl<'p> Generator<'p> {
    /// What the services of `id`'s module share.
    pub(super) fn shared_names(&self, id: DefinitionId) -> &'p ServicesNames {
        &self.names[self.homes.of(id)].services
    }

    pub(super) fn service_names(&self, id: DefinitionId) -> &'p ServiceNames {
        self.shared_names(id).of(id)
    }

    pub(super) fn service_deprecation(&self, id: DefinitionId) -> TokenStream {
        docs::deprecation(self.schema[id].deprecated.as_deref())
    }

    /// The service's name in a path.
    pub(super) fn name_on_wire(&self, id: DefinitionId) -> String {
        let module = self.schema[id].module.map_or("", |module| &self.schema[module].path);
        specc_ir::grpc_service_name(module, &self.schema[id].name)
    }
}
