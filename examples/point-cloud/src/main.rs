//! Writes a Durable point cloud from borrowed slices, then reads it lazily.

mod schemas {
    specc_runtime::include_generated!();
}

use schemas::cloud::{Intensities, Point, Positions, ScanReader, ScanWriter, Site};
use specc_runtime::{Result, WriteBuffer};

fn write_staircase(steps: u16, buffer: &mut WriteBuffer) -> Result<&[u8]> {
    let angles = (0..steps).map(|step| f32::from(step) / 8.0);
    let positions: Vec<_> =
        angles.map(|angle| Point { x: angle.cos(), y: angle.sin(), z: angle }).collect();
    let intensities: Vec<_> = (0..steps).collect();

    let mut scan = ScanWriter::new(buffer);
    scan.insert::<Positions>(&positions)
        .insert::<Intensities>(&intensities)
        .insert::<Site>("Bell tower");
    scan.end()
}

fn describe(file: &[u8]) -> Result<String> {
    let scan = ScanReader::new(file)?;
    // Both arrays lie before the site, and are stepped over unread.
    let site = scan.get::<Site>()?.unwrap_or("Somewhere");
    let Some(positions) = scan.get::<Positions>()? else { return Ok(format!("{site}: no points")) };
    let top = positions.iter().map(|point| point.z).fold(0.0, f32::max);
    Ok(format!("{site}: {} points, up to {top} m", positions.len()))
}

fn main() -> Result<()> {
    println!("{}", describe(write_staircase(801, &mut WriteBuffer::new())?)?);
    Ok(())
}

#[test]
fn the_scan_reads_back() -> Result<()> {
    assert_eq!(
        describe(write_staircase(17, &mut WriteBuffer::new())?)?,
        "Bell tower: 17 points, up to 2 m"
    );
    Ok(())
}
