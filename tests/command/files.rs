//! No input is lost to an output, and what is written holds what was read.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use crate::{FIVE, run, run_on};

fn thiessen(folder: &Path, words: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_thiessen"));
    command.current_dir(folder).args(words.split(' ')).arg("-q");
    command
}

#[test]
fn no_file_that_is_read_is_written_over() {
    const NODES: &str = "# surveyed\n4 2 1 0\n1 0 0 1\n2 4 0 2\n3 4 4 3\n4 0 4 4\n";
    const SEGMENTS: &str = "4 0\n1 1 2\n2 2 3\n3 3 4\n4 4 1\n0\n";
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("site.node"), NODES).unwrap();
    fs::write(path("site.poly"), format!("0 2 0 0\n{SEGMENTS}")).unwrap();
    fs::copy(path("site.poly"), path("site.txt")).unwrap();
    fs::write(path("in.csv"), "0,0,1\n4,0,2\n0,4,3\n").unwrap();
    for words in [
        "triangulate site.poly -o site.ele",
        "triangulate site.poly -o ./site.node",
        "triangulate site.txt --input-format poly -o site.ele",
        "terrain in.csv --boundary site.poly -o site.ele",
        "triangulate - -o in.csv",
        "voronoi - -o in.csv",
    ] {
        let mut command = thiessen(folder.path(), words);
        let done = command.stdin(File::open(path("in.csv")).unwrap()).output().unwrap();
        assert!(String::from_utf8_lossy(&done.stderr).contains("write over the input"), "{words}");
        assert_eq!(done.status.code(), Some(2));
    }
    assert_eq!(fs::read_to_string(path("site.node")).unwrap(), NODES);
    assert_eq!(fs::read_to_string(path("in.csv")).unwrap(), "0,0,1\n4,0,2\n0,4,3\n");

    // These do not read the .node file, which may be the result of an earlier run.
    fs::write(path("site.poly"), format!("{NODES}{SEGMENTS}")).unwrap();
    fs::write(path("site.txt"), "0 2\n4 0\n4 4\n").unwrap();
    for words in ["triangulate site.poly -o site.ele", "triangulate site.txt -o site.ele"] {
        assert!(thiessen(folder.path(), words).status().unwrap().success(), "{words}");
    }
}

#[cfg(unix)]
#[test]
fn a_stream_that_is_open_already_is_not_replaced() {
    use std::io::Write;

    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in.txt"), FIVE).unwrap();
    let (path, triangles) = (folder.path().join("log"), run("triangulate -", FIVE).output);
    for (stream, appends) in [("/dev/stdout", true), ("/dev/fd/1", false), ("/dev/stderr", true)] {
        fs::write(&path, "").unwrap();
        let mut log = File::options().write(true).append(appends).open(&path).unwrap();
        log.write_all(b"before\n").unwrap();
        let mut command = thiessen(folder.path(), &format!("triangulate in.txt -o {stream}"));
        command.stdout(log.try_clone().unwrap()).stderr(log.try_clone().unwrap());
        assert!(command.status().unwrap().success());
        log.write_all(b"after\n").unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), format!("before\n{triangles}after\n"));
    }
}

/// What the folder shows while a file is written is what a killed process would leave.
#[cfg(target_os = "linux")]
#[test]
fn an_unfinished_file_has_no_name() {
    let folder = tempfile::tempdir().unwrap();
    let count = || fs::read_dir(&folder).unwrap().count();
    let saved = thiessen::formats::write::atomically(folder.path().join("mesh.txt"), |out| {
        out.write_all(&[b'x'; 100_000])?;
        assert_eq!(count(), 0);
        Ok(())
    });
    saved.unwrap();
    assert_eq!(count(), 1);
}

/// The physical group, the entity and the sorted nodes of each element of one type.
fn elements(msh: &str, kind: i32) -> Vec<(i32, i32, Vec<i32>)> {
    let lines = msh.lines().skip_while(|line| *line != "$Elements").skip(2);
    let rows = lines.take_while(|line| *line != "$EndElements");
    let rows = rows.map(|row| row.split(' ').map(|word| word.parse().unwrap()).collect::<Vec<_>>());
    let element = |mut row: Vec<i32>| {
        row[5..].sort();
        (row[3], row[4], row[5..].to_vec())
    };
    let mut elements: Vec<_> = rows.filter(|row| row[1] == kind).map(element).collect();
    elements.sort();
    elements
}

#[test]
fn markers_become_physical_groups() {
    // Point 5 splits the first side, point 6 repeats point 3, and the diagonals cross at point 7.
    let poly = "6 2 0 0\n1 0 0\n2 2 0\n3 2 2\n4 0 2\n5 0.5 0\n6 2 2\n\
                6 1\n1 1 2 10\n2 2 6 20\n3 3 4 30\n4 4 1 40\n5 1 3 0\n6 4 2 10\n0\n";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.msh");
    for options in ["", "--sphere"] {
        run_on(&format!("triangulate - --split-crossings {options} -o"), &[&path], poly)
            .ends(0, "");
        let msh = fs::read_to_string(&path).unwrap();
        let expected = [
            (0, 1, [1, 7]),
            (0, 1, [3, 7]),
            (10, 2, [1, 5]),
            (10, 2, [2, 5]),
            (10, 2, [2, 7]),
            (10, 2, [4, 7]),
            (20, 3, [2, 3]),
            (30, 4, [3, 4]),
            (40, 5, [1, 4]),
        ];
        assert_eq!(elements(&msh, 1), expected.map(|(a, b, ends)| (a, b, ends.to_vec())));
        assert!(elements(&msh, 2).iter().all(|&(group, entity, _)| (group, entity) == (1, 1)));
    }

    // Tsai's method adds points of its own to the diagonals, which leaves the sides as they are.
    run_on("triangulate - --split-crossings --method tsai --keep-hull -o", &[&path], poly)
        .ends(0, "");
    let edges = elements(&fs::read_to_string(&path).unwrap(), 1);
    assert!(edges.ends_with(&[(20, 3, vec![2, 3]), (30, 4, vec![3, 4]), (40, 5, vec![1, 4])]));
}

#[test]
fn regions_become_physical_groups() {
    use thiessen::formats::write::{Dataset, Format, Points, to_stream};

    let points = Points::Plane(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]);
    let (data, mut msh) = (Dataset::new(points).triangles(&[[0, 1, 2], [0, 2, 3]]), Vec::new());
    to_stream(&mut msh, Format::Gmsh, &data.regions(&[9, 7])).unwrap();
    let msh = String::from_utf8(msh).unwrap();
    assert_eq!(elements(&msh, 2), [(7, 1, vec![1, 3, 4]), (9, 2, vec![1, 2, 3])]);
    assert!(to_stream(&mut Vec::new(), Format::Gmsh, &data.regions(&[9])).is_err());
}

#[test]
fn our_own_triangles_pass_the_check_after_skipped_rows() {
    let points = "x,y\n0,0\n,\nNA,NA\n1,0\n1,1\n0,1\n";
    let folder = tempfile::tempdir().unwrap();
    for name in ["out.ele", "out.txt", "out.csv", "out.npy"] {
        let path = folder.path().join(name);
        run_on("triangulate - -o", &[&path], points).ends(0, "skipped 1 row");
        assert!(run_on("check -", &[&path], points).ends(0, "").output.starts_with("valid"));
    }
}

#[test]
fn codes_come_out_as_they_went_in() {
    let points = "x,y,code,version,phone,size\n\
                  0,0,1E5,1.10,+441234,1e3\nNA,0,,,,\n1,0,2E3,2.0,+15551,+2\n0,1,3E1,3.5,+3312,3\n";
    let folder = tempfile::tempdir().unwrap();
    let written = |name: &str| {
        let path = folder.path().join(name);
        run_on("voronoi - -o", &[&path], points).ends(0, "");
        fs::read_to_string(path).unwrap()
    };
    let csv = written("cells.csv");
    assert!(csv.contains(",1E5,1.10,+441234,1e3,") && csv.contains(",2E3,2.0,+15551,+2,"), "{csv}");
    let json = written("cells.geojson");
    assert!(json.contains(r#""code":"1E5","version":1.10,"phone":"+441234","size":1e3"#), "{json}");
    serde_json::from_str::<serde_json::Value>(&json).unwrap();
}
