//! The messages that each file declares, found without parsing it.

use protox::prost_reflect::DescriptorPool;
use specc_diagnostics::{LARGEST_SCHEMA_FILE, Sink, Text};
use specc_front::{Disk, Files};

use super::element::messages_of;
use super::roots::Roots;
use super::tokens::{Token, Tokens};

/// More than protox allows.
const DEEPEST_MESSAGE: usize = 128;

pub struct Skimmed {
    /// The path by which it is imported.
    pub name: String,
    pub package: String,
    /// As seen from the package, such as `Order.Line`.
    pub messages: Vec<String>,
}

impl Skimmed {
    /// The files under `roots` that can be read, and then those that are built in.
    pub fn all_under(roots: &Roots) -> Vec<Self> {
        let mut files = Vec::new();
        for name in roots.names_of(roots.directories(), &mut Sink::default()) {
            let bytes =
                roots.find(&name).and_then(|path| Disk.read(&path, LARGEST_SCHEMA_FILE).ok());
            if let Some(text) = bytes.and_then(|bytes| Text::decode(bytes).ok()) {
                files.push(Self::of(name, text.as_str()));
            }
        }
        for file in DescriptorPool::global().files() {
            let (name, package) = (file.name().to_owned(), file.package_name().to_owned());
            let local =
                |full_name: &str| full_name[package.len()..].trim_start_matches('.').to_owned();
            let messages = messages_of(&file).iter().map(|one| local(one.full_name())).collect();
            files.push(Self { name, package, messages });
        }
        files
    }

    fn of(name: String, text: &str) -> Self {
        let mut file = Self { name, package: String::new(), messages: Vec::new() };
        let (mut statement, mut nesting) = (Vec::new(), Vec::new());
        // Whether each open brace is a message's.
        let mut braces = Vec::new();
        for (token, _) in Tokens::new(text) {
            match token {
                Token::Word(word) => statement.push(word),
                Token::Mark('{') => {
                    let declared = match statement[..] {
                        _ if nesting.len() == DEEPEST_MESSAGE => None,
                        ["message", name] | ["group", name, ..] | [_, "group", name, ..] => {
                            Some(name)
                        }
                        _ => None,
                    };
                    braces.push(declared.is_some());
                    nesting.extend(declared);
                    file.messages.extend(declared.map(|_| nesting.join(".")));
                }
                Token::Mark('}') if braces.pop() == Some(true) => _ = nesting.pop(),
                Token::Mark(';') if braces.is_empty() && statement.first() == Some(&"package") => {
                    file.package = statement[1..].join(".");
                }
                _ => {}
            }
            if matches!(token, Token::Mark('{' | '}' | ';')) {
                statement.clear();
            }
        }
        file
    }
}
