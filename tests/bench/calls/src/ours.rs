//! specc-grpc.

use std::sync::Arc;

use specc_grpc::{Received, Request, Response, Status};
use tonic::transport::server::TcpIncoming;
use tonic::transport::{Channel, Server};

use crate::generated::calls::{Collector, CollectorClient, CollectorServer};
use crate::generated::data::{Address, Entry, Log, Ping};
use crate::stack::{ROUTE, Record, Stack, sum_of};

struct Handlers;

impl Collector for Handlers {
    async fn echo(&self, request: Request<Received<Ping>>) -> Result<Response<Ping>, Status> {
        let ping = request.get_ref().reader()?;
        let (sequence, route, load) = (ping.sequence()?, ping.route()?.to_owned(), ping.load()?);
        Ok(Response::new(Ping { sequence, route, load, ..Ping::default() }))
    }

    async fn store(&self, request: Request<Received<Log>>) -> Result<Response<Ping>, Status> {
        let mut sum = 0;
        for entry in request.get_ref().reader()?.entries()? {
            let entry = entry?;
            let Address { a, b, c, d } = entry.address()?;
            let texts = [entry.identity()?, entry.user()?, entry.date()?, entry.request()?];
            let address = u32::from_le_bytes([a, b, c, d]);
            sum += sum_of(address, texts, entry.code()?.into(), entry.size()?);
        }
        Ok(Response::new(Ping { sequence: sum, ..Ping::default() }))
    }
}

#[derive(Clone)]
pub struct Ours(CollectorClient, Arc<Log>);

fn entry(Record { address, texts, code, size }: Record) -> Entry {
    let ([a, b, c, d], [identity, user, date, request]) = (address.to_le_bytes(), texts);
    let address = Address { a, b, c, d };
    Entry { address, identity, user, date, request, code, size, ..Entry::default() }
}

impl Stack for Ours {
    fn serve(incoming: TcpIncoming) {
        let service = CollectorServer::new(Handlers);
        tokio::spawn(Server::builder().serve_with_incoming(service, incoming));
    }

    fn new(channel: Channel, records: &[Record]) -> Self {
        let log = Log { entries: records.iter().cloned().map(entry).collect(), ..Log::default() };
        Self(CollectorClient::new(channel), Arc::new(log))
    }

    async fn echo(&mut self, sequence: u64) -> u64 {
        let ping = Ping { sequence, route: ROUTE.into(), load: 0.37, ..Ping::default() };
        self.0.echo(ping).await.unwrap().reader().unwrap().sequence().unwrap()
    }

    async fn store(&mut self) -> u64 {
        self.0.store(&*self.1).await.unwrap().reader().unwrap().sequence().unwrap()
    }
}
