//! How the time grows for long, thin cells that are all cut by a long outline.

use thiessen::PlaneMesh;
use thiessen_benches::inputs::circle;
use thiessen_benches::{Table, race, seconds, time, wanted};

const SIZES: [usize; 3] = [2_000, 8_000, 32_000];
const NAME: &str = "cells within an ellipse";

/// Prints the table.
pub fn run() {
    if !wanted(NAME) {
        return;
    }
    let [few, more, many] = &mut SIZES.map(|count| {
        let corners: Vec<_> = circle(count).into_iter().map(|[x, y]| [2.0 * x, y]).collect();
        let mesh = PlaneMesh::new(&corners).expect("a mesh");
        move || time(|| mesh.voronoi_in_polygon(&corners).expect("cells"))
    });
    let times = race(7, [few, more, many]);
    let growth = format!("{:.1}×, {:.1}×", times[1] / times[0], times[2] / times[1]);
    let heads = ["Corners", "2,000", "8,000", "32,000", "For four times as many"];
    Table::new("An ellipse's corners as sites and as outline", &heads)
        .row(NAME, times.map(seconds).into_iter().chain([growth]));
}
