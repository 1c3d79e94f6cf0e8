//! What is asked of each contender, and the data that they carry.

use fastrand::Rng;
use tonic::transport::Channel;
use tonic::transport::server::TcpIncoming;

pub const ROUTE: &str = "/health/eu-west1";

/// A server and a client. Every call starts from owned values, and its reply is read.
pub trait Stack: Clone + Send + Sync + 'static {
    /// Serves on the current runtime.
    fn serve(incoming: TcpIncoming);

    fn new(channel: Channel, records: &[Record]) -> Self;

    /// Sends a 40-byte message, which the server reads and rebuilds. It gives `sequence` back.
    fn echo(&mut self, sequence: u64) -> impl Future<Output = u64> + Send;

    /// Sends the records. It gives the server's sum of them.
    fn store(&mut self) -> impl Future<Output = u64> + Send;
}

/// Starts a server on the loopback interface, and connects `count` clients, each on its own socket.
pub async fn start<S: Stack>(count: usize, records: &[Record]) -> Vec<S> {
    let incoming = TcpIncoming::bind(([127, 0, 0, 1], 0).into()).unwrap().with_nodelay(Some(true));
    let endpoint = Channel::from_shared(format!("http://{}", incoming.local_addr().unwrap()));
    let (endpoint, mut clients) = (endpoint.unwrap(), Vec::new());
    S::serve(incoming);
    for _ in 0..count {
        clients.push(S::new(endpoint.connect().await.unwrap(), records));
    }
    clients
}

/// A line of an access log.
#[derive(Clone)]
pub struct Record {
    pub address: u32,
    /// The identity, the user, the date and the request.
    pub texts: [String; 4],
    pub code: u16,
    pub size: u64,
}

pub fn sum_of(address: u32, texts: [&str; 4], code: u64, size: u64) -> u64 {
    u64::from(address) + texts.iter().map(|text| text.len() as u64).sum::<u64>() + code + size
}

impl Record {
    pub fn random(rng: &mut Rng) -> Self {
        let user = rng.choice(["-", "guest", "admin", "backup", "crawler", "monitor"]).unwrap();
        let date = format!("{}/Sep/2025:{:02}:30:00 +0100", rng.u8(1..29), rng.u8(..24));
        let path = rng.choice(["/", "/index.html", "/css/site.css", "/api/v2/orders"]).unwrap();
        Self {
            address: rng.u32(..),
            texts: ["-".into(), user.into(), date, format!("GET {path} HTTP/1.1")],
            code: rng.choice([200, 200, 204, 301, 404, 500]).unwrap(),
            size: rng.u64(..100_000_000),
        }
    }

    pub fn sum(&self) -> u64 {
        sum_of(self.address, self.texts.each_ref().map(String::as_str), self.code.into(), self.size)
    }
}
