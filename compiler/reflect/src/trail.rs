//! Spelling the path to a part of a value.

/// The step to a field or a key, in quotes if a path could not hold it bare.
pub fn name_step(name: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-' | '#');
    if !name.is_empty() && name.chars().all(is_plain) {
        return name.to_owned();
    }
    format!("[{}]", specc_ir::quoted(name))
}

pub fn index_step(index: usize) -> String {
    format!("[{index}]")
}

/// `outer`, and then the step or path `inner`.
pub fn join(outer: &str, inner: &str) -> String {
    let needs_dot = !outer.is_empty() && !inner.is_empty() && !inner.starts_with('[');
    format!("{outer}{}{inner}", if needs_dot { "." } else { "" })
}
