use thiessen::mesh::Interpolation::NaturalNeighbour;
use thiessen::mesh::{Location, Mesh, Nearby, Plane, Sphere, Surface};

use crate::scenes::queries;
use crate::support::inputs::{grid, region, uniform};

type Answer = (Option<Location>, Option<Nearby>, Option<f64>);

fn field<S: Surface>(mesh: &Mesh<S>) -> Vec<f64> {
    uniform(mesh.point_count(), 1).into_iter().map(|[x, _]| x).collect()
}

fn one_by_one<S: Surface>(mesh: &Mesh<S>, points: &[S::Point]) -> Vec<Answer> {
    let values = field(mesh);
    let value = |point| mesh.interpolate(NaturalNeighbour, &values, point).unwrap();
    points.iter().map(|&point| (mesh.locate(point), mesh.nearest(point), value(point))).collect()
}

fn eight_threads_agree<S: Surface>(sites: &[S::Point]) {
    let build = || Mesh::<S>::new(sites).unwrap();
    let (alone, shared) = (build(), build());
    let points = queries(&alone, 400);
    let expected = one_by_one(&alone, &points);
    std::thread::scope(|scope| {
        for _ in 0..8 {
            // They race to make the shared mesh's index, too.
            scope.spawn(|| assert_eq!(one_by_one(&shared, &points), expected));
            scope.spawn(|| assert_eq!(one_by_one(&build(), &points), expected));
        }
    });
}

#[test]
fn eight_threads_on_one_mesh_or_on_their_own_get_the_results_of_one() {
    eight_threads_agree::<Plane>(&grid(40, 40));
    eight_threads_agree::<Sphere>(&region(1500, 40.0, 1));
}

#[test]
fn first_searches_from_inside_and_outside_the_pool_do_not_wait_for_each_other() {
    use rayon::prelude::*;
    let (unsearched, points) = (Mesh::<Plane>::new(&uniform(40_000, 1)).unwrap(), uniform(64, 2));
    let expected = unsearched.clone().locate_all(&points).unwrap();
    for _ in 0..8 {
        let mesh = unsearched.clone();
        std::thread::scope(|scope| {
            scope.spawn(|| assert_eq!(mesh.locate(points[0]), expected[0]));
            let found = points.par_iter().with_max_len(1).map(|&point| mesh.locate(point));
            assert_eq!(found.collect::<Vec<_>>(), expected);
        });
    }
}

fn any_pool_agrees<S: Surface>(sites: &[S::Point]) {
    let mesh = Mesh::<S>::new(sites).unwrap();
    let (points, values) = (queries(&mesh, 9000), field(&mesh));
    let expected = one_by_one(&mesh, &points);
    let work = || {
        let (found, nearest) =
            (mesh.locate_all(&points).unwrap(), mesh.nearest_all(&points).unwrap());
        let between = mesh.interpolate_all(NaturalNeighbour, &values, &points).unwrap();
        assert_eq!(
            mesh.weights(NaturalNeighbour, &points).unwrap().apply(&values).unwrap(),
            between
        );
        assert!((0..points.len()).all(|i| (found[i], nearest[i], between[i]) == expected[i]));
        let cells: Vec<_> =
            mesh.voronoi().cells().map(|c| (c.area(), c.corners().to_vec())).collect();
        (cells, mesh.to_rings().unwrap(), mesh.k_nearest_all(&points[..50], 3).unwrap())
    };
    let pool = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let on_one = pool(1).install(work);
    assert!(on_one == pool(3).install(work));
    assert!(on_one.2.into_iter().eq(points[..50].iter().map(|&point| mesh.k_nearest(point, 3))));
}

#[test]
fn bulk_work_on_any_pool_equals_single_queries() {
    any_pool_agrees::<Plane>(&grid(190, 190));
    any_pool_agrees::<Sphere>(&region(17_000, 40.0, 1));
}
