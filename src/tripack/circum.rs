//! `CIRCUM`: the circle through the corners of a triangle.

use crate::fortran::Real;
use crate::fortran::plane::{cross, dot, minus, squared_distance};
use crate::rings::facts;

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
/// The result is `None` if the area is zero, where the original gives `AR` = 0 and `SA` = ±0.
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
    let sa = signed_area(x1, y1, x2, y2, x3, y3);
    if sa == R::ZERO {
        return None;
    }
    let (mut x, mut y) = (R::ZERO, R::ZERO);
    for (corner, side) in corners.into_iter().zip(sides) {
        let squared = dot(corner, corner);
        (x, y) = (x - squared * side[1], y + squared * side[0]);
    }
    if x == R::ZERO && facts::tripack::<R>().has_burkardts_zeros {
        x = -R::ZERO;
    }
    let [xc, yc] = [x, y].map(|sum| sum / (R::from_i32(4) * sa));
    let cr = squared_distance([xc, yc], p1).sqrt();
    let ar = ratio.then(|| {
        let [a, b, c] = sides.map(|side| dot(side, side).sqrt());
        two * sa.abs() / ((a + b + c) * cr)
    });
    Some(Circumcircle { xc, yc, cr, sa, ar })
}

/// `SA`. Where [`circum`] gives `None` it is zero, but a zero with a sign.
pub fn signed_area<R: Real>(x1: R, y1: R, x2: R, y2: R, x3: R, y3: R) -> R {
    cross([x3 - x2, y3 - y2], [x1 - x3, y1 - y3]) / R::from_i32(2)
}
