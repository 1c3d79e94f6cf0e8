//! The case of a union that its schema does not know.

use alloc::boxed::Box;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use crate::error::Result;
use crate::limits::Budget;
use crate::spec::input::Input;

/// What `Unrecognized` holds in the union `U`: a case of a newer schema, which is written back, or
/// no case at all, which is the default.
pub struct UnknownCase<U> {
    /// The tag, and the checked bytes of the payload.
    case: Option<Box<(u16, Box<[u8]>)>>,
    /// It cannot move to another union, where its tag might mean something.
    union: PhantomData<fn() -> U>,
}

impl<U> UnknownCase<U> {
    /// The tag of the case, or `None` if there is no case.
    #[inline]
    pub fn tag(&self) -> Option<u16> {
        self.case.as_ref().map(|case| case.0)
    }

    pub(crate) fn from_checked(
        tag: u16,
        payload: &[u8],
        budget: &mut Budget,
        offset: usize,
    ) -> Result<Self> {
        let mut case = Self::default();
        case.put_checked(tag, payload, budget, offset).map(|()| case)
    }

    /// It keeps its memory if the payload is as long as the last one.
    pub(crate) fn put_checked(
        &mut self,
        tag: u16,
        payload: &[u8],
        budget: &mut Budget,
        offset: usize,
    ) -> Result<()> {
        budget.spend_block::<(u16, Box<[u8]>)>(1, offset)?;
        budget.spend_copy(payload, offset)?;
        match self.case.as_deref_mut() {
            Some((held_tag, held)) if held.len() == payload.len() => {
                *held_tag = tag;
                held.copy_from_slice(payload);
            }
            _ => self.case = Some(Box::new((tag, payload.into()))),
        }
        Ok(())
    }

    pub(crate) fn parts(&self) -> Option<(u16, &[u8])> {
        self.case.as_deref().map(|(tag, payload)| (*tag, &**payload))
    }
}

// A derive would ask each of these of `U`, which holds this type.

impl<U> Default for UnknownCase<U> {
    #[inline]
    fn default() -> Self {
        Self { case: None, union: PhantomData }
    }
}

impl<U> Clone for UnknownCase<U> {
    fn clone(&self) -> Self {
        Self { case: self.case.clone(), union: PhantomData }
    }
}

impl<U> PartialEq for UnknownCase<U> {
    fn eq(&self, other: &Self) -> bool {
        self.case == other.case
    }
}

impl<U> Eq for UnknownCase<U> {}

impl<U> PartialOrd for UnknownCase<U> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<U> Ord for UnknownCase<U> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.case.cmp(&other.case)
    }
}

impl<U> Hash for UnknownCase<U> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.case.hash(state);
    }
}

/// The payload is left out, since a newer schema may redact it.
impl<U> fmt::Debug for UnknownCase<U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UnknownCase").field("tag", &self.tag()).finish()
    }
}

/// What `Unrecognized` holds in the reader of the union `U`.
pub struct UnknownCaseReader<'a, U> {
    /// The tag, and the place of the payload.
    pub(super) case: Option<(u16, Input<'a>)>,
    union: PhantomData<fn() -> U>,
}

impl<'a, U> UnknownCaseReader<'a, U> {
    #[inline(always)]
    pub(super) fn new(case: Option<(u16, Input<'a>)>) -> Self {
        Self { case, union: PhantomData }
    }

    /// The tag of the case, or `None` if there is no case.
    #[inline]
    pub fn tag(&self) -> Option<u16> {
        self.case.map(|(tag, _)| tag)
    }
}

impl<U> Default for UnknownCaseReader<'_, U> {
    #[inline]
    fn default() -> Self {
        Self::new(None)
    }
}

impl<U> Clone for UnknownCaseReader<'_, U> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<U> Copy for UnknownCaseReader<'_, U> {}

impl<U> fmt::Debug for UnknownCaseReader<'_, U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UnknownCase").field("tag", &self.tag()).finish()
    }
}
