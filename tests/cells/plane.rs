//! Clipped cells in the plane, against cutting the region with every bisector.

use thiessen::mesh::{Boundary, Cell, Plane, Sites, Voronoi};

use crate::cases::{PlaneCase, Point, in_plane};
use crate::oracle::{area, cut, encloses, fit_together, sides};
use crate::{Verdict, ensure, for_all};

pub fn cells(case: &PlaneCase) -> Result<Voronoi<Plane>, String> {
    let boundary = Boundary::from_polygons(&case.polygons);
    let clipped = boundary.and_then(|boundary| Sites::new(&case.sites)?.voronoi_in(&boundary));
    clipped.map_err(|error| error.to_string())
}

fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

/// How far a place is on a site's side of its bisector with another. The place is from the site.
fn depth(site: Point, other: Point, place: Point) -> f64 {
    let away = minus(other, site);
    (dot(away, away) / 2.0 - dot(away, place)) / dot(away, away).sqrt()
}

fn check(case: &PlaneCase) -> Verdict {
    let voronoi = cells(case)?;
    let corners = case.polygons.concat().concat();
    let all = corners.iter().chain(&case.sites);
    let size =
        all.clone().map(|&at| minus(at, corners[0])).map(|u| u[0].hypot(u[1])).fold(0.0, f64::max);
    // A corner may be off by 64 last places of the largest coordinate.
    let blur = 64.0 * f64::EPSILON * all.flatten().fold(size, |most, x| x.abs().max(most));
    fit_together(&voronoi.cells().flat_map(Cell::rings).collect::<Vec<_>>())?;

    for cell in voronoi.cells() {
        let site = case.sites[cell.site()];
        let others = case.sites.iter().filter(|&&other| other != site);
        let term = |(sign, ring): &(f64, Vec<Point>)| {
            let ring: Vec<Point> = ring.iter().map(|&corner| minus(corner, site)).collect();
            sign * area(
                &others.clone().fold(ring, |ring, &it| cut(&ring, |at| depth(site, it, at))),
            )
        };
        let expected: f64 = case.terms.iter().map(term).sum();
        let rings: Vec<_> = cell.rings().collect();
        for found in [cell.area(), rings.iter().map(|ring| area(ring)).sum()] {
            ensure!((found - expected).abs() <= blur * size, "{cell:?} should have {expected}");
        }
        let margin =
            |at| others.clone().map(|&it| depth(site, it, minus(at, site))).fold(size, f64::min);
        let points = rings.concat();
        ensure!(points.iter().all(|&at| margin(at) >= -blur), "{cell:?} takes from another");

        let is_clear_of = |[a, b]: [Point; 2]| area(&[a, b, site]).abs() > blur * size;
        let is_well_inside = margin(site) > blur
            && case.polygons.iter().flatten().all(|ring| sides(ring).all(is_clear_of))
            && case
                .polygons
                .iter()
                .any(|rings| encloses(&rings.iter().map(Vec::as_slice).collect::<Vec<_>>(), site));
        ensure!(!is_well_inside || encloses(&rings, site), "{cell:?} lacks its site");

        ensure!(cell.centroid().is_some() != rings.is_empty(), "{cell:?} and its centroid");
        let Some(centroid) = cell.centroid() else { continue };
        // Within the hull, no direction has the centroid beyond every corner.
        let normals = sides(&points).map(|[a, b]| [a[1] - b[1], b[0] - a[0]]);
        for way in normals.chain([[1.0, 0.0], [0.0, 1.0]]).flat_map(|way| [way, way.map(|x| -x)]) {
            let slack = blur * way[0].hypot(way[1]);
            let is_passed = points.iter().any(|&at| dot(way, minus(at, centroid)) >= -slack);
            ensure!(is_passed, "{cell:?} has its centroid at {centroid:?}");
        }
    }
    Ok(())
}

#[test]
fn clipped_cells_tile_the_region() {
    for_all(6000, |seed| {
        let case = in_plane(seed);
        check(&case).map_err(|fault| format!("{fault}\n  in {case:?}"))
    });
}
