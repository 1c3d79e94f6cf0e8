//! All that a module gets for its services.

use quote::quote;

use crate::generator::Generator;
use crate::modules::Home;
use crate::print::Printer;

impl Generator<'_> {
    pub fn services(&self, home: Home, printer: &mut Printer) {
        if self.homes[home].services.is_empty() {
            return;
        }
        let grpc = &self.names[home].services.grpc;
        printer.lines(vec![
            quote!(use ::specc_grpc::__private as #grpc;),
            quote!(#grpc::require!(interface 1);),
        ]);
        for &id in &self.homes[home].services {
            let Some(service) = self.schema[id].service() else { continue };
            self.service_trait(id, service, printer);
            self.server(id, service, printer);
            self.client(id, service, printer);
        }
    }
}
