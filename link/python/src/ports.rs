//! Triangulating by any method, and checking anybody's triangles.

use pyo3::prelude::*;
use thiessen::mesh::{Checker, Fault};
use thiessen::methods::{Input, Method, Points, Precision};
use thiessen::tsai::Boundary;

use crate::arrays::{In, Ints, Out, each_flat, flat, flat_if_given, rows, width_of};
use crate::failure::{Result, choose, require_room};
use crate::mesh::crossings;
use crate::surface::{by_width, on_either};
use crate::threads::work;

/// The breaklines, the outer boundaries and the inner ones.
type Lines<'py> = [Vec<In<'py, usize>>; 3];

/// The fields of `thiessen.Triangulation`.
type Triangulation = (Ints, Ints, Ints, Out, Out, Ints, Vec<String>);

#[pyfunction]
pub fn triangulate(
    points: In,
    method: &str,
    precision: &str,
    heights: Option<In>,
    lines: Lines,
    split: bool,
) -> Result<Triangulation> {
    let methods: Vec<_> = Method::ALL.iter().map(|&method| (method.name(), method)).collect();
    let method = choose("method", method, &methods)?;
    let precisions = [("single", Precision::Single), ("double", Precision::Double)];
    let precision = choose("precision", precision, &precisions)?;
    let (py, entries, heights) = (points.py(), flat(&points)?, flat_if_given(&heights)?);
    require_room(entries.len(), 100)?;
    let points = match width_of(&points) {
        2 => Points::Plane(rows(entries)?),
        _ => Points::Sphere(rows(entries)?),
    };
    let [breaklines, outer, inner] = lines.each_ref().map(|lines| each_flat(lines));
    let (breaklines, outer, inner) = (breaklines?, outer?, inner?);
    work(py, || {
        let mut input = Input::new(points, method, precision)?.crossings(crossings(split));
        if let Some(heights) = heights {
            input = input.heights(heights)?;
        }
        for line in breaklines {
            input = input.breakline(line)?;
        }
        for (kind, rings) in [(Boundary::Outer, outer), (Boundary::Inner, inner)] {
            for ring in rings {
                input = input.boundary(kind, ring)?;
            }
        }
        let answer = input.triangulate()?;
        Ok((
            Out::table(answer.triangles),
            Out::duplicates(input.duplicates()),
            Out::numbers(input.merged_by_rounding().iter().copied()),
            Out::table(answer.added_points),
            Out::list(answer.added_heights),
            Out::table(answer.constrained_edges),
            described(&answer.faults),
        ))
    })
}

#[pyfunction]
pub fn check(
    points: In,
    triangles: In<usize>,
    constraints: In<usize>,
    whole_hull: bool,
) -> Result<Vec<String>> {
    let (py, width, points) = (points.py(), width_of(&points), flat(&points)?);
    let triangles: &[[usize; 3]] = rows(flat(&triangles)?)?;
    let constraints: &[[usize; 2]] = rows(flat(&constraints)?)?;
    work(py, || {
        let report = on_either!(by_width!(width, S => Checker::<S>::new(rows(points)?)), checker => {
            let checker = checker.constraints(constraints.iter().copied()).whole_hull(whole_hull);
            checker.check(triangles.iter().copied())?
        });
        Ok(described(&report.faults))
    })
}

pub fn described(faults: &[Fault]) -> Vec<String> {
    faults.iter().map(Fault::to_string).collect()
}
