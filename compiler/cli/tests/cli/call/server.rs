//! The server that `specc call` is tried on. Its code is frozen, as a user's checked-in file is.

mod generated {
    include!("../../../../../tests/frozen/services/generated.rs");
}

use std::sync::mpsc;
use std::time::Duration;

use generated::chat::{Chat, ChatServer, Count, DynRoom, Line, Name, Room};
use specc_grpc::tonic::transport::server::TcpIncoming;
use specc_grpc::tonic::transport::{self, Identity, ServerTlsConfig};
use specc_grpc::{Received, Receiver, Request, Response, Sender, Status};
use tokio::runtime::Runtime;

type Reply<T> = Result<Response<T>, Status>;

/// It serves until it is dropped.
pub struct Server {
    pub url: String,
    events: mpsc::Receiver<String>,
    _runtime: Runtime,
}

impl Server {
    pub fn start() -> Self {
        Self::with("http", transport::Server::builder())
    }

    /// A server with TLS, and its certificate.
    pub fn secure() -> (Self, String) {
        let made = rcgen::generate_simple_self_signed(["127.0.0.1".to_owned()]).unwrap();
        let identity = Identity::from_pem(made.cert.pem(), made.signing_key.serialize_pem());
        let config = ServerTlsConfig::new().identity(identity);
        let builder = transport::Server::builder().tls_config(config).unwrap();
        (Self::with("https", builder), made.cert.pem())
    }

    fn with(scheme: &str, builder: transport::Server) -> Self {
        let (runtime, (reports, events)) = (Runtime::new().unwrap(), mpsc::channel());
        let incoming = runtime.block_on(async { TcpIncoming::bind(([127, 0, 0, 1], 0).into()) });
        let incoming = incoming.unwrap().with_nodelay(Some(true));
        let url = format!("{scheme}://{}", incoming.local_addr().unwrap());
        runtime.spawn(builder.serve_with_incoming(ChatServer::new(Handlers(reports)), incoming));
        Self { url, events, _runtime: runtime }
    }

    /// What a handler reports next.
    pub fn event(&self) -> String {
        self.events.recv_timeout(Duration::from_secs(60)).unwrap()
    }
}

fn line(text: impl Into<String>) -> Line {
    Line { text: text.into(), ..Default::default() }
}

fn count(lines: u32) -> Reply<Count> {
    Ok(Response::new(Count { lines, ..Default::default() }))
}

struct Handlers(mpsc::Sender<String>);

/// Reports how an upload ended, even if its handler is dropped.
struct Ending(mpsc::Sender<String>, &'static str);

impl Drop for Ending {
    fn drop(&mut self) {
        let _ = self.0.send(self.1.to_owned());
    }
}

async fn numbered(request: &Received<Count>, mut lines: Sender<Line>) -> Result<u32, Status> {
    let count = request.reader()?.lines()?;
    for number in 0..count {
        lines.send(line(number.to_string())).await?;
    }
    if count == 1 { Err(Status::data_loss("the rest is lost")) } else { Ok(count) }
}

impl Chat for Handlers {
    async fn echo(&self, request: Request<Received<Line>>) -> Reply<Line> {
        match request.reader()?.text()? {
            "fail" => Err(Status::not_found("there is \u{1b}[31mnone")),
            "wait" => std::future::pending().await,
            "headers" => {
                let metadata = request.metadata();
                let names: Vec<_> =
                    metadata.get_all("x-name").iter().map(|v| v.as_bytes()).collect();
                let key = metadata.get_bin("x-key-bin").unwrap().to_bytes().unwrap();
                let all = [&names.join(&b'|')[..], &key].join(&b'|');
                Ok(Response::new(line(String::from_utf8(all).unwrap())))
            }
            _ => Ok(Response::encoded(request.into_inner())),
        }
    }

    async fn ping(&self, _: Request<()>) -> Result<(), Status> {
        Ok(())
    }

    async fn log(&self, request: Request<Received<Line>>) {
        self.0.send(request.decode().unwrap().text).unwrap();
    }

    async fn watch(&self, count: Request<Received<Count>>, to: Sender<Line>) -> Result<(), Status> {
        numbered(&count, to).await.map(drop)
    }

    async fn history(&self, request: Request<Received<Count>>, to: Sender<Line>) -> Reply<Count> {
        count(numbered(&request, to).await?)
    }

    async fn import(&self, _: Request<()>, mut lines: Receiver<Line>) -> Reply<Count> {
        let (mut ending, mut read) = (Ending(self.0.clone(), "cut short"), 0);
        while let Some(line) = lines.next().await? {
            self.0.send(line.decode()?.text).unwrap();
            read += 1;
        }
        ending.1 = "complete";
        count(read)
    }

    async fn talk(
        &self,
        _: Request<()>,
        mut heard: Receiver<Line>,
        mut said: Sender<Line>,
    ) -> Result<(), Status> {
        while let Some(line) = heard.next().await? {
            if line.reader()?.text()? == "bye" {
                break;
            }
            said.send(line).await?;
        }
        Ok(())
    }

    async fn room(&self, request: Request<Received<Name>>) -> Result<Box<dyn DynRoom>, Status> {
        Ok(Box::new(Place(request.decode()?.name)))
    }
}

struct Place(String);

impl Room for Place {
    async fn say(&self, request: Request<Received<Line>>) -> Reply<Line> {
        Ok(Response::new(line(format!("{}: {}", self.0, request.reader()?.text()?))))
    }

    async fn lobby(&self, _: Request<()>) -> Result<Box<dyn DynRoom>, Status> {
        Ok(Box::new(Self(format!("{}/lobby", self.0))))
    }

    async fn greet(
        &self,
        request: Request<Received<Name>>,
        mut heard: Receiver<Line>,
        mut said: Sender<Line>,
    ) -> Reply<Count> {
        let (name, mut read) = (request.reader()?.name()?, 0);
        while let Some(next) = heard.next().await? {
            said.send(line(format!("{}: {} {name}", self.0, next.reader()?.text()?))).await?;
            read += 1;
        }
        count(read)
    }
}
