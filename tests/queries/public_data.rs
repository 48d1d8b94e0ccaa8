use std::f64::consts::PI;

use thiessen::{PlaneMesh, SphereMesh};

use crate::scenes::distance;
use crate::support::data;
use crate::voronoi::{assert_nearest_to_their_sites, total_area, unshared_sides};

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn cell_areas_match_mpas_and_cover_the_sphere() {
    let voronoi = SphereMesh::new(&data::mpas_cells()).unwrap().voronoi();
    let rows = data::rows::<7>(&data::text("sphere/mpas_x1.2562_cells.txt"));
    assert_eq!(voronoi.cells().count(), rows.len());
    for (cell, [.., area, neighbours]) in voronoi.cells().zip(rows) {
        assert!((cell.area() / area - 1.0).abs() < 1e-6, "{} for {area}", cell.area());
        assert_eq!(cell.corners().len() as f64, neighbours);
    }
    assert!((total_area(&voronoi) - 4.0 * PI).abs() < 1e-12);
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn voronoi_vertices_match_those_of_triangle() {
    let voronoi = PlaneMesh::new(&data::plane_points("plane/dots.node")).unwrap().voronoi();
    let mut ours: Vec<_> = voronoi.cells().flat_map(|cell| cell.corners().to_vec()).collect();
    let mut theirs = data::plane_points("plane/dots.1.v.node");
    for corners in [&mut ours, &mut theirs] {
        corners.sort_by(|a, b| a.partial_cmp(b).unwrap());
        corners.dedup();
    }
    assert_eq!((ours.len(), theirs.len()), (187, 187));
    // By exact arithmetic, the file's vertex at a distance of 34 is itself 9·10⁻¹¹ out.
    for (ours, theirs) in ours.iter().zip(&theirs) {
        assert!(distance(ours, theirs) < 1e-11 * distance(theirs, &[0.0; 2]), "{ours:?}");
    }
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn the_cells_of_the_planar_sets_fill_a_box() {
    for (name, ..) in data::PLANE {
        let points = data::plane_points(name);
        let reach = points.as_flattened().iter().fold(0.0, |most, x| x.abs().max(most));
        let mesh = PlaneMesh::new(&points).unwrap();
        let voronoi = mesh.voronoi_in_box([-reach; 2], [reach; 2]).unwrap();
        assert!((total_area(&voronoi) / (4.0 * reach * reach) - 1.0).abs() < 1e-11, "{name}");
        assert_nearest_to_their_sites(name, &mesh, &voronoi);
    }
}

/// Both lie within a hemisphere, and across the date line.
#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn the_cells_of_airports_and_zip_codes_cover_the_sphere() {
    for (name, columns, sites) in [("airports", [0, 1], 3376), ("zipcodes", [3, 4], 33_455)] {
        let text = data::text(&format!("sphere/{name}.csv"));
        let place = |line: &str| columns.map(|i| line.rsplit(',').nth(i).unwrap().parse().unwrap());
        let mesh =
            SphereMesh::from_lon_lat(&text.lines().skip(1).map(place).collect::<Vec<_>>()).unwrap();
        let voronoi = mesh.voronoi();
        assert_eq!(voronoi.cells().filter(|cell| cell.area() > 0.0).count(), sites);
        assert!((total_area(&voronoi) - 4.0 * PI).abs() < 1e-11, "{name}");
        assert!(unshared_sides(&voronoi).is_empty(), "{name}");
    }
}
