//! What an observer is told. Points and triangles go by their numbers, from 1.

use super::Boundary;

/// The phases of Convex Hull Insertion, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// 1: the points are listed by cell.
    Partition,
    /// 2: CONVEX finds the hull.
    ConvexHull,
    /// 3: the hull's own points are triangulated.
    HullTriangulation,
    /// 4: each other point replaces its influence region.
    Insertion,
    /// 5: breaklines and boundaries go in, as chains of virtual points.
    Constraints,
    /// 6: the triangles that the boundaries exclude are deleted.
    Clipping,
}

/// A step of [`convex_hull_insertion_observed`](super::convex_hull_insertion_observed).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step<'a> {
    /// A phase begins.
    Begin(Phase),
    /// The points have been listed by cell (the paper's Figure 9).
    Cells {
        /// The lower left and upper right corners of the grid.
        rectangle: [[f64; 2]; 2],
        /// The number of columns and of rows.
        shape: [usize; 2],
        /// The first point in each cell, or 0. Cells go row by row from the lower left.
        first: &'a [i32],
        /// For each point, the next in its cell, or 0.
        next: &'a [i32],
    },
    /// The hull has been started with the points of least and greatest x + y and x − y.
    Extremes {
        /// Those points, counterclockwise and without repeats.
        points: &'a [i32],
    },
    /// CONVEX(I, J) has been called.
    Convex {
        /// I and J.
        edge: [i32; 2],
        /// What it put between them: the point furthest to their right, or else all the points on
        /// the segment, which may be none.
        found: &'a [i32],
    },
    /// A base edge has been given its Delaunay triangle.
    HullTriangle {
        /// The base edge's ends, then the third point.
        vertices: [i32; 3],
    },
    /// The search for the first triangle of an influence region has come to a triangle.
    Visit {
        /// The point to be inserted.
        point: i32,
        /// The triangle.
        triangle: i32,
    },
    /// A triangle next to the influence region has been tested.
    Test {
        /// The triangle's vertices.
        circle: [i32; 3],
        /// The point to be inserted.
        point: i32,
        /// Whether the point is inside their circle, or on it and wins the tie, so that the triangle
        /// joins.
        inside: bool,
    },
    /// An influence region is complete, and about to be replaced.
    Influence {
        /// The point to be inserted.
        point: i32,
        /// The region.
        triangles: &'a [i32],
    },
    /// A point has been connected to the vertices round it.
    Inserted {
        /// The point.
        point: i32,
    },
    /// A constraint segment has been followed to the next point that lies on it.
    Segment {
        /// The two points.
        ends: [i32; 2],
        /// The edges that cross it between them, in order.
        crossed: &'a [[i32; 2]],
    },
    /// A virtual point has been inserted.
    Virtual {
        /// The new point.
        point: i32,
        /// The edge that crossed the segment there.
        edge: [i32; 2],
    },
    /// A diagonal near a constraint segment has been swapped.
    Swap {
        /// The diagonal that went.
        old: [i32; 2],
        /// The one that came.
        new: [i32; 2],
    },
    /// Triangles have been deleted, and the others numbered afresh.
    Clipped {
        /// The kind of boundary that excluded them.
        boundary: Boundary,
        /// Their vertices.
        triangles: &'a [[i32; 3]],
    },
}
