//! The entries of the matrices and vectors of `drinfeld.algebra`, which gives these methods SageMath's names.

use std::sync::Arc;

use drinfeld_value::{Matrix, Result, Style};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

use crate::element::Element;
use crate::errors::of_values;
use crate::ring::Parent;
use crate::values::{Object, integer_of, object_of, value_of};
use crate::worker::compute;

/// A matrix. A long job shares it, and a change copies it only then.
#[pyclass(module = "drinfeld._native")]
pub(crate) struct Entries(Arc<Matrix>);

impl From<Matrix> for Entries {
    fn from(matrix: Matrix) -> Self {
        Self(matrix.into())
    }
}

/// The result of a job on a matrix, which is not borrowed meanwhile.
fn run<T: Send + 'static>(
    entries: &Bound<'_, Entries>,
    job: impl Fn(&Matrix) -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let matrix = entries.borrow().0.clone();
    compute(entries.py(), matrix.bits(), move || job(&matrix))
}

fn build(py: Python<'_>, job: impl Fn() -> Result<Matrix> + Send + 'static) -> PyResult<Entries> {
    compute(py, 0, job).map(Entries::from)
}

/// The methods that only pass their matrices on, by the kind of their result.
macro_rules! methods {
    (
        matrices: $($unary:ident)*;
        of_two: $($binary:ident)*;
        several: $($several:ident)*;
        values: $($value:ident)*;
        named: $($named:ident)*;
        $($written:tt)*
    ) => {
        #[pymethods]
        impl Entries {
            $(fn $unary(slf: &Bound<'_, Self>) -> PyResult<Self> {
                run(slf, Matrix::$unary).map(Self::from)
            })*

            $(fn $binary(slf: &Bound<'_, Self>, other: &Bound<'_, Self>) -> PyResult<Self> {
                let other = other.borrow().0.clone();
                run(slf, move |matrix| matrix.$binary(&other)).map(Self::from)
            })*

            $(fn $several(slf: &Bound<'_, Self>) -> PyResult<Vec<Self>> {
                Ok(run(slf, Matrix::$several)?.map(Self::from).into())
            })*

            $(fn $value<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
                object_of(slf.py(), run(slf, Matrix::$value)?.into())
            })*

            $(fn $named<'py>(slf: &Bound<'py, Self>, name: String) -> PyResult<Object<'py>> {
                object_of(slf.py(), run(slf, move |matrix| matrix.$named(&name))?.into())
            })*

            $($written)*
        }
    };
}

methods! {
    matrices: inverse adjugate echelon_form row_basis popov_form right_kernel over_fractions;
    of_two: add sub mul tensor above beside solve;
    several: smith_form echelon_form_with_transformation;
    values: rank pivots trace determinant elementary_divisors multiplicative_order;
    named: characteristic_polynomial minimal_polynomial similarity_invariants;

    /// Without entries, it is the zero matrix.
    #[new]
    fn new(ring: &Bound<'_, Parent>, shape: (usize, usize), entries: Option<Vec<Object<'_>>>) -> PyResult<Self> {
        let (py, ring) = (ring.py(), ring.get().ring.clone());
        let Some(entries) = entries else {
            return build(py, move || Matrix::zeros(&ring, shape.0, shape.1));
        };
        let entries = entries.iter().map(value_of).collect::<PyResult<Vec<_>>>()?;
        build(py, move || Matrix::new(&ring, shape, &entries))
    }

    #[staticmethod]
    fn scalar(c: &Bound<'_, Element>, size: usize) -> PyResult<Self> {
        let x = c.get().value().clone();
        build(c.py(), move || Matrix::scalar(&x, size))
    }

    #[staticmethod]
    fn random(ring: &Bound<'_, Parent>, shape: (usize, usize), seed: u64) -> PyResult<Self> {
        let field = ring.get().ring.clone();
        build(ring.py(), move || Matrix::random(&field, shape, &mut ff_core::Random::new(seed)))
    }

    #[staticmethod]
    fn companion(f: &Bound<'_, Element>) -> PyResult<Self> {
        let x = f.get().value().clone();
        build(f.py(), move || x.companion_matrix())
    }

    #[staticmethod]
    fn sylvester(f: &Bound<'_, Element>, g: &Bound<'_, Element>) -> PyResult<Self> {
        let [x, y] = [f, g].map(|f| f.get().value().clone());
        build(f.py(), move || x.sylvester_matrix(&y))
    }

    #[staticmethod]
    fn multiplication(c: &Bound<'_, Element>) -> PyResult<Self> {
        let x = c.get().value().clone();
        build(c.py(), move || x.multiplication_matrix())
    }

    fn ring<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Parent>> {
        Parent::of(py, self.0.ring())
    }

    fn shape(&self) -> (usize, usize) {
        self.0.shape()
    }

    fn copy(&self) -> Self {
        Self(self.0.clone())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    fn at<'py>(&self, py: Python<'py>, row: isize, column: isize) -> PyResult<Object<'py>> {
        let (row, column) = self.place(row, column)?;
        object_of(py, self.0.at(row, column).into())
    }

    fn set(&mut self, row: isize, column: isize, x: &Bound<'_, Element>) -> PyResult<()> {
        let (row, column) = self.place(row, column)?;
        Arc::make_mut(&mut self.0).set(row, column, x.get().value().clone()).map_err(of_values)
    }

    fn list<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        let parent = self.ring(py)?;
        self.0.entries().map(|x| Element::wrap(&parent, x)).collect()
    }

    fn select(&self, rows: Vec<usize>, columns: Vec<usize>) -> PyResult<Self> {
        self.0.select(&rows, &columns).map(Self::from).map_err(of_values)
    }

    fn transposed(slf: &Bound<'_, Self>) -> PyResult<Self> {
        run(slf, |matrix| Ok(matrix.transposed())).map(Self::from)
    }

    fn over(slf: &Bound<'_, Self>, ring: &Bound<'_, Parent>) -> PyResult<Self> {
        let ring = ring.get().ring.clone();
        run(slf, move |matrix| matrix.over(&ring)).map(Self::from)
    }

    fn scaled(slf: &Bound<'_, Self>, factor: &Bound<'_, Element>) -> PyResult<Self> {
        let factor = factor.get().value().clone();
        run(slf, move |matrix| matrix.scaled(&factor)).map(Self::from)
    }

    fn substitute_in(slf: &Bound<'_, Self>, f: &Bound<'_, Element>) -> PyResult<Self> {
        let f = f.get().value().clone();
        run(slf, move |matrix| matrix.substitute_in(&f)).map(Self::from)
    }

    fn power(slf: &Bound<'_, Self>, exponent: &Object<'_>) -> PyResult<Self> {
        let exponent = integer_of(exponent)?;
        run(slf, move |matrix| matrix.pow(&exponent)).map(Self::from)
    }

    fn equals(slf: &Bound<'_, Self>, other: &Bound<'_, Self>) -> PyResult<bool> {
        let other = other.borrow().0.clone();
        run(slf, move |matrix| Ok(matrix.equals(&other)))
    }

    fn show(slf: &Bound<'_, Self>, is_latex: bool) -> PyResult<String> {
        run(slf, move |matrix| Ok(matrix.show(if is_latex { Style::Latex } else { Style::Text })))
    }
}

impl Entries {
    /// A negative index counts from the end.
    fn place(&self, row: isize, column: isize) -> PyResult<(usize, usize)> {
        let within = |index: isize, len: usize| {
            (if index < 0 { len } else { 0 }).checked_add_signed(index).filter(|&index| index < len)
        };
        let (rows, columns) = self.0.shape();
        within(row, rows)
            .zip(within(column, columns))
            .ok_or_else(|| PyIndexError::new_err("index out of range"))
    }
}
