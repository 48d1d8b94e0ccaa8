//! Draws Voronoi cells, coloured by the height of their sites or else by their area.

use std::f64::consts::TAU;

use tiny_skia::{Path, PathBuilder};

use super::mark::{Mark, add_ring};
use super::style::Ramp;
use super::view::{Pixel, View};
use super::{Color, Scene, Style};
use crate::exact::plane::{cross, minus};
use crate::formats::write::{Cell, Dataset, Points, rings};
use crate::mesh::measure::sides;
use crate::mesh::{EARTH_RADIUS_KM, lon_lat};

/// Cells narrower than this many pixels get no outline, which would hide their colour.
const OUTLINED_SIZE: f64 = 1.5;

pub(super) fn ramp(data: &Dataset) -> Option<Ramp<'static>> {
    let areas = data.cells?.iter().map(|cell| cell.area);
    let title = match data.radius {
        1.0 if data.points.on_sphere() => "Cell area (sr)",
        EARTH_RADIUS_KM => "Cell area (km²)",
        _ => "Cell area",
    };
    Some(Ramp::of_areas(areas, title))
}

/// About how wide each cell is that was not clipped away.
pub(super) fn widths(data: &Dataset) -> Vec<f64> {
    let areas = data.cells.into_iter().flatten().map(|cell| cell.area);
    areas.filter(|&area| area > 0.0).map(|area| area.sqrt() / data.radius).collect()
}

pub(super) fn fill(scene: &mut Scene, data: &Dataset, ramp: &Ramp) {
    let mut outlined = Vec::new();
    let cells = rings::by_site(data.cells.unwrap_or_default());
    for &rings in &cells {
        let (mut path, Cell { site, area, .. }) = (PathBuilder::new(), rings[0]);
        let on_page = |&Cell { corners, .. }: &Cell| {
            scene.view.polygon((0..corners.len()).map(|corner| corners.in_space(corner)))
        };
        let mut outlines: Vec<_> = rings.iter().map(on_page).collect();
        if cells.len() == 1 {
            outlines.extend(missing_disc(&scene.view, rings, &outlines));
        }
        outlines.iter().for_each(|outline| add_ring(&mut path, outline));
        let Some(path) = path.finish() else { continue };
        let color =
            ramp.color(data.heights.map_or(libm::log10(area), |heights| heights[site as usize]));
        let size = f64::from(path.bounds().width().min(path.bounds().height()));
        let line = Style::stroke(color.mix(Color::INK, 0.72), (0.16 * size.sqrt()).min(1.0));
        if size < OUTLINED_SIZE {
            // A rim of about its own colour covers the seams between smoothed edges.
            let rim = Style::stroke(color.mix(Color::INK, 0.2), 0.4);
            scene.marks.push(Mark::Shape(path, rim.filled(color)));
        } else if rings.iter().any(|ring| is_cut_at_date_line(ring.corners)) {
            scene.marks.push(Mark::Shape(path, Style::stroke(color, 0.8).filled(color)));
            outlined.extend(true_sides(&scene.view, rings).map(|sides| Mark::Shape(sides, line)));
        } else {
            outlined.push(Mark::Shape(path, line.filled(color)));
        }
    }
    scene.marks.append(&mut outlined);
}

/// The cell of a lone site need not fit in a hemisphere, and the horizon may then turn its outline
/// inside out. This is the outline of the globe that puts it right, if one is needed.
fn missing_disc(view: &View, rings: &[Cell], outlines: &[Vec<Pixel>]) -> Option<Vec<Pixel>> {
    let centre = lon_lat(view.globe?.0[2]);
    let should = rings.iter().map(|ring| match ring.corners {
        Points::Map(places) if view.is_whole_globe() => Some(turns(places, centre)),
        corners => (corners.len() == 0 && ring.area > 0.0).then_some(1.0),
    });
    // The page's y runs down, so a counterclockwise outline has negative turns on it.
    let does: f64 = outlines.iter().map(|ring| -turns(ring, view.on_page([0.0; 3]))).sum();
    let lacking = (should.sum::<Option<f64>>()? - does).round();
    let mut disc = view.crop(view.limb());
    if lacking < 0.0 {
        disc.reverse();
    }
    (lacking != 0.0).then_some(disc)
}

/// How often a ring winds round a point.
fn turns(ring: &[[f64; 2]], point: [f64; 2]) -> f64 {
    let angle = |side: [[f64; 2]; 2]| {
        let [u, v] = side.map(|end| minus(end, point));
        libm::atan2(cross(u, v), u[0] * v[0] + u[1] * v[1])
    };
    sides(ring).map(angle).sum::<f64>() / TAU
}

fn is_cut_at_date_line(ring: Points) -> bool {
    matches!(ring, Points::Map(places) if sides(places).any(is_along_date_line))
}

fn is_along_date_line([a, b]: [[f64; 2]; 2]) -> bool {
    a[0].abs() == 180.0 && a[0] == b[0]
}

/// The outline of a cell without the cuts that only a map needs.
fn true_sides(view: &View, rings: &[Cell]) -> Option<Path> {
    let mut path = PathBuilder::new();
    for ring in rings {
        let Points::Map(places) = ring.corners else { continue };
        let sides = sides(places).filter(|&side| !is_along_date_line(side));
        sides.for_each(|side| view.edge(&mut path, side.map(|end| view.place(end))));
    }
    path.finish()
}
