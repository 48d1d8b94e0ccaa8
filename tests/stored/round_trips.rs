//! What is opened answers as the original does.

use std::sync::Arc;

use thiessen::mesh::{
    Crossings, Gradients, Interpolation, Mesh, Plane, Position, Region, Sphere, Spline,
    SplineOptions, Surface, Tension, Weights, unit_vector,
};
use thiessen::terrain::Terrain;
use thiessen::{PlaneMesh, SphereMesh};

use crate::support::{assert_valid, hard, inputs};
use crate::{all, edit, mesh_answers, spline_answers, terrain_answers};

/// Edits a mesh, and beside it a copy that is stored and opened again and again.
fn follow_edits<S: Surface>(places: &[S::Point], seed: u64)
where
    S::Point: Position<S::Point>,
{
    let places = inputs::shuffled(places, seed);
    let mut mesh = Mesh::<S>::new(&[&places[..places.len() / 4], &places[..3]].concat()).unwrap();
    let mut edits_made = 0;
    for round in 0..8 {
        let mut opened = Mesh::<S>::from_bytes(&mesh.to_bytes()).unwrap();
        assert_eq!(mesh_answers(&opened, &places), mesh_answers(&mesh, &places), "seed {seed}");
        for step in 0..20 {
            let seed = 1000 * seed + 20 * round + step;
            let outcome = edit(&mut mesh, &places, seed);
            assert_eq!(edit(&mut opened, &places, seed), outcome, "seed {seed}");
            assert!(opened.triangles().eq(mesh.triangles()), "seed {seed}");
            edits_made += usize::from(outcome.is_ok());
        }
        assert_eq!(mesh_answers(&opened, &places), mesh_answers(&mesh, &places), "seed {seed}");
        assert_valid(&opened);
    }
    assert!(edits_made > 40, "seed {seed}");
}

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("THIESSEN_CASES").map_or(4, |cases| cases.parse().unwrap())
}

#[test]
fn a_mesh_in_the_plane_takes_further_edits_as_the_original_does() {
    let decimal = all(inputs::grid(9, 9).into_iter().map(|place| place.map(|x| 0.1 * x + 0.3)));
    for seed in seeds() {
        let turned = inputs::turned_grid(9, 30.0);
        for places in [&inputs::gaussian(80, seed), &inputs::grid(9, 9), &decimal, &turned] {
            follow_edits::<Plane>(places, seed);
        }
    }
}

#[test]
fn a_mesh_on_the_sphere_takes_further_edits_as_the_original_does() {
    let grid = all(inputs::lon_lat_grid(30.0).into_iter().map(unit_vector));
    for seed in seeds() {
        let [wide, crowded] = [30.0, 1e-6].map(|degrees| inputs::region(80, degrees, seed));
        for places in [&inputs::uniform_sphere(24, seed), &grid, &wide, &crowded] {
            follow_edits::<Sphere>(places, seed);
        }
    }
}

#[test]
fn hard_and_refined_meshes_open_to_the_same_bytes() {
    let mut meshes = all(hard::planar().iter().filter_map(|case| PlaneMesh::new(&case.1).ok()));
    assert!(meshes.len() > 5);
    let mut coarse = PlaneMesh::new(&inputs::uniform(30, 1)).unwrap();
    coarse.add_constraints(&[[0, 1], [2, 3], [4, 5], [0, 1]], Crossings::Split).unwrap();
    meshes.push(coarse.refine().min_angle(28.0).run().unwrap().into_mesh());
    for mesh in meshes {
        let opened = PlaneMesh::from_bytes(&mesh.to_bytes()).unwrap();
        assert!(opened.triangles().eq(mesh.triangles()) && opened.to_bytes() == mesh.to_bytes());
    }
}

#[test]
fn sizes_are_as_the_manual_says() {
    let plane = PlaneMesh::new(&inputs::uniform(1000, 1)).unwrap();
    let sphere = SphereMesh::new(&inputs::uniform_sphere(1000, 1)).unwrap();
    let spline = Spline::new(&plane, &[0.0; 1000]).unwrap();
    let sizes = [plane.to_bytes(), sphere.to_bytes(), spline.to_bytes()].map(|b| b.len() / 1000);
    assert_eq!(sizes, [48, 56, 48 + 80]);
}

#[test]
fn regions_keep_their_triangles_and_their_numbers() {
    let mesh = PlaneMesh::new(&inputs::gaussian(200, 1)).unwrap();
    let answers = |region: &Region| {
        let numbers = all((0..=mesh.triangle_count()).map(|number| region.has_triangle(number)));
        (all(region.triangles()), numbers, region.area().to_bits(), mesh.vertices_outside(region))
    };
    for region in [0.0, 0.5, 100.0].map(|length| mesh.trim(length)) {
        assert_eq!(answers(&Region::from_bytes(&region.to_bytes()).unwrap()), answers(&region));
    }
}

#[test]
fn weights_give_the_same_bits() {
    let mesh = PlaneMesh::new(&inputs::uniform(200, 1)).unwrap();
    let values = all((0..200).map(|point| f64::from(point).sin()));
    for count in [0, 300] {
        let places = inputs::gaussian(count, 2);
        let weights = mesh.weights(Interpolation::NaturalNeighbour, &places).unwrap();
        let opened = Weights::from_bytes(&weights.to_bytes()).unwrap();
        assert_eq!((opened.len(), opened.point_count()), (count, 200));
        assert_eq!(opened.apply(&values).unwrap(), weights.apply(&values).unwrap());
    }
}

fn compare_splines<S: Surface>(places: &[S::Point], seed: u64)
where
    S::Point: Position<S::Point>,
{
    let mut mesh = Mesh::<S>::new(&places[..40]).unwrap();
    (0..40).for_each(|step| _ = edit(&mut mesh, places, 100 * seed + step));
    let value = |point: usize| if point == 7 { f64::NAN } else { (point as f64).sin() };
    let (values, mesh) = (all((0..mesh.point_count()).map(value)), Arc::new(mesh));
    let options = SplineOptions::default;
    let taut = options().tension(Tension::Auto).gradients(Gradients::LeastEnergy);
    for (options, extrapolate) in
        [(options(), false), (taut, true), (options().smoothing(0.1), true)]
    {
        let spline = Spline::with_options(mesh.clone(), &values, &options).unwrap();
        let spline = spline.extrapolate(extrapolate);
        let opened = Spline::<S>::from_bytes(&spline.to_bytes()).unwrap();
        assert_eq!(spline_answers(&opened, places), spline_answers(&spline, places), "seed {seed}");
    }
}

#[test]
fn splines_give_the_same_bits() {
    for seed in seeds() {
        compare_splines::<Plane>(&inputs::gaussian(200, seed), seed);
        compare_splines::<Plane>(&inputs::shuffled(&inputs::turned_grid(12, 30.0), seed), seed);
        compare_splines::<Sphere>(&inputs::uniform_sphere(200, seed), seed);
        compare_splines::<Sphere>(&inputs::region(200, 20.0, seed), seed);
    }
}

#[test]
fn terrains_give_the_same_bits() {
    let lifted = |[x, y]: [f64; 2]| [x, y, (3.0 * x).sin() + y * y];
    let turned = all(inputs::turned_grid(8, 30.0).into_iter().map(|p| p.map(|x| 0.1 * x)));
    for (seed, places) in seeds().map(|seed| inputs::uniform(60, seed)).chain([turned]).enumerate()
    {
        let mut points = all(places.iter().copied().map(lifted));
        points.push([points[0][0], points[0][1], 9.0]);
        let lines = Terrain::builder()
            .breakline(&[[0.1, 0.1, 0.0], [0.9, 0.8, 1.0]])
            .draped_breakline(&[[-1.0, 0.9], [0.9, 0.2]]);
        let cut = lines.clone().boundary(&[[0.2, 0.2], [2.0, 0.3], [0.3, 0.9]]);
        for builder in [Terrain::builder(), lines.trim(0.3), cut.tolerance(0.05)] {
            let terrain = builder.build(&points).unwrap();
            let opened = Terrain::from_bytes(&terrain.to_bytes()).unwrap();
            let places = [places.clone(), inputs::uniform(100, 99)].concat();
            assert_eq!(
                terrain_answers(&opened, &places),
                terrain_answers(&terrain, &places),
                "{seed}"
            );
        }
    }
}
