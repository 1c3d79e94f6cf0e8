//! The service that most tests call, and a view of what its handlers do.

use std::sync::Arc;

use specc_grpc::tonic::service::Routes;
use specc_grpc::{Code, Received, Receiver, Request, Response, Sender, Status};
pub use specc_service_tests::spec::demo::*;
use tokio::sync::watch;

use crate::harness::{in_time, serve};

pub fn text(text: impl Into<String>) -> Text {
    Text { text: text.into(), ..Default::default() }
}

pub fn name(name: &str) -> Name {
    Name { name: name.into(), ..Default::default() }
}

pub fn item(number: u32, size: usize) -> Item {
    Item { number, padding: vec![7; size], ..Default::default() }
}

pub fn range(count: u32, size: u32, then: &str) -> Range {
    Range { count, size, then: then.into(), ..Default::default() }
}

pub fn total(sum: u64, label: &str) -> Total {
    Total { sum, label: label.into(), ..Default::default() }
}

pub fn said(reply: Result<Response<Received<Text>>, Status>) -> String {
    reply.unwrap().get_ref().reader().unwrap().text().unwrap().to_owned()
}

#[derive(Default)]
pub struct Seen {
    /// Handlers that have begun, and have neither returned nor been dropped.
    pub running: usize,
    pub items_sent: usize,
    pub items_read: usize,
    /// Uploads whose items came to an orderly end.
    pub uploads_completed: usize,
    pub notes: Vec<String>,
    /// Handlers that were told to "wait" do so until this is set.
    pub is_released: bool,
}

#[derive(Clone, Default)]
pub struct Mine(pub Arc<watch::Sender<Seen>>);

struct Running(Mine);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.0.send_modify(|seen| seen.running -= 1);
    }
}

impl Mine {
    /// A server with the defaults, and its URL.
    pub fn serve() -> (Self, String) {
        let mine = Self::default();
        (mine.clone(), serve(Routes::new(DemoServer::new(mine))))
    }

    pub async fn start() -> (Self, DemoClient) {
        let (mine, url) = Self::serve();
        (mine, DemoClient::connect(url).await.unwrap())
    }

    pub async fn until(&self, holds: impl FnMut(&Seen) -> bool) {
        in_time(self.0.subscribe().wait_for(holds)).await.unwrap();
    }

    pub fn release(&self) {
        self.0.send_modify(|seen| seen.is_released = true);
    }

    fn enter(&self) -> Running {
        self.0.send_modify(|seen| seen.running += 1);
        Running(self.clone())
    }

    /// Some texts are commands.
    async fn obey(&self, command: &str) -> Result<(), Status> {
        match command {
            // With no hook, since the test harness would keep each backtrace in memory.
            "panic" => std::panic::resume_unwind(Box::new("a secret of the handler")),
            "fail" => return Err(Status::not_found("there is none")),
            "out of range" => return Err(Status::out_of_range("the handler's own")),
            "fail with OK" => return Err(Status::new(Code::Ok, "not really")),
            "fail at length" => return Err(Status::aborted(format!("a{}z", "é".repeat(50_000)))),
            "wait" => drop(self.0.subscribe().wait_for(|seen| seen.is_released).await),
            _ => {}
        }
        Ok(())
    }

    async fn note(&self, prefix: &str, request: Request<Received<Text>>) {
        let _running = self.enter();
        let note = request.get_ref().decode().unwrap().text;
        if self.obey(&note).await.is_ok() {
            self.0.send_modify(|seen| seen.notes.push(format!("{prefix}{note}")));
        }
    }

    async fn produce(
        &self,
        range: &Received<Range>,
        mut items: Sender<Item>,
    ) -> Result<u64, Status> {
        let (_running, range) = (self.enter(), range.decode()?);
        let mut sum = 0;
        for number in 1..=range.count {
            items.send(&item(number, range.size as usize)).await?;
            self.0.send_modify(|seen| seen.items_sent += 1);
            sum += u64::from(number);
        }
        self.obey(&range.then).await?;
        Ok(sum)
    }

    async fn consume(&self, command: &str, mut items: Receiver<Item>) -> Result<u64, Status> {
        let (_running, mut sum) = (self.enter(), 0);
        self.obey(command).await?;
        while let Some(item) = items.next().await? {
            sum += u64::from(item.reader()?.number()?);
            self.0.send_modify(|seen| seen.items_read += 1);
            if command == "one is enough" {
                return Ok(sum);
            }
        }
        self.0.send_modify(|seen| seen.uploads_completed += 1);
        Ok(sum)
    }

    async fn converse(
        &self,
        greeting: &str,
        mut heard: Receiver<Text>,
        mut said: Sender<Text>,
    ) -> Result<(), Status> {
        let _running = self.enter();
        while let Some(line) = heard.next().await? {
            let line = line.reader()?.text()?;
            self.obey(line).await?;
            said.send(&text(format!("{greeting} {line}"))).await?;
        }
        Ok(())
    }
}

/// A response that has the request's headers whose names begin with `x-`.
fn mirrored<T, U>(request: &Request<T>, message: U) -> Response<U> {
    let mut response = Response::new(message);
    for (name, value) in request.metadata().as_ref() {
        if name.as_str().starts_with("x-") {
            response.metadata_mut().as_mut().append(name, value.clone());
        }
    }
    response
}

impl Demo for Mine {
    async fn echo(&self, request: Request<Received<Text>>) -> Result<Response<Text>, Status> {
        let _running = self.enter();
        let heard = request.get_ref().reader()?.text()?;
        self.obey(heard).await?;
        let reply = match heard {
            "time left" => request.time_left().map_or("none".into(), |t| t.as_secs().to_string()),
            "encoding" => format!("{:?}", request.metadata().get("grpc-encoding")),
            "certificates" => request.peer_certs().map_or(0, |all| all.len()).to_string(),
            _ => heard.to_owned(),
        };
        Ok(mirrored(&request, text(reply)))
    }

    async fn ping(&self, _: Request<()>) -> Result<(), Status> {
        Ok(())
    }

    async fn notify(&self, request: Request<Received<Text>>) {
        self.note("", request).await;
    }

    async fn watch(
        &self,
        request: Request<Received<Range>>,
        items: Sender<Item>,
    ) -> Result<(), Status> {
        self.produce(&request, items).await.map(drop)
    }

    async fn count(
        &self,
        request: Request<Received<Range>>,
        items: Sender<Item>,
    ) -> Result<Response<Total>, Status> {
        Ok(mirrored(&request, total(self.produce(&request, items).await?, "")))
    }

    async fn sum(&self, _: Request<()>, items: Receiver<Item>) -> Result<Response<Total>, Status> {
        Ok(Response::new(total(self.consume("", items).await?, "")))
    }

    async fn upload(
        &self,
        request: Request<Received<Text>>,
        items: Receiver<Item>,
    ) -> Result<Response<Total>, Status> {
        let label = request.reader()?.text()?;
        Ok(Response::new(total(self.consume(label, items).await?, label)))
    }

    async fn discard(&self, _: Request<()>, items: Receiver<Item>) -> Result<(), Status> {
        self.consume("", items).await.map(drop)
    }

    async fn chat(
        &self,
        request: Request<Received<Text>>,
        heard: Receiver<Text>,
        said: Sender<Text>,
    ) -> Result<(), Status> {
        self.converse(request.reader()?.text()?, heard, said).await
    }

    async fn tally(
        &self,
        _: Request<()>,
        mut items: Receiver<Item>,
        mut sums: Sender<Item>,
    ) -> Result<Response<Total>, Status> {
        let mut sum = 0;
        while let Some(next) = items.next().await? {
            sum += next.reader()?.number()?;
            sums.send(item(sum, 0)).await?;
        }
        Ok(Response::new(total(sum.into(), "")))
    }

    async fn room(&self, request: Request<Received<Name>>) -> Result<Box<dyn DynRoom>, Status> {
        let path = request.decode()?.name;
        self.obey(&path).await?;
        Ok(Box::new(MyRoom { mine: self.clone(), path }))
    }

    /// The reply is six bytes longer, so it can break the rule that the request kept.
    async fn greet(&self, request: Request<Received<Name>>) -> Result<Response<Name>, Status> {
        Ok(Response::new(name(&format!("hello {}", request.reader()?.name()?))))
    }

    async fn names(
        &self,
        _: Request<()>,
        mut heard: Receiver<Name>,
        mut said: Sender<Name>,
    ) -> Result<(), Status> {
        while let Some(name) = heard.next().await? {
            said.send(name).await?;
        }
        Ok(())
    }

    async fn unpack(&self, request: Request<Received<Crowd>>) -> Result<Response<Total>, Status> {
        Ok(Response::new(total(request.decode()?.members.len() as u64, "")))
    }

    async fn shapes(
        &self,
        request: Request<Received<Shape>>,
        mut heard: Receiver<Shape>,
        mut said: Sender<Shape>,
    ) -> Result<Response<Shape>, Status> {
        while let Some(shape) = heard.next().await? {
            said.send(&shape).await?;
        }
        Ok(Response::encoded(request.into_inner()))
    }
}

pub struct MyRoom {
    pub mine: Mine,
    pub path: String,
}

impl MyRoom {
    fn child(&self, name: &str) -> Box<dyn DynRoom> {
        Box::new(Self { mine: self.mine.clone(), path: format!("{}/{name}", self.path) })
    }
}

impl Room for MyRoom {
    async fn say(&self, request: Request<Received<Text>>) -> Result<Response<Text>, Status> {
        Ok(mirrored(&request, text(format!("{}: {}", self.path, request.reader()?.text()?))))
    }

    async fn inner(&self, request: Request<Received<Name>>) -> Result<Box<dyn DynRoom>, Status> {
        Ok(self.child(request.reader()?.name()?))
    }

    async fn lobby(&self, _: Request<()>) -> Result<Box<dyn DynRoom>, Status> {
        Ok(self.child("lobby"))
    }

    async fn post(&self, request: Request<Received<Text>>) {
        self.mine.note(&format!("{}: ", self.path), request).await;
    }

    async fn listen(
        &self,
        request: Request<Received<Range>>,
        items: Sender<Item>,
    ) -> Result<Response<Total>, Status> {
        Ok(Response::new(total(self.mine.produce(&request, items).await?, &self.path)))
    }

    async fn feed(&self, _: Request<()>, items: Receiver<Item>) -> Result<Response<Total>, Status> {
        Ok(Response::new(total(self.mine.consume("", items).await?, &self.path)))
    }

    async fn talk(
        &self,
        request: Request<Received<Text>>,
        heard: Receiver<Text>,
        said: Sender<Text>,
    ) -> Result<(), Status> {
        let greeting = format!("{}: {}", self.path, request.reader()?.text()?);
        self.mine.converse(&greeting, heard, said).await
    }
}
