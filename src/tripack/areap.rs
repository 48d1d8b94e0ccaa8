//! `AREAP`: the area of a polygon.

use super::raw::Nodes;
use crate::fortran::{Array, Load, Real, Result};
use crate::rings::facts;

/// The area of the polygon through the first `nb` of `nodes`, positive if it is counterclockwise.
///
/// Fortran: `AREAP(X, Y, NB, NODES)`
pub fn areap<R: Real>(x: &[R], y: &[R], nb: i32, nodes: &[i32]) -> Result<R> {
    raw_areap(&Nodes::new(x, y), nb, nodes)
}

/// The body of [`areap`].
pub fn raw_areap<R: Real>(
    points: &Nodes<impl Load<R>>,
    nb: i32,
    nodes: impl Load<i32>,
) -> Result<R> {
    let (nodes, mut sum) = (Array::new("NODES", nodes), R::ZERO);
    if nb >= 3 {
        let mut a = points.at(nodes.get(nb)?)?;
        for place in 1..=nb {
            let b = points.at(nodes.get(place)?)?;
            sum = sum + (b[0] - a[0]) * (a[1] + b[1]);
            a = b;
        }
    } else if facts::tripack::<R>().has_burkardts_zeros {
        return Ok(R::ZERO);
    }
    Ok(-sum / R::from_i32(2))
}
