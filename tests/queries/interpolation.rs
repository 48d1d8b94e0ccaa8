use spade::{DelaunayTriangulation, Point2, Triangulation};
use thiessen::mesh::Interpolation::{Linear, NaturalNeighbour};
use thiessen::mesh::{Error, Mesh, Surface};
use thiessen::{PlaneMesh, SphereMesh};

use crate::scenes::*;
use crate::support::inputs::{fibonacci, grid, region, turned_grid, uniform, uniform_sphere};

fn natural_weights<S: Surface>(mesh: &Mesh<S>, point: S::Point) -> Vec<f64> {
    let mut all = vec![0.0; mesh.point_count()];
    mesh.weights(NaturalNeighbour, [point])
        .unwrap()
        .row(0)
        .for_each(|(v, weight)| all[v] += weight);
    all
}

fn weights_put_each_point_where_it_is<S: Surface>(name: &str, mesh: &Mesh<S>) {
    let points = queries(mesh, 300);
    for method in [Linear, NaturalNeighbour] {
        let weights = mesh.weights(method, &points).unwrap();
        assert_eq!((weights.len(), weights.row(points.len()).len()), (points.len(), 0));
        for (row, &point) in points.iter().enumerate() {
            let terms: Vec<_> = weights.row(row).collect();
            assert_eq!(terms.is_empty(), mesh.locate(point).is_none(), "{name}");
            if !terms.is_empty() {
                assert_weights(name, mesh, point, &terms);
            }
        }
    }
}

#[test]
fn weights_are_positive_and_put_each_point_where_it_is() {
    planar().iter().for_each(|(name, mesh)| weights_put_each_point_where_it_is(name, mesh));
    spherical().iter().for_each(|(name, mesh)| weights_put_each_point_where_it_is(name, mesh));
}

#[test]
fn a_linear_function_is_reproduced_and_outside_there_is_none() {
    let plane = |[x, y]: [f64; 2]| 3.0 * x - 7.0 * y + 2.0;
    let sites = [uniform(300, 1), grid(2, 2)].concat();
    let (mesh, values) =
        (PlaneMesh::new(&sites).unwrap(), sites.iter().map(|&p| plane(p)).collect::<Vec<_>>());
    let points: Vec<_> = grid(49, 49).iter().map(|p| p.map(|x| x / 40.0 - 0.125)).collect();
    for method in [Linear, NaturalNeighbour] {
        for (&point, value) in
            points.iter().zip(mesh.interpolate_all(method, &values, &points).unwrap())
        {
            assert_eq!(value.is_some(), point.iter().all(|x| (0.0..=1.0).contains(x)));
            assert!(value.is_none_or(|value| (value - plane(point)).abs() < 1e-12), "{point:?}");
        }
        assert!(
            mesh.interpolate_all(method, &values, &sites)
                .unwrap()
                .into_iter()
                .eq(values.iter().map(|&v| Some(v)))
        );
        assert!(
            mesh.interpolate_all(method, &values, bad_queries().0)
                .unwrap()
                .iter()
                .all(Option::is_none)
        );
    }
}

#[test]
fn natural_neighbour_weights_agree_with_spade() {
    for (sites, size) in [(uniform(500, 1), 1.0), (grid(10, 10), 9.0), (turned_grid(10, 20.0), 7.0)]
    {
        let mesh = PlaneMesh::new(&sites).unwrap();
        let theirs = sites.iter().map(|&[x, y]| Point2::new(x, y)).collect();
        let theirs = DelaunayTriangulation::<_>::bulk_load_stable(theirs).unwrap();
        let mut terms = Vec::new();
        for point @ [x, y] in uniform(1000, 2).into_iter().map(|p| p.map(|x| x * size)) {
            theirs.natural_neighbor().get_weights(Point2::new(x, y), &mut terms);
            let mut differences = natural_weights(&mesh, point);
            terms.iter().for_each(|(vertex, weight)| differences[vertex.index()] -= weight);
            assert!(differences.iter().all(|d| d.abs() < 1e-9), "{point:?}");
        }
        assert_eq!(theirs.num_vertices(), mesh.vertex_count());
    }
}

/// Projection stretches a cell of radius r by about r², which is all that may differ.
#[test]
fn on_the_sphere_the_weights_are_the_areas_that_a_new_site_takes() {
    let middle_of = |degrees: f64| {
        uniform(20, 2)
            .iter()
            .map(|p| {
                thiessen::mesh::unit_vector([
                    4.0 + degrees * (0.3 + 0.4 * p[0]),
                    52.0 + degrees * (0.3 + 0.4 * p[1]),
                ])
            })
            .collect()
    };
    let cases = [
        (fibonacci(2000), uniform_sphere(10, 1), 1e-3),
        (region(300, 0.01, 1), middle_of(0.01), 1e-8),
        (region(300, 1e-3, 1), middle_of(1e-3), 1e-8),
    ];
    for (sites, points, allowed) in cases {
        let mesh = SphereMesh::new(&sites).unwrap();
        let before = mesh.voronoi();
        for point in points {
            let after = SphereMesh::new(&[&sites[..], &[point]].concat()).unwrap().voronoi();
            let whole = after.cell(sites.len()).unwrap().area();
            let cells = before.cells().zip(after.cells()).zip(natural_weights(&mesh, point));
            for ((old, new), weight) in cells.filter(|((old, _), _)| old.area() < 1e3 * whole) {
                let taken = (old.area() - new.area()) / whole;
                assert!((taken - weight).abs() < allowed, "{taken} for {weight}");
            }
        }
    }
}

#[test]
fn a_breakline_hides_what_is_behind_it() {
    let banks = (0..=10).flat_map(|x| [[f64::from(x), -1.0], [f64::from(x), 1.0]]);
    let points: Vec<_> = [[0.0, 0.0], [10.0, 0.0]].into_iter().chain(banks).collect();
    let heights: Vec<_> =
        points.iter().map(|p| [f64::NAN, 0.0, 10.0][(p[1] + 1.0) as usize]).collect();
    let mut mesh = PlaneMesh::new(&points).unwrap();
    mesh.add_constraint([0, 1]).unwrap();
    for [x, y] in grid(39, 5)
        .into_iter()
        .map(|[i, j]| [0.25 * (i + 1.0), [0.0, 1e-12, 0.1, 0.6, 1.0][j as usize]])
    {
        let height = mesh.interpolate(NaturalNeighbour, &heights, [x, y]).unwrap().unwrap();
        assert!((height - 10.0 * y).abs() < 1e-11, "{height} at {x}, {y}");
    }
}

#[test]
fn values_may_be_single_or_strided_but_not_too_few() {
    let mesh = PlaneMesh::new(&grid(2, 2)).unwrap();
    let weights = mesh.weights(NaturalNeighbour, ([0.5_f32, 1.0], [0.5_f32, 0.5])).unwrap();
    let fields = ndarray::array![[0.0_f32, 1.0], [0.0, 2.0], [0.0, 3.0], [8.0, 6.0]];
    assert_eq!(weights.apply(fields.column(0)), Ok(vec![Some(2.0), Some(4.0)]));
    assert_eq!(weights.apply(fields.column(1)), Ok(vec![Some(3.0), Some(4.0)]));
    assert!(matches!(weights.apply(&[1.0; 3]), Err(Error::Length { found: 3, expected: 4, .. })));
    assert!(mesh.interpolate(Linear, &[1.0; 3], [0.5, 0.5]).is_err());
    assert_eq!(mesh.weights(Linear, [[0.0; 2]; 0]).unwrap().apply(&[1.0; 4]), Ok(vec![]));
}
