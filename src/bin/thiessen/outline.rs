//! Telling the user about the outline of a mesh: what trimming took, and where a ring is open.

use thiessen::formats::read::Dataset;
use thiessen::mesh::{Mesh, Region, Surface};

use crate::failure::{Failure, Result, number};
use crate::messages::{self, counted, first_few};

/// Trims the mesh, and says what went.
pub fn trim<S: Surface>(mesh: &Mesh<S>, length: f64, data: &Dataset) -> Result<Region> {
    let region = mesh.trim(length);
    if region.triangle_count() == 0 {
        return Err(Failure::Data(format!(
            "--trim {length} leaves no triangle; give a length above the spacing of the points"
        )));
    }
    let peeled = counted(mesh.triangle_count() - region.triangle_count(), "triangle");
    messages::note(format_args!("trimmed {peeled} from the rim"));
    warn_of_stranded(&mesh.vertices_outside(&region), data);
    Ok(region)
}

/// Names the points that trimming left in no triangle.
pub fn warn_of_stranded(points: &[usize], data: &Dataset) {
    if !points.is_empty() {
        let rows = first_few(points.iter().map(|&point| number(data, point).to_string()));
        let count = counted(points.len(), "point");
        messages::warning(format_args!("--trim left {count} in no triangle: {rows}"));
    }
}

/// A sentence on the two loose ends that are closest together, if there are any, to end a message.
pub fn gap<S: Surface>(mesh: &Mesh<S>, data: &Dataset) -> String {
    let Some((ends, distance)) = mesh.narrowest_gap() else { return String::new() };
    let [one, other] = ends.map(|end| number(data, end));
    let (gap, unit) =
        if data.points.is_spherical() { (distance.to_degrees(), "°") } else { (distance, "") };
    let gap = if gap < 0.01 { format!("{gap:.1e}") } else { format!("{gap:.2}") };
    format!(
        ". A ring may be open: points {one} and {other} are loose ends, with a gap of {gap}{unit}"
    )
}
