//! A terrain as arrays and as a mesh, and longitudes as x.

use thiessen::ndarray::array;
use thiessen::terrain::{Longitudes, Terrain};

use crate::scene::Scene;
use crate::support::{assert_valid, canonical};

#[test]
fn arrays_columns_and_tuples_go_in_and_arrays_come_out() {
    let points = array![[0.0, 0.0, 1.0], [1.0, 0.0, 2.0], [0.0, 2.0, 3.0], [1.0, 2.0, 4.0]];
    let [x, y, z] = [0, 1, 2].map(|axis| points.column(axis));
    let terrain = Terrain::from_coordinates((&x, &y, &z)).unwrap();
    assert_eq!((terrain.vertex_array(), terrain.triangle_array().dim()), (points.view(), (2, 3)));
    assert_eq!(terrain.grid(1.0).unwrap().to_array(), array![[3.0, 4.0], [2.0, 3.0], [1.0, 2.0]]);
    assert_eq!(Terrain::from_points([(0, 0, 1), (1, 0, 2), (0, 2, 3)]).unwrap().area(), 1.0);
}

#[test]
fn the_mesh_has_the_terrains_numbers_triangles_and_breaklines() {
    let mut built = 0;
    for mut scene in (0..200).map(Scene::new) {
        let (nodes, line, ring) = (scene.nodes(), scene.line(3, 1), scene.line(5, 1));
        let builder = Terrain::builder().draped_breakline(&scene.flat(&line));
        let Ok(terrain) = builder.boundary(&scene.flat(&ring)).build(&scene.rough(&nodes)) else {
            continue;
        };
        let (mesh, all) = (terrain.mesh(), canonical(terrain.mesh().triangles()));
        assert_valid(mesh);
        assert!((0..).zip(terrain.vertices()).all(|(i, &[x, y, _])| mesh.point(i) == Some([x, y])));
        assert!(canonical(terrain.triangles().to_vec()).iter().all(|own| all.contains(own)));
        assert!(
            terrain.breakline_edges().iter().all(|&ends| mesh.constraints_on(ends).count() > 0)
        );
        built += 1;
    }
    assert!(built > 150, "{built}");
}

#[test]
fn longitudes_count_on_only_where_a_site_lies_across_their_seam() {
    let range =
        |longitudes: &[f64]| Longitudes::across_seam(longitudes.to_vec()).map(|l| l.range());
    assert_eq!(range(&[355.0, 2.0, 8.0]), Some([-5.0, 8.0]));
    assert_eq!(range(&[100.0, 140.0, 180.0, -180.0, -130.0, -70.0]), Some([100.0, 290.0]));
    for whole in [&[-180.0, 180.0][..], &[-180.0, -60.0, 60.0, 180.0], &[-100.0, 0.0, 90.0], &[]] {
        assert_eq!(range(whole), None, "{whole:?}");
    }
    let fiji = Longitudes::across_seam([178.0, -178.0]).unwrap();
    assert_eq!(fiji.line(&[[-179.0, 1.0], [179.0, 2.0]]), [[181.0, 1.0], [179.0, 2.0]]);
    assert_eq!(fiji.line(&[[-2.0, 1.0], [1.0, 2.0]]), [[358.0, 1.0], [361.0, 2.0]]);
}
