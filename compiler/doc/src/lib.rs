//! Static pages about schemas, from the IR alone.
//!
//! They open from disk, so all that they need is in plain scripts beside them. The templates escape
//! whatever comes from a schema.

#![doc(hidden)]

mod article;
mod frame;
mod pages;
mod prose;
mod search;
mod section;
mod site;
mod spelling;

use specc_ir::Schema;

pub use frame::MARK;
use site::Site;

pub struct File {
    /// A name in the output directory.
    pub name: String,
    pub content: String,
}

pub fn generate(schema: &Schema) -> Vec<File> {
    let site = Site::of(schema);
    let mut files = vec![
        file(frame::STYLE, include_str!("../assets/style.css").to_owned()),
        file(frame::SCRIPT, include_str!("../assets/page.js").to_owned()),
        file(frame::SEARCH_INDEX, search::index(&site)),
        file(site::FRONT_PAGE, pages::front(&site).into_string()),
    ];
    for page in &site.pages {
        files.push(file(&page.file, pages::of_definitions(&site, page).into_string()));
    }
    files
}

fn file(name: &str, content: String) -> File {
    File { name: name.to_owned(), content }
}
