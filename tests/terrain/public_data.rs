//! Real ground.

use thiessen::terrain::Terrain;

use crate::fitting::worst_error;
use crate::support::data::{rows, text};

fn volcano() -> Vec<[f64; 3]> {
    let file: serde_json::Value = serde_json::from_str(&text("terrain/volcano.json")).unwrap();
    let heights = file["values"].as_array().unwrap().iter().map(|z| z.as_f64().unwrap());
    (0..).zip(heights).map(|(i, z)| [f64::from(i % 87), f64::from(i / 87), z]).collect()
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn the_counts_are_those_of_exact_arithmetic() {
    for (points, counts) in [
        (rows(&text("terrain/small.xyzc")), [39_232, 78_430]),
        (rows(&text("terrain/topo.xyz")), [52, 87]),
        (volcano(), [5307, 10_320]),
    ] {
        let terrain = Terrain::new(&points).unwrap();
        assert_eq!([terrain.vertices().len(), terrain.triangles().len()], counts);
    }
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn the_volcano_has_a_crater_and_comes_back_from_its_grid() {
    let points = volcano();
    let terrain = Terrain::new(&points).unwrap();
    let loops = terrain.contours_at(&[160.0]).unwrap();
    assert_eq!(loops.iter().filter(|line| crate::enclosed(&line.points) < 0.0).count(), 1);
    let north_first = points.chunks(87).rev().flatten().map(|point| point[2]);
    assert!(terrain.grid(1.0).unwrap().heights.into_iter().eq(north_first));
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn lidar_ground_fits_with_a_fraction_of_its_points() {
    let ground = rows::<4>(&text("terrain/small.xyzc")).into_iter().filter(|row| row[3] == 2.0);
    let ground: Vec<_> = ground.map(|[x, y, z, _]| [x, y, z]).collect();
    let terrain = Terrain::builder().tolerance(0.1).build(&ground).unwrap();
    assert!(worst_error(&terrain, &ground) <= 0.1);
    assert!(terrain.vertices().len() < ground.len() / 4, "{}", terrain.vertices().len());
}
