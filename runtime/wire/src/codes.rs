//! The three wires and their type codes.

use core::fmt;

/// What the type byte of an encoded value says that it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// No value. Only the `spec` wire can write it.
    Nil,
    /// `bool`.
    Bool,
    /// `byte`, `uint8` or `int8`.
    Byte,
    /// `int16`. The `spec` wire writes it as `int32`.
    Int16,
    /// `int32`.
    Int32,
    /// `int64`.
    Int64,
    /// `uint16`. The `spec` wire writes it as `uint32`.
    Uint16,
    /// `uint32`.
    Uint32,
    /// `uint64`.
    Uint64,
    /// `bin64`.
    Bin64,
    /// `bin128` or `uuid`.
    Bin128,
    /// `bin192`.
    Bin192,
    /// `bin256`.
    Bin256,
    /// `float32`.
    Float32,
    /// `float64`.
    Float64,
    /// `bytes`.
    Bytes,
    /// `string`.
    String,
    /// A list or a map.
    List,
    /// A message.
    Message,
    /// A `value` or a timestamp.
    Struct,
}

/// Stands in for a code that a wire lacks. No wire uses it.
const NONE: u8 = u8::MAX;

/// Each kind's name, and its code on `spec`, `go` and `baseproto`, in the order of [`Kind`].
const CODES: [(Kind, &str, [u8; 3]); 20] = [
    (Kind::Nil, "nil", [0, NONE, NONE]),
    (Kind::Bool, "bool", [1, 1, 1]),
    (Kind::Byte, "byte", [3, 3, 3]),
    (Kind::Int16, "int16", [10, 10, 10]),
    (Kind::Int32, "int32", [10, 11, 11]),
    (Kind::Int64, "int64", [11, 12, 12]),
    (Kind::Uint16, "uint16", [20, 20, 20]),
    (Kind::Uint32, "uint32", [20, 21, 21]),
    (Kind::Uint64, "uint64", [21, 22, 22]),
    (Kind::Bin64, "bin64", [NONE, 30, 40]),
    (Kind::Bin128, "bin128", [30, 31, 41]),
    (Kind::Bin192, "bin192", [NONE, NONE, 42]),
    (Kind::Bin256, "bin256", [31, 32, 43]),
    (Kind::Float32, "float32", [40, 40, 30]),
    (Kind::Float64, "float64", [41, 41, 31]),
    (Kind::Bytes, "bytes", [50, 50, 50]),
    (Kind::String, "string", [51, 60, 60]),
    (Kind::List, "list", [60, 70, 70]),
    (Kind::Message, "message", [70, 80, 80]),
    (Kind::Struct, "struct", [80, 90, 90]),
];

impl Kind {
    /// The name that schemas and the raw JSON form use.
    #[inline]
    pub const fn name(self) -> &'static str {
        CODES[self as usize].1
    }

    #[doc(hidden)]
    pub fn from_name(name: &str) -> Option<Self> {
        CODES.iter().find(|row| row.1 == name).map(|row| row.0)
    }

    #[doc(hidden)]
    pub fn all() -> impl Iterator<Item = Self> {
        CODES.iter().map(|row| row.0)
    }

    #[doc(hidden)]
    #[inline]
    pub const fn of_bin(len: usize) -> Self {
        match len {
            8 => Self::Bin64,
            16 => Self::Bin128,
            24 => Self::Bin192,
            _ => Self::Bin256,
        }
    }

    /// Whether a value of kind `found` may be read where `self` is declared.
    #[doc(hidden)]
    #[inline]
    pub fn accepts(self, found: Self) -> bool {
        use Kind::{Float32, Float64, Int16, Int32, Int64, Uint16, Uint32, Uint64};
        self == found
            || matches!(
                (self, found),
                (Int16 | Int32 | Int64, Int16 | Int32 | Int64)
                    | (Uint16 | Uint32 | Uint64, Uint16 | Uint32 | Uint64)
                    | (Float32 | Float64, Float32 | Float64)
            )
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A wire as a value, so that code off the hot path exists once rather than three times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum WireId {
    Spec,
    Go,
    Baseproto,
}

impl WireId {
    pub const ALL: [Self; 3] = [Self::Spec, Self::Go, Self::Baseproto];

    #[inline]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Spec => "spec",
            Self::Go => "go",
            Self::Baseproto => "baseproto",
        }
    }

    #[inline(always)]
    pub const fn has(self, kind: Kind) -> bool {
        self.code(kind) != NONE
    }

    /// The code of `kind`. The next code up is `false`, the big list or the big message.
    #[inline(always)]
    pub const fn code(self, kind: Kind) -> u8 {
        CODES[kind as usize].2[self as usize]
    }

    #[inline]
    pub fn kind(self, code: u8) -> Option<Kind> {
        static KINDS: [[Option<Kind>; 256]; 3] =
            [WireId::Spec.kinds(), WireId::Go.kinds(), WireId::Baseproto.kinds()];
        KINDS[self as usize][usize::from(code)]
    }

    /// Where two kinds share a code, the later and wider one wins.
    const fn kinds(self) -> [Option<Kind>; 256] {
        let mut kinds = [None; 256];
        let mut row = 0;
        while row < CODES.len() {
            let kind = CODES[row].0;
            if self.has(kind) {
                let code = self.code(kind) as usize;
                kinds[code] = Some(kind);
                if matches!(kind, Kind::Bool | Kind::List | Kind::Message) {
                    kinds[code + 1] = Some(kind);
                }
            }
            row += 1;
        }
        kinds
    }
}
