//! Redraws the picture of `docs/interpolation.md`: `cargo run --example interpolation_picture`.

use ndarray::{Axis, aview1};
use thiessen::PlaneMesh;
use thiessen::draw::{Color, Scene, Style};
use thiessen::mesh::{Interpolation, Method, Plane, Raster, Regridder, SplineOptions};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The side of a panel, in pixels. It has two cells to each.
const PANEL: f64 = 220.0;

/// The colour of each tenth of a unit, from 0 up.
const BANDS: [u32; 11] = [
    0xfffbe0, 0xf1f7c0, 0xd9efb3, 0xb3e1b6, 0x84cfbb, 0x57bdc1, 0x35a6c2, 0x1f88bc, 0x2266ac,
    0x24479d, 0x1c2c80,
];

/// Two round hills.
fn height([x, y]: [f64; 2]) -> f64 {
    let hill = |[u, v]: [f64; 2], width: f64| (-((x - u).powi(2) + (y - v).powi(2)) / width).exp();
    0.02 + hill([0.33, 0.63], 0.07) + 0.6 * hill([0.73, 0.28], 0.045)
}

fn main() -> Result<()> {
    // The corners, and points that fill the square evenly but in no rows (Roberts's sequence).
    let scattered =
        (1..=41).map(|i| [0.754_877_666, 0.569_840_291].map(|step| step * f64::from(i) % 1.0));
    let points: Vec<_> =
        scattered.chain([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]]).collect();
    let methods: [(_, Method<Plane>); 4] = [
        ("nearest", Interpolation::Nearest.into()),
        ("linear", Interpolation::Linear.into()),
        ("natural", Interpolation::NaturalNeighbour.into()),
        ("smooth", SplineOptions::default().into()),
    ];
    let panels = methods.into_iter().map(|(name, method)| panel(name, method, &points));
    let picture = Scene::side_by_side(&panels.collect::<Result<Vec<_>>>()?);
    Ok(picture.save(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/pictures/interpolation.png"))?)
}

fn panel(name: &str, method: Method<Plane>, points: &[[f64; 2]]) -> Result<Scene> {
    let values: Vec<f64> = points.iter().copied().map(height).collect();
    let (table, cell) = (aview1(&values).insert_axis(Axis(1)), 0.5 / PANEL);
    let centres = Raster::in_box([0.0; 2], [1.0; 2], cell)?.centres();
    let found = Regridder::new(method).regrid(&PlaneMesh::new(points)?, table, &centres)?;

    let band = |value: &f64| ((10.0 * value) as usize).min(BANDS.len() - 1);
    let cells: Vec<_> = centres.iter().zip(found.iter().map(band)).collect();
    let mut scene = Scene::plane([-0.03; 2], [1.03; 2], PANEL);
    for run in cells.chunk_by(|a, b| a.1 == b.1 && a.0[1] == b.0[1]) {
        // Each run of one colour overlaps the next ones, so that no seam shows.
        let ((&[west, y], band), (&[east, _], _)) = (run[0], run[run.len() - 1]);
        let (west, east, south, north) = (west - cell, east + cell, y - cell, y + cell);
        let corners = [[west, south], [east, south], [east, north], [west, north]];
        scene.polygon(&corners, Style::fill(Color::hex(BANDS[band])));
    }
    points.iter().for_each(|&point| scene.dot(point, 1.6, Style::fill(Color::RED)));
    scene.caption(name);
    Ok(scene)
}
