//! What a value hands down to those inside it: the options, the depth, and what is left to spend.

use core::cell::{Cell, RefCell};
use core::fmt;

use serde::{de, ser};

use crate::limits::{self, Budget};
use crate::{Error, ErrorKind, Limit, Limits};

/// What the generator was told. Those of the outermost type hold for the whole value.
#[derive(Clone, Copy)]
pub struct Options {
    pub(super) is_compact: bool,
    pub(super) ignores_unknown: bool,
}

impl Options {
    pub const NONE: Self = Self { is_compact: false, ignores_unknown: false };

    #[must_use]
    pub const fn compact(self) -> Self {
        Self { is_compact: true, ..self }
    }

    #[must_use]
    pub const fn ignore_unknown(self) -> Self {
        Self { ignores_unknown: true, ..self }
    }

    /// Text has one form, whatever the options say.
    pub(super) fn for_format(self, is_human_readable: bool) -> Self {
        Self { is_compact: self.is_compact && !is_human_readable, ..self }
    }
}

/// The place of a value that is being written.
#[derive(Clone, Copy)]
pub struct Level {
    depth: usize,
    is_compact: bool,
}

impl Level {
    pub(super) const fn root(options: Options) -> Self {
        Self { depth: 0, is_compact: options.is_compact }
    }

    pub fn is_compact(self) -> bool {
        self.is_compact
    }

    pub fn deeper<E: ser::Error>(self) -> Result<Self, E> {
        if self.depth >= Limits::DEFAULT.depth {
            return Err(E::custom(limits::too_deep(0, Limits::DEFAULT.depth).message()));
        }
        Ok(Self { depth: self.depth + 1, ..self })
    }
}

/// What reading one document has cost so far.
pub struct Tally {
    limits: Limits,
    /// For the parts that are decoded from bytes, and for elements that take no input.
    budget: RefCell<Budget>,
    held_bytes: Cell<usize>,
    values: Cell<usize>,
    passed: Cell<Option<Limit>>,
    /// The rule that ended the reading. It gathers its path, which serde's errors cannot.
    pub(super) broken: Cell<Option<Error>>,
}

impl Tally {
    pub fn new(limits: Limits) -> Self {
        Self {
            limits,
            budget: RefCell::new(Budget::new(limits)),
            held_bytes: Cell::new(0),
            values: Cell::new(0),
            passed: Cell::new(None),
            broken: Cell::new(None),
        }
    }

    /// The limit that ended the reading, which serde's errors cannot carry.
    pub fn passed_limit(&self) -> Option<Limit> {
        self.passed.get()
    }
}

/// The place of a value that is being read.
#[derive(Clone, Copy)]
pub struct Reading<'t> {
    tally: &'t Tally,
    depth: usize,
    options: Options,
}

impl<'t> Reading<'t> {
    pub fn new(tally: &'t Tally, options: Options) -> Self {
        Self { tally, depth: 0, options }
    }

    pub fn limits(self) -> Limits {
        self.tally.limits
    }

    pub fn is_compact(self) -> bool {
        self.options.is_compact
    }

    pub fn ignores_unknown(self) -> bool {
        self.options.ignores_unknown
    }

    pub fn deeper<E: de::Error>(self) -> Result<Self, E> {
        if self.depth >= self.tally.limits.depth {
            return Err(self.refuse(&limits::too_deep(0, self.tally.limits.depth)));
        }
        Ok(Self { depth: self.depth + 1, ..self })
    }

    pub fn refuse<E: de::Error>(self, error: &Error) -> E {
        self.tally.passed.set(error.limit());
        if error.kind() == ErrorKind::Invalid {
            self.tally.broken.set(Some(error.clone()));
        }
        E::custom(Described(error))
    }

    /// Lets an enclosing value add itself to the path of the rule that was broken, if one was.
    #[cold]
    pub(super) fn trace(self, add: impl FnOnce(Error) -> Error) {
        self.tally.broken.set(self.tally.broken.take().map(add));
    }

    /// What stands for an error that arose under `@redact`. Serde's own quote the input.
    #[cold]
    pub(super) fn redacted<E: de::Error>(self) -> E {
        match self.tally.broken.take() {
            Some(error) => self.refuse(&error.redacted()),
            None if self.tally.passed.get().is_some() => {
                E::custom("the value, which is redacted, passes a limit")
            }
            None => E::custom("the value, which is redacted, does not fit its type"),
        }
    }

    /// Runs a step that draws on the budget of the whole document.
    pub(super) fn spend<T, E: de::Error>(
        self,
        step: impl FnOnce(&mut Budget) -> crate::Result<T>,
    ) -> Result<T, E> {
        step(&mut self.tally.budget.borrow_mut()).map_err(|error| self.refuse(&error))
    }

    /// Notes that the input had one more element, entry or field.
    pub(super) fn count_value(self) {
        self.tally.values.set(self.tally.values.get().saturating_add(1));
    }

    /// Counts memory before it is taken: `{}` is a whole message, however many fields that has.
    pub(super) fn hold<E: de::Error>(self, bytes: usize) -> Result<(), E> {
        // serde does not tell how long the input is, so its values stand in for its bytes.
        const BYTES_PER_VALUE: usize = 64;
        let Tally { limits, held_bytes, values, .. } = self.tally;
        held_bytes.set(held_bytes.get().saturating_add(bytes));
        let limit = limits.expanded_bytes;
        if held_bytes.get() <= limit.max(values.get().saturating_mul(BYTES_PER_VALUE)) {
            return Ok(());
        }
        Err(self.refuse(&Error::past_limit(
            Limit::ExpandedBytes,
            0,
            format_args!("the value takes more memory than the size limit of {limit} bytes"),
        )))
    }
}

/// An error without its offset, which means nothing in serde's formats.
pub(super) struct Described<'e>(pub &'e Error);

impl fmt::Display for Described<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.path().as_str() {
            "" => f.write_str(self.0.message()),
            path => write!(f, "{path}: {}", self.0.message()),
        }
    }
}

pub fn too_deep<E: de::Error>(limits: Limits) -> E {
    E::custom(limits::too_deep(0, limits.depth).message())
}
