//! The chart in the docs: each contender's time, as a multiple of specc's.

use std::fmt::Write;

use crate::race::{Results, Set, Work, title};

const CONTENDERS: [&str; 5] = ["specc", "prost", "planus", "rkyv", "bitcode"];
const PANEL: (usize, usize) = (300, 140);
const LONGEST_BAR: f64 = 175.0;

pub fn draw(results: &Results) -> String {
    let (width, height) = (3 * PANEL.0, 2 * PANEL.1 + 30);
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13">"#
    );
    write!(svg, "\n<rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n").unwrap();
    for (row, set) in [Set::Log, Set::Save].into_iter().enumerate() {
        for (column, work) in [Work::Encode, Work::Read, Work::Decode].into_iter().enumerate() {
            let (left, top) = (column * PANEL.0 + 10, row * PANEL.1 + 24);
            let times = CONTENDERS.map(|name| results.time((set, work), name).unwrap());
            let slowest = times.into_iter().fold(0.0, f64::max);
            writeln!(
                svg,
                r#"<text x="{left}" y="{top}" font-weight="bold">{}</text>"#,
                title((set, work))
            )
            .unwrap();
            for (index, (name, time)) in CONTENDERS.into_iter().zip(times).enumerate() {
                let (x, y, bar) =
                    (left + 58, top + 20 * (index + 1), (LONGEST_BAR * time / slowest) as usize);
                let colour = if index == 0 { "#c2410c" } else { "#94a3b8" };
                writeln!(svg, r#"<text x="{left}" y="{y}">{name}</text><rect x="{x}" y="{}" width="{bar}" height="14" fill="{colour}"/>"#, y - 12).unwrap();
                writeln!(
                    svg,
                    r#"<text x="{}" y="{y}">{:.2}×</text>"#,
                    x + bar + 5,
                    time / times[0]
                )
                .unwrap();
            }
        }
    }
    svg + &format!(
        "<text x=\"10\" y=\"{}\">Time as a multiple of specc's. Shorter is faster.</text>\n</svg>\n",
        height - 10
    )
}
