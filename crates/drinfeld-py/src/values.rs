//! Python's objects as values, and back. Neither way goes through text.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use drinfeld_value::{BigInt, BigUint, Completion, Form, Graph, Ideal, SeriesKind, Style, Value};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{
    PyBool, PyBytes, PyDict, PyInt, PyList, PyRange, PyRangeMethods, PyString, PyTuple,
};
use pyo3::{IntoPyObjectExt, intern};

use crate::element::Element;
use crate::errors::of_values;
use crate::ring::Parent;

pub(crate) type Object<'py> = Bound<'py, PyAny>;

/// A class of `drinfeld.algebra`.
pub(crate) fn class<'py>(py: Python<'py>, name: &str) -> PyResult<Object<'py>> {
    static PACKAGE: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    PACKAGE
        .get_or_try_init(py, || py.import("drinfeld.algebra").map(Bound::unbind))?
        .bind(py)
        .getattr(name)
}

/// What an object of `drinfeld.algebra` holds as its `_value`, unless it is a ring or an element.
#[pyclass(frozen, module = "drinfeld._native")]
pub(crate) struct Handle(pub(crate) Value);

#[pymethods]
impl Handle {
    fn __eq__(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn __hash__(&self) -> u64 {
        let state = BuildHasherDefault::<DefaultHasher>::new();
        match &self.0 {
            Value::Module(phi) => state.hash_one(phi),
            Value::Morphism(u) => state.hash_one(u.ore()),
            Value::Ideal(ideal) => state.hash_one(ideal),
            Value::Motive(motive) => state.hash_one(motive.rows()),
            Value::ModularForm(f) => state.hash_one(f),
            Value::Series(series) => state.hash_one(series),
            Value::Factorization(product) => state.hash_one(product),
            _ => 0,
        }
    }

    /// The text, or the LaTeX.
    fn show(&self, is_latex: bool) -> String {
        let style = if is_latex { Style::Latex } else { Style::Text };
        match (&self.0, is_latex) {
            (Value::Module(phi), true) => phi.latex(),
            (Value::Module(phi), false) => phi.to_string(),
            (Value::Morphism(u), true) => u.ore().latex(),
            (Value::Morphism(u), false) => u.to_string(),
            (Value::Ideal(ideal), true) => ideal.latex(),
            (Value::Ideal(ideal), false) => ideal.to_string(),
            (Value::Motive(motive), _) => motive.show(style),
            (Value::ModularForm(f), _) => f.show(style),
            (Value::Series(series), _) => series.show(style),
            (Value::Factorization(product), _) => product.show(style),
            (other, _) => other.description().to_owned(),
        }
    }

    /// The objects that it is made of.
    fn parts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let parts: Vec<Value> = match &self.0 {
            Value::Module(phi) => vec![phi.ring().clone().into(), phi.images().to_vec().into()],
            Value::Morphism(u) => {
                vec![u.domain().clone().into(), u.codomain().clone().into(), u.ore().clone().into()]
            }
            Value::Ideal(ideal) => vec![
                ideal.equation().map_or_else(|| ideal.ring().clone().into(), Value::from),
                ideal.generators().into(),
            ],
            Value::Series(x) => {
                let Completion { ring, place, default_precision, kind } = x.home().clone();
                let name = match kind {
                    SeriesKind::Completion => "Completion",
                    SeriesKind::Power if x.valuation() >= 0 => "PowerSeriesRing",
                    _ => "LaurentSeriesRing",
                };
                vec![
                    name.into(),
                    ring.into(),
                    place.into(),
                    default_precision.into(),
                    x.unit().into(),
                ]
            }
            Value::ModularForm(f) => {
                vec![
                    f.ring().clone().into(),
                    Value::list(f.names()),
                    f.has_type().into(),
                    f.terms().into(),
                ]
            }
            Value::Motive(m) => {
                vec![
                    m.ring().clone().into(),
                    m.rows().into(),
                    m.theta().into(),
                    m.exponent().into(),
                ]
            }
            Value::Factorization(product) => {
                vec![product.factors.clone().into(), product.unit.clone().into()]
            }
            _ => Vec::new(),
        };
        Ok(list_of(py, parts)?.to_tuple())
    }
}

/// The integer that an object is, by its type or by its `__index__`.
pub(crate) fn integer_of(object: &Object<'_>) -> PyResult<BigInt> {
    object.extract::<i64>().map(BigInt::from).or_else(|_| {
        let integer = object.py().import("operator")?.call_method1("index", (object,))?;
        let len = integer.call_method0("bit_length")?.extract::<usize>()?.div_ceil(8);
        let bytes = integer.abs()?.call_method1("to_bytes", (len, "little"))?;
        let size = BigInt::from(BigUint::from_bytes_le(bytes.cast::<PyBytes>()?.as_bytes()));
        Ok(if integer.lt(0)? { -size } else { size })
    })
}

pub(crate) fn natural<'py>(py: Python<'py>, number: &BigUint) -> PyResult<Object<'py>> {
    match u64::try_from(number) {
        Ok(word) => word.into_bound_py_any(py),
        Err(_) => py
            .get_type::<PyInt>()
            .call_method1("from_bytes", (PyBytes::new(py, &number.to_bytes_le()), "little")),
    }
}

pub(crate) fn value_of(object: &Object<'_>) -> PyResult<Value> {
    let py = object.py();
    let entries = || {
        object.try_iter()?.map(|entry| value_of(&entry?)).collect::<PyResult<_>>().map(Value::List)
    };
    if let Ok(x) = object.cast::<Element>() {
        Ok(x.get().held.clone())
    } else if let Ok(truth) = object.cast::<PyBool>() {
        Ok(truth.is_true().into())
    } else if object.is_instance_of::<PyInt>() {
        integer_of(object).map(Value::Integer)
    } else if let Ok(text) = object.cast::<PyString>() {
        Ok(text.to_cow()?.into_owned().into())
    } else if object.is_none() {
        Ok(Value::Undefined)
    } else if let Ok(parent) = object.cast::<Parent>() {
        Ok(parent.get().ring.clone().into())
    } else if object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>() {
        entries()
    } else if let Some(handle) = object
        .getattr_opt(intern!(py, "_value"))?
        .and_then(|value| value.cast_into::<Handle>().ok())
    {
        Ok(handle.get().0.clone())
    } else if let Ok(table) = object.cast::<PyDict>() {
        table
            .iter()
            .map(|(key, value)| Ok((value_of(&key)?, value_of(&value)?)))
            .collect::<PyResult<_>>()
            .map(Value::Table)
    } else if let Ok(range) = object.cast::<PyRange>() {
        match (range.step()?, usize::try_from(range.start()?), usize::try_from(range.stop()? - 1)) {
            (1, Ok(first), Ok(last)) => Ok((first..=last).into()),
            _ => entries(),
        }
    } else if object.is_instance(&py.import("numbers")?.getattr("Rational")?)? {
        let (above, below): (Object<'_>, Object<'_>) =
            match object.getattr_opt("as_integer_ratio")? {
                Some(method) => method.call0()?.extract()?,
                None => return integer_of(object).map(Value::Integer),
            };
        let (above, below) = (integer_of(&above)?, integer_of(&below)?);
        Ok(if below == 1.into() { Value::Integer(above) } else { Value::Ratio(above, below) })
    } else if object.hasattr("__index__")? {
        integer_of(object).map(Value::Integer)
    } else if object.is_instance(&class(py, "Vector")?)? {
        entries()
    } else {
        Err(PyTypeError::new_err(format!(
            "unable to convert {}, of type {}",
            object.repr()?,
            object.get_type().name()?
        )))
    }
}

fn list_of<'py>(
    py: Python<'py>,
    values: impl IntoIterator<Item: Into<Value>>,
) -> PyResult<Bound<'py, PyList>> {
    PyList::new(
        py,
        values
            .into_iter()
            .map(|value| object_of(py, value.into()))
            .collect::<PyResult<Vec<_>>>()?,
    )
}

pub(crate) fn object_of(py: Python<'_>, value: Value) -> PyResult<Object<'_>> {
    let held = |name, value| class(py, name)?.call_method1(intern!(py, "_of"), (Handle(value),));
    let built = |name, parts: Vec<Value>| class(py, name)?.call1(list_of(py, parts)?.to_tuple());
    match value {
        Value::Undefined => Ok(py.None().into_bound(py)),
        Value::Truth(truth) => truth.into_bound_py_any(py),
        Value::Integer(integer) if integer < BigInt::ZERO => {
            natural(py, integer.magnitude())?.neg()
        }
        Value::Integer(integer) => natural(py, integer.magnitude()),
        Value::Ratio(above, below) => py
            .import("fractions")?
            .call_method1("Fraction", list_of(py, [above, below])?.to_tuple()),
        Value::Range(range) => {
            py.get_type::<PyRange>().call1((range.start(), *range.end() as u128 + 1))
        }
        Value::Text(text) => text.into_bound_py_any(py),
        Value::Ring(ring) => Parent::of(py, &ring).map(Bound::into_any),
        Value::Element(x) => Element::wrap(&Parent::of(py, x.ring())?, x),
        Value::Quotient(..) | Value::ModularPolynomial(..) => {
            object_of(py, value.simplified().map_err(of_values)?)
        }
        Value::Module(ref phi) if matches!(phi.form(), Form::Curve(_)) => {
            held("CurveDrinfeldModule", value)
        }
        Value::Module(_) => held("DrinfeldModule", value),
        Value::Morphism(_) => held("DrinfeldModuleMorphism", value),
        Value::Ideal(Ideal::Principal(_)) => held("Ideal", value),
        Value::Ideal(Ideal::Curve(..)) => held("CurveIdeal", value),
        Value::Ideal(Ideal::Quadratic(..)) => held("QuadraticIdeal", value),
        Value::Motive(_) => held("AndersonMotive", value),
        Value::ModularForm(_) => held("DrinfeldModularFormsElement", value),
        Value::Series(_) => held("LocalSeries", value),
        Value::Factorization(_) => held("Factorization", value),
        Value::Matrix(ring, rows) => built("Matrix", vec![ring.into(), rows.into()]),
        Value::Counts(rows) => list_of(py, rows).map(Bound::into_any),
        Value::Extension(small, large) => {
            let [small, large] = [small, large].map(|ore| ore.base().clone());
            built(
                "RingMorphism",
                vec![small.clone().into(), large.into(), small.generator().into()],
            )
        }
        Value::Graph(graph) => built("IsogenyGraph", graph_parts(&graph)),
        Value::List(values) => list_of(py, values).map(Bound::into_any),
        Value::Table(rows) => {
            let table = PyDict::new(py);
            for (key, value) in rows {
                let key = object_of(py, key)?;
                table.set_item(
                    key.cast::<PyList>().map_or(key.clone(), |list| list.to_tuple().into_any()),
                    object_of(py, value)?,
                )?;
            }
            Ok(table.into_any())
        }
        Value::Records(names, rows) => list_of(
            py,
            rows.into_iter()
                .map(|row| Value::Table(names.iter().map(Value::from).zip(row).collect())),
        )
        .map(Bound::into_any),
    }
}

fn graph_parts(graph: &Graph) -> Vec<Value> {
    let modules = Value::list(graph.vertices().into_iter().map(|(phi, _)| phi));
    let edges =
        graph.edges().into_iter().map(|(from, to, u)| [from.into(), to.into(), Value::from(u)]);
    vec![
        modules,
        Value::list(edges),
        graph.heights().into(),
        graph.to_dot().into(),
        graph.to_svg().into(),
    ]
}
