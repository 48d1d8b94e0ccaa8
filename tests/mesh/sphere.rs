use thiessen::SphereMesh;
use thiessen::mesh::{Checker, Error, Sphere, lon_lat, unit_vector};

use crate::built;
use crate::support::{assert_valid, hard, inputs};

fn built_from_degrees(places: &[[f64; 2]]) -> SphereMesh {
    built(&places.iter().copied().map(unit_vector).collect::<Vec<_>>())
}

#[test]
fn what_breaks_stripack_gives_a_valid_mesh() {
    for (name, vectors) in hard::failures("stripack") {
        assert_eq!(built::<Sphere>(&vectors).vertex_count(), vectors.len(), "{name}");
    }
}

#[test]
fn a_covered_sphere_has_no_hull() {
    for vectors in [inputs::uniform_sphere(5000, 1), inputs::fibonacci(5000)] {
        assert_eq!(built::<Sphere>(&vectors).triangle_count(), 2 * 5000 - 4);
    }
}

#[test]
fn a_global_grid_is_merged_at_the_seam_and_the_poles() {
    let mesh = SphereMesh::from_lon_lat(&inputs::lon_lat_grid(30.0)).unwrap();
    assert_valid(&mesh);
    assert_eq!((mesh.vertex_count(), mesh.triangle_count()), (62, 120));
    assert_eq!(built_from_degrees(&inputs::lon_lat_grid(3.0)).vertex_count(), 120 * 59 + 2);
}

#[test]
fn whole_turns_of_longitude_give_the_same_bits() {
    for step in -2880..2880 {
        let longitude = f64::from(step) / 4.0;
        let vector = unit_vector([longitude, 45.0]);
        assert_eq!(vector, unit_vector([longitude + 360.0, 45.0]));
        let [back, latitude] = lon_lat(vector);
        approx::assert_abs_diff_eq!(
            (back - longitude + 1.0).rem_euclid(360.0),
            1.0,
            epsilon = 1e-12
        );
        approx::assert_abs_diff_eq!(latitude, 45.0, epsilon = 1e-12);
    }
}

#[test]
fn every_place_in_a_city_a_garden_or_a_speck_is_a_vertex() {
    for degrees in [0.1, 1e-4, 1e-5, 1e-6, 1e-8, 1e-11] {
        for seed in 0..10 {
            let near = inputs::region(200, degrees, seed);
            assert_eq!(built::<Sphere>(&near).vertex_count(), 200);
            let with_world = [near, inputs::uniform_sphere(100, seed)].concat();
            assert_eq!(built::<Sphere>(&with_world).triangle_count(), 2 * 300 - 4);
        }
    }
}

#[test]
fn hulls_of_a_cap_a_lune_and_a_hemisphere() {
    let cap = [[0.0, 60.0], [120.0, 60.0], [240.0, 60.0], [0.0, 90.0]];
    let lune = [[0.0, 90.0], [0.0, -90.0], [0.0, 0.0], [90.0, 0.0]];
    let hemisphere = [[0.0, 0.0], [90.0, 0.0], [180.0, 0.0], [270.0, 0.0], [0.0, 90.0]];
    let counts = [&cap[..], &lune, &hemisphere].map(|p| built_from_degrees(p).triangle_count());
    assert_eq!(counts, [3, 2, 4]);
}

#[test]
fn one_great_circle_is_an_error() {
    let equator: Vec<_> = (0..72).map(|i| [f64::from(5 * i), 0.0]).collect();
    assert_eq!(SphereMesh::from_lon_lat(&equator).unwrap_err(), Error::GreatCircle);
}

#[test]
fn bad_places_are_named() {
    let error = SphereMesh::from_lon_lat(&[[0.0, 0.0], [10.0, 90.5]]).unwrap_err();
    assert_eq!(error, Error::Latitude { point: 1, value: 90.5 });
    let error = SphereMesh::from_lon_lat(&[[f64::INFINITY, 0.0]]).unwrap_err();
    assert_eq!(error, Error::NotFinite { point: 0, value: f64::INFINITY });
    let error = SphereMesh::new(&[[1.0, 0.0, 0.0], [0.0; 3]]).unwrap_err();
    assert_eq!(error, Error::ZeroVector { point: 1 });
}

#[test]
fn only_vectors_that_are_not_of_unit_length_are_changed() {
    let mut vectors = inputs::uniform_sphere(50, 3);
    vectors.extend([[0.0, 3e300, 4e300], [5e-324, 0.0, 0.0], [1e-200, 0.0, 1.0]]);
    let mesh = built::<Sphere>(&vectors);
    assert!((0..50).all(|i| mesh.point(i) == Some(vectors[i])));
    let changed = [50, 51, 52].map(|i| mesh.point(i).unwrap());
    assert_eq!(changed, [[0.0, 0.6, 0.8], [1.0, 0.0, 0.0], [0.0, 0.0, 1.0]]);
}

#[test]
fn vectors_that_differ_only_in_length_are_merged_into_the_first() {
    let half = std::f64::consts::FRAC_1_SQRT_2;
    let lengths = [half, half.next_down(), half.next_up(), half.next_down()];
    for seed in 0..20 {
        let twins = inputs::shuffled(&lengths, seed).into_iter().map(|x| [x, x, 0.0]);
        let vectors: Vec<_> = twins.chain(inputs::uniform_sphere(300, seed)).collect();
        let mesh = SphereMesh::new(&vectors).unwrap();
        assert_valid(&mesh);
        let merged: Vec<_> = mesh.duplicates().iter().map(|d| (d.point, d.first)).collect();
        assert_eq!(merged, [(1, 0), (2, 0), (3, 0)]);
        assert_eq!(mesh.point(0), Some(vectors[0]));
        assert_eq!(Checker::sphere(&vectors).check(mesh.triangles()).unwrap(), mesh.check());
    }
}
