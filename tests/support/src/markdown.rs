//! The fenced blocks of the README and the docs.

use std::fs;
use std::path::{Path, PathBuf};

pub struct Block {
    pub page: PathBuf,
    pub language: String,
    pub text: String,
}

/// Its blocks are steps that build on one another, so it has a test of its own.
pub fn guide() -> PathBuf {
    crate::repository().join("docs/guide.md")
}

/// Every page but the guide.
pub fn pages() -> Vec<PathBuf> {
    let mut pages = vec![crate::repository().join("README.md")];
    for entry in fs::read_dir(crate::repository().join("docs")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "md") && path != guide() {
            pages.push(path);
        }
    }
    pages.sort();
    pages
}

pub fn blocks() -> Vec<Block> {
    pages().iter().flat_map(|page| blocks_of(page)).collect()
}

pub fn blocks_of(page: &Path) -> Vec<Block> {
    let mut blocks = Vec::new();
    for fenced in fs::read_to_string(page).unwrap().split("\n```").skip(1).step_by(2) {
        let (language, text) = fenced.split_once('\n').unwrap();
        let (language, text) = (language.to_owned(), format!("{text}\n"));
        blocks.push(Block { page: page.to_owned(), language, text });
    }
    blocks
}

/// The blocks that are schema files, each with the path that its first line gives: `// schemas/…`.
pub fn schemas() -> Vec<(String, String)> {
    let is_schema = |block: &Block| ["spec", "layout", "jsonc"].contains(&block.language.as_str());
    let file = |block: Block| {
        let path = block.text.lines().next().and_then(|line| line.strip_prefix("// schemas/"));
        (
            format!("schemas/{}", path.expect("a schema in the docs begins with its path")),
            block.text,
        )
    };
    blocks().into_iter().filter(is_schema).map(file).collect()
}

/// The blocks that are `.proto` files, each without the first line that gives its path: `// protos/…`.
pub fn protos() -> Vec<(String, String)> {
    let mut files = Vec::new();
    for block in blocks().into_iter().filter(|block| block.language == "proto") {
        let parts = block.text.strip_prefix("// ").and_then(|rest| rest.split_once('\n'));
        let (path, text) = parts.expect("a .proto file in the docs begins with its path");
        files.push((path.to_owned(), text.to_owned()));
    }
    files
}
