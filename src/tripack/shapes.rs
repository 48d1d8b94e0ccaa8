//! Polygons, triangles and segments.

use super::raw::Nodes;
use crate::fortran::plane::{cross, dot, minus, squared_distance};
use crate::fortran::{Array, Load, Real, Result};
use crate::rings::Points;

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
    }
    Ok(-sum / R::from_i32(2))
}

/// What [`circum`] finds out about a triangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circumcircle<R> {
    /// The centre's x.
    pub xc: R,
    /// The centre's y.
    pub yc: R,
    /// The radius.
    pub cr: R,
    /// The triangle's area, positive if it is counterclockwise.
    pub sa: R,
    /// If it was asked for, the radius of the inscribed circle over `cr`: at most ½.
    pub ar: Option<R>,
}

/// The circle through three points, and their triangle's aspect ratio if `ratio` is true.
///
/// The result is `None` if the area is zero, where the original gives `SA = AR = 0`.
///
/// Fortran: `CIRCUM(X1, Y1, X2, Y2, X3, Y3, RATIO, XC, YC, CR, SA, AR)`
pub fn circum<R: Real>(
    x1: R,
    y1: R,
    x2: R,
    y2: R,
    x3: R,
    y3: R,
    ratio: bool,
) -> Option<Circumcircle<R>> {
    let corners @ [p1, p2, p3] = [[x1, y1], [x2, y2], [x3, y3]];
    let sides = [minus(p3, p2), minus(p1, p3), minus(p2, p1)];
    let two = R::from_i32(2);
    let sa = cross(sides[0], sides[1]) / two;
    if sa == R::ZERO {
        return None;
    }
    let (mut x, mut y) = (R::ZERO, R::ZERO);
    for (corner, side) in corners.into_iter().zip(sides) {
        let squared = dot(corner, corner);
        (x, y) = (x - squared * side[1], y + squared * side[0]);
    }
    let [xc, yc] = [x, y].map(|sum| sum / (R::from_i32(4) * sa));
    let cr = squared_distance([xc, yc], p1).sqrt();
    let ar = ratio.then(|| {
        let [a, b, c] = sides.map(|side| dot(side, side).sqrt());
        two * sa.abs() / ((a + b + c) * cr)
    });
    Some(Circumcircle { xc, yc, cr, sa, ar })
}

/// Whether the closed segments from point 1 to 2 and from point 3 to 4 share a point.
///
/// Fortran: `INTSEC(X1, Y1, X2, Y2, X3, Y3, X4, Y4)`
pub fn intsec<R: Real>(x1: R, y1: R, x2: R, y2: R, x3: R, y3: R, x4: R, y4: R) -> bool {
    let below = |a, b, c, d| a < c && a < d && b < c && b < d;
    let apart = |a: R, b: R, c: R, d: R| below(a, b, c, d) || below(c, d, a, b);
    if apart(x1, x2, x3, x4) || apart(y1, y2, y3, y4) {
        return false;
    }
    let (u, v, w) = ([x2 - x1, y2 - y1], [x4 - x3, y4 - y3], [x1 - x3, y1 - y3]);
    let (whole, parts) = (cross(u, v), [cross(v, w), cross(u, w)]);
    if whole == R::ZERO {
        return parts == [R::ZERO; 2];
    }
    parts.iter().all(|&part| (R::ZERO..=R::ONE).contains(&(part / whole)))
}
