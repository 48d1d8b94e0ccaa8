//! What the checker finds.

use std::fmt;

/// A way in which triangles fail to be a Delaunay triangulation. Points go by their numbers.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each field is named in its variant's message")]
pub enum Fault {
    /// A triangle or a constraint names a point that does not exist.
    #[error("there is no point {point}")]
    UnknownPoint { point: usize },
    /// A triangle is clockwise.
    #[error("triangle {} is clockwise", Spaced(.corners))]
    Clockwise { corners: [usize; 3] },
    /// A triangle has no area.
    #[error("triangle {} is flat", Spaced(.corners))]
    Flat { corners: [usize; 3] },
    /// Two triangles lie on the same side of an edge.
    #[error("two triangles lie on the same side of edge {}", Spaced(.ends))]
    SharedSide { ends: [usize; 2] },
    /// The triangles cover some place twice.
    #[error("the triangles overlap")]
    Overlap,
    /// A point is in no triangle.
    #[error("point {point} is in no triangle")]
    UnusedPoint { point: usize },
    /// The boundary has a dent or a hole, so part of the convex hull is not covered.
    #[error("the boundary is not the convex hull at point {point}")]
    NotHull { point: usize },
    /// The number of triangles is not the one that Euler's formula gives.
    #[error("there are {found} triangles, where Euler's formula gives {expected}")]
    Count { found: usize, expected: usize },
    /// The point across an unconstrained edge is strictly inside a triangle's circle.
    #[error("point {point} is inside the circle of triangle {}", Spaced(.corners))]
    NotDelaunay { corners: [usize; 3], point: usize },
    /// A constraint is neither an edge nor a straight chain of edges.
    #[error("constraint {} is missing", Spaced(.ends))]
    MissingConstraint { ends: [usize; 2] },
}

impl Fault {
    /// The same fault with its points renumbered, say by the rows of a file.
    #[must_use]
    pub fn renumbered(mut self, number: impl Fn(usize) -> usize) -> Fault {
        let points: Vec<&mut usize> = match &mut self {
            Fault::UnknownPoint { point }
            | Fault::UnusedPoint { point }
            | Fault::NotHull { point } => vec![point],
            Fault::Clockwise { corners } | Fault::Flat { corners } => corners.iter_mut().collect(),
            Fault::SharedSide { ends } | Fault::MissingConstraint { ends } => {
                ends.iter_mut().collect()
            }
            Fault::NotDelaunay { corners, point } => corners.iter_mut().chain([point]).collect(),
            Fault::Overlap | Fault::Count { .. } => vec![],
        };
        points.into_iter().for_each(|point| *point = number(*point));
        self
    }
}

struct Spaced<'a>(&'a [usize]);

impl fmt::Display for Spaced<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(usize::to_string).collect::<Vec<_>>().join(" "))
    }
}

/// The checker's verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Report {
    /// The number of distinct points.
    pub vertices: usize,
    /// The number of triangles.
    pub triangles: usize,
    /// The number of edges with a triangle on one side only.
    pub boundary_edges: usize,
    /// Everything that is wrong.
    pub faults: Vec<Fault>,
}

impl Report {
    /// Whether nothing is wrong.
    pub fn is_valid(&self) -> bool {
        self.faults.is_empty()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Report { vertices, triangles, boundary_edges, faults } = self;
        write!(f, "{vertices} vertices, {triangles} triangles, {boundary_edges} boundary edges: ")?;
        match faults.as_slice() {
            [] => write!(f, "valid"),
            [only] => write!(f, "{only}"),
            [first, rest @ ..] => write!(f, "{first}, and {} more", rest.len()),
        }
    }
}
