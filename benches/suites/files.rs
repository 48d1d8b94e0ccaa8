//! Reading points from CSV and writing as many rows back, against a plain loop over `std`.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;

use thiessen::formats::read::{self, Options};
use thiessen::formats::write::{self, Dataset};
use thiessen_benches::{Table, inputs, race, ratio, seconds, time, wanted};

fn main() {
    let folder = tempfile::tempdir().expect("a scratch folder");
    let [input, output] = ["points.csv", "triangles.csv"].map(|name| folder.path().join(name));
    let mut table = Table::new(
        "CSV: rows of name, x, y and z in, and two triangles for each out",
        &["rows", "read", "write", "both", "both, by a plain loop", "gain"],
    );
    for (name, rows, turns) in [("1M", 1_000_000, 5), ("10M", 10_000_000, 3)] {
        if !wanted(name) {
            continue;
        }
        make_input(&input, rows);
        let data = read::points(&input, &Options::default()).expect("a good file");
        assert_eq!(data.points.len(), rows);
        // Any triangles cost the same to write, and a mesh has two for each point.
        let corners = |first: u32| [0, 1, 1000].map(|step| (first / 2 + step) % rows as u32);
        let triangles: Vec<_> = (0..2 * rows as u32).map(corners).collect();
        let mesh = Dataset::from(&data).triangles(&triangles);

        let [reading, writing, plain] = race(
            turns,
            [
                &mut || time(|| read::points(&input, &Options::default()).expect("a good file")),
                &mut || time(|| write::save(&output, &mesh).expect("room on the disk")),
                &mut || time(|| plain_loop(&input, &output, &triangles)),
            ],
        );
        let times = [reading, writing, reading + writing, plain].map(seconds);
        table.row(name, times.into_iter().chain([ratio(plain, reading + writing)]));
    }
}

/// A survey in metres, to the millimetre.
fn make_input(path: &Path, rows: usize) {
    let mut file = BufWriter::new(File::create(path).expect("a scratch file"));
    writeln!(file, "name,x,y,z").expect("room on the disk");
    for (row, point) in inputs::uniform(rows, 1).into_iter().enumerate() {
        let [x, y] = point.map(|value| (value * 1e8) as u64 + 400_000_000);
        let [x, y, z] = [x, y, (x + y) % 900_000].map(|mm| [mm / 1000, mm % 1000]);
        writeln!(file, "P{row},{}.{:03},{}.{:03},{}.{:03}", x[0], x[1], y[0], y[1], z[0], z[1])
            .expect("room on the disk");
    }
}

/// What one would write for this one file: no dialects, no checks, and the names thrown away.
fn plain_loop(input: &Path, output: &Path, triangles: &[[u32; 3]]) -> Vec<[f64; 3]> {
    let text = fs::read_to_string(input).expect("a good file");
    let point = |line: &str| {
        let mut cells = line.split(',').skip(1);
        [(); 3].map(|()| cells.next().and_then(|cell| cell.parse().ok()).expect("a number"))
    };
    let points = text.lines().skip(1).map(point).collect();
    let mut file = BufWriter::new(File::create(output).expect("a scratch file"));
    for [a, b, c] in triangles {
        writeln!(file, "{},{},{}", a + 1, b + 1, c + 1).expect("room on the disk");
    }
    file.flush().expect("room on the disk");
    points
}
