//! From a request's JSON to the feature that answers it, and back.

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::TextDocumentPositionParams;
use lsp_types::request::{
    CodeActionRequest, Completion, DocumentHighlightRequest, DocumentSymbolRequest, Formatting,
    GotoDefinition, HoverRequest, PrepareRenameRequest, References, Rename, Request,
    SemanticTokensFullRequest, SemanticTokensRangeRequest, WorkspaceSymbolRequest,
};
use serde::Serialize;
use serde_json::Value;

use crate::features::rename::Refusal;
use crate::features::{
    actions, completion, formatting, highlight, hover, navigation, outline, rename,
};
use crate::workspace::{View, Workspace};

type Answer = Result<Value, ResponseError>;

/// The answer to a request that need not wait for the next analysis.
pub fn answer_early(workspace: &Workspace, method: &str, params: &Value) -> Option<Answer> {
    if method != Completion::METHOD {
        return None;
    }
    let place = parsed::<Completion>(params.clone()).ok()?.text_document_position;
    completion::while_typing(workspace, &place).map(json)
}

/// The answer about a file that is no schema is `null`.
pub fn answer(workspace: &Workspace, method: &str, params: Value) -> Answer {
    match method {
        GotoDefinition::METHOD => {
            let place = parsed::<GotoDefinition>(params)?.text_document_position_params;
            json(at(workspace, &place, navigation::definition))
        }
        References::METHOD => {
            let params = parsed::<References>(params)?;
            json(at(workspace, &params.text_document_position, |view, offset| {
                navigation::references(view, offset, &params.context)
            }))
        }
        DocumentHighlightRequest::METHOD => {
            let place = parsed::<DocumentHighlightRequest>(params)?.text_document_position_params;
            json(at(workspace, &place, navigation::highlights))
        }
        HoverRequest::METHOD => {
            let place = parsed::<HoverRequest>(params)?.text_document_position_params;
            json(at(workspace, &place, hover::hover))
        }
        Completion::METHOD => {
            let place = parsed::<Completion>(params)?.text_document_position;
            json(at(workspace, &place, completion::complete))
        }
        PrepareRenameRequest::METHOD => {
            let place = parsed::<PrepareRenameRequest>(params)?;
            json(at(workspace, &place, rename::prepare).transpose()?)
        }
        Rename::METHOD => {
            let params = parsed::<Rename>(params)?;
            let edit = at(workspace, &params.text_document_position, |view, offset| {
                rename::rename(view, offset, &params.new_name)
            });
            json(edit.transpose()?)
        }
        CodeActionRequest::METHOD => {
            let params = parsed::<CodeActionRequest>(params)?;
            let view = View::new(workspace, &params.text_document.uri);
            json(view.map(|view| actions::actions(&view, &params)))
        }
        Formatting::METHOD => {
            let view = View::new(workspace, &parsed::<Formatting>(params)?.text_document.uri);
            json(view.map(|view| formatting::format(&view)))
        }
        DocumentSymbolRequest::METHOD => {
            let uri = parsed::<DocumentSymbolRequest>(params)?.text_document.uri;
            json(View::new(workspace, &uri).map(|view| outline::of_file(&view, &uri)))
        }
        WorkspaceSymbolRequest::METHOD => {
            json(outline::search(workspace, &parsed::<WorkspaceSymbolRequest>(params)?.query))
        }
        SemanticTokensFullRequest::METHOD => {
            let uri = parsed::<SemanticTokensFullRequest>(params)?.text_document.uri;
            json(
                View::new(workspace, &uri).map(|view| highlight::within(&view, 0..view.text.len())),
            )
        }
        SemanticTokensRangeRequest::METHOD => {
            let params = parsed::<SemanticTokensRangeRequest>(params)?;
            let view = View::new(workspace, &params.text_document.uri);
            json(view.map(|view| highlight::within(&view, view.lines.bytes(params.range))))
        }
        _ => Err(failure(ErrorCode::MethodNotFound, format!("specc does not answer {method}"))),
    }
}

fn at<T>(
    workspace: &Workspace,
    place: &TextDocumentPositionParams,
    feature: impl FnOnce(&View<'_>, usize) -> T,
) -> Option<T> {
    let view = View::new(workspace, &place.text_document.uri)?;
    Some(feature(&view, view.lines.offset(place.position)))
}

fn parsed<R: Request>(params: Value) -> Result<R::Params, ResponseError> {
    serde_json::from_value(params)
        .map_err(|error| failure(ErrorCode::InvalidParams, error.to_string()))
}

fn json(result: impl Serialize) -> Answer {
    serde_json::to_value(result)
        .map_err(|error| failure(ErrorCode::InternalError, error.to_string()))
}

fn failure(code: ErrorCode, message: String) -> ResponseError {
    ResponseError { code: code as i32, message, data: None }
}

impl From<Refusal> for ResponseError {
    fn from(Refusal(reason): Refusal) -> Self {
        failure(ErrorCode::RequestFailed, reason)
    }
}
