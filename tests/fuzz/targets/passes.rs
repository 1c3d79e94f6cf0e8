//! The quick pass and `decode_into` against the plain pass, on the three wires.

#![no_main]

use specc_pass_tests::{assert_passes_agree, assert_reader_agrees, baseproto, go, spec};
use specc_runtime::spec::{Baseproto, Codec, Go, Spec, Wire};
use specc_runtime::{Decode, Limits, Reader};

fn check<T, W: Wire>(before: &[u8], bytes: &[u8], limits: Limits)
where
    T: Codec<W, Owned: Decode>,
    for<'a> T::View<'a>: Reader<Owned = T::Owned>,
{
    // What an error leaves behind must be as good to write over as a whole value.
    let mut held = T::Owned::default();
    _ = held.decode_into(before);
    _ = assert_passes_agree::<T, W>(bytes, limits, &mut held);
    assert_reader_agrees::<T, W>(bytes, limits);
}

// The first byte sets the limits. The next two are the length of the value that is held before.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let &[tightness, high, low, ref rest @ ..] = bytes else { return };
    let (before, bytes) = rest.split_at(rest.len().min(u16::from_be_bytes([high, low]).into()));
    let mut limits = Limits::default();
    if tightness != 0 {
        limits.depth = usize::from(tightness % 8);
        limits.expanded_bytes = usize::from(tightness / 8) << 9;
    }
    check::<spec::forms::Tree, Spec>(before, bytes, limits);
    check::<go::forms::Tree, Go>(before, bytes, limits);
    check::<baseproto::forms::Tree, Baseproto>(before, bytes, limits);
});
