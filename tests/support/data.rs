//! The public data sets, read without the crate's own readers.

use std::path::PathBuf;

/// The planar sets, with their numbers of distinct points and of triangles.
pub const PLANE: [(&str, usize, usize); 10] = [
    ("plane/ukraine.json", 867, 1711),
    ("plane/issue13.json", 17, 15),
    ("plane/issue43.json", 5, 5),
    ("plane/issue44.json", 2828, 5599),
    ("plane/robustness1.json", 79, 141),
    ("plane/robustness2.json", 968, 1924),
    ("plane/robustness3.json", 54, 94),
    ("plane/robustness4.json", 36, 63),
    ("plane/spiral.node", 15, 15),
    ("plane/dots.node", 100, 187),
];

/// Where a file of the data sets is.
pub fn path(name: &str) -> PathBuf {
    let folder = std::env::var_os("THIESSEN_DATA").expect("THIESSEN_DATA names the data folder");
    PathBuf::from(folder).join(name)
}

/// The text of a file of the data sets.
pub fn text(name: &str) -> String {
    let bytes = std::fs::read(path(name)).unwrap_or_else(|error| panic!("{name}: {error}"));
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The first `N` numbers of each line that is neither empty nor a comment.
pub fn rows<const N: usize>(text: &str) -> Vec<[f64; N]> {
    let lines = text.lines().map(str::trim).filter(|l| !l.is_empty() && !l.starts_with('#'));
    let row = |line: &str| {
        let mut words = line.split_whitespace();
        [(); N].map(|()| words.next().and_then(|word| word.parse().ok()).expect("a number"))
    };
    lines.map(row).collect()
}

/// The points of a file of JSON pairs, or of Triangle's `.node` format.
pub fn plane_points(name: &str) -> Vec<[f64; 2]> {
    if name.ends_with(".json") {
        serde_json::from_str(&text(name)).expect("an array of pairs")
    } else {
        rows::<3>(&text(name))[1..].iter().map(|&[_, x, y]| [x, y]).collect()
    }
}

/// The centres of the MPAS cells.
pub fn mpas_cells() -> Vec<[f64; 3]> {
    rows(&text("sphere/mpas_x1.2562_cells.txt"))
}

/// The MPAS triangles, from 0 and counterclockwise.
pub fn mpas_triangles() -> Vec<[usize; 3]> {
    let cells = mpas_cells();
    let counterclockwise = |row: [f64; 3]| {
        let [a, b, c] = row.map(|number| number as usize - 1);
        let sign = thiessen::exact::sphere_orientation(cells[a], cells[b], cells[c]);
        if sign == thiessen::exact::Sign::Positive { [a, b, c] } else { [a, c, b] }
    };
    rows(&text("sphere/mpas_x1.2562_triangles.txt")).into_iter().map(counterclockwise).collect()
}
