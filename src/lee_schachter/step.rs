//! What an observer is told. Points and triangles go by their numbers, from 1.

/// One of the two edges that join the hulls of two halves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tangent {
    /// Where MERGE begins.
    Lower,
    /// Where MERGE ends.
    Upper,
}

/// A step of [`divide_and_conquer_observed`](super::divide_and_conquer_observed).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DivideStep<'a> {
    /// The points have been sorted by x, then y.
    Sorted {
        /// All the points, in that order.
        order: &'a [i32],
    },
    /// A set has been cut in two.
    Split {
        /// V<sub>L</sub>.
        left: &'a [i32],
        /// V<sub>R</sub>.
        right: &'a [i32],
    },
    /// A set of two or three points has been joined up directly.
    Base {
        /// The set.
        points: &'a [i32],
    },
    /// HULL has tried a line.
    Hull {
        /// The tangent that it seeks.
        tangent: Tangent,
        /// The line's ends in the left half and in the right.
        line: [i32; 2],
        /// Whether this is the tangent.
        found: bool,
    },
    /// MERGE has called QTEST.
    Qtest {
        /// H, I and J.
        circle: [i32; 3],
        /// K.
        point: i32,
        /// Whether K is strictly inside the circle, so that QTEST is false.
        inside: bool,
    },
    /// MERGE has inserted an edge.
    Insert {
        /// Its ends in the left half and in the right.
        edge: [i32; 2],
    },
    /// MERGE has deleted an edge of one half.
    Delete {
        /// Its ends.
        edge: [i32; 2],
    },
    /// Two halves have become one triangulation.
    Merged {
        /// The points of both.
        points: &'a [i32],
    },
}

/// A step of [`tribuild_observed`](super::tribuild_observed).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TribuildStep<'a> {
    /// The rectangle has been set up, as two triangles, and the points have been binned.
    Rectangle {
        /// Its corners, counterclockwise from the lower left.
        corners: [i32; 4],
        /// The number of bins along x and along y.
        bins: [usize; 2],
        /// The other points, in the order in which they will be added.
        order: &'a [i32],
    },
    /// TRIFIND has come to a triangle.
    Visit {
        /// The point that it is locating.
        point: i32,
        /// The triangle.
        triangle: i32,
    },
    /// A point has been connected to the vertices round it.
    Connect {
        /// The point.
        point: i32,
    },
    /// The diagonal of a quadrilateral has been tested.
    Test {
        /// The triangle beyond the diagonal, whose first two vertices are the diagonal's ends.
        circle: [i32; 3],
        /// The new point.
        point: i32,
        /// Whether the point is strictly inside the triangle's circle, so that a swap follows.
        inside: bool,
    },
    /// A diagonal has been swapped.
    Swap {
        /// The diagonal that went.
        old: [i32; 2],
        /// The one that came, from the new point.
        new: [i32; 2],
    },
}
