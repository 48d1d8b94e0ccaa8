//! Results to write.

use thiessen::SphereMesh;
use thiessen::formats::read::{Column, Values};
use thiessen::formats::write::{self, Cell, Contour, Dataset, Format, Grid, Points};
use thiessen::mesh::{Mesh, Surface, lon_lat};

use crate::support::inputs;

pub const SQUARE: [[f64; 2]; 4] = [[0.0, 0.0], [2.0, 0.0], [2.0, 0.1], [-1e-7, 1.0]];
pub const HALVES: [[u32; 3]; 2] = [[0, 1, 2], [0, 2, 3]];
pub const HEIGHTS: [f64; 4] = [1.0, 2.5, -3.0, 4.0];
pub const NUMBERS: [u32; 4] = [1, 2, 4, 7];

pub const CELLS: [Cell; 2] = [
    Cell { site: 0, area: 0.5, corners: Points::Plane(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]) },
    Cell {
        site: 2,
        area: f64::INFINITY,
        corners: Points::Plane(&[[1.0, 0.0], [2.0, 0.0], [2.0, 1.0], [0.0, 1.0]]),
    },
];

pub const CONTOURS: [Contour; 2] = [
    Contour { level: 1.5, points: &[[0.0, 0.0], [1.0, 0.5]] },
    Contour { level: 2.0, points: &[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 0.0]] },
];

pub const GRID: Grid = Grid {
    corner: [10.0, 20.0],
    cell_size: 0.5,
    columns: 3,
    heights: &[1.0, f64::NAN, 3.0, 4.0, 5.5, -9999.0],
};

pub fn square() -> Dataset<'static> {
    Dataset::new(Points::Plane(&SQUARE)).triangles(&HALVES)
}

pub fn text_column(name: &str, texts: [&str; 4]) -> Column {
    Column { name: name.to_owned(), values: Values::Text(texts.into_iter().collect()) }
}

pub fn columns() -> Vec<Column> {
    vec![
        text_column("name", ["Zoë \"Z\", Jr", "", "=1+1", "x"]),
        Column {
            name: "rain (mm)".to_owned(),
            values: Values::Numbers(vec![0.25, 1.0, -2.0, 1e30]),
        },
        Column { name: "area".to_owned(), values: Values::Numbers(vec![7.0, 8.0, f64::NAN, 9.0]) },
    ]
}

pub fn written(format: Format, data: &Dataset) -> String {
    let mut bytes = Vec::new();
    write::to_stream(&mut bytes, format, data).unwrap();
    String::from_utf8(bytes).unwrap()
}

pub fn triangles_of<S: Surface>(mesh: &Mesh<S>) -> Vec<[u32; 3]> {
    mesh.triangles().map(|corners| corners.map(|corner| corner as u32)).collect()
}

/// Calls `use_data` with the triangles, and then with the cells, of places on the sphere.
pub fn on_the_sphere(places: &[[f64; 2]], mut use_data: impl FnMut(&str, &Dataset)) {
    let mesh = SphereMesh::from_lon_lat(places).unwrap();
    let (data, voronoi) = (Dataset::new(Points::LonLat(places)), mesh.voronoi());
    use_data("triangles", &data.triangles(&triangles_of(&mesh)));
    let cells: Vec<_> = (voronoi.cells())
        .map(|cell| Cell {
            site: cell.site() as u32,
            area: cell.area(),
            corners: Points::Vectors(cell.corners()),
        })
        .collect();
    use_data("cells", &data.cells(&cells));
}

/// Places that are hard to put on a map, and whether their triangles cover the sphere.
pub fn hard_places() -> Vec<(String, Vec<[f64; 2]>, bool)> {
    let degrees = |vectors: Vec<[f64; 3]>| vectors.into_iter().map(lon_lat).collect();
    let grid = |columns, rows, [lon, lat]: [f64; 2], step: f64| {
        inputs::grid(columns, rows)
            .into_iter()
            .map(|[i, j]| [lon + i * step, lat + j * step])
            .collect()
    };
    let mut all = vec![
        ("grid-with-poles", inputs::lon_lat_grid(30.0), true),
        ("grid-without-poles", grid(12, 6, [15.0, -75.0], 30.0), true),
        ("grid-from-0-to-360", grid(18, 9, [0.0, -80.0], 20.0), true),
        ("octahedron", inputs::lon_lat_grid(90.0), true),
        ("fibonacci", degrees(inputs::fibonacci(300)), true),
        ("across-the-date-line", grid(9, 9, [176.0, 50.0], 1.0), false),
        ("up-to-the-date-line", grid(5, 5, [-180.0, -2.0], 1.0), false),
        ("garden", degrees(inputs::region(40, 1e-4, 1)), false),
        ("side-over-the-pole", vec![[10.0, 70.0], [-170.0, 60.0], [100.0, 50.0]], false),
        ("pole-and-three", vec![[0.0, 60.0], [120.0, 60.0], [-120.0, 60.0], [0.0, 90.0]], false),
        (
            "round-the-south-pole",
            vec![[0.0, -89.999], [100.0, -89.99], [-130.0, -80.0], [-60.0, -85.0]],
            false,
        ),
    ]
    .into_iter()
    .map(|(name, places, covers)| (name.to_owned(), places, covers))
    .collect::<Vec<_>>();
    all.extend(
        (0..12).map(|seed| {
            (format!("random-{seed}"), degrees(inputs::uniform_sphere(25, seed)), true)
        }),
    );
    all.extend((0..12).map(|seed| {
        (format!("few-{seed}"), degrees(inputs::uniform_sphere(3 + seed as usize % 3, seed)), false)
    }));
    all
}
