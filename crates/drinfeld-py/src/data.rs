//! Elements as nested lists of integers, which is how they cross to SageMath and into pickles.
//!
//! An element of F_p is an integer. A polynomial of any kind is the list of its coefficients from
//! the constant term up, and so is an element of a field in its generator: over F_p if the field was
//! given so, and else over F_q. A fraction is its numerator and its denominator.

use drinfeld_value::{Element, Ring, RingKind};
use ff_core::{BigUint, FiniteField, Poly, Ring as _, Scalar, Vector};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList};

use crate::element::FiniteFieldElement;
use crate::errors::of_values;
use crate::values::{Object, integer_of, natural};

/// The entries of a list. An integer stands for the list of itself.
fn read_list<T>(data: &Object<'_>, entry: impl Fn(&Object<'_>) -> PyResult<T>) -> PyResult<Vec<T>> {
    if data.is_instance_of::<PyInt>() {
        return Ok(vec![entry(data)?]);
    }
    data.cast::<PyList>()?.iter().map(|item| entry(&item)).collect()
}

fn write_list<'py, T>(
    py: Python<'py>,
    items: impl IntoIterator<Item = T>,
    entry: impl FnMut(T) -> PyResult<Object<'py>>,
) -> PyResult<Object<'py>> {
    items.into_iter().map(entry).collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)
}

fn read_scalar(field: &FiniteField, data: &Object<'_>) -> PyResult<Scalar> {
    if data.is_instance_of::<PyInt>() {
        return data.extract().map(|word| field.integer(word)).or_else(|_| {
            let integer = integer_of(data)?;
            let size = field.natural(integer.magnitude());
            Ok(if integer < 0.into() { field.neg(&size) } else { size })
        });
    }
    let prime = field.prime_field();
    let mut digits = read_list(data, |digit| read_scalar(prime, digit.cast::<PyInt>()?))?;
    if digits.len() > field.degree() {
        return Err(PyValueError::new_err("an element has more coordinates than its field"));
    }
    digits.resize(field.degree(), prime.zero());
    Ok(field.from_coordinates(prime.vector(digits)).at(0))
}

fn write_scalar<'py>(py: Python<'py>, field: &FiniteField, x: &Scalar) -> PyResult<Object<'py>> {
    let digits = field.digits(x);
    if let [digit] = &digits[..] {
        return natural(py, digit);
    }
    let len = digits.iter().rposition(|digit| *digit != BigUint::ZERO).map_or(0, |last| last + 1);
    write_list(py, &digits[..len], |digit| natural(py, digit))
}

fn read_poly(field: &FiniteField, data: &Object<'_>) -> PyResult<Poly<FiniteField>> {
    Ok(Poly::from_coefficients(field, read_list(data, |c| read_scalar(field, c))?))
}

fn write_poly<'py>(py: Python<'py>, poly: &Poly<FiniteField>) -> PyResult<Object<'py>> {
    write_list(py, poly.coefficients().whole().iter(), |c| write_scalar(py, poly.ring(), &c))
}

/// The element with a list of coefficients in F_q, if each is an integer or an element of that field. A
/// long list is read far faster so than as values.
pub(crate) fn read_plain_list(ring: &Ring, list: &Bound<'_, PyList>) -> Option<Element> {
    // F_p is no quotient of polynomials, so a list has no residue there.
    let (constants, is_field) = (ring.base(), ring.is_finite() && ring.base() != ring);
    let base = constants
        .as_constants()
        .ok()
        .filter(|_| is_field || matches!(ring.kind(), RingKind::Polynomials(_)))?;
    let mut coefficients = base.zeros(list.len());
    for index in 0..coefficients.len() {
        let entry = list.get_item(index).ok()?;
        if !entry.is_exact_instance_of::<FiniteFieldElement>() {
            coefficients.put(index, &base.integer(entry.cast::<PyInt>().ok()?.extract().ok()?));
            continue;
        }
        let x = entry.cast_exact::<FiniteFieldElement>().ok()?.as_super().get().value();
        match (x.ring() == constants).then(|| x.bare())? {
            Some(c) => coefficients.put(index, c),
            None => coefficients.put(index, &x.to_scalar()),
        }
    }
    let poly = Poly::new(base, coefficients);
    Some(if is_field { ring.of_coordinates(poly) } else { ring.element(poly) })
}

pub(crate) fn read(ring: &Ring, data: &Object<'_>) -> PyResult<Element> {
    if data.is_instance_of::<PyInt>() {
        return Ok(ring.big_integer(&integer_of(data)?));
    }
    let outcome = match (ring.kind(), ring.base().as_constants()) {
        (RingKind::Finite | RingKind::Quotient(_), Ok(base)) => {
            Ok(ring.of_coordinates(read_poly(base, data)?))
        }
        (RingKind::Polynomials(_), Ok(base)) => Ok(ring.element(read_poly(base, data)?)),
        (RingKind::Fractions(polynomials), _) => {
            match &read_list(data, |part| read(polynomials, part))?[..] {
                [above, below] => above.div(below),
                _ => return Err(PyValueError::new_err("a fraction has two parts")),
            }
        }
        (RingKind::Curve(base), _) => ring.function(&read(
            &base.polynomials("x").and_then(|line| line.polynomials("y")).map_err(of_values)?,
            data,
        )?),
        _ => Ok(ring.polynomial(read_list(data, |c| read(ring.base(), c))?)),
    };
    outcome.map_err(of_values)
}

pub(crate) fn write<'py>(py: Python<'py>, x: &Element) -> PyResult<Object<'py>> {
    match (x.ring().kind(), x.bare()) {
        (_, Some(poly)) => write_poly(py, poly),
        (RingKind::Finite, _) if x.ring().degree() == 1 => write_scalar(
            py,
            x.ring().prime_subfield().as_constants().map_err(of_values)?,
            &x.to_scalar(),
        ),
        (RingKind::Finite | RingKind::Quotient(_), _) => write_poly(py, &x.coordinates()),
        (RingKind::Fractions(_), _) => {
            write_list(py, x.fraction_parts().map_err(of_values)?, |part| write(py, &part))
        }
        (RingKind::Curve(_), _) => write(py, &x.on_plane().map_err(of_values)?),
        (RingKind::Polynomials(_) | RingKind::Ore { .. }, _) => {
            write_list(py, x.coefficients(), |c| write(py, &c))
        }
    }
}
