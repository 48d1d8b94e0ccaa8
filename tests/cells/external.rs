//! GEOS judges the written polygons, through Shapely under the Python that `THIESSEN_PYTHON` names.

use std::io::{BufWriter, Write};
use std::process::{Command, Stdio};

use thiessen::SphereMesh;
use thiessen::formats::write::{self, Cell, Dataset, Format, Points};
use thiessen::mesh::{self, Surface, Voronoi};

use crate::oracle::area;
use crate::{cases, plane, seeds, sphere};

/// One line for `coverage.py`: the seed, what to check, the area to expect, and the GeoJSON.
fn line(seed: u64, kind: &str, area: f64, data: &Dataset) -> Vec<u8> {
    let mut line = format!("{seed} {kind} {area:e} ").into_bytes();
    write::to_stream(&mut line, Format::GeoJson, data).unwrap();
    line.retain(|&byte| byte != b'\n');
    line.push(b'\n');
    line
}

fn cells<'a, S: Surface, R: Iterator<Item = Points<'a>>>(
    voronoi: &'a Voronoi<S>,
    rings: impl Fn(mesh::Cell<'a, S>) -> R,
) -> Vec<Cell<'a>> {
    let entries = |cell: mesh::Cell<'a, S>| {
        rings(cell).map(move |corners| Cell {
            site: cell.site() as u32,
            area: cell.area(),
            corners,
        })
    };
    voronoi.cells().flat_map(entries).collect()
}

fn judge(lines: impl Iterator<Item = Vec<u8>>) {
    let mut python = Command::new(std::env::var_os("THIESSEN_PYTHON").unwrap_or("python3".into()));
    python.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cells/coverage.py"));
    let mut python = python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = BufWriter::new(python.stdin.take().unwrap());
    let count = lines.map(|line| input.write_all(&line).unwrap()).count();
    drop(input);
    let report = String::from_utf8(python.wait_with_output().unwrap().stdout).unwrap();
    assert!(count > 0 && report == format!("0 of {count} fail\n"), "{report}");
}

#[test]
#[ignore = "needs Python with Shapely"]
fn clipped_cells_in_the_plane_are_a_valid_coverage() {
    judge(seeds(2000).map(|seed| {
        let case = cases::in_plane(seed);
        let voronoi = plane::cells(&case).unwrap();
        let cells = cells(&voronoi, |cell| cell.rings().map(Points::Plane));
        let expected = case.terms.iter().map(|(sign, ring)| sign * area(ring)).sum();
        line(seed, "coverage", expected, &Dataset::new(Points::Plane(&case.sites)).cells(&cells))
    }));
}

#[test]
#[ignore = "needs Python with Shapely"]
fn clipped_cells_on_the_sphere_are_a_valid_coverage() {
    judge(seeds(300).map(|seed| {
        let case = cases::on_sphere(seed);
        let region = sphere::region(&case, seed);
        let voronoi = sphere::clipped(&case, &region).unwrap();
        let cells = cells(&voronoi, |cell| cell.lon_lat_rings().map(Points::Map));
        let data = Dataset::new(Points::LonLat(&case.places)).cells(&cells);
        line(seed, "coverage", area(&region), &data)
    }));
}

#[test]
#[ignore = "needs Python with Shapely"]
fn polygons_that_are_laid_on_the_map_one_by_one_are_valid() {
    judge(seeds(300).flat_map(|seed| {
        let places = cases::on_sphere(seed).places;
        let Ok(mesh) = SphereMesh::from_lon_lat(&places) else { return vec![] };
        let (data, voronoi) = (Dataset::new(Points::LonLat(&places)), mesh.voronoi());
        let cells = cells(&voronoi, |cell| cell.rings().map(Points::Vectors));
        let triangles: Vec<_> = mesh.triangles().map(|corners| corners.map(|i| i as u32)).collect();
        vec![
            line(seed, "world", 360.0 * 180.0, &data.cells(&cells)),
            line(seed, "polygons", 0.0, &data.triangles(&triangles)),
        ]
    }));
}
