//! The Rust names of a module's services.
//!
//! They are given after those of its types, so that asking for services renames no type.

use specc_ir::{DefinitionId, Schema};

use crate::ident::{Name, Speller};
use crate::scope::{Case, Scope};

#[derive(Clone, Default)]
pub struct ServicesNames {
    /// What the module calls specc-grpc.
    pub grpc: Name,
    /// The parameters of methods, which a constant or a tuple struct of their name would capture.
    pub request: Name,
    pub incoming: Name,
    pub outgoing: Name,
    /// In the order of the module's services, which is that of their ids.
    services: Vec<ServiceNames>,
}

#[derive(Clone)]
pub struct ServiceNames {
    id: DefinitionId,
    pub service: Name,
    /// The trait's `dyn` form.
    pub erased: Name,
    /// A subservice has none.
    pub server: Option<Name>,
    pub client: Name,
    /// The methods of the trait and of the client, in the order of the service's.
    pub handlers: Vec<Name>,
    pub callers: Vec<Name>,
}

impl ServicesNames {
    /// Names the services `ids` in what is left of their module's `scope`.
    pub fn assign(schema: &Schema, ids: &[DefinitionId], scope: &mut Scope<'_>) -> Self {
        let declared: Vec<_> =
            ids.iter().map(|&id| (schema[id].name.as_str(), Case::Type)).collect();
        let mut services = Vec::with_capacity(ids.len());
        for (&id, service) in ids.iter().zip(scope.declare(&declared)) {
            let is_root = schema[id].service().is_some_and(|service| !service.is_subservice);
            services.push(ServiceNames {
                id,
                erased: scope.generate(&format!("Dyn{}", service.0)),
                server: is_root.then(|| scope.generate(&format!("{}Server", service.0))),
                client: scope.generate(&format!("{}Client", service.0)),
                service,
                handlers: Vec::new(),
                callers: Vec::new(),
            });
        }
        let [grpc, request, incoming, outgoing] =
            ["grpc", "request", "incoming", "outgoing"].map(|wish| scope.generate(wish));
        Self { grpc, request, incoming, outgoing, services }
    }

    pub fn name_methods(&mut self, schema: &Schema, speller: &mut Speller) {
        for names in &mut self.services {
            let Some(service) = schema[names.id].service() else { continue };
            let declared: Vec<_> =
                service.methods.iter().map(|method| (method.name.as_str(), Case::Snake)).collect();
            names.handlers = Scope::new(speller, |_| false).declare(&declared);
            names.callers = Scope::new(speller, is_reserved_in_client).declare(&declared);
        }
    }

    pub fn of(&self, id: DefinitionId) -> &ServiceNames {
        &self.services[self.services.partition_point(|names| names.id < id)]
    }
}

/// What specc-grpc's macros give a client, and the standard methods that would hide a method of
/// their name or be hidden by it.
fn is_reserved_in_client(name: &str) -> bool {
    #[rustfmt::skip]
    const USED: [&str; 12] = [
        "new", "connect", "with_interceptor", "with_timeout", "with_metadata", "with_limits",
        "max_decoding_message_size", "accept_compressed", "send_compressed",
        "clone", "into", "try_into",
    ];
    USED.contains(&name)
}
