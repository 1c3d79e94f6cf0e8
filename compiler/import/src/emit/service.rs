//! Services.

use protox::prost_reflect::{MethodDescriptor, ServiceDescriptor};

use super::comments::{Notes, Statement};
use super::emitter::{Dropped, Emitter, deprecation};
use crate::proto::path;

enum Item {
    Method(MethodDescriptor),
    Dropped(Dropped),
}

impl Emitter<'_> {
    pub(super) fn service(&mut self, service: &ServiceDescriptor, notes: &Notes) {
        let dropped = [(path::service::OPTIONS, Dropped::Option)];
        let mut items = self.dropped_statements(service.path(), &dropped, Item::Dropped);
        for method in service.methods() {
            items.push(self.statement(method.path(), Item::Method(method.clone())));
        }
        let block = self.commentary.arrange(self.source.places.of(service.path()), items);

        let options = service.service_descriptor_proto().options.as_ref();
        let deprecated = deprecation(options.and_then(|options| options.deprecated));
        let head = format!("service {}{deprecated}", self.own_name(service.full_name()));
        self.page.open(notes, &block.head, &head);
        for (Statement { range, kind }, mut notes) in block.rows {
            match kind {
                Item::Method(method) => {
                    notes.above.extend(self.commentary.inside(range));
                    let code = self.method(&method);
                    self.page.row(&notes, &code);
                }
                Item::Dropped(kind) => self.drop_statement(kind, range, &notes),
            }
        }
        self.page.close(&block.tail);
    }

    /// Each form is the same kind of gRPC call as the `rpc` was, with the same messages in it.
    fn method(&mut self, method: &MethodDescriptor) -> String {
        let input = self.refer(method.input().full_name());
        let output = self.refer(method.output().full_name());
        let signature = match (method.is_client_streaming(), method.is_server_streaming()) {
            (false, false) => format!("({input}) {output}"),
            (false, true) => format!("({input}) ({output}->)"),
            (true, false) => format!("() (<-{input}) {output}"),
            (true, true) => format!("() (<-{input}, {output}->)"),
        };
        let options = method.method_descriptor_proto().options.as_ref();
        let deprecated = deprecation(options.and_then(|options| options.deprecated));
        format!("{}{signature}{deprecated};", method.name())
    }
}
