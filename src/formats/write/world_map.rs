//! Lays a shape on the sphere out on the rectangle of longitudes and latitudes, as valid flat shapes.
//!
//! Two polygons that share a side put the same points on it, unless one is so thin that it needs
//! more. Clipped Voronoi cells do not come this way: they are laid out together, and always fit.

use super::outline::Path;
use crate::mesh::map::{Arc, Outline, is_jump, place};
use crate::mesh::measure::sides;
use crate::mesh::overlay::Overlay;
use crate::sorting;

/// The thickness in degrees that a flat polygon is given: a few dozen rounding errors, and 0.1 µm
/// on the Earth.
const THINNEST: f64 = 1e-12;

/// The rings of a convex, counterclockwise polygon: one, or two across the date line.
pub(super) fn polygon(corners: &[[f64; 2]]) -> Vec<Path> {
    let mut outline = Outline { arcs: sides(corners).map(arc).collect() };
    outline.refine(None);
    if outline.is_inland() && outline.is_simple() {
        return vec![outline.ring()];
    }
    let mut overlay = Overlay::default();
    overlay.add_ring(0, outline.ring());
    let rings = overlay.faces().map_or(Vec::new(), |faces| {
        faces.rings(&|windings| windings.iter().any(|&(_, turns)| turns > 0).then_some(0))
    });
    let mut pieces: Vec<Path> =
        rings.into_iter().filter(|ring| ring.area > 0.0).map(|ring| ring.corners).collect();
    sorting::sort_by(&mut pieces, |a, b| b[0][0].total_cmp(&a[0][0]));
    if pieces.is_empty() {
        let runs = outline.arcs.iter().flat_map(|arc| runs(&arc.path));
        pieces.extend(runs.max_by(|a, b| span(a).total_cmp(&span(b))).map(thickened));
    }
    pieces
}

/// The parts of a line.
pub(super) fn line(points: &[[f64; 2]]) -> Vec<Path> {
    let mut course: Path = points.array_windows().flat_map(|&ends| arc(ends).path).collect();
    course.dedup();
    runs(&course).filter(|run| run.len() > 1).map(<[_]>::to_vec).collect()
}

fn arc(ends: [[f64; 2]; 2]) -> Arc {
    Arc::new(ends.map(place), &|_| false)
}

/// The stretches of a path between its crossings of the date line.
fn runs(path: &[[f64; 2]]) -> impl Iterator<Item = &[[f64; 2]]> {
    path.chunk_by(|&a, &b| !is_jump([a, b]))
}

fn span(run: &[[f64; 2]]) -> f64 {
    let [first, last] = [run[0], run[run.len() - 1]];
    (first[0] - last[0]).abs() + (first[1] - last[1]).abs()
}

/// A valid ring along a stretch of an arc, to stand for a polygon that is flat on the map.
fn thickened(run: &[[f64; 2]]) -> Path {
    let apart = |one: f64, other: f64, limit: f64| {
        let low = one.min(other).min(limit - THINNEST);
        [low, one.max(other).max(low + THINNEST).min(limit)]
    };
    let mut run = run.to_vec();
    sorting::sort_by(&mut run, |a, b| a[0].total_cmp(&b[0]));
    let [first, last] = [run[0], run[run.len() - 1]];
    if last[0] - first[0] < THINNEST {
        let [west, east] = apart(first[0], last[0], 180.0);
        let [south, north] = apart(first[1], last[1], 90.0);
        return vec![[west, south], [east, south], [east, north], [west, north]];
    }
    run.dedup_by_key(|point| point[0]);
    let edge = |side: usize| run.iter().map(move |&[lon, lat]| [lon, apart(lat, lat, 90.0)[side]]);
    edge(0).chain(edge(1).rev()).collect()
}
