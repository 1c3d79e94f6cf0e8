//! Finding the method that the command line names.

use specc_diagnostics::nearest;
use specc_reflect::{Definition, DefinitionKind, Method, Schema};

use crate::failure::{Failure, Result};

pub struct Target {
    pub service: Definition,
    /// The methods that lead to the subservice of `method`.
    pub steps: Vec<Method>,
    pub method: Method,
}

/// The service's name in a path.
pub fn name_on_wire(service: &Definition) -> String {
    let module = service.module();
    specc_ir::grpc_service_name(module.as_ref().map_or("", |module| module.path()), service.name())
}

/// The ways to name a service, from the most exact to the least.
fn spellings(service: &Definition) -> [String; 4] {
    let module = service.module().map_or(String::new(), |module| module.name().to_owned());
    let name = service.name();
    [service.full_name(), name_on_wire(service), format!("{module}.{name}"), name.to_owned()]
}

impl Target {
    /// `name` is `module.Service.method`, with a longer or no module, or the path of the call.
    pub fn find(schema: &Schema, name: &str) -> Result<Self> {
        let (service, methods) = service_in(schema, name.strip_prefix('/').unwrap_or(name))?;
        let (mut owner, mut steps, mut names) = (service.clone(), Vec::new(), methods.split('.'));
        loop {
            let method = method_of(&owner, names.next().unwrap_or_default())?;
            if let Some(subservice) = method.subservice() {
                owner = subservice;
                steps.push(method);
            } else if let Some(extra) = names.next() {
                let name = method.name();
                let message =
                    format_args!("`{name}` leads to no subservice, so it has no `{extra}`");
                return Err(Failure::new(message));
            } else {
                return Ok(Self { service, steps, method });
            }
        }
    }
}

/// The service that `name` begins with, and the rest of `name`.
fn service_in<'n>(schema: &Schema, name: &'n str) -> Result<(Definition, &'n str)> {
    let is_service = |definition: &Definition| definition.kind() == DefinitionKind::Service;
    let services: Vec<_> = schema.definitions().filter(is_service).collect();
    let mut found = Vec::new();
    for service in &services {
        for (rank, spelling) in spellings(service).iter().enumerate() {
            let Some(rest) = name.strip_prefix(spelling.as_str()) else { continue };
            if let Some(methods) = rest.strip_prefix(['.', '/']).or(rest.is_empty().then_some("")) {
                found.push(((methods.len(), rank), service, methods));
            }
        }
    }
    let best = found.iter().map(|&(order, ..)| order).min();
    found.retain(|&(order, ..)| Some(order) == best);
    match found[..] {
        [] => Err(no_service(&services, name)),
        [(_, service, methods)] => Ok((service.clone(), methods)),
        _ => {
            let names = listed(found.iter().map(|(_, service, _)| service.full_name()));
            let message = format_args!("`{name}` could be in {} services", found.len());
            Err(Failure::with_help(message, Some(format!("begin with one of {names}"))))
        }
    }
}

fn no_service(services: &[Definition], name: &str) -> Failure {
    let known: Vec<_> = services.iter().flat_map(spellings).collect();
    let meant = name.rsplit_once(['.', '/']).map_or(name, |(service, _)| service);
    let help = match nearest(meant, known.iter().map(String::as_str)) {
        Some(service) => format!("did you mean the service `{service}`?"),
        None if services.is_empty() => "the schemas have no service".to_owned(),
        None => format!("the services are {}", listed(services.iter().map(Definition::full_name))),
    };
    Failure::with_help(format_args!("`{name}` does not begin with a service"), Some(help))
}

fn method_of(service: &Definition, name: &str) -> Result<Method> {
    let methods: Vec<_> = service.methods().collect();
    if let Some(method) = methods.iter().find(|method| method.name() == name) {
        return Ok(method.clone());
    }
    let message = match name {
        "" => format!("name a method of `{}`", service.full_name()),
        _ => format!("`{}` has no method `{name}`", service.full_name()),
    };
    let help = match nearest(name, methods.iter().map(Method::name)).filter(|_| !name.is_empty()) {
        Some(method) => format!("did you mean `{method}`?"),
        None if methods.is_empty() => "it has none".to_owned(),
        None => format!("it has {}", listed(methods.iter().map(|method| method.name().to_owned()))),
    };
    Err(Failure::with_help(message, Some(help)))
}

fn listed(names: impl Iterator<Item = String>) -> String {
    names.map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ")
}
