//! `AREA`: the area of a polygon of nodes.

use super::nodes::Nodes;
use crate::fortran::plane::minus;
use crate::fortran::{Array, Load, Real, Result};

/// The area of the polygon `nodes(1..=nb)`: positive if it runs counterclockwise, 0 if `nb < 3`.
///
/// Fortran: `AREA(X, Y, NB, NODES)`
pub fn area<R: Real>(x: &[R], y: &[R], nb: i32, nodes: &[i32]) -> Result<R> {
    raw_area(&Array::new("X", x), &Array::new("Y", y), nb, &Array::new("NODES", nodes))
}

/// [`area`] on any storage.
pub fn raw_area<R: Real>(
    x: &Array<impl Load<R>>,
    y: &Array<impl Load<R>>,
    nb: i32,
    nodes: &Array<impl Load<i32>>,
) -> Result<R> {
    if nb < 3 {
        return Ok(R::ZERO);
    }
    let corner = |i| Nodes::new(x, y).at(nodes.get(i)?);
    // A fan of triangles about the first corner.
    let origin = corner(1)?;
    let (mut twice_area, mut previous) = (R::ZERO, minus(corner(2)?, origin));
    for i in 3..=nb {
        let next = minus(corner(i)?, origin);
        twice_area = (twice_area + previous[0] * next[1]) - next[0] * previous[1];
        previous = next;
    }
    Ok(twice_area / R::from_i32(2))
}
