//! Taking a scalar out of a view.

use super::lazy::View;
use crate::atom::Atom;
use crate::example::example;
use crate::model::Form;
use crate::walk::Subject;

impl View<'_> {
    /// The value, if it is a `bool`.
    #[doc = example!(r#"assert_eq!(view.select("gift")?.as_bool(), Some(false));"#)]
    pub fn as_bool(&self) -> Option<bool> {
        if let Some(Atom::Bool(value)) = self.atom { Some(value) } else { None }
    }

    /// The value, if it is an integer or an enum's number that fits.
    #[doc = example!(r#"assert_eq!(view.select("lines[0].price")?.as_i64(), Some(250));"#)]
    pub fn as_i64(&self) -> Option<i64> {
        if let Some(Atom::Integer(number, _)) = self.atom { number.try_into().ok() } else { None }
    }

    /// The value, if it is an integer or an enum's number that fits.
    #[doc = example!(r#"assert_eq!(view.select("speed")?.as_u64(), Some(0));"#)]
    pub fn as_u64(&self) -> Option<u64> {
        if let Some(Atom::Integer(number, _)) = self.atom { number.try_into().ok() } else { None }
    }

    /// The value, if it is a float.
    #[doc = example!(r#"assert_eq!(view.select("weight")?.as_f64(), Some(0.0));"#)]
    pub fn as_f64(&self) -> Option<f64> {
        match self.atom {
            Some(Atom::Float32(number)) => Some(number.into()),
            Some(Atom::Float64(number)) => Some(number),
            _ => None,
        }
    }

    /// The value if it is a string, or the name of an enum's member.
    #[doc = example!(r#"assert_eq!(view.select("speed")?.as_str(), Some("Slow"));"#)]
    pub fn as_str(&self) -> Option<&str> {
        let model = self.selection.model();
        match (model[self.content.shape].form, self.atom.as_ref()?) {
            (Form::Enum(id), atom) => model.members(id).name_of(atom),
            (_, Atom::String(text)) => Some(text),
            _ => None,
        }
    }

    /// The value, if it is `bytes` or a bin.
    #[doc = example!(r#"assert_eq!(view.select("card")?.as_bytes(), Some(&[][..]));"#)]
    pub fn as_bytes(&self) -> Option<&[u8]> {
        match self.atom.as_ref()? {
            Atom::Bytes(bytes) => Some(bytes),
            Atom::Bin(bytes) => Some(bytes),
            _ => None,
        }
    }
}
