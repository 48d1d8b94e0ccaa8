//! Lays shapes on the sphere out on the rectangle of longitudes and latitudes, as valid flat shapes.
//!
//! 1. A corner at a pole becomes a stretch of the map's top or bottom edge, and so does a side through a pole.
//! 2. The sides are followed round. Each gets enough points to keep to its great circle, and is cut at the date line.
//! 3. A ring that does not come back to the sheet of the map where it began encloses a pole, and is closed along it.
//! 4. Rounding and chords can make the two long sides of a sliver cross; [`untangle`] parts them.
//!
//! Two polygons that share a side put the same points on it, unless step 4 had to mend one.

mod arc;
mod untangle;

use super::outline::Path;
use untangle::untangle;

/// Angles within this many degrees (0.1 mm on the Earth) of a pole or of the date line are taken to be on it.
const HAIR: f64 = 1e-9;

/// The rings of a convex, counterclockwise polygon.
pub(super) fn polygon(corners: &[[f64; 2]]) -> Vec<Path> {
    let mut ring = open_poles(corners);
    ring.extend(ring.first().copied());
    let runs = follow(&ring);
    let winding = runs.last().map_or(0, |run| run.sheet);
    if winding != 0 {
        let (lon, lat) = (180.0 * f64::from(winding.signum()), 90.0 * f64::from(winding.signum()));
        let mut cap = [on_sheet(&runs, winding), on_sheet(&runs, 0)].concat();
        cap.extend([[lon, lat], [-lon, lat]]);
        return vec![untangle(cap)];
    }
    let mut pieces: Vec<_> =
        (-1..=1).map(|sheet| on_sheet(&runs, sheet)).filter(|piece| !piece.is_empty()).collect();
    // A polygon that only touches the date line has nothing on the other side.
    let has_width = |piece: &Path| piece.iter().any(|point| point[0] != piece[0][0]);
    if pieces.iter().any(has_width) {
        pieces.retain(has_width);
    }
    pieces.into_iter().map(untangle).collect()
}

/// The parts of a line.
pub(super) fn line(points: &[[f64; 2]]) -> Vec<Path> {
    let mut course = Path::new();
    for point in points.iter().copied().map(tidy) {
        extend_over_pole(&mut course, point);
    }
    follow(&course).into_iter().map(|run| run.points).filter(|points| points.len() > 1).collect()
}

/// Brings the longitude into (−180, 180], exactly.
fn tidy([lon, lat]: [f64; 2]) -> [f64; 2] {
    let lon = libm::remainder(lon, 360.0);
    [
        if lon.abs() > 180.0 - HAIR { 180.0 } else { lon },
        if lat.abs() > 90.0 - HAIR { 90f64.copysign(lat) } else { lat },
    ]
}

fn is_pole([_, lat]: [f64; 2]) -> bool {
    lat.abs() == 90.0
}

/// Degrees to the east, the short way round.
fn eastward(from: [f64; 2], to: [f64; 2]) -> f64 {
    libm::remainder(to[0] - from[0], 360.0)
}

/// Adds `point`, and before it the places where the way to it meets and leaves a pole.
fn extend_over_pole(course: &mut Path, point: [f64; 2]) {
    match course.last().copied() {
        Some(last) if is_pole(point) => return course.push([last[0], point[1]]),
        Some(last) if is_pole(last) => course.push([point[0], last[1]]),
        Some(last) if eastward(last, point).abs() > 180.0 - HAIR => {
            let pole = 90f64.copysign(last[1] + point[1]);
            course.extend([[last[0], pole], [point[0], pole]]);
        }
        _ => {}
    }
    course.push(point);
}

fn open_poles(corners: &[[f64; 2]]) -> Path {
    let mut corners: Path = corners.iter().copied().map(tidy).collect();
    let start = corners.iter().position(|&corner| !is_pole(corner)).unwrap_or(0);
    corners.rotate_left(start);
    let mut ring = Path::new();
    for &corner in super::outline::closed(&corners) {
        extend_over_pole(&mut ring, corner);
    }
    ring.pop();
    ring
}

/// A stretch of a course that does not cross the date line.
struct Run {
    /// How often the course has crossed the date line eastwards, less how often westwards.
    sheet: i32,
    points: Path,
}

fn on_sheet(runs: &[Run], sheet: i32) -> Path {
    runs.iter()
        .filter(|run| run.sheet == sheet)
        .flat_map(|run| run.points.iter().copied())
        .collect()
}

fn follow(course: &[[f64; 2]]) -> Vec<Run> {
    let Some((&start, rest)) = course.split_first() else { return Vec::new() };
    let mut runs = Vec::new();
    let mut run = Run { sheet: 0, points: vec![start] };
    let mut here = start;
    for &(mut next) in rest {
        let mut east = eastward(here, next);
        // A half turn at a pole goes the way that keeps the inside on the left.
        if is_pole(here) && is_pole(next) && east.abs() > 90.0 {
            east = -here[1];
        }
        let date_line = 180f64.copysign(east);
        if east == 0.0 {
            next[0] = here[0];
        } else if next[0].abs() == 180.0 {
            next[0] = date_line;
        }
        if (next[0] - here[0]) * east < 0.0 {
            let lat =
                if here[0] == date_line { here[1] } else { arc::latitude_at(here, next, 180.0) };
            arc::extend(&mut run.points, here, [date_line, lat]);
            here = [-date_line, lat];
            let beyond = Run { sheet: run.sheet + east.signum() as i32, points: vec![here] };
            runs.push(std::mem::replace(&mut run, beyond));
        }
        arc::extend(&mut run.points, here, next);
        here = next;
    }
    // A ring that began at 180° and ends at −180° has one crossing left to make.
    if course.last() == Some(&start) && here[0] != start[0] {
        let beyond = Run { sheet: run.sheet - 1, points: vec![start] };
        runs.push(std::mem::replace(&mut run, beyond));
    }
    runs.push(run);
    runs
}
