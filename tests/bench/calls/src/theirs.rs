//! tonic with prost.

use std::sync::Arc;

use tonic::client::Grpc;
use tonic::codegen::http::uri::PathAndQuery;
use tonic::transport::server::TcpIncoming;
use tonic::transport::{Channel, Server};
use tonic::{Request, Response, Status};
use tonic_prost::ProstCodec;

use crate::generated::proto::collector_client::CollectorClient;
use crate::generated::proto::collector_server::{Collector, CollectorServer};
use crate::generated::proto::{Entry, Log, Ping};
use crate::stack::{ROUTE, Record, Stack, sum_of};

struct Handlers;

#[tonic::async_trait]
impl Collector for Handlers {
    async fn echo(&self, request: Request<Ping>) -> Result<Response<Ping>, Status> {
        Ok(Response::new(request.into_inner()))
    }

    async fn store(&self, request: Request<Log>) -> Result<Response<Ping>, Status> {
        let mut sum = 0;
        for entry in &request.get_ref().entries {
            let texts = [&*entry.identity, &entry.user, &entry.date, &entry.request];
            sum += sum_of(entry.address, texts, entry.code.into(), entry.size);
        }
        Ok(Response::new(Ping { sequence: sum, ..Ping::default() }))
    }
}

/// The generated client takes its message by value. This encodes as a `Log` does, so that no time
/// goes into cloning one for each call.
#[derive(Clone, Debug, Default)]
struct SharedLog(Arc<Log>);

impl prost::Message for SharedLog {
    fn encode_raw(&self, out: &mut impl prost::bytes::BufMut) {
        self.0.encode_raw(out);
    }

    fn encoded_len(&self) -> usize {
        self.0.encoded_len()
    }

    fn merge_field(
        &mut self,
        tag: u32,
        wire_type: prost::encoding::WireType,
        input: &mut impl prost::bytes::Buf,
        context: prost::encoding::DecodeContext,
    ) -> Result<(), prost::DecodeError> {
        Arc::make_mut(&mut self.0).merge_field(tag, wire_type, input, context)
    }

    fn clear(&mut self) {
        *self = Self::default();
    }
}

#[derive(Clone)]
pub struct Theirs {
    generated: CollectorClient<Channel>,
    bare: Grpc<Channel>,
    log: SharedLog,
}

fn entry(Record { address, texts, code, size }: Record) -> Entry {
    let [identity, user, date, request] = texts;
    Entry { address, identity, user, date, request, code: code.into(), size }
}

impl Stack for Theirs {
    fn serve(incoming: TcpIncoming) {
        let service = CollectorServer::new(Handlers);
        tokio::spawn(Server::builder().serve_with_incoming(service, incoming));
    }

    fn new(channel: Channel, records: &[Record]) -> Self {
        let log = Log { entries: records.iter().cloned().map(entry).collect() };
        let (generated, bare) = (CollectorClient::new(channel.clone()), Grpc::new(channel));
        Self { generated, bare, log: SharedLog(Arc::new(log)) }
    }

    async fn echo(&mut self, sequence: u64) -> u64 {
        let ping = Ping { sequence, route: ROUTE.into(), load: 0.37 };
        self.generated.echo(ping).await.unwrap().get_ref().sequence
    }

    async fn store(&mut self) -> u64 {
        let path = PathAndQuery::from_static("/proto.Collector/Store");
        let codec = ProstCodec::<SharedLog, Ping>::default();
        self.bare.ready().await.unwrap();
        let reply = self.bare.unary(Request::new(self.log.clone()), path, codec).await;
        reply.unwrap().get_ref().sequence
    }
}
