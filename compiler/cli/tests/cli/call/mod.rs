//! `specc call`, against a server on the loopback interface.

mod server;

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::process::Child;

use server::Server;
use specc_test_support::{Tree, markdown};

use crate::{Run, command, piped, saved_ways};

const CHAT: &str = include_str!("../../../../../tests/frozen/services/chat/chat.spec");
const HI: &str = "{\"text\":\"hi\"}\n";

struct Caller {
    tree: Tree,
    server: Server,
}

impl Caller {
    fn new() -> Self {
        Self::of(Server::start())
    }

    fn of(server: Server) -> Self {
        Self { tree: Tree::new(&[("schemas/chat/chat.spec", CHAT)]), server }
    }

    fn arguments(&self, rest: &str) -> String {
        format!("call -s schemas {} {rest}", self.server.url)
    }

    fn call(&self, rest: &str, stdin: impl AsRef<[u8]>) -> Run {
        piped(&self.tree, &self.arguments(rest), stdin)
    }

    /// Starts a call whose stdin stays open.
    fn start(&self, rest: &str) -> Child {
        command(&self.tree, &self.arguments(rest)).spawn().unwrap()
    }
}

fn type_in(child: &mut Child, text: &str) {
    child.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
}

/// Waits for the end, without closing stdin.
fn ended(mut child: Child) -> Run {
    let _open = child.stdin.take();
    let output = child.wait_with_output().unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    Run { status: output.status.code().unwrap(), stdout: output.stdout, stderr }
}

#[test]
fn every_kind_of_method_is_called() {
    let caller = Caller::new();
    let numbered = "{\"text\":\"0\"}\n{\"text\":\"1\"}\n";
    let history =
        "{\"item\":{\"text\":\"0\"}}\n{\"item\":{\"text\":\"1\"}}\n{\"result\":{\"lines\":2}}\n";
    let greeting = "{\"item\":{\"text\":\"a: hi Ada\"}}\n{\"result\":{\"lines\":1}}\n";
    for (method, stdin, stdout) in [
        ("log", r#"{"text": "a note"}"#, "{}\n"),
        ("echo", "{\n  \"text\": \"hi\"\n}", HI),
        ("watch", r#"{"lines": 2}"#, numbered),
        ("history", r#"{"lines": 2}"#, history),
        ("talk", numbered, numbered),
        ("talk", "", ""),
        ("room.say", r#"[{"name": "a"}, {"text": "hi"}]"#, "{\"text\":\"a: hi\"}\n"),
        ("room.lobby.say", r#"[{"name": "a"}, {}, {}]"#, "{\"text\":\"a/lobby: \"}\n"),
        ("room.greet", "[{\"name\": \"a\"}, {\"name\": \"Ada\"}]\n{\"text\": \"hi\"}", greeting),
    ] {
        assert_eq!(caller.call(&format!("chat.Chat.{method}"), stdin).text(), stdout, "{method}");
    }
    assert_eq!(caller.server.event(), "a note");
    assert_eq!(ended(caller.start("chat.Chat.ping")).text(), "{}\n");
    assert_eq!(caller.call("chat.Chat.echo --pretty", HI).text(), "{\n  \"text\": \"hi\"\n}\n");
}

#[test]
fn input_may_be_a_file_however_it_was_saved() {
    let caller = Caller::new();
    for saved in saved_ways("{\"text\": \"größe\"}\n\n{\"text\": \"b\"}\n") {
        caller.tree.write("lines.jsonl", saved);
        assert_eq!(caller.call("Chat.import lines.jsonl", "").text(), "{\"lines\":2}\n");
        assert_eq!([(); 3].map(|()| caller.server.event()), ["größe", "b", "complete"]);
    }
    for saved in saved_ways("[{\"name\": \"größe\"},\n {\"text\": \"hi\"}]\n") {
        assert_eq!(caller.call("Chat.room.say", saved).text(), "{\"text\":\"größe: hi\"}\n");
    }
    caller.call("Chat.import none.jsonl", "").ends(1, "cannot read none.jsonl");
}

#[test]
fn lines_go_both_ways_as_they_come_and_the_server_may_end_the_call() {
    let caller = Caller::new();
    let mut child = caller.start("chat.Chat.talk");
    let mut replies = BufReader::new(child.stdout.take().unwrap()).lines();
    for _ in 0..2 {
        type_in(&mut child, HI);
        assert_eq!(replies.next().unwrap().unwrap(), HI.trim_end());
    }
    type_in(&mut child, "{\"text\": \"bye\"}\n");
    assert_eq!(ended(child).status, 0);
}

#[test]
fn a_bad_line_cancels_the_call() {
    let caller = Caller::new();
    let mut child = caller.start("chat.Chat.import");
    type_in(&mut child, HI);
    assert_eq!(caller.server.event(), "hi");
    type_in(&mut child, "{\"text\": 7}\n");
    ended(child).ends(1, "at line 2 column");
    assert_eq!(caller.server.event(), "cut short");
}

#[test]
fn a_reader_that_stops_ends_the_call_quietly() {
    let caller = Caller::new();
    let mut child = caller.start("chat.Chat.watch");
    child.stdin.take().unwrap().write_all(br#"{"lines": 4000000000}"#).unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert_eq!(first.unwrap().unwrap(), r#"{"text":"0"}"#);
    let run = ended(child);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
}

#[test]
fn a_status_goes_to_stderr_after_the_items_before_it() {
    let caller = Caller::new();
    let run = caller.call("chat.Chat.watch", r#"{"lines": 1}"#);
    assert_eq!((run.status, &run.stdout[..]), (1, &b"{\"text\":\"0\"}\n"[..]));
    assert_eq!(run.stderr, "error: DATA_LOSS: the rest is lost\n");

    caller.call("chat.Chat.echo", r#"{"text": "fail"}"#).ends(1, "NOT_FOUND: there is ");
    caller.call("chat.Chat.echo --max-message 5", HI).ends(1, "`--max-message` allows more");
    caller.tree.write("schemas/chat/more.spec", "service Newer { ping() }");
    caller.call("chat.Newer.ping", "").ends(1, "UNIMPLEMENTED");
}

#[test]
fn a_timeout_covers_the_call_the_wait_for_input_and_the_connection() {
    let caller = Caller::new();
    let late = "DEADLINE_EXCEEDED";
    caller.call("--timeout 200ms chat.Chat.echo", r#"{"text": "wait"}"#).ends(1, late);
    ended(caller.start("--timeout 0.2 chat.Chat.import")).ends(1, late);
    ended(caller.start("--timeout 0.2s chat.Chat.talk")).ends(1, late);
    assert_eq!(caller.call("--timeout 1e30h chat.Chat.echo", HI).text(), HI);

    let mute = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}", mute.local_addr().unwrap());
    let ping = |flags| piped(&caller.tree, &format!("call -s schemas {flags} {url} Chat.ping"), "");
    ping("--timeout 200ms").ends(1, late);
    for wrong in ["--timeout 0", "--timeout=-1", "--timeout 2d", "--timeout NaN"] {
        ping(wrong).ends(2, "a number above 0");
    }
}

#[test]
fn headers_are_sent_or_refused() {
    let caller = Caller::new();
    let mut child = command(&caller.tree, &caller.arguments("Chat.echo -H x-key-bin:aGk="));
    let mut child = child.args(["-H", "X-Name: a b", "-H", "x-name:c:d"]).spawn().unwrap();
    child.stdin.take().unwrap().write_all(br#"{"text": "headers"}"#).unwrap();
    assert_eq!(ended(child).text(), "{\"text\":\"a b|c:d|hi\"}\n");

    for (header, words) in [
        ("x-name", "NAME:VALUE"),
        ("a/b:c", "a name has only"),
        ("x-name:é", "printable ASCII"),
        ("x-key-bin:!", "takes base64"),
        ("grpc-timeout:1S", "sets this header itself"),
    ] {
        caller.call(&format!("Chat.ping -H {header}"), "").ends(2, words);
    }
}

#[test]
fn https_trusts_only_the_roots_that_it_is_given() {
    let (server, certificate) = Server::secure();
    let caller = Caller::of(server);
    caller.tree.write("ours.pem", certificate);
    caller.tree.write("another.pem", Server::secure().1);
    let trusting = |file| {
        let mut ping = command(&caller.tree, &caller.arguments("chat.Chat.ping"));
        ended(ping.env("SSL_CERT_FILE", file).env_remove("SSL_CERT_DIR").spawn().unwrap())
    };
    assert_eq!(trusting("ours.pem").text(), "{}\n");
    trusting("another.pem").ends(1, "certificate");
}

#[test]
fn a_method_has_several_spellings_and_a_wrong_one_gets_help() {
    let caller = Caller::new();
    for name in ["Chat.echo", "chat.Chat/echo", "/chat.Chat/echo"] {
        assert_eq!(caller.call(name, HI).text(), HI);
    }
    caller.tree.write("schemas/old/chat/chat.spec", "service Chat { ping() }");
    assert_eq!(caller.call("chat.Chat.echo", HI).text(), HI);
    for (name, words) in [
        ("old.chat.Chat.ping", "no method /old.chat.Chat/ping"),
        ("old/chat.Chat.ping", "no method /old.chat.Chat/ping"),
        ("Chat.ping", "begin with one of `chat.Chat`, `old/chat.Chat`"),
        ("chat.Chta.echo", "did you mean the service `chat.Chat`?"),
        ("nothing", "the services are `chat.Chat`, `old/chat.Chat`"),
        ("chat.Room.say", "does not begin with a service"),
        ("chat.Chat", "it has `echo`, `ping`"),
        ("chat.Chat.ehco", "did you mean `echo`?"),
        ("chat.Chat.room", "name a method of `chat.Room`"),
        ("chat.Chat.echo.say", "`echo` leads to no subservice"),
    ] {
        caller.call(name, "").ends(1, words);
    }
}

#[test]
fn bad_input_is_named_with_its_place() {
    let caller = Caller::new();
    caller.tree.write("line.json", HI);
    for (rest, stdin, words) in [
        ("echo", r#"{"txet": ""}"#, "txet"),
        ("ping line.json", "", "`ping` has no input"),
        ("room.say", HI, "give one for each of `room`, `say`"),
        ("room.say", "[{}]", "an array of 2 inputs"),
        ("room.say", "[{},\n  {\"text\": 7}]", "at line 2 column 12"),
        ("room.lobby.say", r#"[{}, {"name": ""}, {}]"#, "`lobby` has no input"),
        ("room.greet", "\n", "no line for the input"),
        ("talk", "{\n\"text\": \"\"}", "each value is on one line"),
        ("talk", "[{}, {}]", "a stream is JSON Lines"),
    ] {
        caller.call(&format!("chat.Chat.{rest}"), stdin).ends(1, words);
    }
    piped(&caller.tree, "call -s schemas 127.0.0.1 Chat.ping", "").ends(1, "`http://`");
}

#[cfg(unix)]
#[test]
fn the_commands_in_the_docs_print_what_they_say() {
    let schemas = markdown::schemas();
    let files: Vec<_> = schemas.iter().map(|(path, text)| (path.as_str(), text)).collect();
    let (tree, server) = (Tree::new(&files), Server::start());
    let blocks = markdown::blocks();
    let block = blocks.iter().find(|block| block.text.contains("| specc call ")).unwrap();
    for step in format!("\n{}", block.text).split("\n$ ").skip(1) {
        let (line, expected) = step.split_once('\n').unwrap();
        let line = line.replace("specc call", "\"$SPECC\" call");
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &line]).current_dir(tree.root()).env("URL", &server.url);
        let run = shell.env("SPECC", env!("CARGO_BIN_EXE_specc")).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&run.stdout).trim_end(), expected.trim_end(), "{run:?}");
    }
}
