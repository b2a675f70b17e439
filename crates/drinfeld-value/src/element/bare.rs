//! Elements in the types of the other crates.

use drinfeld::{CharPoly, ExtensionField, OrePoly};
use ff_core::{FiniteField, Fraction, Poly, RationalField};

use crate::engine::{Commutative, Data, Engine};
use crate::{Element, Ring};

/// A type in which some rings hold their elements.
pub trait Bare: Sized {
    #[doc(hidden)]
    fn of(element: &Element) -> Option<&Self>;
    #[doc(hidden)]
    fn take(element: Element) -> Option<Self>;
    #[doc(hidden)]
    fn put(self, ring: &Ring) -> Option<Element>;
}

macro_rules! bare {
    ($($type:ty: $variant:ident in $engine:pat,)*) => {$(
        impl Bare for $type {
            fn of(element: &Element) -> Option<&Self> {
                if let Data::$variant(bare) = &element.data { Some(bare) } else { None }
            }

            fn take(element: Element) -> Option<Self> {
                if let Data::$variant(bare) = element.data { Some(bare) } else { None }
            }

            fn put(self, ring: &Ring) -> Option<Element> {
                matches!(ring.engine(), $engine).then(|| ring.wrap(Data::$variant(self)))
            }
        }
    )*};
}

bare! {
    ff_core::Scalar: Base in Engine::Commutative(Commutative::Base(_)),
    Poly<FiniteField>: Polys in Engine::Commutative(Commutative::Polys(_)),
    Poly<ExtensionField>: ExtensionPolys in Engine::Commutative(Commutative::ExtensionPolys(_)),
    Poly<RationalField>: RationalPolys in Engine::Commutative(Commutative::RationalPolys(_)),
    CharPoly: Bivariate in Engine::Commutative(Commutative::Bivariate(_)),
    Fraction: Rational in Engine::Commutative(Commutative::Rational(_)),
    OrePoly: Ore in Engine::Ore(_),
    OrePoly<RationalField>: RationalOre in Engine::RationalOre(_),
}

impl Ring {
    /// An element that another crate has computed over the same fields. Panics if this ring holds its
    /// elements in another type.
    pub fn element(&self, bare: impl Bare) -> Element {
        bare.put(self).unwrap_or_else(|| panic!("{self} holds another type"))
    }

    /// A function on this curve.
    pub fn on_curve(&self, function: drinfeld_curves::Function) -> Element {
        assert!(self.as_curve() == Some(function.ring()), "{}", ff_core::Error::DifferentFields);
        self.wrap(Data::Curve(function.into_value()))
    }
}

impl Element {
    /// The element as the other crates take it, if its ring holds it in this type.
    pub fn bare<T: Bare>(&self) -> Option<&T> {
        T::of(self)
    }

    /// The same, by value.
    pub fn into_bare<T: Bare>(self) -> Option<T> {
        T::take(self)
    }

    /// The same for a function on a curve.
    pub fn to_function(&self) -> Option<drinfeld_curves::Function> {
        let Data::Curve(rows) = &self.data else { return None };
        Some(ff_core::Element::new(self.ring.as_curve()?, rows.clone()))
    }
}
