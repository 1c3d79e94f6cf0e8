//! How soon the language server answers after a keystroke, beside `specc check`.

use std::fmt::Write as _;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Instant;

use serde_json::{Value, json};

use crate::child::{Cost, cargo, least, measure, repository};
use crate::race::shown;
use crate::targets::{print_head, print_row};

const MODULES: usize = 50;
const MESSAGES_EACH: usize = 20;

/// The first field of each module's first message is on this line, and its type at this column.
const PLACE: (usize, usize) = (8, 11);

/// Each module imports the one before it, so an edit of the first can change them all.
fn write_schemas(root: &Path) {
    write_module(root, 0, "type Record0 message {}\n");
    for module in 1..=MODULES {
        let before = format!("m{}", module - 1);
        let mut text = format!("import (\n    \"{before}\"\n)\n\n");
        for message in 0..MESSAGES_EACH {
            writeln!(text, "// One of the messages.\ntype Record{message} message {{").unwrap();
            let (near, far) = (format!("list<Record{}>", message / 4), format!("{before}.Record0"));
            let plain = ["uint64", "string", "bool", "int32", "float64", "bytes", "*int64"];
            for (ty, tag) in plain.into_iter().chain(["list<string>", &near, &far]).zip(1..) {
                writeln!(text, "    field{tag} {ty} {tag}").unwrap();
            }
            text += "}\n\n";
        }
        write_module(root, module, &text);
    }
}

fn write_module(root: &Path, number: usize, text: &str) {
    let directory = root.join(format!("schemas/m{number}"));
    fs::create_dir_all(&directory).unwrap();
    fs::write(directory.join("all.spec"), format!("module m{number}\n\n{text}")).unwrap();
}

struct Editor {
    server: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    uri: String,
    version: u64,
}

impl Editor {
    fn start(specc: &Path, root: &Path) -> Self {
        let mut command = Command::new(specc);
        command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let (input, output) = (server.stdin.take().unwrap(), server.stdout.take().unwrap());
        let file = root.join("schemas/m1/all.spec");
        let uri = format!("file://{}", file.display());
        let mut editor = Self { server, input, output: BufReader::new(output), uri, version: 0 };

        let params = json!({ "rootUri": format!("file://{}", root.display()), "capabilities": {} });
        editor.send(json!({ "id": 0, "method": "initialize", "params": params }));
        editor.send(json!({ "method": "initialized", "params": {} }));
        let text = fs::read_to_string(file).unwrap();
        let document =
            json!({ "uri": editor.uri, "languageId": "specc", "version": 0, "text": text });
        editor.notify("didOpen", json!({ "textDocument": document }));
        assert_eq!(editor.diagnostics(), json!([]));
        editor
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let body = message.to_string();
        let framed = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        self.input.write_all(framed.as_bytes()).unwrap();
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "method": format!("textDocument/{method}"), "params": params }));
    }

    fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert!(self.output.read_line(&mut header).unwrap() > 0);
        }
        let mut body = vec![0; header["Content-Length:".len()..].trim().parse().unwrap()];
        self.output.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    fn diagnostics(&mut self) -> Value {
        loop {
            let mut message = self.receive();
            if message["params"]["version"] == self.version {
                return message["params"]["diagnostics"].take();
            }
        }
    }

    /// Deletes the `u` of a `uint64`, which breaks the lock, or types it again.
    fn keystroke(&mut self) {
        self.version += 1;
        let (line, column) = PLACE;
        let (length, text) = if self.version % 2 == 1 { (1, "") } else { (0, "u") };
        let range = json!({
            "start": { "line": line, "character": column },
            "end": { "line": line, "character": column + length },
        });
        let document = json!({ "uri": self.uri, "version": self.version });
        let changes = json!([{ "range": range, "text": text }]);
        self.notify("didChange", json!({ "textDocument": document, "contentChanges": changes }));
    }

    fn await_verdict(&mut self) {
        assert_eq!(self.diagnostics().as_array().unwrap().len() as u64, self.version % 2);
    }

    fn time_diagnostics(&mut self) -> Cost {
        let start = Instant::now();
        self.keystroke();
        self.await_verdict();
        Cost { seconds: start.elapsed().as_secs_f64(), peak_bytes: 0.0 }
    }

    /// From the keystroke on, since the answer must know of it.
    fn time_completion(&mut self) -> Cost {
        let start = Instant::now();
        self.keystroke();
        let position = json!({ "line": PLACE.0, "character": PLACE.1 + 1 });
        let params = json!({ "textDocument": { "uri": self.uri }, "position": position });
        self.send(json!({ "id": 1, "method": "textDocument/completion", "params": params }));
        let [first, second] = [(); 2].map(|()| (self.receive(), start.elapsed()));
        let (answer, elapsed) = if first.0["id"] == 1 { first } else { second };
        assert!(answer["result"].to_string().contains("\"m0.Record0\""));
        Cost { seconds: elapsed.as_secs_f64(), peak_bytes: 0.0 }
    }

    fn end(mut self) {
        drop(self.input);
        self.server.wait().unwrap();
    }

    fn resident_kilobytes(&self) -> f64 {
        let ps =
            Command::new("ps").args(["-o", "rss=", "-p", &self.server.id().to_string()]).output();
        String::from_utf8(ps.unwrap().stdout).unwrap().trim().parse().unwrap()
    }

    fn megabytes_after(&mut self, edits: u64) -> f64 {
        while self.version < edits {
            self.time_diagnostics();
        }
        self.resident_kilobytes() / 1000.0
    }
}

pub fn run() {
    measure(&mut cargo(&repository(), "build --release --package specc"));
    let (specc, directory) =
        (repository().join("target/release/specc"), tempfile::tempdir().unwrap());
    let root = directory.path();
    write_schemas(root);
    measure(Command::new(&specc).args(["lock", "schemas"]).current_dir(root));

    let mut editor = Editor::start(&specc, root);
    let [check, diagnostics, completion] = least(101, |index| match index {
        0 => time_check(&specc, root),
        1 => editor.time_diagnostics(),
        _ => editor.time_completion(),
    });
    print_head();
    print_time("diagnostics after a keystroke", diagnostics, check, 1.0);
    print_time("completion after a keystroke", completion, check, 0.2);
    let [early, late] = [500, 10_500].map(|edits| editor.megabytes_after(edits));
    let (work, before) =
        (format!("memory after 10,000 edits: {late:.1} MB"), format!("{early:.1} MB"));
    print_row(&work, &format!("before them: {before}"), late / early, 1.05);

    editor.end();

    // With something new, the check of the lock also asks whether that takes an older Rust name.
    let file = root.join("schemas/m1/all.spec");
    let text = fs::read_to_string(&file).unwrap();
    fs::write(file, text.replacen("\n}", "\n    added string 11\n}", 1)).unwrap();
    let mut editor = Editor::start(&specc, root);
    let [check, diagnostics] = least(101, |index| match index {
        0 => time_check(&specc, root),
        _ => editor.time_diagnostics(),
    });
    print_time("diagnostics, with a field that is not locked yet", diagnostics, check, 1.0);
    editor.end();
}

fn time_check(specc: &Path, root: &Path) -> Cost {
    measure(Command::new(specc).args(["check", "schemas"]).current_dir(root))
}

fn print_time(work: &str, cost: Cost, check: Cost, most: f64) {
    let (work, peer) = (
        format!("{work}: {}", shown(cost.seconds)),
        format!("`specc check`: {}", shown(check.seconds)),
    );
    print_row(&work, &peer, cost.seconds / check.seconds, most);
}
