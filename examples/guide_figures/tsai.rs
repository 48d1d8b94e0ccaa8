//! Tsai's six phases and his records.

use thiessen::draw::{Color, Scene, Style};
use thiessen::tsai::{
    Boundary, Features, Phase, Step, Tin, convex_hull_insertion, convex_hull_insertion_observed,
};

use crate::Result;
use crate::sketch::{DOOMED, FAINT, FIVE, NEW, PLAIN, SHADED, Sketch, edges_of, scatter};

const CONSTRAINT: Style = Style::stroke(Color::RED, 2.0);

/// Phases 1 to 4, and phases 5 and 6.
pub fn phases() -> Result<[Vec<Scene>; 2]> {
    let ridge = [[0.25, 0.6], [0.7, 0.76]];
    let lake = [[0.33, 0.26], [0.7, 0.28], [0.62, 0.48], [0.38, 0.46]];
    let frame = [[0.1, 0.2], [0.88, 0.12], [0.8, 0.9], [0.15, 0.78]];
    let mut points = [&ridge[..], &lake, &frame].concat();
    let is_clear = |p: &[f64; 2]| points.iter().all(|q| (p[0] - q[0]).hypot(p[1] - q[1]) > 0.09);
    points.extend(scatter(36, 5).into_iter().filter(is_clear).collect::<Vec<_>>());
    let features = Features::default()
        .breakline(&[1, 2])
        .boundary(Boundary::Inner, &[3, 4, 5, 6])
        .boundary(Boundary::Outer, &[7, 8, 9, 10]);

    let mesh = |tin: &Tin| {
        let mut sketch = Sketch::square(tin.points());
        sketch.edges(&edges_of(tin.triangles()), FAINT);
        sketch.edges(&tin.constraint_edges(), CONSTRAINT);
        sketch
    };
    let (mut cells, mut panels, mut inserted) = (Sketch::square(&points), Vec::new(), 0);
    let tin = convex_hull_insertion_observed(&points, &features, |step, tin| match step {
        Step::Cells { rectangle, shape, .. } => cells.grid(rectangle, shape),
        Step::Extremes { points } => cells.path(&[points, &points[..1]].concat(), PLAIN.dashed()),
        Step::Begin(Phase::HullTriangulation) => {
            cells.path(&[tin.hull(), vec![tin.hull()[0]]].concat(), NEW);
            panels.push(cells.clone().dotted("1, 2: cells, and the hull"));
        }
        Step::Begin(Phase::Insertion) => panels.push(mesh(tin).dotted("3: the hull's triangles")),
        Step::Inserted { .. } => inserted += 1,
        Step::Influence { point, triangles } if inserted == 14 => {
            let mut sketch = mesh(tin);
            let region = Vec::from_iter(triangles.iter().map(|&t| tin.triangles()[t as usize - 1]));
            region.iter().for_each(|&corners| sketch.triangle(corners, SHADED));
            region.as_flattened().iter().for_each(|&corner| sketch.path(&[point, corner], NEW));
            sketch.mark(point, Color::RED);
            panels.push(sketch.dotted("4: an influence region"));
        }
        Step::Begin(Phase::Constraints) => {
            let mut sketch = mesh(tin);
            for line in [&[1, 2][..], &[3, 4, 5, 6, 3], &[7, 8, 9, 10, 7]] {
                sketch.path(line, DOOMED);
            }
            panels.push(sketch.dotted("a ridge, a lake and a frame"));
        }
        Step::Begin(Phase::Clipping) => {
            let mut sketch = mesh(tin);
            (points.len()..tin.points().len()).for_each(|i| sketch.mark(i as i32 + 1, Color::RED));
            sketch.points.truncate(points.len());
            panels.push(sketch.dotted("5: virtual points"));
        }
        _ => {}
    })?;

    let mut clipped = Sketch::square(tin.points());
    let land = Style::fill(Color::GREEN.opacity(0.2));
    tin.triangles().iter().for_each(|&corners| clipped.triangle(corners, land));
    clipped.edges(&edges_of(tin.triangles()), FAINT);
    clipped.edges(&tin.constraint_edges(), CONSTRAINT);
    panels.push(clipped.dotted("6: clipping"));
    let lines = panels.split_off(3);
    Ok([panels, lines])
}

pub fn five() -> Result<Vec<Scene>> {
    let tin = convex_hull_insertion(&FIVE, &Features::default())?;
    let (mut records, edges) = (Sketch::five(&FIVE), tin.edges());
    records.edges(&edges.vt, PLAIN);
    records.name_triangles(tin.triangles());
    for (number, ends) in (1..).zip(&edges.vt) {
        records.write(ends, &format!("e{number}"), Color::GREEN);
    }

    let tin = convex_hull_insertion(&FIVE, &Features::default().breakline(&[2, 4]))?;
    let mut ridge = Sketch::five(tin.points());
    ridge.edges(&edges_of(tin.triangles()), PLAIN);
    ridge.edges(&tin.constraint_edges(), CONSTRAINT);
    Ok(vec![records.numbered("edges and triangles"), ridge.numbered("with a ridge from 2 to 4")])
}
