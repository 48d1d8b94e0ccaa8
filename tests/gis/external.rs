//! GDAL writes files for us to read, and reads ours back, through pyogrio and rasterio under the
//! Python that `THIESSEN_PYTHON` names. The checks themselves are in `with_gdal.py`.

use std::process::Command;

use crate::Folder;

fn with_gdal(check: &str) {
    let python = std::env::var_os("THIESSEN_PYTHON").unwrap_or("python3".into());
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/gis/with_gdal.py");
    let folder = Folder::new();
    let mut command = Command::new(python);
    command.args([script, check, env!("CARGO_BIN_EXE_thiessen")]).current_dir(folder.path(""));
    let run = command.output().expect("Python starts");
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
}

#[test]
#[ignore = "needs Python with pyogrio and Shapely"]
fn vectors_go_both_ways() {
    with_gdal("vectors");
}

#[test]
#[ignore = "needs Python with rasterio"]
fn rasters_go_both_ways() {
    with_gdal("rasters");
}

#[test]
#[ignore = "needs Python with pyogrio and rasterio"]
fn gdal_finds_the_system_in_every_output() {
    with_gdal("systems");
}
