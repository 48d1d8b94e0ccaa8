//! TRIBUILD: the iterative algorithm (Lee and Schachter, section 3.2; Tsai 1993, section 3.2).
//!
//! Set aside the points that are corners of the rectangle, and sort the others into about √N bins.
//! Then, for each: find its triangle, connect it to the vertices, and swap diagonals outwards for
//! as long as the circle criterion asks.
//!
//! The paper joins the first point to the four corners. Here the rectangle begins as two triangles.
//! The first swap then gives the same four, and a first point on the border is no special case.

use super::bins::{Bins, Site};
use super::input::{self, Point};
use super::network::{Network, Rim, Side};
use super::qtest::qtest;
use super::step::TribuildStep;
use super::trifind::{locate, side_of};
use crate::exact::Sign;
use crate::fortran::Result;
use crate::fortran::boxes::bounds;

/// Choices for [`tribuild`]. The default is the points' own bounding rectangle, with bins.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TribuildOptions {
    rectangle: Option<[Point; 2]>,
    given_order: bool,
}

impl TribuildOptions {
    /// Triangulates this rectangle, which must hold every point.
    #[must_use]
    pub fn rectangle(self, lower_left: [f64; 2], upper_right: [f64; 2]) -> Self {
        Self { rectangle: Some([lower_left, upper_right]), ..self }
    }

    /// Adds the points in the order given, not bin by bin.
    #[must_use]
    pub fn without_bins(self) -> Self {
        Self { given_order: true, ..self }
    }
}

/// The Delaunay triangulation of `points` and the four corners of a rectangle round them.
///
/// ```
/// use thiessen::lee_schachter::{TribuildOptions, tribuild, trifind};
///
/// let points = [[0.0, 0.0], [4.0, 0.0], [2.0, 1.0], [0.0, 3.0]];
/// let network = tribuild(&points, TribuildOptions::default())?;
/// assert_eq!(network.added_corners(), [[4.0, 3.0]]);
/// assert_eq!(network.v().len(), 4);
/// assert_eq!(network.triangles_on_given_points().len(), 2);
/// assert_eq!(trifind(&network, [5.0, 0.0]), None);
/// # Ok::<(), thiessen::fortran::Error>(())
/// ```
///
/// # Errors
///
/// If there are fewer than three points, all are on one line, two are equal, one is outside the
/// rectangle, or a coordinate is not [`in_range`](crate::exact::in_range).
pub fn tribuild(points: &[[f64; 2]], options: TribuildOptions) -> Result<Network> {
    tribuild_observed(points, options, |_, _| {})
}

/// [`tribuild`], showing `observer` each step and the network as that step leaves it.
///
/// # Errors
///
/// As for [`tribuild`].
pub fn tribuild_observed(
    points: &[[f64; 2]],
    options: TribuildOptions,
    mut observer: impl FnMut(TribuildStep<'_>, &Network),
) -> Result<Network> {
    input::check(points)?;
    let rectangle = options.rectangle.unwrap_or_else(|| bounds(points.iter().copied()));
    let mut network = Network::new(points);
    let corners = frame(&mut network, rectangle)?;

    let sites = (1..).zip(points).map(|(number, &at)| Site { at, number });
    let mut sites: Vec<_> = sites.filter(|site| !corners.contains(&site.number)).collect();
    let count = if options.given_order { 1.0 } else { (points.len() as f64).sqrt() };
    let bins = Bins::new(rectangle, count);
    bins.sort(&mut sites);
    let order: Vec<_> = sites.iter().map(|site| site.number).collect();
    observer(TribuildStep::Rectangle { corners, bins: bins.shape, order: &order }, &network);

    let mut untested = Vec::new();
    for point in order {
        let at = network.point(point);
        let triangle = locate(&network, network.last(), point, at, |triangle| {
            observer(TribuildStep::Visit { point, triangle }, &network);
        })?;
        match Side::all(triangle)
            .into_iter()
            .find(|&side| side_of(&network, side, at) == Sign::Zero)
        {
            Some(side) => network.split_side(side, point, &mut untested),
            None => network.split_triangle(triangle, point, &mut untested),
        }
        observer(TribuildStep::Connect { point }, &network);
        swap_outwards(
            &mut network,
            &mut untested,
            |[h, i, j], k| !qtest(h, i, j, k),
            &mut observer,
        );
    }
    Ok(network)
}

/// Makes the rectangle's two triangles, and returns its corners.
fn frame(network: &mut Network, [low, high]: [Point; 2]) -> Result<[i32; 4]> {
    input::check_range(low, "the rectangle's lower left corner")?;
    input::check_range(high, "the rectangle's upper right corner")?;
    if low[0] >= high[0] || low[1] >= high[1] {
        let fault = "is not below and to the left of";
        return Err(input::refused(format_args!(
            "the rectangle's corner {low:?} {fault} {high:?}"
        )));
    }
    let [a, b, c, d] = [low, [high[0], low[1]], high, [low[0], high[1]]].map(|corner| {
        let given = (1..).zip(&network.points).find(|&(_, &point)| point == corner);
        given.map(|(number, _)| number).unwrap_or_else(|| network.add_point(corner))
    });
    let first = network.add_triangle(b, Rim { ends: [c, a], outside: None });
    network.add_triangle(d, Rim { ends: [a, c], outside: Some(Side::rim(first)) });
    Ok([a, b, c, d])
}

/// Steps 2 to 4: Lawson's local optimisation round a new point, the hub of the `untested` fan.
#[inline]
pub(crate) fn swap_outwards(
    network: &mut Network,
    untested: &mut Vec<i32>,
    encloses: impl Fn([Point; 3], Point) -> bool,
    observer: &mut impl FnMut(TribuildStep<'_>, &Network),
) {
    while let Some(triangle) = untested.pop() {
        let near = Side::rim(triangle);
        let Some(far) = network.across(near) else { continue };
        let (circle @ [a, b, c], point) = (network.vertices(far), network.apex(near));
        let at = |number| network.point(number);
        let inside = encloses([at(a), at(b), at(c)], at(point));
        observer(TribuildStep::Test { circle, point, inside }, network);
        if inside {
            untested.extend(network.swap(near, far));
            observer(TribuildStep::Swap { old: [a, b], new: [point, c] }, network);
        }
    }
}
