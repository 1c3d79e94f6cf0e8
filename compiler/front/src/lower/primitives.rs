//! The Durable definitions that are known by their ids.

use specc_ir::{Container, Integer, Scalar};
use uuid::Uuid;

/// The `Primitives` category, which every definitions file may refer to.
pub const PRIMITIVES: &str = include_str!("primitives.json");

/// The elements of `Cell[]` and `Cell2d[]`, for files that are too old to have them.
pub const PADDED_CELLS: &str = include_str!("cells.json");

/// The bytes after a padded cell's layout.
pub const CELL_PADDING: usize = 4;

const CELL_PADDED: Uuid = Uuid::from_u128(0x8665c4d4_69c1_4b47_a493_ce452e075643);
const CELL_2D_PADDED: Uuid = Uuid::from_u128(0x3b022668_faa8_47a9_b622_a7a26060c620);

pub fn is_padded_cell(id: Uuid) -> bool {
    id == CELL_PADDED || id == CELL_2D_PADDED
}

/// The element of `Cell[]` or `Cell2d[]`. They are plain arrays, whatever their entries say.
pub fn padded_element(array: Uuid) -> Option<Uuid> {
    match array.as_u128() {
        0x2732639f_20b2_46dc_8d54_007a2ef2d2ea => Some(CELL_PADDED),
        0x5c23fd56_3736_4a95_ab74_52b26a711e0e => Some(CELL_2D_PADDED),
        _ => None,
    }
}

const SCALARS: [(&str, Scalar); 29] = [
    ("Unit", Scalar::Unit),
    ("Guid", Scalar::Uuid),
    ("Int8", Scalar::Integer(Integer::I8)),
    ("Int16", Scalar::Integer(Integer::I16)),
    ("Int32", Scalar::Integer(Integer::I32)),
    ("Int64", Scalar::Integer(Integer::I64)),
    ("UInt8", Scalar::Integer(Integer::U8)),
    ("UInt16", Scalar::Integer(Integer::U16)),
    ("UInt32", Scalar::Integer(Integer::U32)),
    ("UInt64", Scalar::Integer(Integer::U64)),
    ("Float16", Scalar::Bin(2)),
    ("Float32", Scalar::Float32),
    ("Float64", Scalar::Float64),
    ("Float128", Scalar::Bin(16)),
    ("DecimalBID128", Scalar::Bin(16)),
    ("DecimalDPD128", Scalar::Bin(16)),
    ("DecimalDotnet", Scalar::Bin(16)),
    ("Float256", Scalar::Bin(32)),
    ("DecimalBID32", Scalar::Bin(4)),
    ("DecimalDPD32", Scalar::Bin(4)),
    ("DecimalBID64", Scalar::Bin(8)),
    ("DecimalDPD64", Scalar::Bin(8)),
    ("StringUTF8", Scalar::String),
    ("DurableMap", Scalar::Container(Container::Map { alignment: 1 })),
    ("DurableMapAligned8", Scalar::Container(Container::Map { alignment: 8 })),
    ("DurableMapAligned16", Scalar::Container(Container::Map { alignment: 16 })),
    ("DurableMap2", Scalar::Unknown),
    ("Primitives.DurableNamedMap.Deprecated.20221021", Scalar::Container(Container::NamedMap)),
    ("Primitives.GZipped.Deprecated.20221021", Scalar::Container(Container::GZipped)),
];

/// The encoding of the built-in primitive called `name`.
pub fn scalar(name: &str) -> Option<Scalar> {
    SCALARS.iter().find(|row| row.0 == name).map(|row| row.1)
}

/// The name of the built-in primitive that `scalar` is, unless that is mere bytes.
pub fn primitive_name(scalar: Scalar) -> Option<&'static str> {
    if matches!(scalar, Scalar::Bin(_) | Scalar::Unknown) {
        return None;
    }
    SCALARS.iter().find(|row| row.1 == scalar).map(|row| row.0)
}
