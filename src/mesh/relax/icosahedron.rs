//! The usual start for an even grid on the sphere.

use crate::mesh::measure::{normalised, plus};
use crate::mesh::{Error, Result, SphereMesh, unit_vector};

/// The next level would have more points than a mesh can hold.
const MOST_LEVELS: u32 = 12;

/// The vertices of an icosahedron whose edges were halved `level` times, as unit vectors.
///
/// There are 10·4^`level` + 2. Each level starts with the points of the one before, and the first
/// two are the north pole and the south.
///
/// ```
/// let points = thiessen::mesh::icosahedron(4)?;
/// assert_eq!(thiessen::SphereMesh::new(&points)?.triangle_count(), 5120);
/// # Ok::<(), thiessen::mesh::Error>(())
/// ```
///
/// # Errors
/// [`Error::Setting`] for a level above 12.
pub fn icosahedron(level: u32) -> Result<Vec<[f64; 3]>> {
    if level > MOST_LEVELS {
        return Err(Error::Setting {
            name: "the level",
            value: level.into(),
            allowed: "at most 12",
        });
    }
    let latitude = libm::atan(0.5).to_degrees();
    let belt =
        (0..10).map(|i| [36.0 * f64::from(i), if i % 2 == 0 { latitude } else { -latitude }]);
    let places = [[0.0, 90.0], [0.0, -90.0]].into_iter().chain(belt);
    let mut points: Vec<_> = places.map(unit_vector).collect();
    for _ in 0..level {
        // All the triangles of a level are acute, so they are its Delaunay triangles.
        let mut edges: Vec<_> = SphereMesh::new(&points)?.edges().collect();
        edges.sort_unstable();
        for [a, b] in edges {
            points.extend(normalised(plus(points[a], points[b])));
        }
    }
    Ok(points)
}
