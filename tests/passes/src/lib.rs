//! Holds Spec's quick pass to its plain one, for the tests here and for the fuzzer.

use std::fmt::Debug;

use specc_runtime::__private::Budget;
use specc_runtime::__private::spec::{Input, read_root_plainly, refill_root};
use specc_runtime::spec::{Codec, Wire};
use specc_runtime::{Limits, Reader, Result};

pub mod spec {
    specc_runtime::include_generated!("spec");
}

pub mod go {
    specc_runtime::include_generated!("go");
}

pub mod baseproto {
    specc_runtime::include_generated!("baseproto");
}

/// Unlike `==`, this tells NaN from a number and not from itself, and −0.0 from 0.0.
fn shown(result: Result<impl Debug>) -> String {
    format!("{result:?}")
}

/// Decodes `bytes` every way, once over `held`, and gives the verdict that all agree on.
pub fn assert_passes_agree<T: Codec<W>, W: Wire>(
    bytes: &[u8],
    limits: Limits,
    held: &mut T::Owned,
) -> Result<()> {
    let (input, budget) = (Input::new(bytes), Budget::for_input(limits, bytes.len()));
    if let Some(start) = T::accept(input, &mut { budget }) {
        assert_eq!(T::check(input, &mut { budget }), Ok(start), "{bytes:02x?}");
    }
    let mut plain = T::Owned::default();
    let verdict =
        read_root_plainly::<T, W>(&mut plain, bytes, limits).map_err(|error| error.in_type("T"));
    let expected = shown(verdict.clone().map(|()| &plain));
    for value in [&mut T::Owned::default(), held] {
        let refilled = refill_root::<T, W>(value, bytes, limits, "T");
        assert_eq!(shown(refilled.map(|()| &*value)), expected, "{bytes:02x?}");
    }
    verdict
}

/// A reader of `bytes`, if one opens, must give the verdict and the value of the plain pass.
pub fn assert_reader_agrees<T: Codec<W>, W: Wire>(bytes: &[u8], limits: Limits)
where
    for<'a> T::View<'a>: Reader<Owned = T::Owned>,
{
    let input = Input::new(bytes);
    let (Ok(0), Ok(reader), false) = (input.start(W::ID), T::view(input), input.is_nil(W::ID))
    else {
        return;
    };
    let checked = T::check(input, &mut Budget::for_input(limits, bytes.len()));
    let unnamed = |error: specc_runtime::Error| error.in_type("");
    assert_eq!(reader.verify_with(limits).map_err(unnamed), checked.map(drop).map_err(unnamed));
    let mut plain = T::Owned::default();
    let expected = read_root_plainly::<T, W>(&mut plain, bytes, limits).map(|()| plain);
    let decoded = reader.decode_with(limits);
    assert_eq!(shown(decoded.map_err(unnamed)), shown(expected.map_err(unnamed)));
}
