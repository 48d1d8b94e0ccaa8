//! Draws Voronoi cells, coloured by the height of their sites or else by their area.

use tiny_skia::PathBuilder;

use super::scene::{Mark, add_ring};
use super::style::Ramp;
use super::{Color, Scene, Style};
use crate::formats::write::{Cell, Dataset, rings};

/// Cells narrower than this many pixels get no outline, which would hide their colour.
const OUTLINED_SIZE: f64 = 1.5;

pub(super) fn ramp(data: &Dataset) -> Option<Ramp> {
    let areas = data.cells?.iter().map(|cell| cell.area);
    Some(Ramp::of_areas(
        areas,
        if data.points.on_sphere() { "Cell area (sr)" } else { "Cell area" },
    ))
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
        let Some(path) = path.finish() else { continue };
        let color =
            ramp.color(data.heights.map_or(libm::log10(area), |heights| heights[site as usize]));
        let size = f64::from(path.bounds().width().min(path.bounds().height()));
        if size >= OUTLINED_SIZE {
            let style = Style::stroke(color.mix(Color::INK, 0.72), (0.16 * size.sqrt()).min(1.0));
            outlined.push(Mark::Shape(path, style.filled(color)));
        } else {
            // A rim of about its own colour covers the seams between smoothed edges.
            scene.marks.push(Mark::Shape(
                path,
                Style::stroke(color.mix(Color::INK, 0.2), 0.4).filled(color),
            ));
        }
    }
    scene.marks.append(&mut outlined);
}
