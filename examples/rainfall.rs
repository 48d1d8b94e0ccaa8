//! The mean rainfall over a catchment, by Thiessen's method: each gauge counts for the share of the
//! catchment that is nearer to it than to any other.
//!
//! `cargo run --example rainfall`

use thiessen::PlaneMesh;

/// Made-up gauges: a name, a place in kilometres, and the millimetres of one storm.
const GAUGES: [(&str, [f64; 2], f64); 7] = [
    ("Ridge", [6.0, 21.0], 64.0),
    ("Tarn", [17.0, 24.5], 71.5),
    ("Mill", [12.5, 12.0], 43.0),
    ("Quarry", [25.0, 15.0], 38.5),
    ("Ford", [20.0, 4.0], 26.0),
    ("Airfield", [1.0, 5.0], 31.0),
    ("Harbour", [44.0, -6.0], 12.5),
];

/// The watershed. It is concave, and some gauges are outside it.
const CATCHMENT: [[f64; 2]; 9] = [
    [21.0, 0.0],
    [24.0, 8.0],
    [31.0, 14.0],
    [27.0, 23.0],
    [16.0, 28.0],
    [4.0, 24.0],
    [3.0, 14.0],
    [10.0, 10.0],
    [13.0, 3.0],
];

fn main() -> Result<(), thiessen::mesh::Error> {
    let mut mesh = PlaneMesh::new(&GAUGES.map(|(_, place, _)| place))?;
    report(&mesh)?;

    // When a gauge fails, its neighbours take over its area. The others keep their numbers.
    println!("\nWithout {}:", GAUGES[2].0);
    mesh.remove(2)?;
    report(&mesh)
}

fn report(mesh: &PlaneMesh) -> Result<(), thiessen::mesh::Error> {
    let voronoi = mesh.voronoi_in_polygon(CATCHMENT)?;
    let catchment: f64 = voronoi.cells().map(|cell| cell.area()).sum();
    let mut mean = 0.0;
    println!("gauge         km²  weight     mm");
    for cell in voronoi.cells() {
        let (name, _, rain) = GAUGES[cell.site()];
        let weight = cell.area() / catchment;
        mean += weight * rain;
        println!("{name:10} {:6.1} {weight:7.3} {rain:6.1}", cell.area());
    }
    println!("catchment  {catchment:6.1} {:7.3} {mean:6.1}", 1.0);
    Ok(())
}
