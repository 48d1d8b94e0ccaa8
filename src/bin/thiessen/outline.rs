//! Telling the user about the outline of a mesh: what trimming took, where a ring is open, and
//! where it is not what the file meant.

use thiessen::formats::read::{self, Dataset, Points};
use thiessen::mesh::{Mesh, Region, Surface, stray_from_arc};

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

/// Warns if sides that the file means to be straight on the map are far from their great circles.
pub fn warn_of_curved_sides(data: &Dataset) {
    /// In degrees: twice what the sides of our own GeoJSON may stray.
    const NOTICEABLE: f64 = 0.02;
    // A `.poly` file says nothing of the shape of its segments.
    let (Points::LonLat(places), false) =
        (&data.points, matches!(data.region, read::Region::HolesAt(_)))
    else {
        return;
    };
    let strays =
        data.segments.iter().map(|&ends| (stray_from_arc(ends.map(|end| places[end])), ends));
    let curved = strays.filter(|&(stray, _)| stray > NOTICEABLE);
    let Some((stray, [from, to])) = curved.clone().max_by(|a, b| a.0.total_cmp(&b.0)) else {
        return;
    };
    let how = match (places[from][0] - places[to][0]).abs() > 180.0 {
        true => "goes round the other side of the globe".to_owned(),
        false => format!("is up to {stray:.2}° away"),
    };
    messages::warning(format_args!(
        "the file's sides are straight in longitude and latitude, but the mesh follows great circles; that changes {}, and the one from point {} to {} {how}; add points along long sides, or give --plane",
        counted(curved.count(), "side"),
        number(data, from),
        number(data, to),
    ));
}
