//! The Rust paths that users give, as the generated modules must spell them.

use proc_macro2::TokenStream;
use quote::quote;
use specc_diagnostics::DiagnosticKind::GeneratorOption;
use specc_diagnostics::Sink;
use syn::parse::Parser;

use crate::options::RustOptions;

pub fn is_module_path(path: &str) -> bool {
    syn::Path::parse_mod_style.parse_str(path).is_ok()
}

/// A path that starts where the generated file is included, as seen from one of its modules.
pub fn from_inside(path: &str) -> TokenStream {
    let mut tokens = path.parse::<TokenStream>().unwrap_or_default().into_iter();
    let Some(first) = tokens.next() else { return TokenStream::new() };
    match first.to_string().as_str() {
        "self" => quote!(super #(#tokens)*),
        "super" => quote!(super::super #(#tokens)*),
        _ => quote!(#first #(#tokens)*),
    }
}

/// [`from_inside`], with `::` before the name of a crate, so that no generated name can hide it.
pub fn unshadowed(path: &str) -> TokenStream {
    let inside = from_inside(path);
    let first = inside.clone().into_iter().next().map(|token| token.to_string());
    match first.as_deref() {
        Some(":" | "crate" | "super") => inside,
        _ => quote!(::#inside),
    }
}

pub fn runtime_path(options: &RustOptions) -> TokenStream {
    unshadowed(options.runtime_path.as_deref().unwrap_or("specc_runtime"))
}

pub fn check_runtime_path(options: &RustOptions, sink: &mut Sink) {
    if let Some(path) = &options.runtime_path
        && !is_module_path(path)
    {
        let example = path.replace('-', "_");
        let example = if is_module_path(&example) { &example } else { "::my_crate::runtime" };
        sink.error(GeneratorOption, format!("`{path}` is not the path of a Rust crate or module"))
            .help(format!("write it as `{example}`"));
    }
}
