//! The front page, and the page of each module or Durable category.

use maud::{Markup, html};
use specc_ir::DefinitionId;

use crate::article::article;
use crate::frame::frame;
use crate::prose::{inline, paragraphs, shown, summary};
use crate::section::Section;
use crate::site::{Page, Site};
use crate::spelling::Speller;

pub fn front(site: &Site<'_>) -> Markup {
    let (modules, categories): (Vec<_>, Vec<_>) =
        site.pages.iter().partition(|page| page.module.is_some());
    let content = html! {
        h1 { "Schemas" }
        @if site.pages.is_empty() { p { "These schemas define nothing." } }
        (overview(site, "Modules", &modules))
        (overview(site, "Durable categories", &categories))
    };
    frame(site, None, html! {}, content)
}

fn overview(site: &Site<'_>, heading: &str, pages: &[&Page<'_>]) -> Markup {
    html! {
        @if !pages.is_empty() {
            h2 { (heading) }
            table { tbody { @for page in pages {
                tr {
                    td.name { a href=(page.file) { code { (shown(page.title)) } } }
                    td.about {
                        @if let Some(module) = page.module.filter(|module| !module.docs.is_empty()) {
                            p { (inline(&summary(&module.docs))) }
                        }
                        span.kind { (census(site, page)) }
                    }
                }
            } } }
        }
    }
}

/// Such as "3 messages, 1 enum".
fn census(site: &Site<'_>, page: &Page<'_>) -> String {
    let mut counts = Vec::new();
    for (section, definitions) in sections(site, page) {
        counts.push(match definitions.len() {
            1 => format!("1 {}", section.singular()),
            count => format!("{count} {}", section.plural().to_lowercase()),
        });
    }
    counts.join(", ")
}

fn sections<'p>(site: &Site<'_>, page: &'p Page<'_>) -> Vec<(Section, &'p [DefinitionId])> {
    let schema = site.schema;
    let runs =
        page.definitions.chunk_by(|a, b| Section::of(&schema[*a]) == Section::of(&schema[*b]));
    runs.map(|run| (Section::of(&schema[run[0]]), run)).collect()
}

pub fn of_definitions(site: &Site<'_>, page: &Page<'_>) -> Markup {
    let sections = sections(site, page);
    let outline = html! {
        details open {
            summary { "On this page" }
            @for (section, definitions) in &sections {
                div.kind { (section.plural()) }
                ul { @for &id in *definitions {
                    @let name = shown(site.schema[id].short_name());
                    li { a href={ "#" (site.place(id).anchor) } title=(name) { (name) } }
                } }
            }
        }
    };
    let content = html! {
        div.kind { @if page.module.is_some() { "Module" } @else { "Durable category" } }
        h1 { (shown(page.title)) }
        @if let Some(module) = page.module { (paragraphs(&module.docs)) }
        @for (section, definitions) in &sections {
            h2 { (section.plural()) }
            @for &owner in *definitions { (article(Speller { site, owner })) }
        }
    };
    frame(site, Some(page), outline, content)
}
