//! Printing what the server sends, as it comes.

use specc_grpc::__private::{Framing, Inbox, finish};
use specc_grpc::{Code, NoResult, Status};
use specc_reflect::{Codec, JsonStyle, Limits, Method};

use super::requests::codec_of;
use crate::failure::{Failure, Result};
use crate::io::Output;
use crate::limits::how_to_raise;

pub struct Replies {
    item: Option<Codec>,
    result: Option<Codec>,
    style: JsonStyle,
    output: Output,
}

impl Replies {
    pub fn new(method: &Method, limits: Limits, is_pretty: bool) -> Result<Self> {
        let item = method.server_stream().map(|item| codec_of(&item, limits)).transpose()?;
        let result = method.output().map(|result| codec_of(&result, limits)).transpose()?;
        let output = Output::default();
        let style = match (is_pretty, output.is_terminal(), item.is_some()) {
            (true, ..) | (false, true, false) => JsonStyle::Pretty,
            (false, true, true) => JsonStyle::TerminalLine,
            (false, false, _) => JsonStyle::Compact,
        };
        Ok(Self { item, result, style, output })
    }

    pub fn framing(&self) -> Framing {
        match (&self.item, &self.result) {
            (None, _) => Framing::Result,
            (Some(_), None) => Framing::Items,
            (Some(_), Some(_)) => Framing::ItemsThenResult,
        }
    }

    pub async fn print(&self, mut inbox: Inbox) -> Result {
        if let Some(codec) = &self.item {
            while let Some(item) = inbox.next().await.map_err(failed)? {
                self.print_one(codec, &item, "item")?;
            }
        }
        let Some(codec) = &self.result else {
            finish::<NoResult>(inbox).await.map_err(failed)?;
            return if self.item.is_some() { Ok(()) } else { self.output.text("{}\n") };
        };
        let result = inbox.finish().await.map_err(failed)?.into_inner();
        self.print_one(codec, &result.unwrap_or_default(), "result")
    }

    /// `case` is its key, where both items and a result come.
    fn print_one(&self, codec: &Codec, message: &[u8], case: &str) -> Result {
        let mut json = Vec::new();
        let is_keyed = self.framing() == Framing::ItemsThenResult;
        if is_keyed {
            json.extend(format!("{{\"{case}\":").bytes());
        }
        codec.write_json(message, &mut json, self.style, &|_| {}).map_err(|error| {
            let message = format_args!("the reply is invalid: {}", error.message());
            Failure::with_help(message, error.limit().and_then(how_to_raise))
        })?;
        json.extend_from_slice(if is_keyed { b"}\n" } else { b"\n" });
        self.output.bytes(&json)
    }
}

pub fn failed(status: Status) -> Failure {
    let help = match status.code() {
        Code::ResourceExhausted => Some("if a reply was too large, `--max-message` allows more"),
        Code::Unimplemented => {
            Some("the server may be older, or may give the module another import path")
        }
        _ => None,
    };
    Failure::with_help(status, help.map(str::to_owned))
}
