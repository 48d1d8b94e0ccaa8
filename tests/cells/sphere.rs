//! Cells on the sphere: whole, with constraints, on the map and clipped.

use std::f64::consts::PI;

use fastrand::Rng;
use thiessen::SphereMesh;
use thiessen::mesh::{Boundary, Cell, Sites, Sphere, Voronoi, lon_lat, unit_vector};

use crate::cases::{Point, Ring, SphereCase, on_sphere, rectangle};
use crate::oracle::*;
use crate::{Verdict, ensure, for_all};

pub const WORLD: [Point; 2] = [[-180.0, -90.0], [180.0, 90.0]];

fn vectors(case: &SphereCase) -> Vec<Vector> {
    case.places.iter().copied().map(unit_vector).collect()
}

/// How much further a point is from a site than from the nearest.
fn excess(sites: &[Vector], site: usize, point: Vector) -> f64 {
    distance(sites[site], point) - sites.iter().map(|&it| distance(it, point)).fold(2.0, f64::min)
}

fn tile_the_sphere(sites: &[Vector], voronoi: &Voronoi<Sphere>) -> Verdict {
    let total: f64 = voronoi.cells().map(Cell::area).sum();
    ensure!((total - 4.0 * PI).abs() < 1e-10, "the areas sum to {total}");
    for cell in voronoi.cells().filter(|_| voronoi.cells().count() > 1) {
        let site = sites[cell.site()];
        for point in cell.corners().iter().copied().chain(cell.centroid()) {
            ensure!(
                excess(sites, cell.site(), point) < 1e-10,
                "{cell:?} should not have {point:?}"
            );
        }
        // Seen from the site, the outline goes round once.
        let angle = |[a, b]: [Vector; 2]| {
            let [u, v] = [a, b].map(|corner| cross(site, minus(corner, site)));
            dot(site, cross(u, v)).atan2(dot(u, v))
        };
        let turns = sides(cell.corners()).map(angle).sum::<f64>() / (2.0 * PI);
        let is_alone = sites.iter().all(|&it| it == site || distance(it, site) > 1e-12);
        ensure!(turns.round() == 1.0 || !is_alone, "{cell:?} lacks its site");
    }
    Ok(())
}

fn check_whole(case: &SphereCase, seed: u64) -> Verdict {
    let sites = vectors(case);
    let free = Sites::<Sphere>::new(&sites).map_err(|error| error.to_string())?.voronoi();
    tile_the_sphere(&sites, &free)?;
    let Ok(mut mesh) = SphereMesh::new(&sites) else { return Ok(()) };

    let (total, covers) =
        (mesh.triangle_areas().sum::<f64>(), mesh.triangle_count() + 4 == 2 * mesh.vertex_count());
    let is_right = if covers { (total - 4.0 * PI).abs() < 1e-10 } else { total < 2.0 * PI + 1e-10 };
    ensure!(
        is_right && mesh.triangle_areas().all(|area| area >= 0.0),
        "the triangles sum to {total}"
    );

    let mut random = Rng::with_seed(seed);
    for _ in 0..4 {
        // One that crosses another is refused, and leaves the mesh as it was.
        _ = mesh.add_constraint([(); 2].map(|()| random.usize(..sites.len())));
    }
    let constrained = mesh.voronoi();
    tile_the_sphere(&sites, &constrained).map_err(|fault| format!("with constraints, {fault}"))?;
    let is_same = |(a, b): (Cell<Sphere>, Cell<Sphere>)| (a.area() - b.area()).abs() < 1e-10;
    ensure!(free.cells().zip(constrained.cells()).all(is_same), "constraints change the cells");
    Ok(())
}

#[test]
fn whole_cells_tile_the_sphere_with_or_without_constraints() {
    for_all(4000, |seed| {
        let case = on_sphere(seed);
        check_whole(&case, seed).map_err(|fault| format!("{fault}\n  in {:?}", case.places))
    });
}

/// The whole world, the box or the triangle.
pub fn region(case: &SphereCase, seed: u64) -> Ring {
    match seed % 3 {
        0 => rectangle(WORLD[0], WORLD[1]),
        1 => rectangle(case.window[0], case.window[1]),
        _ => case.triangle.clone(),
    }
}

pub fn clipped(case: &SphereCase, region: &Ring) -> Result<Voronoi<Sphere>, String> {
    let boundary = Boundary::from_rings(&[region]);
    let clipped = boundary.and_then(|boundary| Sites::new(&vectors(case))?.voronoi_in(&boundary));
    clipped.map_err(|error| error.to_string())
}

/// The area of a cell between two meridians, which are great circles like the cell's own sides.
fn area_between(whole: Cell<Sphere>, west: f64, east: f64) -> f64 {
    let slices = ((east - west) / 60.0).ceil();
    let slice = |index: i32| {
        let [from, to] = [index, index + 1].map(|i| west + (east - west) * f64::from(i) / slices);
        let ways = [[from + 90.0, 0.0], [to - 90.0, 0.0]].map(unit_vector);
        let half = |pole: f64| {
            let ways = ways.into_iter().chain([[0.0, 0.0, pole]]);
            let fan = sides(whole.corners()).map(|[a, b]| vec![whole.centroid().unwrap(), a, b]);
            let cut_down =
                |ring| ways.clone().fold(ring, |ring: Vec<_>, way| cut(&ring, |at| dot(at, way)));
            fan.map(cut_down)
                .filter(|ring| ring.len() > 2)
                .map(|ring| solid_angle(&ring))
                .sum::<f64>()
        };
        half(1.0) + half(-1.0)
    };
    (0..slices as i32).map(slice).sum()
}

fn check_clipped(case: &SphereCase, region: &Ring, seed: u64) -> Verdict {
    let (sites, voronoi) = (vectors(case), clipped(case, region)?);
    let rings: Vec<_> = voronoi.cells().flat_map(Cell::lon_lat_rings).collect();
    fit_together(&rings)?;
    ensure!(rings.concat().iter().all(|[x, y]| x.abs() <= 180.0 && y.abs() <= 90.0), "off the map");
    let (on_map, expected) = (rings.iter().map(|ring| area(ring)).sum::<f64>(), area(region));
    ensure!((on_map / expected - 1.0).abs() < 1e-9, "{on_map} square degrees for {expected}");
    let (total, expected) = (voronoi.cells().map(Cell::area).sum::<f64>(), area_of_chords(region));
    ensure!((total - expected).abs() < 1e-9 * expected + 1e-15, "{total} in all for {expected}");

    let whole = Sites::<Sphere>::new(&sites).unwrap().voronoi();
    let is_pole_to_pole = region.iter().all(|corner| corner[1].abs() == 90.0);
    let mut random = Rng::with_seed(seed);
    let samples = [(); 8].map(|()| {
        let [s, t] = [random.f64(), random.f64()];
        [0, 1].map(|i| {
            region[0][i] + s * (region[1][i] - region[0][i] + t * (region[2][i] - region[1][i]))
        })
    });
    for (cell, whole) in voronoi.cells().zip(whole.cells()) {
        let (number, rings) = (cell.site(), cell.lon_lat_rings().collect::<Vec<_>>());
        if is_pole_to_pole && !whole.corners().is_empty() {
            let expected = area_between(whole, region[0][0], region[1][0]);
            ensure!(
                (cell.area() - expected).abs() < 1e-8,
                "cell {number}: {} for {expected}",
                cell.area()
            );
        }
        // A corner where a chord crosses the boundary is a little off its arc.
        for point in
            cell.rings().flatten().copied().chain(cell.centroid().filter(|_| sites.len() > 1))
        {
            ensure!(excess(&sites, number, point) < 1e-6, "cell {number} has {:?}", lon_lat(point));
        }
        for place in samples.map(|[x, y]| [(x + 180.0).rem_euclid(360.0) - 180.0, y]) {
            let is_far = excess(&sites, number, unit_vector(place)) > 2.0 * 0.01_f64.to_radians();
            ensure!(!is_far || !encloses(&rings, place), "cell {number} covers {place:?}");
        }
        let site @ [x, y] = lon_lat(sites[number]);
        let around = rectangle([x - 1e-7, y - 1e-7], [x + 1e-7, y + 1e-7]);
        let is_alone =
            sites.iter().all(|&it| it == sites[number] || distance(it, sites[number]) > 1e-12);
        let is_well_inside =
            around.iter().all(|&at| at[0].abs() < 180.0 && encloses(&[region], at));
        ensure!(
            !(is_alone && is_well_inside) || encloses(&rings, site),
            "cell {number} lacks its site"
        );
    }
    Ok(())
}

fn check_on_map(seed: u64) -> Verdict {
    let case = on_sphere(seed);
    let region = region(&case, seed);
    let verdict = check_clipped(&case, &region, seed);
    verdict.map_err(|fault| format!("{fault}\n  in {:?} within {region:?}", case.places))
}

#[test]
fn clipped_cells_tile_the_region_on_the_map() {
    for_all(600, check_on_map);
}

#[test]
fn narrow_regions_and_sides_that_graze_a_pole_keep_their_areas() {
    assert_eq!([7499, 10545, 19512, 19957].map(check_on_map), [const { Ok(()) }; 4]);
}
