//! The public data sets, read without the crate's own readers.

use std::path::PathBuf;

use serde_json::Value;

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

/// The coasts and borders of Natural Earth.
pub struct World {
    pub places: Vec<[f64; 2]>,
    pub segments: Vec<[usize; 2]>,
    /// The numbers of the segments that are coasts.
    pub coasts: Vec<usize>,
}

pub fn world() -> World {
    let topology: Value = serde_json::from_str(&text("sphere/world-110m.json")).unwrap();
    let (mut places, mut segments, mut segments_of_arc) = (Vec::new(), Vec::new(), Vec::new());
    for arc in arcs(&topology) {
        segments_of_arc.push(segments.len()..segments.len() + arc.len() - 1);
        segments.extend((places.len()..).take(arc.len() - 1).map(|from| [from, from + 1]));
        places.extend(arc);
    }
    let polygons: Vec<Vec<Vec<i64>>> =
        serde_json::from_value(topology["objects"]["land"]["arcs"].clone()).unwrap();
    let coasts = polygons.concat().concat().into_iter().map(|arc| arc.max(!arc) as usize);
    let coasts = coasts.flat_map(|arc| segments_of_arc[arc].clone()).collect();
    World { places, segments, coasts }
}

/// TopoJSON's arcs in degrees. Each position is a whole number of steps from the one before.
fn arcs(topology: &Value) -> Vec<Vec<[f64; 2]>> {
    let pair =
        |key| serde_json::from_value::<[f64; 2]>(topology["transform"][key].clone()).unwrap();
    let (scale, origin) = (pair("scale"), pair("translate"));
    let arcs: Vec<Vec<[f64; 2]>> = serde_json::from_value(topology["arcs"].clone()).unwrap();
    let decode = |arc: Vec<[f64; 2]>| {
        let places = arc.into_iter().scan([0.0; 2], |at, step| {
            *at = [at[0] + step[0], at[1] + step[1]];
            Some([0, 1].map(|i| at[i] * scale[i] + origin[i]))
        });
        places.collect()
    };
    arcs.into_iter().map(decode).collect()
}
