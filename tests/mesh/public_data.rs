use thiessen::SphereMesh;
use thiessen::mesh::{Plane, Sphere};

use crate::built;
use crate::support::{assert_valid, canonical, data};

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn planar_sets_have_their_counts() {
    for (name, vertices, triangles) in data::PLANE {
        let mesh = built::<Plane>(&data::plane_points(name));
        assert_eq!((mesh.vertex_count(), mesh.triangle_count()), (vertices, triangles), "{name}");
    }
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn the_mpas_cells_give_the_mpas_triangles() {
    let mesh = built::<Sphere>(&data::mpas_cells());
    assert_eq!(canonical(mesh.triangles()), canonical(data::mpas_triangles()));
}

/// The delimited files of the sphere go through the readers, in the command's tests.
#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn the_cubed_sphere_has_its_counts() {
    let bytes = std::fs::read(data::path("sphere/fv3_c192_corners_lonlat.f32le")).unwrap();
    let degrees: Vec<_> =
        bytes.as_chunks().0.iter().map(|&b| f32::from_le_bytes(b).into()).collect();
    let mesh = SphereMesh::from_lon_lat(degrees.as_chunks().0).unwrap();
    assert_valid(&mesh);
    assert_eq!((mesh.vertex_count(), mesh.triangle_count()), (221_186, 442_368));
}
