//! The base class of the rings of `drinfeld.algebra`.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use drinfeld_value::{Ring, RingKind, Value};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyWeakrefReference};
use pyo3::{PyTraverseError, PyVisit};

use crate::data;
use crate::element::Element;
use crate::values::{Handle, Object, class};

/// The largest prime field that keeps its elements. They then take half a megabyte.
const MOST_RESIDUES: usize = 1 << 12;

/// The object of each ring that has one, by the ring's id. An object keeps its ring, and so that id.
static OBJECTS: LazyLock<Mutex<HashMap<usize, Py<PyWeakrefReference>>>> =
    LazyLock::new(Mutex::default);

/// A ring. It has one object at a time.
#[pyclass(frozen, subclass, weakref, module = "drinfeld._native")]
pub(crate) struct Parent {
    pub(crate) ring: Ring,
    /// That of the base ring, unless this is F_p.
    base: Option<Py<Parent>>,
    /// For fractions, that of the polynomials.
    integers: Option<Py<Parent>>,
    /// In a small prime field, the one object of each residue, or `None` until it is needed. Making
    /// and freeing an object would take half the time of a product.
    pub(crate) residues: Option<Py<PyList>>,
}

impl Parent {
    /// The rings just below this one.
    pub(crate) fn below(&self) -> impl Iterator<Item = &Py<Parent>> {
        self.base.iter().chain(&self.integers)
    }

    pub(crate) fn of<'py>(py: Python<'py>, ring: &Ring) -> PyResult<Bound<'py, Self>> {
        // No code of Python runs under the lock, so the GIL is held throughout.
        let objects = || OBJECTS.lock().unwrap_or_else(PoisonError::into_inner);
        let known = || objects().get(&ring.id()).and_then(|object| object.bind(py).upgrade());
        if let Some(known) = known() {
            return Ok(known.cast_into()?);
        }
        let name = match ring.kind() {
            RingKind::Finite if ring.cover().is_some() => "ResidueField",
            RingKind::Quotient(_) => "PolynomialQuotientRing",
            RingKind::Finite => "FiniteField",
            RingKind::Polynomials(_) => "PolynomialRing",
            RingKind::Fractions(_) => "FractionField",
            RingKind::Ore { .. } => "OrePolynomialRing",
            RingKind::Curve(_) => "CurveRing",
        };
        let new = py
            .get_type::<Self>()
            .call_method1("__new__", (class(py, name)?, Handle(ring.clone().into())))?;
        let reference = PyWeakrefReference::new(&new)?.unbind();
        // Another thread may have been first.
        if let Some(known) = known() {
            return Ok(known.cast_into()?);
        }
        let mut objects = objects();
        if objects.len() == objects.capacity() {
            objects.retain(|_, object| object.bind(py).upgrade().is_some());
            let living = objects.len();
            objects.reserve(living);
        }
        objects.insert(ring.id(), reference);
        Ok(new.cast_into()?)
    }
}

#[pymethods]
impl Parent {
    #[new]
    fn new(py: Python<'_>, handle: &Handle) -> PyResult<Self> {
        let Value::Ring(ring) = handle.0.clone() else {
            return Err(PyTypeError::new_err("expected a ring"));
        };
        let base = (*ring.base() != ring)
            .then(|| Self::of(py, ring.base()).map(Bound::unbind))
            .transpose()?;
        let p = usize::try_from(ring.characteristic())
            .ok()
            .filter(|&p| base.is_none() && p <= MOST_RESIDUES);
        let residues =
            p.map(|p| PyList::new(py, (0..p).map(|_| py.None())).map(Bound::unbind)).transpose()?;
        let integers = match ring.kind() {
            RingKind::Fractions(polynomials) => Some(Self::of(py, polynomials)?.unbind()),
            _ => None,
        };
        Ok(Self { ring, base, integers, residues })
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.below().try_for_each(|ring| visit.call(ring))?;
        visit.call(&self.residues)
    }

    fn __repr__(&self) -> String {
        self.ring.to_string()
    }

    fn _latex_(&self) -> String {
        self.ring.latex()
    }

    #[getter]
    fn _base<'py>(slf: &Bound<'py, Self>) -> Bound<'py, Self> {
        slf.get().base.as_ref().map_or_else(|| slf.clone(), |base| base.bind(slf.py()).clone())
    }

    #[getter]
    fn _name(&self) -> &str {
        self.ring.name()
    }

    /// That over F_p of the finite field at the foot.
    #[getter]
    fn _degree(&self) -> usize {
        self.ring.degree()
    }

    /// The element of a list, if that needs no conversion of its entries.
    fn _from_plain_list<'py>(
        slf: &Bound<'py, Self>,
        list: &Bound<'py, PyList>,
    ) -> PyResult<Option<Object<'py>>> {
        data::read_plain_list(&slf.get().ring, list).map(|x| Element::wrap(slf, x)).transpose()
    }

    fn _from_data<'py>(slf: &Bound<'py, Self>, data: &Object<'py>) -> PyResult<Object<'py>> {
        Element::wrap(slf, data::read(&slf.get().ring, data)?)
    }
}
