//! The library's errors as Python's exceptions. None of this needs the GIL.

use std::cell::RefCell;
use std::fmt::Display;

use pyo3::exceptions::PyMemoryError;
use pyo3::{PyErr, import_exception};
use thiessen::mesh::{self, InterpolationError};
use thiessen::{methods, stored, terrain};

import_exception!(thiessen, InputError);
import_exception!(thiessen, DegenerateError);
import_exception!(thiessen, PortError);

pub type Result<T> = std::result::Result<T, Failure>;

/// A `PyErr` that `?` can make from the library's errors.
pub struct Failure(PyErr);

impl Failure {
    pub fn input(message: impl Display) -> Failure {
        Failure::at(Vec::new(), message)
    }

    fn at(rows: Vec<usize>, message: impl Display) -> Failure {
        Failure(InputError::new_err((message.to_string(), rows)))
    }
}

/// The value of an option that goes by a name.
pub fn choose<T: Clone>(option: &str, name: &str, choices: &[(&str, T)]) -> Result<T> {
    let found = choices.iter().find(|(choice, _)| *choice == name);
    found.map(|(_, value)| value.clone()).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|(choice, _)| format!("'{choice}'")).collect();
        Failure::input(format!("{option} cannot be '{name}'; try {}", names.join(", ")))
    })
}

/// Raises `MemoryError` unless there is room for so many items of a size in bytes. If an allocation
/// failed in the midst of the work, Rust would abort the process.
pub fn require_room(items: usize, size: usize) -> Result<()> {
    let mut trial = Vec::<u8>::new();
    let outcome = trial.try_reserve_exact(items.saturating_mul(size));
    // Otherwise the compiler may remove the allocation, and take it to have succeeded.
    std::hint::black_box(&mut trial);
    outcome.map_err(|_| {
        let gigabytes = items as f64 * size as f64 / 1e9;
        Failure(PyMemoryError::new_err(format!("that would take {gigabytes:.1} GB of memory")))
    })
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> PyErr {
        failure.0
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Failure {
        Failure(error)
    }
}

impl From<mesh::Error> for Failure {
    fn from(error: mesh::Error) -> Failure {
        use mesh::Error::*;
        if let TooFew { .. } | Collinear | GreatCircle = error {
            return Failure(DegenerateError::new_err(error.to_string()));
        }
        let rows = RefCell::new(Vec::new());
        let error = error.renumbered(|point| {
            rows.borrow_mut().push(point);
            point
        });
        let rows = match error {
            BadSeed { seed: Some(row) } | SeedOnBoundary { seed: Some(row) } => vec![row],
            ZoneSeed { zone, .. } => vec![zone],
            _ => rows.into_inner(),
        };
        Failure::at(rows, error)
    }
}

impl From<InterpolationError> for Failure {
    fn from(error: InterpolationError) -> Failure {
        match error {
            InterpolationError::Mesh(error) => error.into(),
            InterpolationError::AtPoint { point, .. } => Failure::at(vec![point], error),
            _ => Failure::input(error),
        }
    }
}

impl From<terrain::Error> for Failure {
    fn from(error: terrain::Error) -> Failure {
        use terrain::Error::*;
        match error {
            Mesh(error) => error.into(),
            Spline(error) => error.into(),
            Height { point: row, .. } => Failure::at(vec![row], error),
            Breakline { vertex, .. } | Boundary { vertex, .. } => Failure::at(vec![vertex], error),
            _ => Failure::input(error),
        }
    }
}

impl From<methods::Error> for Failure {
    fn from(error: methods::Error) -> Failure {
        use methods::Error::*;
        const FROM_ONE: &str = " (a port counts the lines and the distinct points from 1)";
        match error {
            Points(error) => error.into(),
            TooLarge(point) | NoSuchPoint(point) => Failure::at(vec![point], error),
            TooFewOnceRounded => Failure(DegenerateError::new_err(error.to_string())),
            Crossing(_) => Failure::input(format!("{error}{FROM_ONE}")),
            Port(_) => Failure(PortError::new_err(format!("{error}{FROM_ONE}"))),
            Tangled(_) => Failure(PortError::new_err(error.to_string())),
            _ => Failure::input(error),
        }
    }
}

impl From<stored::Error> for Failure {
    fn from(error: stored::Error) -> Failure {
        Failure::input(error)
    }
}
