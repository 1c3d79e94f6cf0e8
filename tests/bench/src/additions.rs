//! A union beside the message that has its bytes.

use std::hint::black_box;

use specc_runtime::{Result, WriteBuffer};

use crate::generated::additions::{
    Cell, CellReader, Cells, CellsReader, CellsWriter, Fields, Rows, RowsReader, RowsWriter,
};
use crate::model::{Data, Sum};
use crate::race::{Race, Set, Work};
use crate::spec::owned;

/// Each record holds the same case, so the message's reader need ask for only that field.
pub fn enter(race: &mut Race, data: &Data) {
    let requests = &*Vec::from_iter(data.log.iter().map(|entry| entry.request.clone())).leak();
    let (mut cells, mut rows, mut sum) = (Cells::default(), Rows::default(), Sum::default());
    for request in requests {
        cells.cells.push(Cell::Request(request.clone()));
        rows.rows.push(Fields { request: Some(request.clone()), ..Default::default() });
        sum.text(request);
    }
    let bytes = owned(race, Set::Cases, "specc, union", cells);
    assert!(owned(race, Set::Cases, "one-field message", rows) == bytes);
    for (name, stream) in [
        ("specc, union, streaming", stream_cells as Stream),
        ("one-field message, streaming", stream_rows),
    ] {
        let streamed = race.encoder(Set::Cases, name, WriteBuffer::new(), move |buffer| {
            stream(black_box(requests), buffer).unwrap()
        });
        assert!(streamed == bytes);
    }
    let event = (Set::Cases, Work::Read);
    race.enter(event, "specc, union", &sum, move || read_cells(black_box(bytes)).unwrap());
    race.enter(event, "one-field message", &sum, move || read_rows(black_box(bytes)).unwrap());
}

type Stream = for<'b> fn(&[String], &'b mut WriteBuffer) -> Result<&'b [u8]>;

fn stream_cells<'b>(requests: &[String], buffer: &'b mut WriteBuffer) -> Result<&'b [u8]> {
    let mut root = CellsWriter::new(buffer);
    let mut cells = root.cells();
    for request in requests {
        let mut cell = cells.element();
        cell.request(request);
        cell.end();
    }
    cells.end();
    root.end()
}

fn stream_rows<'b>(requests: &[String], buffer: &'b mut WriteBuffer) -> Result<&'b [u8]> {
    let mut root = RowsWriter::new(buffer);
    let mut rows = root.rows();
    for request in requests {
        let mut row = rows.element();
        row.request(request);
        row.end();
    }
    rows.end();
    root.end()
}

fn read_cells(bytes: &[u8]) -> Result<Sum> {
    let mut sum = Sum::default();
    for cell in CellsReader::new(bytes)?.cells()? {
        if let CellReader::Request(request) = cell? {
            sum.text(request);
        }
    }
    Ok(sum)
}

fn read_rows(bytes: &[u8]) -> Result<Sum> {
    let mut sum = Sum::default();
    for row in RowsReader::new(bytes)?.rows()? {
        if let Some(request) = row?.request()? {
            sum.text(request);
        }
    }
    Ok(sum)
}
