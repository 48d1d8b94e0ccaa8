//! Redraws the planar pictures of `docs/refinement.md`: `cargo run --example refinement_pictures`.

use thiessen::PlaneMesh;
use thiessen::draw::{Color, Scene, Style};
use thiessen::formats::read;
use thiessen::mesh::{Boundary, Crossings, Plane, Relaxer};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The width of one panel, in pixels.
const PANEL: f64 = 280.0;

fn main() -> Result<()> {
    let file = read::points(format!("{ROOT}/examples/bracket.poly"), &read::Options::default())?;
    let (read::Points::Plane(points), read::Region::HolesAt(holes)) = (&file.points, &file.region)
    else {
        return Err("the file is no outline in the plane".into());
    };
    let mut mesh = PlaneMesh::new(points)?;
    mesh.add_constraints(&file.segments, Crossings::Reject)?;
    let region = mesh.carve().holes(holes)?;
    let mut panels = Vec::new();
    for (degrees, area) in [(0.0, f64::INFINITY), (30.0, f64::INFINITY), (30.0, 6.0)] {
        let refined = mesh.refine().within(&region).min_angle(degrees).max_area(area).run()?;
        let place = |point| refined.mesh().point(point).unwrap_or_default();
        let mut scene = Scene::plane([-3.0, -3.0], [103.0, 83.0], PANEL);
        for corners in refined.triangles() {
            scene.polygon(&corners.map(place), Style::stroke(Color::INK, 0.5));
        }
        for ends in refined.mesh().constrained_edges() {
            scene.line(&ends.map(place), Style::stroke(Color::ORANGE, 1.5));
        }
        let quality = refined.quality();
        scene.caption(&format!(
            "{} triangles, least angle {:.1}°",
            quality.triangles, quality.min_angle
        ));
        panels.push(scene);
    }
    Scene::side_by_side(&panels).save(format!("{ROOT}/docs/pictures/refined-bracket.png"))?;

    let field = Boundary::<Plane>::from_box([0.0, 0.0], [4.0, 3.0])?;
    let mut random = fastrand::Rng::with_seed(1);
    let start: Vec<_> = (0..120).map(|_| [4.0 * random.f64(), 3.0 * random.f64()]).collect();
    let graded = Relaxer::within(&field).density(|[x, _]| (-1.5 * x).exp());
    let mut panels = Vec::new();
    for (caption, points) in [
        ("120 random points", start.clone()),
        ("after 100 rounds", Relaxer::within(&field).run(&start, 100)?.points),
        ("after 300, with a density", graded.run(&start, 300)?.points),
    ] {
        let mut scene = Scene::plane([-0.1, -0.1], [4.1, 3.1], PANEL);
        for cell in PlaneMesh::new(&points)?.voronoi_in(&field)?.cells() {
            scene.polygon(cell.corners(), Style::stroke(Color::INK, 0.7));
            scene.dot(points[cell.site()], 1.6, Style::fill(Color::ORANGE));
        }
        scene.caption(caption);
        panels.push(scene);
    }
    Ok(Scene::side_by_side(&panels).save(format!("{ROOT}/docs/pictures/relaxed.png"))?)
}
