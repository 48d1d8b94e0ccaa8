//! Points that a method adds to those of the file.

use thiessen::formats::read::{Dataset, Points, Values};
use thiessen::mesh::lon_lat;

use crate::failure::number;
use crate::messages::{self, counted, first_few};

pub struct AddedPoint {
    /// x and y in the plane, and a unit vector on the sphere.
    pub coordinates: Vec<f64>,
    /// Ignored if the file has no heights.
    pub height: f64,
}

/// Appends `points` to `data`, and tells the user what they are and `why` they are there.
pub fn append(data: &mut Dataset, points: &[AddedPoint], why: &str) {
    if points.is_empty() {
        return;
    }
    let first = data.points.len();
    points.iter().for_each(|point| push(data, point));
    let place = |index: usize| match &data.points {
        Points::Plane(pairs) | Points::LonLat(pairs) => {
            format!("{} at {:?}", number(data, index), pairs[index])
        }
        Points::Vectors(vectors) => format!("{} at {:?}", number(data, index), vectors[index]),
    };
    let places = first_few((first..data.points.len()).map(place));
    let hint = if points.len() > 3 { " (-o FILE.node lists them all)" } else { "" };
    messages::note(format_args!("added {} {why}: {places}{hint}", counted(points.len(), "point")));
}

/// Gives the point the next number, and empty cells in the other columns.
fn push(data: &mut Dataset, AddedPoint { coordinates, height }: &AddedPoint) {
    data.numbers.push(number(data, data.points.len()) as u32);
    let [x, y, z] = [0, 1, 2].map(|axis| coordinates.get(axis).copied().unwrap_or(0.0));
    match &mut data.points {
        Points::Plane(points) => points.push([x, y]),
        Points::LonLat(places) => places.push(lon_lat([x, y, z])),
        Points::Vectors(vectors) => vectors.push([x, y, z]),
    }
    data.heights.iter_mut().for_each(|heights| heights.push(*height));
    for column in &mut data.columns {
        match &mut column.values {
            Values::Numbers(numbers) => numbers.push(f64::NAN),
            Values::Text(texts) => texts.push(""),
        }
    }
}
