//! Paints terrain pixel by pixel: colour by height, and light from the north-west.

use tiny_skia::{ColorU8, Pixmap};

use super::mark::{Mark, SHARPNESS};
use super::style::Ramp;
use super::view::View;
use super::{Color, Scene, mesh, png};
use crate::formats::write::Grid;
use crate::formats::write::vectors::{Vector, cross, dot, minus, norm, normalize, plus};
use crate::mesh::measure::sides;

/// Up to this many triangles are lit as the flat facets that they are; more are lit as one smooth surface.
pub(super) const MOST_FACETS: usize = 2000;

/// Slopes are scaled so that a gentle one comes to this, whatever the unit of height.
const GENTLE_SLOPE: f64 = 0.3;

const SUN: Vector = [-0.5, 0.5, std::f64::consts::FRAC_1_SQRT_2];

/// Arcs on the globe are halved until they are shorter than this, in radians.
const STRAIGHT_ARC: f64 = 0.03;

#[derive(Clone, Copy)]
struct Corner {
    /// Turned towards the eye.
    place: Vector,
    height: f64,
    /// From −1 in deep shade through 0 on level ground to 1 in full sun.
    light: f64,
}

pub(super) fn draw(
    scene: &mut Scene,
    places: &[Vector],
    heights: &[f64],
    triangles: &[[u32; 3]],
    ramp: &Ramp,
) {
    let view = scene.view;
    let Some(mut image) = png::blank(view.far_corner()) else { return };
    // Its length is twice the triangle's area on the map, when its last part is taken alone.
    let normal = |corners: &[u32; 3]| {
        let [a, b, c] = corners
            .map(|corner| corner as usize)
            .map(|at| [places[at][0], places[at][1], heights[at]]);
        if view.globe.is_some() { [0.0, 0.0, 1.0] } else { cross(minus(b, a), minus(c, a)) }
    };
    let slopes = triangles.iter().map(normal).map(|[x, y, z]| libm::hypot(x, y) / z.abs());
    let stretch =
        mesh::usual(slopes).filter(|&slope| slope > 0.0).map_or(1.0, |slope| GENTLE_SLOPE / slope);
    let light = |[x, y, z]: Vector| {
        let lit = normalize([x * stretch, y * stretch, z])
            .map_or(0.0, |normal| dot(normal, SUN) - SUN[2]);
        (lit / if lit > 0.0 { 1.0 - SUN[2] } else { SUN[2] }).max(-1.0)
    };
    let mut normals = vec![[0.0; 3]; if triangles.len() > MOST_FACETS { places.len() } else { 0 }];
    for corners in triangles.iter().filter(|_| triangles.len() > MOST_FACETS) {
        let normal = normal(corners);
        corners
            .iter()
            .for_each(|&corner| normals[corner as usize] = plus(normals[corner as usize], normal));
    }
    for corners in triangles {
        let corner = |at: usize| Corner {
            place: view.turn(places[at]),
            height: heights[at],
            light: light(normals.get(at).copied().unwrap_or_else(|| normal(corners))),
        };
        bend(&mut image, &view, corners.map(|at| corner(at as usize)), ramp, 0);
    }
    scene.marks.push(Mark::Image(image));
}

/// The centres of a grid's cells, and the triangles between those that have heights.
///
/// A grid that goes round the globe is closed at the date line, and at a pole that it reaches.
pub(super) fn triangulate(grid: &Grid, on_sphere: bool) -> (Vec<[f64; 2]>, Vec<[u32; 3]>) {
    let (columns, last_row) = (grid.columns as u32, (grid.heights.len() - grid.columns) as u32);
    let goes_round = on_sphere && grid.cell_size * (grid.columns as f64 + 0.5) > 360.0;
    let east = |at: u32| at - at % columns + (at + 1) % columns;
    let squares = (0..last_row).filter(|&at| goes_round || east(at) > at);
    let is_polar =
        |&row: &u32| goes_round && grid.centre(row as usize)[1].abs() + grid.cell_size > 90.0;
    let fan = |row: u32| (row + 2..row + columns).map(move |at| [row, at - 1, at]);
    let triangles = squares
        .flat_map(|at| [[at, at + columns, east(at) + columns], [at, east(at) + columns, east(at)]])
        .chain([0, last_row].into_iter().filter(is_polar).flat_map(fan))
        .filter(|corners| corners.iter().all(|&corner| grid.heights[corner as usize].is_finite()));
    ((0..grid.heights.len()).map(|index| grid.centre(index)).collect(), triangles.collect())
}

/// Splits a triangle on the globe until its sides look straight.
fn bend(image: &mut Pixmap, view: &View, mut corners: [Corner; 3], ramp: &Ramp, depth: u32) {
    const DEEPEST: u32 = 20;
    if view.globe.is_none() {
        return paint(image, view, corners, ramp);
    }
    if corners.iter().all(|corner| corner.place[2] < 0.0) {
        return;
    }
    let length = |side: usize| norm(minus(corners[side].place, corners[(side + 1) % 3].place));
    let longest = (0..3).max_by(|&a, &b| length(a).total_cmp(&length(b))).unwrap_or(0);
    if length(longest) < STRAIGHT_ARC || depth == DEEPEST {
        return paint(image, view, corners, ramp);
    }
    corners.rotate_left(longest);
    let [a, b, c] = corners;
    let Some(place) = normalize(plus(a.place, b.place)) else { return };
    let middle = Corner { place, height: a.height.midpoint(b.height), light: 0.0 };
    bend(image, view, [a, middle, c], ramp, depth + 1);
    bend(image, view, [middle, b, c], ramp, depth + 1);
}

fn paint(image: &mut Pixmap, view: &View, corners: [Corner; 3], ramp: &Ramp) {
    let corners = corners.map(|Corner { place, height, light }| {
        let [x, y] = view.on_page(place).map(|part| part * f64::from(SHARPNESS) - 0.5);
        [x, y, height, light]
    });
    let (columns, rows) = (image.width() as usize, image.height() as usize);
    let between =
        |low: f64, high: f64, count: usize| low.ceil() as usize..((high + 1.0) as usize).min(count);
    let (top, bottom) = super::style::range(corners.iter().map(|corner| corner[1]));
    for row in between(top, bottom, rows) {
        let y = row as f64;
        let meet = |[a, b]: [[f64; 4]; 2]| {
            let (a, b) = if a[1] < b[1] { (a, b) } else { (b, a) };
            (a[1] <= y && y < b[1]).then(|| blend(a, b, (y - a[1]) / (b[1] - a[1])))
        };
        let mut ends = sides(&corners).filter_map(meet);
        let (Some(a), Some(b)) = (ends.next(), ends.next()) else { continue };
        for column in between(a[0].min(b[0]), a[0].max(b[0]), columns) {
            let [_, _, height, light] =
                blend(a, b, (column as f64 - a[0]) / (b[0] - a[0] + f64::MIN_POSITIVE));
            let (towards, share) =
                if light > 0.0 { (0xfffdf0, 0.4 * light) } else { (0x27324f, -0.55 * light) };
            let Color([red, green, blue, _]) = ramp.color(height).mix(Color::hex(towards), share);
            image.pixels_mut()[row * columns + column] =
                ColorU8::from_rgba(red, green, blue, 255).premultiply();
        }
    }
}

fn blend(a: [f64; 4], b: [f64; 4], share: f64) -> [f64; 4] {
    std::array::from_fn(|part| a[part] + (b[part] - a[part]) * share)
}
