//! Messages on stdin and stdout.

use std::io::{self, BufRead, Read};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use lsp_server::Message;
use serde_json::Value;

use crate::text::uri;

/// Reads stdin on a thread of its own, so that the editor never waits for an analysis.
///
/// The reader of lsp-server stops for good at a message that it cannot parse. Editors do send such
/// messages, as when a buffer holds half a surrogate pair or bytes that are not UTF-8.
pub fn incoming() -> Receiver<io::Result<Message>> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut stdin = io::stdin().lock();
        while let Some(body) = read_body(&mut stdin).transpose() {
            let message = match body.map(|body| parse(&body)) {
                Ok(Ok(message)) => Ok(message),
                Ok(Err(error)) => {
                    eprintln!("specc lsp: passed over a message that is not JSON-RPC: {error}");
                    continue;
                }
                Err(error) => Err(error),
            };
            let is_last = message.is_err();
            if sender.send(message).is_err() || is_last {
                return;
            }
        }
    });
    receiver
}

pub fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::BufWriter::new(io::stdout().lock()))
}

/// `None` at the end of the input.
fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    const LONGEST_HEADER: u64 = 1024;
    let mut length = None;
    loop {
        let mut header = String::new();
        if input.take(LONGEST_HEADER).read_line(&mut header)? == 0 {
            return Ok(None);
        }
        match (header.split_once(':'), length) {
            (Some((name, value)), _) if name.eq_ignore_ascii_case("Content-Length") => {
                length = Some(value.trim().parse().map_err(|_| not_a_header(&header))?);
            }
            (Some(_), _) if !header.starts_with('{') => {}
            (None, None) if header.trim().is_empty() => {}
            (None, Some(length)) if header.trim().is_empty() => {
                let mut body = Vec::new();
                input.take(length).read_to_end(&mut body)?;
                return Ok(Some(body));
            }
            _ => return Err(not_a_header(&header)),
        }
    }
}

fn not_a_header(line: &str) -> io::Error {
    let message = format!("{:?} is no header of the Language Server Protocol", line.trim_end());
    io::Error::new(io::ErrorKind::InvalidData, message)
}

fn parse(body: &[u8]) -> serde_json::Result<Message> {
    let text = String::from_utf8_lossy(body);
    let mut value: Value = serde_json::from_str(&text)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(&text)))?;
    mend_uris(&mut value);
    serde_json::from_value(value)
}

/// Each becomes U+FFFD, which is one UTF-16 unit too, so that columns stay as they are.
fn without_lone_surrogates(mut json: &str) -> String {
    let mut mended = String::with_capacity(json.len());
    while let Some(backslash) = json.find('\\') {
        let (before, rest) = json.split_at(backslash);
        mended.push_str(before);
        let (length, is_lone) = match (escaped_unit(rest), rest.get(6..).and_then(escaped_unit)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => (12, false),
            (Some(0xd800..=0xdfff), _) => (6, true),
            _ => (1 + usize::from(rest.starts_with("\\\\")), false),
        };
        mended.push_str(if is_lone { "\u{fffd}" } else { &rest[..length] });
        json = &rest[length..];
    }
    mended + json
}

fn escaped_unit(text: &str) -> Option<u16> {
    u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok()
}

fn mend_uris(value: &mut Value) {
    match value {
        Value::Array(values) => values.iter_mut().for_each(mend_uris),
        Value::Object(members) => {
            for (key, member) in members {
                match member {
                    Value::String(text) if key == "uri" || key == "rootUri" => {
                        *text = uri::made_legal(text);
                    }
                    _ => mend_uris(member),
                }
            }
        }
        _ => {}
    }
}
