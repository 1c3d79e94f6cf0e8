//! Short arrays, which are written and read in blocks that reach past them.

use specc_pass_tests::assert_passes_agree;
use specc_pass_tests::spec::forms::{Rgb, Short, Size};
use specc_runtime::spec::Spec;
use specc_runtime::{Decode, Encode, Limits};

/// For each size of element, a message whose one array holds these bytes, as far as they divide.
fn messages(bytes: &[u8], before: &[u8]) -> [(Short, usize); 5] {
    let base = || Short { before: before.to_vec(), ..Short::default() };
    let ones = bytes.iter().map(|byte| byte.cast_signed()).collect();
    let twos: Vec<_> = bytes.as_chunks().0.iter().map(|&two| u16::from_le_bytes(two)).collect();
    let threes = bytes.as_chunks().0.iter().map(|&[red, green, blue]| Rgb { red, green, blue });
    let fours = bytes.as_chunks().0.iter().map(|&four| u32::from_le_bytes(four)).collect();
    [
        (Short { ones, ..base() }, 1),
        (Short { sizes: twos.iter().map(|&two| Size::from(two)).collect(), ..base() }, 2),
        (Short { twos, ..base() }, 2),
        (Short { threes: threes.collect(), ..base() }, 3),
        (Short { fours, ..base() }, 4),
    ]
}

#[test]
fn an_array_of_any_length_is_its_elements_and_comes_back_into_any_vector() {
    let all = Vec::from_iter(1..=48);
    for (len, before) in (1..=all.len()).flat_map(|len| [(len, &[][..]), (len, &[0xff; 30])]) {
        for (index, (message, size)) in messages(&all[..len], before).into_iter().enumerate() {
            if !len.is_multiple_of(size) {
                continue;
            }
            let bytes = message.encode_to_vec().unwrap();
            let start = if before.is_empty() { 0 } else { before.len() + 2 };
            assert_eq!(bytes[start..][..len + 2], [&all[..len], &[len as u8, 50]].concat());
            for held in [0, 4, 12, 24, 48] {
                let mut value = messages(&vec![0x55; held], &[])[index].0.clone();
                value.decode_into(&bytes).unwrap();
                assert_eq!(value, message);
            }
            for at in start..bytes.len() {
                let mut damaged = bytes.clone();
                damaged[at] ^= 1;
                let held = &mut message.clone();
                _ = assert_passes_agree::<Short, Spec>(&damaged, Limits::default(), held);
            }
        }
    }
}
