//! The methods of values, as functions. The classes of `drinfeld.algebra` give them SageMath's names.

use drinfeld_value::Value::{
    Element, Ideal, Integer, List, ModularForm, Module, Morphism, Motive, Ring, Series, Text,
    Truth, Undefined,
};
use drinfeld_value::{
    self as value, BigInt, Completion, EXACT, Error, Factorization, Result, RingKind, SeriesKind,
    Side, Style, Value,
};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::element;
use crate::errors::of_values;
use crate::values::{Object, object_of, value_of};
use crate::worker::{compute, inline};

/// No function takes more.
const MOST_ARGUMENTS: usize = 4;

/// A function for each name, with a result for each pattern of its arguments.
macro_rules! functions {
    ($($name:ident $(($($argument:pat),*) => $result:expr),+;)*) => {
        $(
            #[pyfunction]
            #[pyo3(signature = (*arguments))]
            fn $name<'py>(arguments: &Bound<'py, PyTuple>) -> PyResult<Object<'py>> {
                apply(arguments, |values| match values {
                    $([$($argument),*] => Ok(Value::from($result)),)+
                    _ => Err(wrong_kinds(stringify!($name), values.iter().copied())),
                })
            }
        )*

        pub(super) fn add_functions(module: &Bound<'_, PyModule>) -> PyResult<()> {
            $(module.add_function(wrap_pyfunction!($name, module)?)?;)*
            Ok(())
        }
    };
}

mod elements;
mod forms;
mod modules;
mod ore;

pub(crate) fn add_functions(module: &Bound<'_, PyModule>) -> PyResult<()> {
    elements::add_functions(module)?;
    forms::add_functions(module)?;
    modules::add_functions(module)?;
    ore::add_functions(module)
}

/// Elements are borrowed, unless the work is so long that it moves to another thread.
#[inline(always)]
fn apply<'py>(
    arguments: &Bound<'py, PyTuple>,
    function: fn(&[&Value]) -> Result<Value>,
) -> PyResult<Object<'py>> {
    let (py, mut first) = (arguments.py(), None);
    let mut owned = [const { None }; MOST_ARGUMENTS];
    let mut values = [&Undefined; MOST_ARGUMENTS];
    for ((argument, owned), value) in arguments.iter_borrowed().zip(&mut owned).zip(&mut values) {
        *value = match argument.is_instance_of::<element::Element>() {
            true => {
                let x = argument.cast::<element::Element>()?.get();
                first.get_or_insert(x);
                &x.held
            }
            false => owned.insert(value_of(&argument)?),
        };
    }
    let values = &values[..arguments.len().min(MOST_ARGUMENTS)];
    let result = match inline(values.iter().map(|value| value.bits()).sum(), || function(values))? {
        Some(outcome) => outcome.map_err(of_values)?,
        None => {
            let values = Vec::from_iter(values.iter().map(|&value| value.clone()));
            compute(py, usize::MAX, move || function(&Vec::from_iter(&values)))?
        }
    };
    match (result, first) {
        (Element(result), Some(first)) => first.result(py, result),
        (result, _) => object_of(py, result),
    }
}

fn wrong_kinds<'a>(name: &str, values: impl IntoIterator<Item = &'a Value>) -> Error {
    Error::Mismatch(format!(
        "{name} does not take {}",
        Vec::from_iter(values.into_iter().map(Value::description)).join(" and ")
    ))
}

fn small<T: for<'a> TryFrom<&'a BigInt>>(integer: &BigInt) -> Result<T> {
    T::try_from(integer).map_err(|_| Error::Undefined(format!("{integer} is out of range")))
}

fn name_of(value: &Value) -> Option<&str> {
    if let Text(name) = value { Some(name) } else { None }
}

/// Another element, or an integer in the ring of the first.
fn beside(x: &value::Element, other: &Value) -> Result<value::Element> {
    other.as_element().map_or_else(|| x.ring().coerce(other), |other| Ok(other.clone()))
}

fn side(is_left: bool) -> Side {
    if is_left { Side::Left } else { Side::Right }
}

fn series_kind(name: &str) -> SeriesKind {
    match name {
        "LaurentSeriesRing" => SeriesKind::Laurent,
        "PowerSeriesRing" => SeriesKind::Power,
        _ => SeriesKind::Completion,
    }
}

fn style(is_latex: bool) -> Style {
    if is_latex { Style::Latex } else { Style::Text }
}

fn each<T>(values: &[Value], read: impl Fn(&Value) -> Result<T>) -> Result<Vec<T>> {
    values.iter().map(read).collect()
}

/// A pair of an element or an index, and an exponent.
fn power_of(value: &Value) -> Result<(&Value, &BigInt)> {
    match value {
        List(pair) => match &pair[..] {
            [base, Integer(exponent)] => Ok((base, exponent)),
            other => Err(wrong_kinds("a power", other)),
        },
        other => Err(wrong_kinds("a power", std::slice::from_ref(other))),
    }
}

fn index_of(value: &Value) -> Result<usize> {
    if let Integer(index) = value {
        small(index)
    } else {
        Err(Error::Mismatch("expected an index".to_owned()))
    }
}

/// The generators of an ideal, or one element.
fn generators_of(ideal: &value::Ideal, value: &Value) -> Result<Vec<value::Element>> {
    match value {
        Ideal(other) if other.equation() == ideal.equation() => Ok(other.generators()),
        Ideal(_) => Err(Error::Mismatch("the ideals are of different rings".to_owned())),
        _ => Ok(vec![ideal.ring().coerce(value)?]),
    }
}
