//! `specc lsp`, `specc lint` and `specc doc`, run as editors and users run them.

mod command;
mod doc;
mod lint;
mod lsp;
mod programs;
