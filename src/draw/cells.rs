//! Draws Voronoi cells, coloured by the height of their sites or else by their area.

use super::style::{Ramp, range};
use super::{Color, Scene, Style};
use crate::formats::write::Dataset;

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
    let mut outlines = Vec::new();
    for cell in data.cells.unwrap_or_default() {
        let ring =
            scene.view.polygon((0..cell.corners.len()).map(|corner| cell.corners.in_space(corner)));
        let color = ramp.color(
            data.heights.map_or(libm::log10(cell.area), |heights| heights[cell.site as usize]),
        );
        let sides = [0, 1]
            .map(|axis| range(ring.iter().map(|pixel| pixel[axis])))
            .map(|(low, high)| high - low);
        match sides[0].min(sides[1]) {
            size if size >= OUTLINED_SIZE => {
                outlines.push((
                    ring,
                    Style::stroke(color.mix(Color::INK, 0.72), (0.16 * size.sqrt()).min(1.0))
                        .filled(color),
                ));
            }
            // A rim of its own colour covers the seams between smoothed edges.
            _ => scene.ring(&ring, Style::stroke(color.mix(Color::INK, 0.2), 0.4).filled(color)),
        }
    }
    outlines.into_iter().for_each(|(ring, style)| scene.ring(&ring, style));
}
