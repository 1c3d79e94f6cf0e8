//! The command line of `specc call`.

use std::path::PathBuf;
use std::time::Duration;

use specc_grpc::MetadataMap;

use super::exchange::{self, Peer};
use super::flags::{self, Header};
use super::replies::Replies;
use super::requests::Requests;
use super::target::Target;
use crate::failure::{Failure, Result};
use crate::io::Input;
use crate::limits::Depth;
use crate::schemas::{Roots, load_for_reflection};

/// Call a method of a gRPC service, with JSON in and out
///
/// A stream is JSON Lines, and a client's begins with the method's input if it has one. For a method
/// of a subservice, the first value is an array with the input of each step and of the method.
#[derive(clap::Args)]
#[command(after_help = r#"Example:
  specc call -s schemas --timeout 2s https://shop.example.com shop.Orders.import orders.jsonl
  echo '{"id": 7}' | specc call -s schemas http://127.0.0.1:7000 shop.Orders.get"#)]
pub struct Call {
    /// The server: http://HOST:PORT, https://HOST or unix:PATH
    url: String,
    /// The method, as module.Service.method, or module.Service.step.method for a subservice's
    method: String,
    #[command(flatten)]
    input: Input,
    /// A directory, file or import path of schemas [default: everything under -I]
    #[arg(
        short = 's',
        long = "schema",
        value_name = "INPUT",
        required_unless_present = "includes"
    )]
    schemas: Vec<PathBuf>,
    #[command(flatten)]
    roots: Roots,
    /// Send this metadata. If NAME ends in -bin, VALUE is base64
    #[arg(short = 'H', long = "header", value_name = "NAME:VALUE", value_parser = flags::header)]
    headers: Vec<Header>,
    /// Give up after this long: seconds, or a number with ms, s, m or h
    #[arg(long, value_name = "TIME", value_parser = flags::duration)]
    timeout: Option<Duration>,
    /// Indent the output, as on a terminal
    #[arg(long)]
    pretty: bool,
    #[command(flatten)]
    depth: Depth,
    /// How large one message from the server may be
    #[arg(long, value_name = "BYTES", default_value_t = 4 << 20)]
    max_message: usize,
}

impl Call {
    pub fn run(self) -> Result {
        self.depth.run(|limits| {
            let schema = load_for_reflection(&self.roots.with(&self.schemas))?;
            let target = Target::find(&schema, &self.method)?;
            let requests = Requests::open(&target, &self.input, limits)?;
            let replies = Replies::new(&target.method, limits, self.pretty)?;
            let peer = Peer {
                url: &self.url,
                metadata: self.metadata()?,
                timeout: self.timeout,
                largest_message: self.max_message,
                limits,
            };
            exchange::run(peer, &target, requests, &replies)
        })
    }

    fn metadata(&self) -> Result<MetadataMap> {
        let mut metadata = MetadataMap::new();
        for Header { name, value } in &self.headers {
            let added = metadata.as_mut().try_append(name, value.clone());
            added.map_err(|_| Failure::Usage("there are too many headers".to_owned()))?;
        }
        Ok(metadata)
    }
}
