//! Damaged and oversized files end in a message, and never in a panic or an abort.

use std::fmt::Write;
use std::panic::catch_unwind;

use thiessen::formats::read::{self, Options, limits};

use crate::{Folder, landxml, pairs, rasters, vectors};

#[test]
fn no_damage_makes_a_reader_panic() {
    let folder = Folder::new();
    folder.run("voronoi wkt-column.csv -o cells.shp");
    folder.put("t.tif", rasters::small(&[1, 1, 0, 1, 3072, 0, 1, 27700]));
    folder.put("t.xml", landxml::SURFACES.replace("Unit=", "Other="));
    folder.put("t.wkt", "n;g\né;SRID=3857;POLYGON Z ((0 0 1, 9 0 1, 0 9 1))\n");
    folder.put("t.gz", vectors::gzip(b"POINT (1 2)\nLINESTRING (3 4, 5 6)"));
    let rounds = std::env::var("THIESSEN_MUTATIONS").map_or(150, |rounds| rounds.parse().unwrap());
    let (mut accepted, mut refused) = (0, 0);
    for name in [
        "cells.shp",
        "cells.shx",
        "cells.dbf",
        "t.tif",
        "t.xml",
        "t.wkt",
        "t.gz",
        "properties.geojson",
    ] {
        let whole = std::fs::read(folder.path(name)).unwrap();
        let path = folder.path(if name.starts_with("cells") { "cells.shp" } else { name });
        for seed in 0..rounds {
            let (mut random, mut bytes) = (fastrand::Rng::with_seed(seed), whole.clone());
            for _ in 0..random.u8(1..4) {
                let at = random.usize(..bytes.len());
                bytes[at] = [0, 0xff, 0x7f, random.u8(..), whole[random.usize(..whole.len())]]
                    [random.usize(..5)];
            }
            folder.put(name, &bytes);
            let outcome = catch_unwind(|| {
                let _ = read::shapes(&path).map(|shapes| shapes.polygons());
                let data = read::points(&path, &Options::default());
                data.inspect(|data| {
                    assert!(pairs(data).as_flattened().iter().all(|value| value.is_finite()))
                })
                .is_ok()
            });
            *if outcome.unwrap_or_else(|_| panic!("{name}, seed {seed}")) {
                &mut accepted
            } else {
                &mut refused
            } += 1;
        }
        folder.put(name, whole);
    }
    assert!(accepted > rounds && refused > rounds, "{accepted} accepted, {refused} refused");
}

#[test]
fn memory_that_cannot_be_had_is_an_error() {
    assert!(limits::check_memory(1 << 20).is_ok());
    assert!(
        limits::check_memory(usize::MAX / 4).unwrap_err().to_string().contains("not enough memory")
    );
}

/// Runs the command in an address space of 250 MB.
#[cfg(target_os = "linux")]
fn confined(folder: &Folder, words: &str) -> (Option<i32>, String) {
    let script = format!("ulimit -v 250000; exec \"$0\" {words} --threads 1");
    let mut shell = std::process::Command::new("sh");
    shell.current_dir(folder.path("")).args(["-c", &script, env!("CARGO_BIN_EXE_thiessen")]);
    let done = shell.output().unwrap();
    (done.status.code(), String::from_utf8_lossy(&done.stderr).into_owned())
}

#[test]
#[cfg(target_os = "linux")]
fn a_small_file_that_unpacks_beyond_the_memory_gets_a_message() {
    let folder = Folder::new();
    folder.put("bomb.csv.gz", vectors::gzip("1,2\n".repeat(1 << 20).as_bytes()).repeat(100));
    let (status, message) = confined(&folder, "triangulate bomb.csv.gz");
    assert!(status == Some(1) && message.contains("not enough memory"), "{message}");
}

/// As a tree of values, these positions would take more than the whole address space.
#[test]
#[cfg(target_os = "linux")]
fn geojson_needs_no_tree() {
    let mut text = r#"{"type":"MultiPoint","coordinates":[[0,0],[1,0]"#.to_owned();
    (0..700_000).for_each(|_| write!(text, ",[0,1]").unwrap());
    let folder = Folder::new();
    folder.put("many.geojson", text + ",[0]]}");
    let (status, message) = confined(&folder, "triangulate many.geojson");
    assert!(status == Some(1) && message.contains("row 700003"), "{message}");
}
