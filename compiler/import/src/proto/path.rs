//! The steps of the paths by which a descriptor names its parts. They are the field numbers of
//! `descriptor.proto`.

/// In a file.
pub mod file {
    pub const PACKAGE: i32 = 2;
    pub const IMPORT: i32 = 3;
    pub const MESSAGE: i32 = 4;
    pub const ENUM: i32 = 5;
    pub const SERVICE: i32 = 6;
    pub const EXTEND: i32 = 7;
    pub const OPTIONS: i32 = 8;
    pub const SYNTAX: i32 = 12;
}

/// In a message.
pub mod message {
    pub const FIELD: i32 = 2;
    pub const MESSAGE: i32 = 3;
    pub const ENUM: i32 = 4;
    pub const EXTENSIONS: i32 = 5;
    pub const EXTEND: i32 = 6;
    pub const OPTIONS: i32 = 7;
    pub const ONEOF: i32 = 8;
    pub const RESERVED_NUMBERS: i32 = 9;
    pub const RESERVED_NAMES: i32 = 10;
}

/// In a field.
pub mod field {
    pub const NUMBER: i32 = 3;
    pub const DEFAULT: i32 = 7;
    pub const OPTIONS: i32 = 8;
    pub const JSON_NAME: i32 = 10;
}

/// In an enum.
pub mod enumeration {
    pub const MEMBER: i32 = 2;
    pub const OPTIONS: i32 = 3;
    pub const RESERVED_NUMBERS: i32 = 4;
    pub const RESERVED_NAMES: i32 = 5;
}

/// In a service.
pub mod service {
    pub const METHOD: i32 = 2;
    pub const OPTIONS: i32 = 3;
}

/// In anything that has one.
pub const NAME: i32 = 1;
pub const ONEOF_OPTIONS: i32 = 2;
pub const MEMBER_OPTIONS: i32 = 3;
pub const METHOD_OPTIONS: i32 = 4;
/// In any options.
pub const OPTION: i32 = 999;

pub fn join(path: &[i32], steps: &[i32]) -> Vec<i32> {
    [path, steps].concat()
}
