//! What every page has around its content.

use maud::{DOCTYPE, Markup, html};

use crate::prose::shown;
use crate::site::{FRONT_PAGE, Page, Site};

/// Every file has these words near its start, so that a later run knows what it may replace.
pub const MARK: &str = "Written by specc doc";

pub const STYLE: &str = "specc.css";
pub const SCRIPT: &str = "specc.js";
pub const SEARCH_INDEX: &str = "specc-search.js";

/// With more pages than this, listing them all on each would outweigh the content.
const MOST_LISTED: usize = 200;

/// `current` is `None` on the front page.
pub fn frame(
    site: &Site<'_>,
    current: Option<&Page<'_>>,
    outline: Markup,
    content: Markup,
) -> Markup {
    html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="generator" content=(MARK);
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { @if let Some(page) = current { (shown(page.title)) " · " } "Schemas" }
                link rel="stylesheet" href=(STYLE);
                script src=(SCRIPT) {}
                script src=(SEARCH_INDEX) defer {}
            }
            body {
                (bar())
                div.columns {
                    nav { (list_of_pages(site, current)) (outline) }
                    main { (content) }
                }
            }
        }
    }
}

/// The script shows the controls, since they need it.
fn bar() -> Markup {
    html! {
        header.bar {
            a.home href=(FRONT_PAGE) { "Schemas" }
            div.search role="search" {
                input #search type="search" role="combobox" placeholder="Search"
                    aria-label="Search" aria-controls="results" aria-expanded="false"
                    autocomplete="off" spellcheck="false" hidden;
                ul #results role="listbox" hidden {}
            }
            button #theme type="button" title="Change the colours" hidden {}
        }
    }
}

fn list_of_pages(site: &Site<'_>, current: Option<&Page<'_>>) -> Markup {
    html! {
        @if site.pages.len() <= MOST_LISTED {
            details open {
                summary { "Pages" }
                ul { @for page in &site.pages {
                    @let is_current = current.is_some_and(|current| current.file == page.file);
                    li { a href=(page.file) aria-current=[is_current.then_some("page")] {
                        (shown(page.title))
                    } }
                } }
            }
        }
    }
}
