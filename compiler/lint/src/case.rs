//! Names that are not in the language's case. A script that has no case is always in it.

use heck::{ToSnakeCase, ToUpperCamelCase};
use specc_front::Language;

use crate::finding::Finding;
use crate::lint::Lint;
use crate::parts::{Part, Role};

#[derive(Clone, Copy)]
enum Case {
    UpperCamel,
    /// Go and Java write constants and members in capitals.
    UpperCamelOrCapitals,
    Snake,
    /// Layout's names are hashed, and so must often be those of a Java class.
    SnakeOrLowerCamel,
}

impl Case {
    fn fits(self, name: &str) -> bool {
        // An underscore at either end is the usual way around a name that is taken.
        let name = name.trim_matches('_');
        match self {
            Self::UpperCamel => !name.starts_with(char::is_lowercase) && !parts_letters(name),
            Self::UpperCamelOrCapitals => {
                Self::UpperCamel.fits(name) || !name.contains(char::is_lowercase)
            }
            Self::Snake => !name.contains(char::is_uppercase),
            Self::SnakeOrLowerCamel => {
                Self::Snake.fits(name)
                    || !(name.starts_with(char::is_uppercase) || name.contains('_'))
            }
        }
    }

    /// What the case is called, and `name` in it.
    fn applied(self, name: &str) -> (&'static str, String) {
        match self {
            Self::UpperCamel | Self::UpperCamelOrCapitals => {
                ("upper camel case", name.to_upper_camel_case())
            }
            Self::Snake | Self::SnakeOrLowerCamel => ("snake case", name.to_snake_case()),
        }
    }
}

/// Whether an underscore stands where a capital could have done its job, as it could not in `V1_2`.
fn parts_letters(name: &str) -> bool {
    name.split('_').skip(1).any(|word| word.starts_with(has_case))
}

fn has_case(c: char) -> bool {
    c.is_lowercase() || c.is_uppercase()
}

pub fn check(parts: &[Part<'_>], language: Language, findings: &mut Vec<Finding>) {
    let is_layout = language == Language::Layout;
    for part in parts {
        let (what, case) = match part.role {
            Role::Module => ("module", Case::Snake),
            Role::Alias => ("alias", Case::Snake),
            Role::Option => continue,
            Role::Constant => ("constant", Case::UpperCamelOrCapitals),
            Role::Type => ("type", Case::UpperCamel),
            Role::Field if is_layout => ("property", Case::SnakeOrLowerCamel),
            Role::Field => ("field", Case::Snake),
            Role::Member => ("member", Case::UpperCamelOrCapitals),
            Role::Service => ("service", Case::UpperCamel),
            Role::Method => ("method", Case::Snake),
        };
        let Some(name) = part.name.filter(|name| !case.fits(&name.text)) else { continue };
        let (case_name, better) = case.applied(&name.text);
        let message = format!("the {what} `{}` is not in {case_name}", name.text);
        let mut finding =
            Finding::new(Lint::NameCase, name.span, message).help(format!("rename it `{better}`"));
        if is_layout && matches!(part.role, Role::Field | Role::Member) {
            finding =
                finding.note("this name is part of a fingerprint: keep it if events are stored");
        }
        if matches!(part.role, Role::Service | Role::Method) {
            finding = finding.note("this name is part of a call's path: keep it if clients use it");
        }
        findings.push(finding);
    }
}
