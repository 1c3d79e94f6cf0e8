//! Integers and strings, which are read through a window that reaches back before them.

use specc_pass_tests::assert_passes_agree;
use specc_runtime::spec::{Any, Codec, Spec, Wire};
use specc_runtime::{Limits, Result};

use crate::node::{long_varint, varint};

/// Reads `value` as a list's only element, with `gap` before it.
fn read_after<T: Codec<Spec>>(gap: &[u8], value: &[u8]) -> Result<Vec<T::Owned>> {
    let (len, mut read) = (gap.len() + value.len(), Vec::new());
    let trailer =
        [&(len as u16).to_be_bytes()[..], &varint(Spec::ID, len as u64), &[2, 60]].concat();
    let bytes = [gap, value, &trailer].concat();
    assert_passes_agree::<Vec<T>, Spec>(&bytes, Limits::default(), &mut read).map(|()| read)
}

#[test]
fn every_16_bit_number_has_its_shortest_form() -> Result<()> {
    for number in 0..=u16::MAX {
        let signed = (number >> 1).cast_signed() ^ -(number & 1).cast_signed();
        let groups = varint(Spec::ID, number.into());
        assert_eq!(Any::<Spec>::new::<u16>(number)?.as_bytes(), [&groups[..], &[20]].concat());
        assert_eq!(Any::<Spec>::new::<i16>(signed)?.as_bytes(), [&groups[..], &[10]].concat());
        assert_eq!(read_after::<u16>(&[0xff], &[&groups[..], &[20]].concat())?, [number]);
    }
    Ok(())
}

#[test]
fn numbers_on_both_sides_of_each_power_of_two() {
    fn check<T: Codec<Spec, Owned: TryFrom<u64>>>(bytes: &[u8], number: u64) {
        for gap in [&[][..], &[0x80; 2], &[0x80; 9], &[1; 9]] {
            let expected = T::Owned::try_from(number).ok().map(|number| vec![number]);
            assert_eq!(read_after::<T>(gap, bytes).ok(), expected);
        }
    }
    for number in (0..63).flat_map(|power| [(1 << power) - 1, 1 << power]) {
        for groups in [varint(Spec::ID, number), long_varint(Spec::ID, number)] {
            for code in [20, 21] {
                let bytes = [&groups[..], &[code]].concat();
                check::<u16>(&bytes, number);
                check::<u32>(&bytes, number);
                check::<u64>(&bytes, number);
            }
        }
    }
}

#[test]
fn a_number_of_ten_bytes_may_have_64_bits_and_no_more() {
    for gap in [&[][..], &[0x80; 2], &[1; 2]] {
        let ten = |first| [&[first][..], &[0xff; 9], &[21]].concat();
        assert_eq!(read_after::<u64>(gap, &ten(0)), Ok(vec![u64::MAX >> 1]));
        assert_eq!(read_after::<u64>(gap, &ten(1)), Ok(vec![u64::MAX]));
        assert!(read_after::<u64>(gap, &ten(2)).is_err());
        assert!(read_after::<u64>(gap, &ten(0x81)).is_err());
    }
}

#[test]
fn a_number_that_is_cut_off_by_the_start_of_the_input_is_refused() {
    for len in 0..10 {
        let cut = |code| [vec![0x80; len], vec![code]].concat();
        assert!(read_after::<u16>(&[], &cut(20)).is_err());
        assert!(read_after::<u32>(&[], &cut(20)).is_err());
        assert!(read_after::<u64>(&[], &cut(21)).is_err());
    }
}

#[test]
fn a_byte_that_is_not_utf8_is_found_at_each_place_of_each_length() {
    for len in 0..60 {
        let valid = [vec![b'x'; len], vec![0xff, len as u8, 51]].concat();
        assert_eq!(read_after::<String>(&[0xff; 60], &valid).unwrap(), ["x".repeat(len)]);
        for at in 0..len {
            let mut invalid = valid.clone();
            invalid[at] = 0x80;
            assert_eq!(read_after::<String>(&[0; 60], &invalid).unwrap_err().offset(), 60 + at);
        }
    }
}
