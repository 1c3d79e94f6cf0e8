//! The conversation with the editor, from `initialize` to `exit`.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidChangeWatchedFiles, DidChangeWorkspaceFolders, DidCloseTextDocument,
    DidCreateFiles, DidDeleteFiles, DidOpenTextDocument, DidRenameFiles, DidSaveTextDocument, Exit,
    Initialized, Notification as Method, ShowMessage,
};
use lsp_types::request::{
    Completion, Initialize, RegisterCapability, Rename, Request as _, Shutdown,
};
use lsp_types::{MessageType, ShowMessageParams, WorkspaceFoldersChangeEvent};
use serde_json::Value;

use crate::publisher::Publisher;
use crate::settings::Settings;
use crate::text::uri;
use crate::workspace::Workspace;
use crate::{capabilities, requests, transport};

/// How long the server rests before it looks at the disk again.
const REST: Duration = Duration::from_millis(500);

/// An editor asks for completions right after it reports a keystroke. Waiting so long for that
/// keeps the request from queueing behind an analysis.
const BREATH: Duration = Duration::from_millis(1);

type Inbox = Receiver<io::Result<Message>>;

/// How the editor ended the conversation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It asked the server to shut down first.
    Orderly,
    Abrupt,
}

/// Speaks the Language Server Protocol on stdin and stdout, until the editor is done.
pub fn serve() -> io::Result<Ending> {
    let inbox = transport::incoming();
    let Some(settings) = initialize(&inbox)? else { return Ok(Ending::Abrupt) };
    let workspace = Workspace::new(settings);
    let mut server = Server { workspace, publisher: Publisher::default(), has_news: false };
    loop {
        match inbox.recv_timeout(server.patience()) {
            Ok(message) => match message? {
                Message::Request(request) if request.method == Shutdown::METHOD => {
                    transport::send(Response::new_ok(request.id, ()))?;
                    return await_exit(&inbox);
                }
                Message::Request(request) => server.answer(request)?,
                Message::Notification(last) if last.method == Exit::METHOD => {
                    return Ok(Ending::Abrupt);
                }
                Message::Notification(notification) => server.notice(notification)?,
                Message::Response(_) => {}
            },
            Err(RecvTimeoutError::Timeout) if server.has_work() => server.work()?,
            Err(RecvTimeoutError::Timeout) => server.use_pause(),
            Err(RecvTimeoutError::Disconnected) => return Ok(Ending::Abrupt),
        }
    }
}

fn initialize(inbox: &Inbox) -> io::Result<Option<Settings>> {
    for message in inbox {
        match message? {
            Message::Request(Request { id, method, params }) if method == Initialize::METHOD => {
                let settings = Settings::new(&params);
                let result = capabilities::introduction(settings.encoding);
                transport::send(Response::new_ok(id, result))?;
                return Ok(Some(settings));
            }
            Message::Request(early) => {
                refuse(early.id, ErrorCode::ServerNotInitialized, "`initialize` must come first")?;
            }
            Message::Notification(last) if last.method == Exit::METHOD => break,
            Message::Notification(_) | Message::Response(_) => {}
        }
    }
    Ok(None)
}

fn await_exit(inbox: &Inbox) -> io::Result<Ending> {
    for message in inbox {
        match message? {
            Message::Request(late) => {
                refuse(late.id, ErrorCode::InvalidRequest, "the server has shut down")?;
            }
            Message::Notification(last) if last.method == Exit::METHOD => break,
            Message::Notification(_) | Message::Response(_) => {}
        }
    }
    Ok(Ending::Orderly)
}

fn refuse(id: lsp_server::RequestId, code: ErrorCode, reason: &str) -> io::Result<()> {
    transport::send(Response::new_err(id, code as i32, reason.to_owned()))
}

struct Server {
    workspace: Workspace,
    publisher: Publisher,
    /// Whether an analysis has been made whose diagnostics are not published yet.
    has_news: bool,
}

impl Server {
    fn has_work(&self) -> bool {
        self.workspace.is_stale() || self.has_news
    }

    /// How long to wait for a message before doing something else.
    fn patience(&self) -> Duration {
        if self.workspace.is_stale() {
            BREATH
        } else if self.has_news {
            Duration::ZERO
        } else {
            REST
        }
    }

    /// Does one step, so that a request that comes meanwhile waits for no more than that.
    fn work(&mut self) -> io::Result<()> {
        if self.workspace.is_stale() {
            self.analyze();
            return Ok(());
        }
        self.has_news = false;
        survive(|| self.publisher.publish(&self.workspace)).unwrap_or(Ok(()))
    }

    fn use_pause(&mut self) {
        self.workspace.look_at_disk();
        self.has_news = self.workspace.deepen();
    }

    fn analyze(&mut self) {
        self.has_news |= self.workspace.is_stale();
        survive(|| self.workspace.update());
    }

    fn answer(&mut self, request: Request) -> io::Result<()> {
        let Request { id, method, params } = request;
        let early = survive(|| requests::answer_early(&self.workspace, &method, &params));
        if let Some(response_result) = early.flatten() {
            return transport::send(Response { id, response_result });
        }
        match method.as_str() {
            // The user is waiting in the middle of a word, so this goes before the diagnostics.
            Completion::METHOD => self.analyze(),
            // Its edits must fit the files as they are now.
            Rename::METHOD => self.workspace.forget_disk(),
            _ => self.workspace.look_at_disk(),
        }
        while method != Completion::METHOD && self.has_work() {
            self.work()?;
        }
        match survive(|| requests::answer(&self.workspace, &method, params)) {
            Some(response_result) => transport::send(Response { id, response_result }),
            None => refuse(id, ErrorCode::InternalError, "this is a fault in specc: see its log"),
        }
    }

    fn notice(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        match method.as_str() {
            Initialized::METHOD => self.greet()?,
            DidOpenTextDocument::METHOD => {
                if let Some(params) = parsed::<DidOpenTextDocument>(params) {
                    self.publisher.expect_news_of(&params.text_document.uri);
                    self.workspace.open(params.text_document);
                }
            }
            DidChangeTextDocument::METHOD => {
                if let Some(params) = parsed::<DidChangeTextDocument>(params) {
                    self.publisher.expect_news_of(&params.text_document.uri);
                    self.workspace.change(params);
                }
            }
            DidCloseTextDocument::METHOD => {
                if let Some(params) = parsed::<DidCloseTextDocument>(params) {
                    self.workspace.close(&params.text_document.uri);
                }
            }
            DidChangeWorkspaceFolders::METHOD => {
                if let Some(params) = parsed::<DidChangeWorkspaceFolders>(params) {
                    self.change_folders(&params.event);
                }
            }
            DidSaveTextDocument::METHOD
            | DidChangeWatchedFiles::METHOD
            | DidCreateFiles::METHOD
            | DidRenameFiles::METHOD
            | DidDeleteFiles::METHOD => self.workspace.forget_disk(),
            _ => {}
        }
        Ok(())
    }

    fn greet(&self) -> io::Result<()> {
        let settings = &self.workspace.settings;
        for complaint in &settings.complaints {
            let message = format!("specc's option {complaint}");
            let params = ShowMessageParams { typ: MessageType::WARNING, message };
            transport::send(Notification::new(ShowMessage::METHOD.to_owned(), params))?;
        }
        if settings.watches_files {
            let (id, method) = ("watch".to_owned().into(), RegisterCapability::METHOD.to_owned());
            transport::send(Request::new(id, method, capabilities::file_watchers()))?;
        }
        Ok(())
    }

    fn change_folders(&mut self, event: &WorkspaceFoldersChangeEvent) {
        let folders = &mut self.workspace.settings.folders;
        for removed in event.removed.iter().filter_map(|folder| uri::to_path(&folder.uri)) {
            folders.retain(|folder| *folder != removed);
        }
        folders.extend(event.added.iter().filter_map(|folder| uri::to_path(&folder.uri)));
        self.workspace.forget_disk();
    }
}

/// A notification has no answer that could carry an error, so that goes to the log.
fn parsed<N: Method>(params: Value) -> Option<N::Params> {
    serde_json::from_value(params)
        .inspect_err(|error| eprintln!("specc lsp: passed over {}: {error}", N::METHOD))
        .ok()
}

/// A fault in one step costs that step, and not the user's session. The panic is in the log.
fn survive<T>(step: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(step)).ok()
}
