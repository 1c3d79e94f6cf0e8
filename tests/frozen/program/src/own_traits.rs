//! The runtime's open traits, with only the items that 0.1 asked for.

use std::panic::{RefUnwindSafe, UnwindSafe};

use specc_runtime::{Decode, Encode, Error, ErrorKind, Limits, Reader, Result, WriteBuffer};

use crate::fresh::every::{Numbers, NumbersReader};

#[derive(Debug, PartialEq)]
struct Total(i64);

impl Encode for Total {
    fn encode<'b>(&self, buffer: &'b mut WriteBuffer) -> Result<&'b [u8]> {
        Numbers { numbers: vec![self.0], ..Numbers::default() }.encode(buffer)
    }
}

impl Decode for Total {
    fn decode_with(bytes: &[u8], limits: Limits) -> Result<Self> {
        TotalReader(NumbersReader::new(bytes)?).decode_with(limits)
    }
}

struct TotalReader<'a>(NumbersReader<'a>);

impl Reader for TotalReader<'_> {
    type Owned = Total;

    fn verify_with(&self, limits: Limits) -> Result<()> {
        self.0.verify_with(limits)
    }

    fn decode_with(&self, limits: Limits) -> Result<Total> {
        Ok(Total(self.0.decode_with(limits)?.numbers.iter().sum()))
    }
}

#[test]
fn its_own_types_encode_and_decode() -> Result<()> {
    assert_eq!(Total::decode(&Total(5).encode_to_vec()?)?, Total(5));
    let mut limits = Limits::default();
    limits.depth = 1;
    let error = Total::decode_with(&Total(5).encode_to_vec()?, limits).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    Ok(())
}

const fn crosses_threads<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}

const _: () = {
    crosses_threads::<Error>();
    crosses_threads::<Limits>();
    crosses_threads::<WriteBuffer>();
    crosses_threads::<Numbers>();
    crosses_threads::<NumbersReader<'_>>();
};
