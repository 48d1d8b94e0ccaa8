//! From scattered stations on the globe to a regular grid. The weights are found once, and applied
//! to each month's field. Neither the poles nor the date line need any care.
//!
//! `cargo run --example regrid`

use ndarray::Array2;
use thiessen::SphereMesh;
use thiessen::mesh::{Interpolation, unit_vector};

const ROWS: usize = 90;
const COLUMNS: usize = 180;

/// A made-up temperature at `[longitude, latitude]`, so that the error can be shown.
fn temperature(place: [f64; 2], month: u32) -> f64 {
    let [x, y, z] = unit_vector(place);
    let summer = (f64::from(month) * 30.0 - 210.0).to_radians().cos();
    28.0 - 45.0 * z * z + 14.0 * summer * z + 6.0 * x * y
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut anywhere =
        || [360.0 * random.f64() - 180.0, (2.0 * random.f64() - 1.0).asin().to_degrees()];
    let stations: Vec<[f64; 2]> = (0..5000).map(|_| anywhere()).collect();
    let centre = |i: usize| [2.0 * (i % COLUMNS) as f64 - 179.0, 89.0 - 2.0 * (i / COLUMNS) as f64];
    let grid: Vec<[f64; 2]> = (0..ROWS * COLUMNS).map(centre).collect();

    let mesh = SphereMesh::from_lon_lat(&stations)?;
    let targets: Vec<[f64; 3]> = grid.iter().copied().map(unit_vector).collect();
    let weights = mesh.weights(Interpolation::NaturalNeighbour, &targets)?;
    // A station's cell is its share of a global mean, however unevenly they are spread.
    let areas: Vec<f64> = mesh.voronoi().cells().map(|cell| cell.area()).collect();

    println!("month  global mean  at 51°N 1°E  worst error");
    for month in [1, 4, 7, 10] {
        let observed: Vec<f64> = stations.iter().map(|&place| temperature(place, month)).collect();
        // Stations in one region only would leave `None` outside their hull.
        let values = weights.apply(&observed)?.into_iter().map(|value| value.unwrap_or(f64::NAN));
        let field = Array2::from_shape_vec((ROWS, COLUMNS), values.collect())?;

        let total: f64 = mesh.vertices().zip(&areas).map(|(i, area)| observed[i] * area).sum();
        let mean = total / (4.0 * std::f64::consts::PI);
        let errors =
            field.iter().zip(&grid).map(|(value, &place)| value - temperature(place, month));
        let worst = errors.map(f64::abs).fold(0.0, f64::max);
        println!("{month:5} {mean:12.2} {:12.2} {worst:12.2}", field[[19, 90]]);
    }
    Ok(())
}
