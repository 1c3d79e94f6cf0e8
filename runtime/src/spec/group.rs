//! Handing a message's fields to a visitor, up to twelve at a time.
//!
//! rustc checks each call in each generated message anew. A call for a tuple of fields costs it
//! little more than a call for one, and the calls below are checked only once.

#![allow(missing_docs)]

use super::codec::Codec;
use super::wire::Wire;

pub trait Visitor<W: Wire> {
    fn field<T: Codec<W>>(&mut self, slot: usize, value: &T::Owned);
}

/// It is given fields for as long as it answers `true`.
pub trait VisitorMut<W: Wire> {
    fn field<T: Codec<W>>(&mut self, slot: usize, value: &mut T::Owned) -> bool;
}

/// It is given fields for as long as it answers `true`.
pub trait TypeVisitor<W: Wire> {
    fn field<T: Codec<W>>(&mut self, slot: usize) -> bool;
}

/// The types of the fields at the slots from `first` on.
pub trait Group<W: Wire> {
    type Values<'a>;
    type ValuesMut<'a>;

    fn visit<V: Visitor<W>>(visitor: &mut V, first: usize, values: Self::Values<'_>);
    fn visit_mut<V: VisitorMut<W>>(
        visitor: &mut V,
        first: usize,
        values: Self::ValuesMut<'_>,
    ) -> bool;
    fn visit_types<V: TypeVisitor<W>>(visitor: &mut V, first: usize) -> bool;
}

/// Implements [`Group`] for each tuple that begins with the bracketed types, and is longer.
macro_rules! groups {
    ([$($done:tt)*]) => {};
    ([$($done:tt)*] $next_index:tt $next:ident $($rest:tt)*) => {
        groups!(@one $($done)* $next_index $next);
        groups!([$($done)* $next_index $next] $($rest)*);
    };
    (@one $($index:tt $ty:ident)+) => {
        impl<W: Wire, $($ty: Codec<W>),+> Group<W> for ($($ty,)+) {
            type Values<'a> = ($(&'a $ty::Owned,)+);
            type ValuesMut<'a> = ($(&'a mut $ty::Owned,)+);

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn visit<V: Visitor<W>>(visitor: &mut V, first: usize, values: Self::Values<'_>) {
                $(visitor.field::<$ty>(first + $index, values.$index);)+
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn visit_mut<V: VisitorMut<W>>(visitor: &mut V, first: usize, values: Self::ValuesMut<'_>) -> bool {
                $(visitor.field::<$ty>(first + $index, values.$index))&&+
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn visit_types<V: TypeVisitor<W>>(visitor: &mut V, first: usize) -> bool {
                $(visitor.field::<$ty>(first + $index))&&+
            }
        }
    };
}

groups!([] 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L);

/// The three visiting methods of `Shape`, from a row for each field and then eleven `_`. Those fill
/// up the last group, so that no width of message needs a recursion.
#[doc(hidden)]
#[macro_export]
macro_rules! __visit_fields {
    (
        $wire:ty;
        $([$first:literal $($a:tt)*] $b:tt $c:tt $d:tt $e:tt $f:tt $g:tt $h:tt $i:tt $j:tt $k:tt $l:tt)*
        $(_)*
    ) => {
        $crate::__visit_fields!(@groups $wire; $($first { [$first $($a)*] $b $c $d $e $f $g $h $i $j $k $l })*);
    };
    (@groups $wire:ty; $($first:literal { $([$slot:literal $field:ident $ty:ty])+ $(_)* })*) => {
        #[inline(always)]
        fn visit<__V: $crate::__private::spec::Visitor<$wire>>(&self, __visitor: &mut __V) {
            $(<($($ty,)+) as $crate::__private::spec::Group<$wire>>::visit(__visitor, $first, ($(&self.$field,)+));)*
        }

        #[inline(always)]
        fn visit_mut<__V: $crate::__private::spec::VisitorMut<$wire>>(&mut self, __visitor: &mut __V) -> bool {
            $(<($($ty,)+) as $crate::__private::spec::Group<$wire>>::visit_mut(__visitor, $first, ($(&mut self.$field,)+)) &&)* true
        }

        #[inline(always)]
        fn visit_types<__V: $crate::__private::spec::TypeVisitor<$wire>>(__visitor: &mut __V) -> bool {
            $(<($($ty,)+) as $crate::__private::spec::Group<$wire>>::visit_types(__visitor, $first) &&)* true
        }
    };
}
