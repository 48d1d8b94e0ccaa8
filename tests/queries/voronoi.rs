use std::collections::HashMap;
use std::f64::consts::PI;

use thiessen::exact::MAX_COORDINATE;
use thiessen::mesh::{Cell, Error, Mesh, Sites, Sphere, Surface, Voronoi, unit_vector};
use thiessen::{PlaneMesh, SphereMesh};

use crate::scenes::*;
use crate::support::inputs::{
    grid, lon_lat_grid, region, shuffled, turned_grid, uniform, uniform_sphere,
};

/// Sees that no vertex is nearer than the site to any corner of its cell, or to its centroid.
pub fn assert_nearest_to_their_sites<S: Surface>(name: &str, mesh: &Mesh<S>, voronoi: &Voronoi<S>) {
    assert!(voronoi.cells().map(Cell::site).eq(mesh.vertices()), "{name}");
    for cell in voronoi.cells() {
        let site = mesh.point(cell.site()).unwrap();
        for corner in cell.rings().flatten().copied().chain(cell.centroid()) {
            // The centre of a sliver's circle may be too far off to ask about.
            if corner.as_ref().iter().any(|x| x.abs() > MAX_COORDINATE) {
                continue;
            }
            let nearest = mesh.nearest(corner).unwrap();
            let least = distance(mesh.point(nearest.vertex).unwrap().as_ref(), corner.as_ref());
            let allowed = 1e-10 * least + 4e-15 * distance(corner.as_ref(), &[0.0; 3]);
            let excess = distance(site.as_ref(), corner.as_ref()) - least;
            assert!(excess <= allowed, "{name}: {corner:?} is {excess} too far for {cell:?}");
        }
    }
}

/// The sides that no other cell has the other way round, to the bit.
pub fn unshared_sides<S: Surface>(voronoi: &Voronoi<S>) -> Vec<[S::Point; 2]> {
    let bits = |p: S::Point| p.as_ref().iter().map(|x| (x + 0.0).to_bits()).collect::<Vec<_>>();
    let mut sides = HashMap::new();
    for ring in voronoi.cells().flat_map(Cell::rings) {
        for (&a, &b) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            if sides.remove(&[bits(b), bits(a)]).is_none() {
                sides.insert([bits(a), bits(b)], [a, b]);
            }
        }
    }
    sides.into_values().collect()
}

pub fn total_area<S: Surface>(voronoi: &Voronoi<S>) -> f64 {
    voronoi.cells().map(Cell::area).sum()
}

#[test]
fn cells_tile_the_sphere() {
    for (name, mesh) in spherical() {
        let voronoi = mesh.voronoi();
        assert_nearest_to_their_sites(&name, &mesh, &voronoi);
        assert!(
            (total_area(&voronoi) - 4.0 * PI).abs() < 1e-12,
            "{name}: {}",
            total_area(&voronoi)
        );
        assert!(
            voronoi.cells().all(|cell| cell.area() > 0.0 && cell.corners().len() > 2),
            "{name}"
        );
        assert!(unshared_sides(&voronoi).is_empty(), "{name}");
    }
}

/// These have antipodes, right angles, and many points on one circle, great or small.
#[test]
fn any_few_places_of_a_coarse_grid_tile_the_sphere() {
    let mut meshes = 0;
    for seed in 0..400 {
        let places = &shuffled(&lon_lat_grid([45.0, 30.0][seed % 2]), seed as u64)[..3 + seed % 7];
        let vectors: Vec<_> = places.iter().copied().map(unit_vector).collect();
        let (name, voronoi) =
            (format!("{places:?}"), Sites::<Sphere>::new(&vectors).unwrap().voronoi());
        assert!((total_area(&voronoi) - 4.0 * PI).abs() < 1e-12, "{name}: {voronoi:?}");
        if let Ok(mesh) = SphereMesh::new(&vectors) {
            assert_nearest_to_their_sites(&name, &mesh, &voronoi);
            meshes += 1;
        }
    }
    assert!(meshes > 350, "only {meshes} of the sets make a mesh");
}

#[test]
fn sites_a_few_last_places_apart_leave_the_other_cells_alone() {
    for degrees in [1e-10, 1e-12, 1e-13] {
        let around = uniform_sphere(30, 1);
        let cells = |count| {
            SphereMesh::new(&[&around[..], &region(count, degrees, 2)].concat()).unwrap().voronoi()
        };
        let (one, many) = (cells(1), cells(60));
        assert!((total_area(&many) - 4.0 * PI).abs() < 1e-9, "{degrees}: {}", total_area(&many));
        let mut pairs = one.cells().zip(many.cells()).take(30);
        assert!(pairs.all(|(one, many)| (one.area() - many.area()).abs() < 1e-9), "{degrees}");
    }
}

#[test]
fn in_the_plane_just_the_cells_of_the_hull_are_unbounded() {
    for (name, mesh) in planar() {
        let voronoi = mesh.voronoi();
        assert_nearest_to_their_sites(&name, &mesh, &voronoi);
        for cell in voronoi.cells() {
            let open =
                [cell.area().is_infinite(), cell.rays().is_some(), cell.centroid().is_none()];
            assert_eq!(open, [mesh.is_on_hull(cell.site()); 3], "{name}: {cell:?}");
        }
    }
}

#[test]
fn rays_leave_the_first_corner_and_the_last() {
    let mesh = PlaneMesh::new(&grid(3, 3)).unwrap();
    let voronoi = mesh.voronoi();
    let [corner, side, middle] = [0, 1, 4].map(|site| voronoi.cell(site).unwrap());
    assert_eq!(
        (corner.corners(), corner.rays()),
        (&[[0.5, 0.5]][..], Some([[0.0, -1.0], [-1.0, 0.0]]))
    );
    assert_eq!(
        (side.corners(), side.rays()),
        (&[[1.5, 0.5], [0.5, 0.5]][..], Some([[0.0, -1.0]; 2]))
    );
    assert_eq!((middle.area(), middle.centroid()), (1.0, Some([1.0, 1.0])));
}

#[test]
fn the_cells_of_a_grid_have_four_corners() {
    for degrees in [0.0, 13.0, 45.0] {
        let voronoi = PlaneMesh::new(&turned_grid(10, degrees)).unwrap().voronoi();
        for site in (1..9).flat_map(|row| 10 * row + 1..10 * row + 9) {
            let cell = voronoi.cell(site).unwrap();
            assert!(cell.corners().len() == 4 && (cell.area() - 1.0).abs() < 1e-13, "{cell:?}");
        }
    }
    let places = lon_lat_grid(3.0);
    for cell in SphereMesh::from_lon_lat(&places).unwrap().voronoi().cells() {
        let at_a_pole = places[cell.site()][1].abs() == 90.0;
        assert_eq!(cell.corners().len(), if at_a_pole { 120 } else { 4 }, "{cell:?}");
    }
}

#[test]
fn three_sites_at_latitude_60_and_the_pole() {
    let places = [[0.0, 60.0], [120.0, 60.0], [-120.0, 60.0], [0.0, 90.0]];
    let mesh = SphereMesh::from_lon_lat(&places).unwrap();
    let voronoi = mesh.voronoi();
    let mut corners: Vec<_> = voronoi.cells().flat_map(Cell::corners).collect();
    corners.sort_by(|a, b| a.partial_cmp(b).unwrap());
    corners.dedup();
    assert_eq!((mesh.triangle_count(), corners.len()), (3, 4));
    assert!((total_area(&voronoi) - 4.0 * PI).abs() < 1e-14);
}

#[test]
fn sites_on_a_small_circle_have_lunes_and_on_a_great_circle_an_error() {
    let ring = |latitude| [0.0, 30.0, 90.0, 200.0].map(|longitude| [longitude, latitude]);
    let voronoi = SphereMesh::from_lon_lat(&ring(10.0)).unwrap().voronoi();
    for (cell, [west, east]) in voronoi.cells().zip([[-80, 15], [15, 60], [60, 145], [145, 280]]) {
        assert!((cell.area() - 2.0 * f64::from(east - west).to_radians()).abs() < 1e-14);
        let middle = unit_vector([f64::from(west + east) / 2.0, 0.0]);
        assert!(distance(&cell.centroid().unwrap(), &middle) < 1e-14);
    }
    assert_eq!(SphereMesh::from_lon_lat(&ring(0.0)).unwrap_err(), Error::GreatCircle);
}

#[test]
fn sites_on_a_great_circle_but_for_rounding_have_lunes() {
    for seed in 0..120 {
        let (count, arc) = ([4, 5, 9, 40, 300][seed % 5], [2.0 * PI, 4.0, 3.0, 0.05][seed % 4]);
        let mut angles: Vec<_> = uniform(count, seed as u64).iter().map(|p| arc * p[0]).collect();
        angles.sort_by(f64::total_cmp);
        let place = |angle: &f64| {
            [0, 1, 2]
                .map(|i| [0.6, 0.8, 0.0][i] * angle.cos() + [-0.48, 0.36, 0.8][i] * angle.sin())
        };
        let vectors: Vec<_> = angles.iter().map(place).collect();
        let voronoi = Sites::<Sphere>::new(&vectors).unwrap().voronoi();
        assert_eq!(voronoi.cells().count(), count);
        for (i, cell) in voronoi.cells().enumerate() {
            let between = angles[(i + 1) % count] - angles[(i + count - 1) % count];
            let expected = between.rem_euclid(2.0 * PI);
            assert!((cell.area() - expected).abs() < 1e-7, "seed {seed}: {expected} for {cell:?}");
        }
        assert!((total_area(&voronoi) - 4.0 * PI).abs() < 1e-11, "seed {seed}");
    }
}

/// So small a patch is flat, and so its cells are those of its shadow on the tangent plane.
#[test]
fn tiny_cells_have_accurate_areas_and_centroids() {
    let [middle, across, up] = [[0.64, -0.48, 0.6], [0.6, 0.8, 0.0], [-0.48, 0.36, 0.8]];
    for size in [1e-5, 1e-7, 1e-9] {
        let place =
            |[x, y]: [f64; 2]| [0, 1, 2].map(|i| middle[i] + size * (x * across[i] + y * up[i]));
        let shade = |p: [f64; 3]| {
            [across, up]
                .map(|axis| (0..3).map(|i| (p[i] - middle[i]) * axis[i] / size).sum::<f64>())
        };
        let mesh =
            SphereMesh::new(&uniform(150, 1).into_iter().map(place).collect::<Vec<_>>()).unwrap();
        let flat: Vec<_> = (0..150).map(|site| shade(mesh.point(site).unwrap())).collect();
        let (curved, plane) = (mesh.voronoi(), PlaneMesh::new(&flat).unwrap().voronoi());
        let inner = |cell: &Cell<_>| {
            cell.rays().is_none()
                && cell.corners().as_flattened().iter().all(|x| (0.0..1.0).contains(x))
        };
        assert!(plane.cells().filter(inner).count() > 80);
        for shadow in plane.cells().filter(inner) {
            let (cell, area) = (curved.cell(shadow.site()).unwrap(), shadow.area() * size * size);
            let allowed = 5.0 * size * size + 1e-15 / area.sqrt();
            assert!((cell.area() / area - 1.0).abs() < allowed, "{size}: {}", cell.area() / area);
            let centroid = shade(cell.centroid().unwrap());
            assert!(distance(&centroid, &shadow.centroid().unwrap()) < allowed, "{size}");
        }
    }
}

/// Flipping from a fan would take 10⁸ steps for the far side of this hull.
#[test]
fn a_long_hull_is_closed() {
    let oval = crate::support::inputs::circle(15_000).into_iter().map(|[x, y]| [60.0 * x, 9.0 * y]);
    let vectors: Vec<_> = oval.map(unit_vector).chain(region(3, 1.0, 1)).collect();
    let voronoi = SphereMesh::new(&vectors).unwrap().voronoi();
    assert!((total_area(&voronoi) - 4.0 * PI).abs() < 1e-11);
}

#[test]
fn a_merged_point_shares_the_cell_of_the_first() {
    let voronoi = PlaneMesh::new(&[uniform(9, 1), uniform(2, 1)].concat()).unwrap().voronoi();
    assert_eq!((voronoi.cells().count(), voronoi.cell(10).unwrap().site()), (9, 1));
}
