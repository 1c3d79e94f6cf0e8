//! Packed arrays.

use specc_language_tests::spec::*;
use specc_runtime::{Bytes, Decode, Encode, ErrorKind, Result, WriteBuffer};

use crate::common::{any, broken, raw, said, team};

#[test]
fn the_view_works_at_any_alignment() -> Result<()> {
    let points: Vec<_> = (0..100).map(|x| Point { x, y: f32::from(x) / 3.0 }).collect();
    for padding in 0..4 {
        let mut buffer = WriteBuffer::new();
        let mut mesh = MeshWriter::new(&mut buffer);
        mesh.visible(&vec![true; padding]).points(&points);
        let view = MeshReader::new(mesh.end()?)?.points()?;
        assert_eq!((view.len(), view.get(99), view.get(100)), (100, Some(points[99]), None));
        assert_eq!(view.to_vec(), points);
        assert!(view.iter().rev().eq(points.iter().rev().copied()));
    }
    Ok(())
}

#[test]
fn damaged_elements_are_refused_by_every_reader() {
    let pixel = |lit, alpha: f32| [&[0; 8][..], &[lit], &alpha.to_le_bytes()].concat();
    let cases = [
        (
            1,
            vec![1, 0, 2],
            "Mesh.indexes: an array of 3 bytes has no whole number of elements of 2 bytes",
        ),
        (2, vec![0, 1, 2], "Mesh.visible[2]: the bool is 2, but must be 0 or 1"),
        (4, pixel(7, 0.0), "Mesh.pixels[0].lit: the bool is 7, but must be 0 or 1"),
        (4, pixel(0, f32::NAN), "Mesh.pixels[0].alpha: NaN is outside `@range(0.0..=1.0)`"),
        (4, pixel(0, 0.0).repeat(4), "Mesh.pixels: the length 4 is outside `@len(..=3)`"),
        (7, vec![150, 151], "Mesh.maybe[1]: 151 is outside `@range(..=150)`"),
    ];
    for (tag, content, expected) in cases {
        let bytes = raw([(tag, any::<Bytes>(&content))]);
        let mesh = MeshReader::new(&bytes).unwrap();
        let getters =
            [mesh.indexes().err(), mesh.visible().err(), mesh.pixels().err(), mesh.maybe().err()];
        let from_getter = getters.into_iter().flatten().next();
        for error in [from_getter, mesh.verify().err(), Mesh::decode(&bytes).err()] {
            assert_eq!(said(&error.expect(expected)), expected);
        }
    }
}

#[test]
fn an_encoder_checks_each_element() {
    let mesh = Mesh { maybe: Some(vec![Age(1), Age(200)]), ..Default::default() };
    assert_eq!(broken(mesh.encode_to_vec()), "Mesh.maybe[1]: 200 is outside `@range(..=150)`");
    let mut buffer = WriteBuffer::new();
    let mut mesh = MeshWriter::new(&mut buffer);
    mesh.visible_bytes(&[1, 2]);
    assert_eq!(mesh.end().unwrap_err().path(), "Mesh.visible[1]");
}

#[test]
fn a_list_is_not_an_array() {
    let bytes = raw([(1, any::<Vec<u16>>(&[1, 2]))]);
    assert_eq!(Mesh::decode(&bytes).unwrap_err().kind(), ErrorKind::WrongType);
}

#[test]
fn an_empty_array_is_copied_as_one() -> Result<()> {
    let old = team().encode_to_vec()?;
    let old = TeamReader::new(&old)?;
    let mut buffer = WriteBuffer::new();
    let mut new = TeamWriter::new(&mut buffer);
    new.size(1).badge_bytes(old.badge()?.as_bytes()).tags_bytes(old.tags()?.as_bytes());
    new.bits_bytes(old.bits()?.as_bytes()).thing();
    assert_eq!(Team::decode(new.end()?)?, team());
    Ok(())
}
