//! Other people's programs read what we write: meshio, NumPy and Shapely, under the Python that `THIESSEN_PYTHON`
//! names. The checks themselves are in `read_back.py`.

use std::path::Path;
use std::process::Command;

use thiessen::PlaneMesh;
use thiessen::draw::save;
use thiessen::formats::write::{Cell, Dataset, Points};

use crate::samples::*;
use crate::support::inputs;

fn read_back(check: &str, folder: &Path) {
    let python = std::env::var_os("THIESSEN_PYTHON").unwrap_or("python3".into());
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/writing/read_back.py");
    let run =
        Command::new(python).args([script, check]).arg(folder).output().expect("Python starts");
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
}

#[test]
#[ignore = "needs Python with meshio, NumPy and Shapely"]
fn every_format_reads_back() {
    let (folder, columns) = (tempfile::tempdir().unwrap(), columns());
    let data =
        square().numbers(&NUMBERS).heights(&HEIGHTS).columns(&columns).constraints(&[[0, 2]]);
    for (name, data, extensions) in [
        ("mesh", data, "txt csv geojson ele msh vtk obj ply npy svg"),
        ("bare", square(), "msh vtk obj ply"),
        ("cells", data.cells(&CELLS), "csv geojson vtk obj ply svg"),
        ("contours", data.contours(&CONTOURS), "csv geojson vtk svg"),
        ("grid", data.grid(GRID), "asc npy svg"),
    ] {
        for extension in extensions.split(' ') {
            save(folder.path().join(format!("{name}.{extension}")), &data).unwrap();
        }
    }
    on_the_sphere(&inputs::lon_lat_grid(90.0), |kind, data| {
        save(folder.path().join(format!("sphere-{kind}.ply")), data).unwrap();
    });
    read_back("formats", folder.path());
}

#[test]
#[ignore = "needs Python with meshio, NumPy and Shapely"]
fn polygons_are_valid_and_do_not_overlap() {
    let folder = tempfile::tempdir().unwrap();
    for (name, places, covers) in hard_places() {
        on_the_sphere(&places, |kind, data| {
            let extent = if covers || kind == "cells" { "whole" } else { "part" };
            save(folder.path().join(format!("{name}-{kind}-{extent}.geojson")), data).unwrap();
        });
    }
    for degrees in [0.0, 17.0, 45.0] {
        let points = inputs::turned_grid(8, degrees);
        let voronoi =
            PlaneMesh::new(&points).unwrap().voronoi_in_box([-9.0, -2.0], [9.0, 12.0]).unwrap();
        let cells: Vec<_> = (voronoi.cells())
            .map(|cell| Cell {
                site: cell.site() as u32,
                area: cell.area(),
                corners: Points::Plane(cell.corners()),
            })
            .collect();
        let data = Dataset::new(Points::Plane(&points)).cells(&cells);
        save(folder.path().join(format!("turned-{degrees}-part.geojson")), &data).unwrap();
    }
    read_back("maps", folder.path());
}
