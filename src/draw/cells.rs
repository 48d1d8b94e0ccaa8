//! Draws Voronoi cells, coloured by the height of their sites or else by their area.

use tiny_skia::{Path, PathBuilder};

use super::mark::{Mark, add_ring};
use super::style::Ramp;
use super::view::View;
use super::{Color, Scene, Style};
use crate::formats::write::{Cell, Dataset, Points, rings};
use crate::mesh::EARTH_RADIUS_KM;
use crate::mesh::measure::sides;

/// Cells narrower than this many pixels get no outline, which would hide their colour.
const OUTLINED_SIZE: f64 = 1.5;

pub(super) fn ramp(data: &Dataset) -> Option<Ramp> {
    let areas = data.cells?.iter().map(|cell| cell.area);
    let title = match data.radius {
        1.0 if data.points.on_sphere() => "Cell area (sr)",
        EARTH_RADIUS_KM => "Cell area (km²)",
        _ => "Cell area",
    };
    Some(Ramp::of_areas(areas, title))
}

pub(super) fn fill(scene: &mut Scene, data: &Dataset, ramp: &Ramp) {
    let mut outlined = Vec::new();
    for rings in rings::by_site(data.cells.unwrap_or_default()) {
        let (mut path, Cell { site, area, .. }) = (PathBuilder::new(), rings[0]);
        for Cell { corners, .. } in rings {
            add_ring(
                &mut path,
                &scene.view.polygon((0..corners.len()).map(|corner| corners.in_space(corner))),
            );
        }
        // The cell of a lone site is the whole sphere.
        if data.points.on_sphere() && area > 0.0 && rings[0].corners.len() == 0 {
            add_ring(&mut path, &scene.view.crop(scene.view.limb()));
        }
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
