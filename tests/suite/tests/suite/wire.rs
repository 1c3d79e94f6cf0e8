//! Bytes of the `spec` wire, built from the format's rules. Tables are always big.

use crate::common::varint;

/// A list whose table has `ends`, whether or not those make sense.
pub fn list_with_ends(data: &[u8], ends: &[usize]) -> Vec<u8> {
    let table: Vec<_> = ends.iter().flat_map(|&end| (end as u32).to_be_bytes()).collect();
    [data, &table, &varint(data.len() as u64), &varint(table.len() as u64), &[61]].concat()
}

pub fn list(elements: &[&[u8]]) -> Vec<u8> {
    let (mut data, mut ends) = (Vec::new(), Vec::new());
    for element in elements {
        data.extend_from_slice(element);
        ends.push(data.len());
    }
    list_with_ends(&data, &ends)
}

pub fn message(fields: &[(u16, &[u8])]) -> Vec<u8> {
    let (mut data, mut table) = (Vec::new(), Vec::new());
    for (tag, value) in fields {
        data.extend_from_slice(value);
        table.extend(tag.to_be_bytes());
        table.extend((data.len() as u32).to_be_bytes());
    }
    [&data[..], &table, &varint(data.len() as u64), &varint(table.len() as u64), &[71]].concat()
}
