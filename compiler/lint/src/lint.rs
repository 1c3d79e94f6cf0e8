//! The lints, and their names.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lint {
    UnusedImport,
    NameCase,
    NoZeroMember,
    HighTag,
    ListCouldBeArray,
    Deprecated,
    UnknownLint,
}

impl Lint {
    pub const ALL: [Self; 7] = [
        Self::UnusedImport,
        Self::NameCase,
        Self::NoZeroMember,
        Self::HighTag,
        Self::ListCouldBeArray,
        Self::Deprecated,
        Self::UnknownLint,
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|lint| lint.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::UnusedImport => "unused_import",
            Self::NameCase => "name_case",
            Self::NoZeroMember => "no_zero_member",
            Self::HighTag => "high_tag",
            Self::ListCouldBeArray => "list_could_be_array",
            Self::Deprecated => "deprecated",
            Self::UnknownLint => "unknown_lint",
        }
    }

    pub fn summary(self) -> &'static str {
        match self {
            Self::UnusedImport => "An import that its file does not use",
            Self::NameCase => "A name that is not in the language's case",
            Self::NoZeroMember => "An enum that has no member for its zero value",
            Self::HighTag => "A tag above 255, where a lower one is free",
            Self::ListCouldBeArray => "A list of values of a fixed size, which is not yet locked",
            Self::Deprecated => "A use of something deprecated",
            Self::UnknownLint => "An `@allow` of a name that is no lint",
        }
    }
}
