//! Whole jobs on a million points, on one thread and on two, beside the time to build the mesh.

use std::cell::LazyCell;

use thiessen::mesh::Interpolation::NaturalNeighbour;
use thiessen::mesh::{Boundary, Mesh, Plane, Sphere, Surface};
use thiessen_benches::inputs::{circle, region, uniform, uniform_sphere};
use thiessen_benches::{Table, race, seconds, time, wanted};

use crate::POINTS;

/// Returns the seconds that count.
type Job<'a, S> = (&'a str, &'a (dyn Fn(&Mesh<S>) -> f64 + Sync));

pub fn run() {
    let title = "Whole jobs on a million points; queries are a million, in random order";
    let table = &mut Table::new(title, &["Work", "One thread", "Two threads"]);

    let radii = uniform(10_000, 3).into_iter().map(|[x, _]| 0.4 + 0.002 * x);
    let coast: Vec<_> =
        circle(10_000).into_iter().zip(radii).map(|(p, r)| p.map(|x| 0.5 + r * x)).collect();
    let clipping: [Job<Plane>; 2] = [
        ("Cells in a box", &|mesh| time(|| mesh.voronoi_in_box([0.0; 2], [1.0; 2]))),
        ("Cells in a polygon of 10,000 corners", &|mesh| time(|| mesh.voronoi_in_polygon(&coast))),
    ];
    jobs(table, "plane", &uniform(POINTS, 1), &uniform(POINTS, 2), &clipping);

    let anywhere = uniform_sphere(POINTS, 2);
    let world = Boundary::from_box([-180.0, -90.0], [180.0, 90.0]).expect("a box");
    let on_map: Job<Sphere> = ("Cells on the map", &|mesh| time(|| mesh.voronoi_in(&world)));
    jobs(table, "sphere", &uniform_sphere(POINTS, 1), &anywhere, &[on_map]);
    let outside: [Job<Sphere>; 2] = [
        ("Locate outside", &|mesh| time(|| mesh.locate_all(&anywhere))),
        ("Nearest outside", &|mesh| time(|| mesh.nearest_all(&anywhere))),
    ];
    jobs(table, "region", &region(POINTS, 10.0, 1), &region(POINTS, 10.0, 2), &outside);
}

fn jobs<S: Surface>(
    table: &mut Table,
    input: &str,
    points: &[S::Point],
    queries: &[S::Point],
    more: &[Job<S>],
) {
    let build = || Mesh::<S>::new(points).expect("a mesh");
    let (mesh, values) = (LazyCell::new(build), vec![1.0; POINTS]);
    let first_search = |_: &Mesh<S>| {
        let fresh = build();
        time(|| fresh.locate(queries[0]))
    };
    let triangle_array = |_: &Mesh<S>| {
        let fresh = build();
        time(|| fresh.triangle_array())
    };
    let apply = |mesh: &Mesh<S>| {
        let weights = mesh.weights(NaturalNeighbour, queries).expect("weights");
        time(|| weights.apply(&values))
    };
    let common: [Job<S>; 10] = [
        ("Build", &|_| time(build)),
        ("The array of triangles", &triangle_array),
        ("Index, at the first search", &first_search),
        ("Locate", &|mesh| time(|| mesh.locate_all(queries))),
        ("Nearest", &|mesh| time(|| mesh.nearest_all(queries))),
        ("Ten nearest, a tenth as many", &|mesh| {
            time(|| mesh.k_nearest_all(&queries[..POINTS / 10], 10))
        }),
        ("Natural-neighbour weights", &|mesh| time(|| mesh.weights(NaturalNeighbour, queries))),
        ("Applying them", &apply),
        ("LIST, LPTR and LEND", &|mesh| time(|| mesh.to_rings())),
        ("Voronoi cells", &|mesh| time(|| mesh.voronoi())),
    ];
    let pool =
        |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("a pool");
    let (one, two) = (pool(1), pool(2));
    for (name, job) in common.iter().chain(more) {
        let name = format!("{name}: {input}");
        if wanted(&name) {
            let mesh = &*mesh;
            // The first touch of fresh memory now and then takes longer than these two jobs do.
            let is_short = name.starts_with("The array") || name.starts_with("Index");
            let turns = if is_short { 9 } else { 2 };
            let times =
                race(turns, [&mut || one.install(|| job(mesh)), &mut || two.install(|| job(mesh))]);
            table.row(&name, times.map(seconds));
        }
    }
}
