//! Refinement against Triangle and `spade`, and a round of relaxation against its two parts.
//! All of it runs on one thread.

use std::process::Command;

use spade::{
    AngleLimit, ConstrainedDelaunayTriangulation, Point2, RefinementParameters, Triangulation,
};
use thiessen::mesh::Relaxer;
use thiessen::{PlaneMesh, SphereMesh};
use thiessen_benches::{Table, inputs, kilobytes, race, ratio, seconds, time, wanted};

const SQUARE: [[f64; 2]; 4] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
const MIN_ANGLE: f64 = 30.0;
const MAX_AREA: f64 = 1e-6;
const TURNS: usize = 3;

/// Prints the seconds and the count of triangles. Starting Python does not count.
const TRIANGLE: &str = "
import json, sys, time, triangle
job = {'vertices': json.loads(sys.argv[1])}, sys.argv[2]
start = time.perf_counter()
mesh = triangle.triangulate(*job)
print(time.perf_counter() - start, len(mesh['triangles']))
";

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().expect("no pool yet");
    if wanted("square") {
        square();
    }
    if wanted("relaxation") {
        relaxation();
    }
}

fn square() {
    let ours = || {
        let mesh = PlaneMesh::new(&SQUARE).expect("a mesh");
        mesh.refine().min_angle(MIN_ANGLE).max_area(MAX_AREA).run().expect("sound settings")
    };
    // This comes first, while the peak of the process's memory is still ours.
    let before = kilobytes("VmRSS:");
    let refined = ours();
    let bytes = 1024.0 * (kilobytes("VmHWM:") - before) / refined.mesh().vertex_count() as f64;
    let quality = refined.quality();
    assert!(quality.min_angle >= MIN_ANGLE && quality.max_area <= MAX_AREA);
    drop(refined);

    let (mut by_triangle, mut by_spade) = (0, 0);
    let times = race(
        TURNS,
        [&mut || time(ours), &mut || triangle(&mut by_triangle), &mut || {
            time(|| spade(&mut by_spade))
        }],
    );
    let title = "The unit square at 30°, with areas up to 10⁻⁶";
    let mut table =
        Table::new(title, &["", "Triangles", "Time", "We are faster by", "Bytes a vertex"]);
    let rows = [("thiessen", quality.triangles), ("Triangle", by_triangle), ("spade", by_spade)];
    for (row, ((name, count), time)) in rows.into_iter().zip(times).enumerate() {
        let [gain, memory] = match row {
            0 => [String::new(), format!("{bytes:.0}")],
            _ => [ratio(time, times[0]), String::new()],
        };
        table.row(name, [count.to_string(), seconds(time), gain, memory]);
    }
}

fn triangle(count: &mut usize) -> f64 {
    let python = std::env::var_os("THIESSEN_PYTHON").expect("run by `make bench`");
    let job = [format!("{SQUARE:?}"), format!("q{MIN_ANGLE}a{MAX_AREA}")];
    let run =
        Command::new(python).args(["-c", TRIANGLE]).args(job).output().expect("Python starts");
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    let report = String::from_utf8_lossy(&run.stdout);
    let (seconds, triangles) = report.trim().split_once(' ').expect("two numbers");
    *count = triangles.parse().expect("a count");
    seconds.parse().expect("a time")
}

fn spade(count: &mut usize) -> ConstrainedDelaunayTriangulation<Point2<f64>> {
    let mut mesh = ConstrainedDelaunayTriangulation::new();
    mesh.add_constraint_edges(SQUARE.map(|[x, y]| Point2::new(x, y)), true).expect("a square");
    let parameters = RefinementParameters::new()
        .with_angle_limit(AngleLimit::from_deg(MIN_ANGLE))
        .with_max_allowed_area(MAX_AREA)
        .with_max_additional_vertices(5_000_000);
    assert!(mesh.refine(parameters).refinement_complete);
    *count = mesh.num_inner_faces();
    mesh
}

/// A run measures the energy once more than it moves the points. A run of no rounds does only that.
fn relaxation() {
    const ROUNDS: usize = 3;
    let points = inputs::uniform_sphere(1_000_000, 1);
    let relax =
        |rounds| time(|| Relaxer::whole_sphere().run(&points, rounds).expect("valid points"));
    let [parts, none, some] = race(
        TURNS,
        [
            &mut || time(|| SphereMesh::new(&points).expect("a mesh").voronoi()),
            &mut || relax(0),
            &mut || relax(ROUNDS),
        ],
    );
    let title = "Lloyd's relaxation of a million points on the sphere";
    let mut table = Table::new(title, &["", "Time", "Ratio to the first row"]);
    let round = (some - none) / ROUNDS as f64;
    for (name, time) in
        [("One build and one diagram", parts), ("A round", round), ("Once for each run", none)]
    {
        table.row(name, [seconds(time), ratio(time, parts)]);
    }
}
