//! The elements of `drinfeld.algebra`. Their operators are here, so that a loop of them never enters
//! Python code. The package adds all other methods to these classes.

use std::borrow::Cow;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

use drinfeld_value::{self as value, Result, RingKind, Value};
use pyo3::prelude::*;
use pyo3::types::PyInt;
use pyo3::{IntoPyObjectExt, PyTraverseError, PyVisit};

use crate::data;
use crate::errors::of_values;
use crate::ring::Parent;
use crate::values::{Object, integer_of, object_of};
use crate::worker::{compute, inline};

/// Up to this many bits, an operator in a finite field needs no guard.
const UNGUARDED_BITS: usize = 1 << 10;

/// An element of any ring.
#[pyclass(frozen, subclass, module = "drinfeld.algebra")]
pub(crate) struct Element {
    #[pyo3(get, name = "_parent")]
    parent: Py<Parent>,
    /// An element, in the form in which functions borrow it.
    pub(crate) held: Value,
    /// It takes a minimal polynomial, and so is kept. Until then it is 0, but in a small prime field.
    hash: AtomicIsize,
}

macro_rules! classes {
    ($($class:ident: $kind:pat,)*) => {
        $(
            #[pyclass(frozen, subclass, extends = Element, module = "drinfeld.algebra")]
            pub(crate) struct $class;
        )*

        impl Element {
            fn allocate<'py>(parent: &Bound<'py, Parent>, value: value::Element) -> PyResult<Object<'py>> {
                let hash = parent.get().residues.as_ref().map_or(0, |_| value.invariant_hash() as isize);
                let base = PyClassInitializer::from(Self { parent: parent.clone().unbind(), held: value.into(), hash: hash.into() });
                match parent.get().ring.kind() {
                    $($kind => Bound::new(parent.py(), base.add_subclass($class)).map(Bound::into_any),)*
                }
            }
        }

        pub(crate) fn add_classes(module: &Bound<'_, PyModule>) -> PyResult<()> {
            $(module.add_class::<$class>()?;)*
            module.add_class::<Element>()
        }
    };
}

classes! {
    FiniteFieldElement: RingKind::Finite,
    RationalFunction: RingKind::Fractions(_),
    PolynomialResidue: RingKind::Quotient(_),
    CurveFunction: RingKind::Curve(_),
    Polynomial: RingKind::Polynomials(_),
    OrePolynomial: RingKind::Ore { .. },
}

type Operator = fn(&value::Element, &value::Element) -> Result<value::Element>;

impl Element {
    #[inline]
    pub(crate) fn value(&self) -> &value::Element {
        self.held.as_element().expect("it holds an element")
    }

    /// The object for a result, which is mostly of the same ring or of one just below it.
    #[inline]
    pub(crate) fn result<'py>(
        &self,
        py: Python<'py>,
        value: value::Element,
    ) -> PyResult<Object<'py>> {
        let mut near = [&self.parent].into_iter().chain(self.parent.get().below());
        match near.find(|parent| parent.get().ring == *value.ring()) {
            Some(parent) => Self::wrap(parent.bind(py), value),
            None => object_of(py, value.into()),
        }
    }

    /// The object for an element of this parent's ring.
    #[inline]
    pub(crate) fn wrap<'py>(
        parent: &Bound<'py, Parent>,
        value: value::Element,
    ) -> PyResult<Object<'py>> {
        let Some(residues) = &parent.get().residues else { return Self::allocate(parent, value) };
        let (residues, index) = (residues.bind(parent.py()), value.invariant_hash() as usize);
        match residues.get_item(index) {
            Ok(known) if !known.is_none() => Ok(known),
            Ok(_) => {
                let new = Self::allocate(parent, value)?;
                residues.set_item(index, &new).map(|()| new)
            }
            // The collector empties the list before it frees the field.
            Err(_) => Self::allocate(parent, value),
        }
    }

    /// The result for two elements of a small prime field, if that keeps its object already. The hash of
    /// such an element is its residue.
    #[inline(always)]
    fn kept<'py>(
        &self,
        other: &Object<'py>,
        operator: fn(u32, u32, u32) -> u32,
    ) -> Option<Object<'py>> {
        let residues = self.parent.get().residues.as_ref()?.bind(other.py());
        let other = other.cast::<Self>().ok()?.get();
        let ([a, b], p) =
            ([self, other].map(|x| x.hash.load(Relaxed) as u32), residues.len() as u32);
        let index = other.parent.is(&self.parent).then(|| operator(a, b, p).checked_rem(p))??;
        residues.get_item(index as usize).ok().filter(|known| !known.is_none())
    }

    /// Another element, or an integer in this one's ring.
    #[inline]
    fn operand<'a>(&self, other: &'a Object<'_>) -> PyResult<Option<Cow<'a, value::Element>>> {
        Ok(match other.cast::<Self>() {
            Ok(other) => Some(Cow::Borrowed(other.get().value())),
            _ if other.is_instance_of::<PyInt>() || other.hasattr("__index__")? => {
                Some(Cow::Owned(self.value().ring().big_integer(&integer_of(other)?)))
            }
            _ => None,
        })
    }

    #[inline(always)]
    fn binary<'py>(
        &self,
        other: &Object<'py>,
        operator: Operator,
        is_reflected: bool,
    ) -> PyResult<Object<'py>> {
        let py = other.py();
        let Some(other) = self.operand(other)? else {
            return py.NotImplemented().into_bound_py_any(py);
        };
        let (a, b) = if is_reflected { (&*other, self.value()) } else { (self.value(), &*other) };
        let is_plain = a.ring() == b.ring() && a.ring().is_finite() && a.bits() <= UNGUARDED_BITS;
        if is_plain {
            return self.result(py, operator(a, b).map_err(of_values)?);
        }
        let [a, b] = as_residues(a, b);
        self.result(py, guarded(py, operator, &a, &b)?)
    }
}

/// Beside an element of a quotient of its ring, a polynomial stands for its residue.
fn as_residues<'a>(a: &'a value::Element, b: &'a value::Element) -> [Cow<'a, value::Element>; 2] {
    [(a, b), (b, a)]
        .map(|(x, other)| x.reduced_into(other.ring()).map_or(Cow::Borrowed(x), Cow::Owned))
}

/// An operation that may be long, or may not fit in memory.
fn guarded(
    py: Python<'_>,
    operator: Operator,
    a: &value::Element,
    b: &value::Element,
) -> PyResult<value::Element> {
    if let Some(outcome) = inline(a.bits() + b.bits(), || operator(a, b))? {
        return outcome.map_err(of_values);
    }
    let (a, b) = (a.clone(), b.clone());
    compute(py, usize::MAX, move || operator(&a, &b))
}

#[pymethods]
impl Element {
    fn __add__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.kept(other, |a, b, _| a + b)
            .map_or_else(|| self.binary(other, value::Element::add, false), Ok)
    }

    fn __radd__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.binary(other, value::Element::add, true)
    }

    fn __sub__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.kept(other, |a, b, p| a + p - b)
            .map_or_else(|| self.binary(other, value::Element::sub, false), Ok)
    }

    fn __rsub__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.binary(other, value::Element::sub, true)
    }

    fn __mul__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.kept(other, |a, b, _| a * b)
            .map_or_else(|| self.binary(other, value::Element::mul, false), Ok)
    }

    fn __rmul__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.binary(other, value::Element::mul, true)
    }

    fn __truediv__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        // An integer is a constant, by which a polynomial stays one.
        let by_constant: Operator = |a, b| a.mul(&b.inverse()?);
        self.binary(
            other,
            if other.is_instance_of::<Self>() { value::Element::div } else { by_constant },
            false,
        )
    }

    fn __rtruediv__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        self.binary(other, value::Element::div, true)
    }

    fn __neg__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.result(py, guarded(py, |a, _| Ok(a.neg()), self.value(), self.value())?)
    }

    fn __invert__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.result(py, guarded(py, |a, _| a.inverse(), self.value(), self.value())?)
    }

    fn __pow__<'py>(
        &self,
        exponent: &Object<'py>,
        modulus: Option<&Object<'py>>,
    ) -> PyResult<Object<'py>> {
        let (py, x, exponent) = (exponent.py(), self.value().clone(), integer_of(exponent)?);
        let modulus = match modulus.map(|modulus| self.operand(modulus)).transpose()? {
            Some(None) => return py.NotImplemented().into_bound_py_any(py),
            modulus => modulus.flatten().map(Cow::into_owned),
        };
        let bits = match (&modulus, x.ring().is_finite() || x.ring().cover().is_some()) {
            (Some(modulus), _) => x.bits() + modulus.bits(),
            (None, true) => x.bits(),
            (None, false) => {
                x.bits().saturating_mul(usize::try_from(exponent.magnitude()).unwrap_or(usize::MAX))
            }
        };
        let power = move || {
            modulus
                .as_ref()
                .map_or_else(|| x.pow(&exponent), |modulus| x.pow_mod(&exponent, modulus))
        };
        self.result(py, compute(py, bits, power)?)
    }

    fn __eq__<'py>(&self, other: &Object<'py>) -> PyResult<Object<'py>> {
        match self.operand(other) {
            Ok(Some(operand)) => {
                let [a, b] = as_residues(self.value(), &operand);
                a.equals(&b).into_bound_py_any(other.py())
            }
            _ => other.py().NotImplemented().into_bound_py_any(other.py()),
        }
    }

    /// An element of F_p has the hash of its least residue, to which it is equal.
    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        if self.value().ring().characteristic().bits() > 60
            && let Some(residue) = self.value().to_prime_field()
        {
            return data::write(py, &residue)?.hash();
        }
        if self.hash.load(Relaxed) == 0 {
            let x = self.value().clone();
            self.hash
                .store(compute(py, x.bits(), move || Ok(x.invariant_hash() as isize))?, Relaxed);
        }
        Ok(self.hash.load(Relaxed))
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.parent)
    }

    fn __bool__(&self) -> bool {
        !self.value().is_zero()
    }

    fn __repr__(&self) -> PyResult<String> {
        ff_runtime::memory::catch(|| self.value().to_string())
            .map_err(|shortage| of_values(shortage.into()))
    }

    fn _latex_(&self) -> String {
        self.value().latex()
    }

    fn _data<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        data::write(py, self.value())
    }

    fn _length(&self) -> usize {
        self.value().len()
    }

    /// The coefficient of a polynomial, which is 0 outside its degrees.
    fn _coefficient<'py>(&self, index: &Object<'py>) -> PyResult<Object<'py>> {
        let place =
            usize::try_from(integer_of(index)?).ok().filter(|&place| place < self.value().len());
        let c = place.map_or_else(
            || self.value().ring().base().zero(),
            |place| self.value().coefficient(place),
        );
        self.result(index.py(), c)
    }
}
