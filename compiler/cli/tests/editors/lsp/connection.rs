//! JSON-RPC with a running `specc lsp`.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

use crate::command::SPECC;

/// It only keeps a fault from hanging the tests.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Connection {
    server: Child,
    incoming: Receiver<Value>,
    last_id: u64,
    /// What the server has sent of its own accord, oldest first.
    pub unasked: Vec<Value>,
}

impl Connection {
    pub fn open() -> Self {
        let mut command = Command::new(SPECC);
        command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, incoming) = mpsc::channel();
        thread::spawn(move || {
            while read_message(&mut output).is_some_and(|message| sender.send(message).is_ok()) {}
        });
        Self { server, incoming, last_id: 0, unasked: Vec::new() }
    }

    pub fn send_bytes(&mut self, body: &[u8]) {
        let framed = [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat();
        self.server.stdin.as_mut().unwrap().write_all(&framed).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        let message = json!({ "jsonrpc": "2.0", "method": method, "params": params });
        self.send_bytes(message.to_string().as_bytes());
    }

    /// The result, or the error.
    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        self.last_id += 1;
        let message =
            json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params });
        self.send_bytes(message.to_string().as_bytes());
        loop {
            let message = self.receive();
            if message.get("method").is_some() {
                self.unasked.push(message);
                continue;
            }
            assert_eq!(message["id"], self.last_id);
            return message.get("result").cloned().ok_or_else(|| message["error"].clone());
        }
    }

    pub fn receive(&self) -> Value {
        self.incoming.recv_timeout(PATIENCE).expect("the server has ended, or hangs")
    }

    /// Closes the server's input, and gives its exit status and its log.
    pub fn end(&mut self) -> (Option<i32>, String) {
        drop(self.server.stdin.take());
        let mut log = String::new();
        self.server.stderr.take().unwrap().read_to_string(&mut log).unwrap();
        (self.server.wait().unwrap().code(), log)
    }
}

/// The server outlives a panic, so only its log shows one.
impl Drop for Connection {
    fn drop(&mut self) {
        if self.server.stderr.is_none() {
            return;
        }
        if thread::panicking() {
            self.server.kill().unwrap();
            eprintln!("{}", self.end().1);
        } else {
            assert_eq!(self.end().1, "");
        }
    }
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|length| *length > 0)?;
    }
    let mut body = vec![0; header.strip_prefix("Content-Length:")?.trim().parse().ok()?];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}
