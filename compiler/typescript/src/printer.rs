//! Indented lines, and comments that stay text.

use specc_diagnostics::printable;

#[derive(Default)]
pub struct Printer {
    text: String,
    depth: usize,
}

impl Printer {
    pub fn line(&mut self, line: &str) {
        for _ in 0..self.depth {
            self.text.push_str("  ");
        }
        self.text.push_str(line);
        self.text.push('\n');
    }

    /// Parts two items, unless the next is the first of its block.
    pub fn gap(&mut self) {
        if !self.text.ends_with("{\n") {
            self.text.push('\n');
        }
    }

    /// A line after which others are indented.
    pub fn open(&mut self, line: &str) {
        self.line(line);
        self.depth += 1;
    }

    pub fn close(&mut self, line: &str) {
        self.outdent();
        self.line(line);
    }

    pub fn outdent(&mut self) {
        self.depth -= 1;
    }

    /// The JSDoc of what follows, if there is anything to say.
    pub fn docs(&mut self, docs: &[String], deprecated: Option<&str>) {
        let mut lines: Vec<_> = docs.iter().map(|line| disarmed(line)).collect();
        if let Some(reason) = deprecated {
            lines.push(format!("@deprecated {}", disarmed(reason)));
        }
        match &lines[..] {
            [] => {}
            [only] => self.line(&format!("/** {} */", only.trim_end())),
            all => {
                self.line("/**");
                for line in all {
                    self.line(format!(" * {line}").trim_end());
                }
                self.line(" */");
            }
        }
    }

    pub fn finish(self) -> String {
        self.text
    }
}

/// `*/` would end the comment, and `@` begin a tag or an order to the compiler.
fn disarmed(line: &str) -> String {
    printable(line.replace('\t', " ").trim()).replace("*/", r"*\/").replace('@', r"\@")
}
