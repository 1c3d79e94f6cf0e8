//! The classes of errors and warnings.

/// The class of a diagnostic, for code that must tell one from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DiagnosticKind {
    /// A file or directory cannot be read, or is no schema.
    File,
    /// A file's bytes are not UTF-8.
    Encoding,
    /// The text does not follow the grammar.
    Syntax,
    /// A file or a type is too large, or nests too deeply.
    Limit,
    /// An import leads nowhere or in a circle, or a module's name is in doubt.
    Module,
    /// A name means nothing.
    UnknownName,
    /// A name could mean two things.
    AmbiguousName,
    /// A name, tag, value, id or fingerprint is used twice.
    Duplicate,
    /// A type stands where it may not, or holds itself.
    InvalidType,
    /// A field has no tag.
    MissingTag,
    /// A tag or another literal does not fit its place.
    InvalidValue,
    /// An annotation is unknown, stands in the wrong place, or asks for what cannot be.
    Annotation,
    /// A wire is unknown or in doubt, or lacks a type.
    Wire,
    /// An option of the generator is wrong.
    GeneratorOption,
    /// A lock file is damaged, or too old for a check.
    LockFile,
    /// A change would make stored data unreadable, or alter its meaning.
    BreaksData,
    /// A change leaves data as it is, but breaks code or JSON that uses the schema.
    BreaksSource,
    /// A lint objects to something that is allowed.
    Lint,
    /// It is about no schema.
    Other,
}
