//! Checking `@range` and `@len`.

use specc_ir::{Bounds, Value};
use specc_runtime::__private::spec::{check_len, check_range};
use specc_runtime::Result;

use super::shape::Shape;
use crate::atom::Atom;

impl Shape {
    pub fn check_atom(&self, atom: &Atom<'_>, offset: usize) -> Result<()> {
        if self.bounds.is_empty() {
            return Ok(());
        }
        match atom {
            Atom::Integer(number, _) => self.check_number(*number, integer, offset),
            Atom::Float32(number) => self.check_number(*number, |end| float(end) as f32, offset),
            Atom::Float64(number) => self.check_number(*number, float, offset),
            other => self.check_len(other.held_bytes(), offset),
        }
    }

    /// Checks the length of a string, `bytes`, a list, a map or an array.
    pub fn check_len(&self, len: usize, offset: usize) -> Result<()> {
        for rules in &self.bounds {
            if let Some(Bounds { min, max }) = rules.len {
                check_len(len, min, max, offset)?;
            }
        }
        Ok(())
    }

    fn check_number<T: Copy + std::fmt::Debug + PartialOrd>(
        &self,
        number: T,
        end_of: fn(&Value) -> T,
        offset: usize,
    ) -> Result<()> {
        for rules in &self.bounds {
            if let Some(Bounds { min, max }) = &rules.range {
                check_range(number, min.as_ref().map(end_of), max.as_ref().map(end_of), offset)?;
            }
        }
        Ok(())
    }
}

// The ends of a range have the type of what they bound.

fn integer(end: &Value) -> i128 {
    if let Value::Integer(number) = end { *number } else { 0 }
}

fn float(end: &Value) -> f64 {
    if let Value::Float(number) = end { number.get() } else { 0.0 }
}
