//! Why a mesh could not be built or changed.

use super::{Fault, MAX_POINTS};
use crate::exact::{MAX_COORDINATE, MIN_COORDINATE};

/// The result of building or changing a mesh.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a mesh could not be built or changed. Points go by the caller's numbers, from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A coordinate is NaN or infinite.
    #[error("point {point} has a coordinate that is {value}")]
    NotFinite {
        /// The guilty point.
        point: usize,
        /// Its coordinate.
        value: f64,
    },
    /// A planar coordinate is too large or too small for exact signs.
    #[error(
        "point {point} has the coordinate {value:e}; signs are exact only for zero and for \
         magnitudes from {MIN_COORDINATE:.1e} to {MAX_COORDINATE:.1e}"
    )]
    OutOfRange {
        /// The guilty point.
        point: usize,
        /// Its coordinate.
        value: f64,
    },
    /// A vector has no direction.
    #[error("point {point} is the zero vector, which is no place on the sphere")]
    ZeroVector {
        /// The guilty point.
        point: usize,
    },
    /// A latitude is beyond a pole.
    #[error("point {point} has the latitude {value}, which is not between -90 and 90")]
    Latitude {
        /// The guilty point.
        point: usize,
        /// Its latitude, in degrees.
        value: f64,
    },
    /// A corner of a boundary is more than a turn beyond the date line.
    #[error("point {point} has the longitude {value}, which is not between -540 and 540")]
    Longitude {
        /// The guilty corner.
        point: usize,
        /// Its longitude, in degrees.
        value: f64,
    },
    /// There are no points to find the Voronoi cells of.
    #[error("there are no points, so there are no cells")]
    NoSites,
    /// Two points are the same, under [`Duplicates::Reject`](super::Duplicates::Reject).
    #[error("point {point} repeats point {first}")]
    Repeated {
        /// The later of the two.
        point: usize,
        /// The earlier.
        first: usize,
    },
    /// There are fewer than three distinct points.
    #[error("a triangle needs three distinct points, and the input has {distinct}")]
    TooFew {
        /// How many there are.
        distinct: usize,
    },
    /// There are more than [`MAX_POINTS`].
    #[error("a mesh holds at most {MAX_POINTS} points")]
    TooMany,
    /// All the points are on one line in the plane.
    #[error("all the points lie on one line, so they make no triangle")]
    Collinear,
    /// All the points are on one great circle of the sphere.
    #[error("all the points lie on one great circle, so they make no triangle")]
    GreatCircle,
    /// An array has the wrong size.
    #[error("{name} has {found} entries, where {expected} are needed")]
    Length {
        /// The array.
        name: &'static str,
        /// Its size.
        found: usize,
        /// The size that would do.
        expected: usize,
    },
    /// Legacy arrays hold no triangulation.
    #[error("{array}({place}) {problem}")]
    Corrupt {
        /// The array.
        array: &'static str,
        /// The guilty entry, from 1 as in Fortran.
        place: usize,
        /// What is wrong with it.
        problem: &'static str,
    },
    /// A legacy layout needs every point to be a vertex.
    #[error("point {point} was merged or removed, so it has no neighbours; compact the mesh first")]
    Gap {
        /// The first point that is not one.
        point: usize,
    },
    /// Triangles that were given are no triangulation.
    #[error("the triangles cannot be kept: {0}")]
    Triangles(Fault),
    /// A box or polygon is no region to clip to. The points in the cause are its corners.
    #[error("the boundary is no polygon: {0}")]
    Boundary(Box<Error>),
    /// No point has had this number, or the point was removed.
    #[error("there is no point {point}")]
    NoSuchPoint {
        /// The number.
        point: usize,
    },
    /// No segment has had this number.
    #[error("there is no segment {segment}")]
    NoSuchSegment {
        /// The number.
        segment: usize,
    },
    /// The numbers for segments have run out.
    #[error("a mesh holds at most {} segments", u32::MAX - 1)]
    TooManySegments,
    /// The ends of a segment are exactly opposite on the sphere.
    #[error("points {} and {} are antipodal, so no one arc joins them", .ends[0], .ends[1])]
    Antipodal {
        /// The two points.
        ends: [usize; 2],
    },
    /// Two segments cross, under [`Crossings::Reject`](super::Crossings::Reject).
    #[error("the segment from point {} crosses that from {}", span(.ends[0]), span(.ends[1]))]
    Crossing {
        /// The numbers of the two segments, the earlier first.
        segments: [usize; 2],
        /// The ends of each.
        ends: [[usize; 2]; 2],
    },
    /// Segments cross among points so close that rounding leaves no room to split them.
    #[error(
        "the segments from point {} and from {} cross among points too close together to split them",
        span(.ends[0]),
        span(.ends[1])
    )]
    Tangle {
        /// The numbers of the two segments, the earlier first.
        segments: [usize; 2],
        /// The ends of each.
        ends: [[usize; 2]; 2],
    },
    /// A point cannot be removed, because two segments would cross without it.
    #[error(
        "without point {point}, the segment from point {} would cross that from {}",
        span(.ends[0]),
        span(.ends[1])
    )]
    AtCrossing {
        /// The point that has to stay.
        point: usize,
        /// The numbers of the two segments, the earlier first.
        segments: [usize; 2],
        /// The ends of each.
        ends: [[usize; 2]; 2],
    },
    /// A place that marks a hole or the outside is not valid on the surface.
    #[error("{} has a coordinate that is not finite or is out of range", marker(*.seed))]
    BadSeed {
        /// Which of the seeds it is, from 0. None for the place outside.
        seed: Option<usize>,
    },
    /// A place that marks a hole or the outside is exactly on a boundary, so marks neither side.
    #[error("{} lies on a boundary, so it marks neither side", marker(*.seed))]
    SeedOnBoundary {
        /// Which of the seeds it is, from 0. None for the place outside.
        seed: Option<usize>,
    },
    /// A setting of refinement or relaxation, or what a caller's function gave, is out of range.
    #[error("{name} is {value}, but must be {allowed}")]
    Setting {
        /// What was set.
        name: &'static str,
        /// Its value.
        value: f64,
        /// The values that would do.
        allowed: &'static str,
    },
    /// The seed of a zone marks no one piece of the mesh.
    #[error("the seed of zone {zone} {problem}")]
    ZoneSeed {
        /// Which of the zones it is, from 0.
        zone: usize,
        /// What is wrong with it.
        problem: &'static str,
    },
    /// A region has triangles that the mesh does not have.
    #[error("the region was carved from another mesh, or from this one before an edit")]
    ForeignRegion,
}

fn span([from, to]: [usize; 2]) -> String {
    format!("{from} to {to}")
}

fn marker(seed: Option<usize>) -> String {
    seed.map_or("the place outside".into(), |seed| format!("hole seed {seed}"))
}

impl Error {
    /// The same error with its points renumbered, say by the rows of a file. Segments and seeds
    /// keep their numbers.
    #[must_use]
    pub fn renumbered(mut self, number: impl Fn(usize) -> usize) -> Error {
        let points = match &mut self {
            Error::NotFinite { point, .. }
            | Error::OutOfRange { point, .. }
            | Error::ZeroVector { point }
            | Error::Gap { point }
            | Error::NoSuchPoint { point }
            | Error::Longitude { point, .. }
            | Error::Latitude { point, .. } => vec![point],
            Error::Repeated { point, first } => vec![point, first],
            Error::Antipodal { ends } => ends.iter_mut().collect(),
            Error::Crossing { ends, .. } | Error::Tangle { ends, .. } => {
                ends.iter_mut().flatten().collect()
            }
            Error::AtCrossing { point, ends, .. } => {
                ends.iter_mut().flatten().chain([point]).collect()
            }
            Error::Triangles(fault) => return Error::Triangles(fault.clone().renumbered(number)),
            Error::Length { .. } | Error::Corrupt { .. } | Error::Boundary { .. } => vec![],
            Error::TooFew { .. } | Error::TooMany | Error::Collinear | Error::GreatCircle => vec![],
            Error::NoSuchSegment { .. } | Error::TooManySegments | Error::NoSites => vec![],
            Error::BadSeed { .. } | Error::SeedOnBoundary { .. } => vec![],
            Error::Setting { .. } | Error::ZoneSeed { .. } | Error::ForeignRegion => vec![],
        };
        points.into_iter().for_each(|point| *point = number(*point));
        self
    }
}
