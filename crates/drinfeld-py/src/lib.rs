//! The module `drinfeld._native`: the operations of the command, and a way in for coefficient
//! arrays. The Python package is its only caller.

mod arrays;
mod worker;

use std::sync::Arc;

use drinfeld_ops::{Call, Error};
use pyo3::exceptions::{PyOSError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use worker::Progress;

fn exception(error: Error) -> PyErr {
    match error {
        Error::Usage(message) => PyTypeError::new_err(message),
        Error::Io { kind: std::io::ErrorKind::Other, message, .. } => PyOSError::new_err(message),
        Error::Io { kind, message, .. } => std::io::Error::new(kind, message).into(),
        other => PyValueError::new_err(other.to_string()),
    }
}

/// Runs an operation on the texts of its flags, and gives its result and its notes.
#[pyfunction]
fn call(
    py: Python<'_>,
    name: &str,
    flags: Vec<(String, String)>,
    report: Option<Bound<'_, PyAny>>,
) -> PyResult<(String, Vec<String>)> {
    let (mut call, progress) = (Call::new(name).map_err(exception)?, Arc::new(Progress::default()));
    for (key, value) in &flags {
        call.set(key, value).map_err(exception)?;
    }
    let shared = progress.clone();
    call.on_progress(move |done, total| shared.set(done, total));
    let on_tick = || match (&report, progress.take()) {
        (Some(report), Some(steps)) => report.call1(steps).map(drop),
        _ => Ok(()),
    };
    let output = worker::run(py, on_tick, move |context| call.run(context))?.map_err(exception)?;
    Ok((output.text, output.notes))
}

/// The name of each operation, with those of its flags.
#[pyfunction]
fn operations() -> Vec<(&'static str, Vec<&'static str>)> {
    let flags = |operation: &drinfeld_ops::Operation| operation.flags().map(|f| f.name).collect();
    drinfeld_ops::operations().map(|operation| (operation.name, flags(operation))).collect()
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(call, module)?)?;
    module.add_function(wrap_pyfunction!(operations, module)?)?;
    module.add_function(wrap_pyfunction!(arrays::invariant, module)?)
}
