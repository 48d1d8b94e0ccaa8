//! Redraws the pictures of `docs/pictures/`: `cargo run --example readme_pictures`.

use std::error::Error;
use std::f64::consts::TAU;

use thiessen::draw::{Color, Scene, Style};
use thiessen::formats::read;
use thiessen::formats::write::{Cell, Dataset, Points};
use thiessen::mesh::Crossings;
use thiessen::{PlaneMesh, SphereMesh};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The side of one corner case, in pixels.
const PANEL: f64 = 150.0;

fn main() -> Result<()> {
    hotspots()?.save(format!("{ROOT}/docs/pictures/hotspots.svg"))?;
    corner_cases()?.save(format!("{ROOT}/docs/pictures/corner-cases.svg"))?;
    Ok(())
}

fn hotspots() -> Result<Scene> {
    let file = read::points(format!("{ROOT}/examples/hotspots.csv"), &read::Options::default())?;
    let read::Points::LonLat(places) = &file.points else { return Err("not on the sphere".into()) };
    let mesh = SphereMesh::from_lon_lat(places)?;
    let (triangles, voronoi) = (narrow(mesh.triangles()), mesh.voronoi());
    let cells: Vec<_> = (voronoi.cells())
        .map(|cell| Cell {
            site: cell.site() as u32,
            area: cell.area(),
            corners: Points::Vectors(cell.corners()),
        })
        .collect();
    Ok(Scene::of(&Dataset::from(&file).triangles(&triangles).cells(&cells), 480.0)?)
}

fn corner_cases() -> Result<Scene> {
    let on_circle = |angle: f64, radius: f64| [radius * angle.cos(), radius * angle.sin()];
    let circle: Vec<_> = (0..20).map(|step| on_circle(TAU * f64::from(step) / 20.0, 1.0)).collect();
    let [cos, sin] = on_circle(0.3, 1.0);
    let turned: Vec<_> = grid(6, 6).map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]).collect();
    let line: Vec<_> = grid(9, 1).chain(grid(9, 1)).chain([[4.0, 8.0]]).collect();
    let star = [[4.0, 8.0], [0.0, 5.0], [1.5, 0.0], [6.5, 0.0], [8.0, 5.0]];
    let notched = [
        [0.0, 0.0],
        [8.0, 0.0],
        [8.0, 8.0],
        [0.0, 8.0],
        [4.0, 0.0],
        [6.0, 4.0],
        [4.0, 6.0],
        [2.0, 4.0],
    ];
    let rings = [[0, 1], [1, 2], [2, 3], [3, 0], [4, 5], [5, 6], [6, 7], [7, 4]];
    Ok(Scene::side_by_side(&[
        panel("all on one circle", &circle, &[], false)?,
        panel("a turned grid", &turned, &[], false)?,
        panel("collinear, repeated", &line, &[], false)?,
        panel("crossing segments", &star, &[[0, 2], [2, 4], [4, 1], [1, 3], [3, 0]], false)?,
        panel("a hole at the edge", &notched, &rings, true)?,
        poles()?,
    ]))
}

fn panel(
    caption: &str,
    points: &[[f64; 2]],
    segments: &[[usize; 2]],
    has_hole: bool,
) -> Result<Scene> {
    let mut mesh = PlaneMesh::new(points)?;
    mesh.add_constraints(segments, Crossings::Split)?;
    let points: Vec<_> = (0..mesh.point_count()).filter_map(|number| mesh.point(number)).collect();
    let triangles = if has_hole {
        narrow(mesh.carve().nested()?.triangles())
    } else {
        narrow(mesh.triangles())
    };
    let constraints = narrow(mesh.constrained_edges());
    let mut scene = Scene::of(
        &Dataset::new(Points::Plane(&points)).triangles(&triangles).constraints(&constraints),
        PANEL,
    )?;
    scene.caption(caption);
    Ok(scene)
}

/// A grid of longitudes and latitudes that has the pole thirteen times and the date line twice.
fn poles() -> Result<Scene> {
    let places: Vec<_> = grid(13, 7).map(|[i, j]| [30.0 * i - 180.0, 30.0 * j - 90.0]).collect();
    let mut scene = Scene::globe([170.0, 50.0], 90.0, PANEL);
    let style = Style::stroke(Color::hex(0x2f4b68), 0.9).filled(Color::hex(0xe4eef7));
    for corners in SphereMesh::from_lon_lat(&places)?.triangles() {
        scene.polygon(&corners.map(|corner| places[corner]), style);
    }
    places.iter().for_each(|&place| scene.dot(place, 1.8, Style::fill(Color::INK)));
    scene.caption("poles and date line");
    Ok(scene)
}

fn grid(columns: u8, rows: u8) -> impl Iterator<Item = [f64; 2]> {
    (0..rows).flat_map(move |row| (0..columns).map(move |column| [column, row].map(f64::from)))
}

fn narrow<const N: usize>(groups: impl Iterator<Item = [usize; N]>) -> Vec<[u32; N]> {
    groups.map(|group| group.map(|number| number as u32)).collect()
}
