//! A Python function of a place, for the library to call.

use std::sync::OnceLock;

use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::failure::Result;

pub struct Callback {
    function: Py<PyAny>,
    error: OnceLock<PyErr>,
}

impl Callback {
    pub fn new(function: Py<PyAny>) -> Callback {
        Callback { function, error: OnceLock::new() }
    }

    /// NaN once the function has raised an exception. The library refuses that, and so stops.
    pub fn call(&self, place: &[f64]) -> f64 {
        if self.error.get().is_some() {
            return f64::NAN;
        }
        let value: PyResult<f64> =
            Python::attach(|py| self.function.bind(py).call1(PyTuple::new(py, place)?)?.extract());
        value.unwrap_or_else(|error| {
            _ = self.error.set(error);
            f64::NAN
        })
    }

    /// Raises the function's exception, if there was one.
    pub fn finish(self) -> Result<()> {
        self.error.into_inner().map_or(Ok(()), |error| Err(error.into()))
    }
}
