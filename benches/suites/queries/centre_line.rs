//! How the time grows for cross-sections that come in order along a centre line.

use thiessen::PlaneMesh;
use thiessen::mesh::Crossings;
use thiessen::terrain::Terrain;
use thiessen_benches::{Table, race, seconds, time, wanted};

const SIZES: [usize; 3] = [2_000, 8_000, 32_000];

type Line = [[f64; 3]; 2];
type Work = fn(&[Line]) -> f64;

/// A centre line that slants, so that its crossings must be rounded, and then its sections.
fn road(sections: usize) -> Vec<Line> {
    let at = |along: f64, aside: f64| [along - 0.3 * aside, 0.3 * along + aside, 0.0];
    let across = (0..sections).map(|i| [-3.0, 3.0].map(|aside| at(i as f64, aside)));
    [[at(-1.0, 0.0), at(sections as f64, 0.0)]].into_iter().chain(across).collect()
}

fn constraints(lines: &[Line]) -> f64 {
    let ends = lines.iter().flatten().map(|&[x, y, _]| [x, y]);
    let mut mesh = PlaneMesh::from_points(ends).expect("valid points");
    let segments: Vec<_> = (0..lines.len()).map(|i| [2 * i, 2 * i + 1]).collect();
    time(|| mesh.add_constraints(&segments, Crossings::Split).expect("room to split"))
}

fn line_last(lines: &[Line]) -> f64 {
    constraints(&[&lines[1..], &lines[..1]].concat())
}

fn breaklines(lines: &[Line]) -> f64 {
    let builder = lines.iter().fold(Terrain::builder(), |builder, line| builder.breakline(line));
    time(|| builder.build(&[]).expect("a terrain"))
}

/// Prints the table.
pub fn run() {
    let heads = ["Sections", "2,000", "8,000", "32,000", "For four times as many"];
    let mut table = Table::new("A centre line and its cross-sections", &heads);
    let rows: [(&str, Work); 3] = [
        ("centre line first", constraints),
        ("centre line last", line_last),
        ("centre line first, as breaklines", breaklines),
    ];
    for (name, work) in rows.into_iter().filter(|(name, _)| wanted(name)) {
        let [few, more, many] = &mut SIZES.map(road).map(|lines| move || work(&lines));
        let times = race(7, [few, more, many]);
        let growth = format!("{:.1}×, {:.1}×", times[1] / times[0], times[2] / times[1]);
        table.row(name, times.map(seconds).into_iter().chain([growth]));
    }
}
