//! Many fields at once, the nearest value, and weights outside the hull.

use ndarray::{Array2, array};
use thiessen::mesh::Interpolation::{Linear, NaturalNeighbour, Nearest};
use thiessen::mesh::{
    LonLat, Method, Plane, Raster, Regridder, Sphere, Spline, SplineOptions, Weights,
};
use thiessen::{PlaneMesh, SphereMesh};

use crate::functions::*;
use crate::support::inputs::*;

fn table(points: &[[f64; 2]]) -> Array2<f64> {
    points.iter().map(|&point| frankes_six(point)).collect::<Vec<_>>().into()
}

fn methods() -> [Method<Plane>; 4] {
    [Nearest.into(), Linear.into(), NaturalNeighbour.into(), SplineOptions::default().into()]
}

fn same(found: impl IntoIterator<Item = f64>, expected: Vec<Option<f64>>) -> bool {
    found.into_iter().map(|value| Some(value).filter(|value| !value.is_nan())).eq(expected)
}

#[test]
fn each_column_is_what_it_would_be_alone() {
    let (points, targets) = (uniform(200, 1), gaussian(5000, 2));
    let (mesh, table) = (PlaneMesh::new(&points).unwrap(), table(&points));
    for (method, extrapolate) in methods().into_iter().flat_map(|m| [(m.clone(), false), (m, true)])
    {
        let regridder = Regridder::new(method.clone()).extrapolate(extrapolate);
        let found = regridder.regrid(&mesh, &table, &targets).unwrap();
        assert_eq!(found.iter().any(|value| value.is_nan()), !extrapolate);
        let column = table.column(3);
        let expected = if let Method::Weighted(method) = method {
            let weights = match extrapolate {
                true => mesh.extrapolating_weights(method, &targets).unwrap(),
                false => mesh.weights(method, &targets).unwrap(),
            };
            let rows = (0..weights.len()).map(|row| weights.row(row));
            let restored = Weights::from_rows(weights.point_count(), rows).unwrap();
            let all = restored.apply_columns(&table).unwrap();
            assert!(same(all.column(3).to_vec(), weights.apply(column).unwrap()));
            weights.apply(column).unwrap()
        } else {
            Spline::new(&mesh, column).unwrap().extrapolate(extrapolate).values(&targets).unwrap()
        };
        assert!(same(found.column(3).to_vec(), expected), "{method:?}");
    }
    assert!(Weights::from_rows(3, [[(3, 1.0)]]).is_err());
}

#[test]
fn the_nearest_value_stops_at_the_hull() {
    let mesh = PlaneMesh::new(&[[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]]).unwrap();
    let found = mesh.interpolate_all(Nearest, &[1.0, 2.0, 3.0], [[0.5, 2.5], [9.0, 0.0]]);
    assert_eq!(found.unwrap(), [Some(3.0), None]);
}

#[test]
fn skipping_missing_values_is_leaving_their_points_out() {
    let (points, targets) = (uniform(150, 1), uniform(300, 2));
    let (mesh, mut table) = (PlaneMesh::new(&points).unwrap(), table(&points));
    table.slice_mut(ndarray::s![100.., 1..3]).fill(f64::NAN);
    table.column_mut(5).fill(f64::NAN);
    for method in methods() {
        let regridder = Regridder::new(method).skip_missing(true);
        let found = regridder.regrid(&mesh, &table, &targets).unwrap();
        for (column, count) in [(0, 150), (1, 100), (2, 100)] {
            let (fewer, whole) = (PlaneMesh::new(&points[..count]).unwrap(), self::table(&points));
            let expected = regridder.regrid(&fewer, &whole, &targets).unwrap();
            for (found, expected) in found.column(column).iter().zip(expected.column(column)) {
                assert!((found - expected).abs() < 1e-12 || found.is_nan() && expected.is_nan());
            }
        }
        assert!(found.column(5).iter().all(|value| value.is_nan()));
    }
}

#[test]
fn a_repeated_point_stands_in_for_a_missing_value() {
    let mesh = PlaneMesh::new(&[[0.0, 0.0], [4.0, 0.0], [0.0, 4.0], [0.0, 0.0]]).unwrap();
    let regridder = Regridder::new(Linear).skip_missing(true);
    let found = regridder.regrid(&mesh, &array![[f64::NAN], [0.0], [0.0], [8.0]], [[1.0, 1.0]]);
    assert_eq!(found.unwrap(), array![[4.0]]);
}

#[test]
fn outside_the_hull_the_weights_are_those_of_the_nearest_place_on_it() {
    let long = uniform(30, 3).into_iter().map(|[x, y]| [170.0 * x, 20.0 * y]);
    for points in [region(40, 30.0, 1), long.map(thiessen::mesh::unit_vector).collect()] {
        let (mesh, targets) = (SphereMesh::new(&points).unwrap(), fibonacci(400));
        let weights = mesh.extrapolating_weights(Linear, &targets).unwrap();
        let cosine = |target: [f64; 3], terms: &mut dyn Iterator<Item = (usize, f64)>| {
            let sum =
                terms.fold([0.0; 3], |sum, (v, w)| [0, 1, 2].map(|i| sum[i] + w * points[v][i]));
            (0..3).map(|i| sum[i] * target[i]).sum::<f64>()
                / sum.iter().map(|x| x * x).sum::<f64>().sqrt()
        };
        let hull: Vec<usize> = mesh.hull().collect();
        for (row, &target) in targets.iter().enumerate() {
            let sides = hull.iter().zip(hull.iter().cycle().skip(1));
            let places = sides.flat_map(|(&a, &b)| {
                (0..50).map(move |i| [(a, f64::from(50 - i)), (b, f64::from(i))])
            });
            let best =
                places.map(|terms| cosine(target, &mut terms.into_iter())).fold(-1.0, f64::max);
            assert_eq!(weights.row(row).len() > 0, best > 0.0);
            assert!(best <= 0.0 || cosine(target, &mut weights.row(row)) > best - 1e-12);
        }
    }
}

/// Halfway between the nodes all round the rim of a square grid: the two nodes, and the place.
fn rim_midpoints(points: &[[f64; 2]], side: usize) -> Vec<([usize; 2], [f64; 2])> {
    let last = side - 1;
    let pairs = (0..last)
        .flat_map(|i| [(i, 1), (last * side + i, 1), (i * side, side), (i * side + last, side)]);
    let middle = |a: usize, b: usize| [0, 1].map(|i| points[a][i].midpoint(points[b][i]));
    pairs.map(|(a, step)| ([a, a + step], middle(a, a + step))).collect()
}

#[test]
fn the_rim_of_a_turned_grid_gets_its_values_from_the_nodes_beside_it() {
    let bowl = sampled(&grid(12, 12), |[i, j]| (0.4 * i).sin() + (0.3 * j).cos());
    for (degrees, origin) in [(30.0, 0.0), (17.0, 5e5), (61.0, 4e6)] {
        let points: Vec<_> =
            turned_grid(12, degrees).iter().map(|p| p.map(|x| origin + 0.1 * x)).collect();
        let (ends, targets): (Vec<_>, Vec<_>) = rim_midpoints(&points, 12).into_iter().unzip();
        let (mesh, table) = (
            PlaneMesh::new(&points).unwrap(),
            Array2::from_shape_vec((144, 1), bowl.clone()).unwrap(),
        );
        for (method, bound) in methods().into_iter().zip([0.21, 1e-6, 1e-6, 0.05]) {
            for regridder in [
                Regridder::new(method.clone()),
                Regridder::new(method.clone()).within(mesh.trim(0.15)),
            ] {
                let found = regridder.regrid(&mesh, &table, &targets).unwrap();
                for (found, [a, b]) in found.iter().zip(&ends) {
                    assert!(
                        (found - bowl[*a].midpoint(bowl[*b])).abs() < bound,
                        "{found} {regridder:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_meridians_that_bound_a_region_are_in_it() {
    let places: Vec<_> = grid(8, 8).iter().map(|[i, j]| [10.3 + i, 40.0 + j]).collect();
    let table: Array2<f64> =
        places.iter().map(|[_, latitude]| [(latitude - 44.0).powi(2)]).collect::<Vec<_>>().into();
    let targets: Vec<_> = grid(2, 7).iter().map(|[i, j]| [10.3 + 7.0 * i, 40.5 + j]).collect();
    let mesh = SphereMesh::from_lon_lat(&places).unwrap();
    let methods: [(Method<Sphere>, f64); 2] =
        [(Linear.into(), 0.25), (SplineOptions::default().into(), 0.0)];
    for (method, sag) in methods {
        let found = Regridder::new(method).regrid(&mesh, &table, LonLat(&targets)).unwrap();
        for (found, [_, latitude]) in found.iter().zip(&targets) {
            assert!(
                (found - sag - (latitude - 44.0).powi(2)).abs() < 0.01,
                "{found} at {latitude}"
            );
        }
    }
}

#[test]
fn trimming_leaves_no_values_in_the_bend_of_an_l() {
    let points: Vec<_> = grid(5, 5).into_iter().filter(|[x, y]| x.min(*y) < 2.0).collect();
    let (mesh, table) = (PlaneMesh::new(&points).unwrap(), Array2::<f64>::ones((16, 1)));
    for method in methods() {
        let targets = [[2.4, 2.4], [3.5, 1.0], [1.0, 3.0], [0.5, 0.7], [-1.0, 0.0]];
        let regridder = Regridder::new(method).extrapolate(true).within(mesh.trim(1.5));
        let found = regridder.regrid(&mesh, &table, targets).unwrap();
        assert!(found.iter().map(|value| value.is_finite()).eq([false, true, true, true, false]));
    }
}

#[test]
fn a_raster_on_the_sphere_covers_the_hull() {
    let over = |places: &[[f64; 2]]| {
        let raster = Raster::over_sphere(&SphereMesh::from_lon_lat(places).unwrap(), 2.0).unwrap();
        (raster.corner(), raster.columns(), raster.rows())
    };
    assert_eq!(over(&lon_lat_grid(30.0)), ([-180.0, -90.0], 180, 90));
    // Across the date line.
    assert_eq!(over(&[[176.0, 0.0], [-174.0, 0.0], [180.0, 6.0]]), ([175.0, -1.0], 6, 4));
    // Round a pole.
    assert_eq!(over(&[[0.0, 70.0], [120.0, 70.0], [240.0, 70.0]]), ([-180.0, 70.0], 180, 10));
    // The southern side is an arc that reaches 54.7° south.
    assert_eq!(over(&[[0.0, -45.0], [90.0, -45.0], [40.0, 1.0]]), ([-1.0, -54.0], 46, 28));

    let tiles = Raster::in_box([0.0, 0.0], [0.3, 0.25], 0.1).unwrap();
    assert_eq!((tiles.columns(), tiles.rows(), tiles.centres()[0]), (3, 3, [0.05, 0.25]));
    assert!(Raster::in_box([0.0; 2], [1.0; 2], 1e-9).is_err());
    assert!(Raster::in_box([0.0; 2], [1.0; 2], f64::NAN).is_err());
    assert!(Raster::in_box([2.0, 0.0], [1.0; 2], 0.1).is_err());
}
