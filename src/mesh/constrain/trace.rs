//! Following a straight line from one vertex towards another.

use super::table::{Constraints, Segment};
use crate::exact::Sign;
use crate::mesh::Surface;
use crate::mesh::kernel::Kernel;
use crate::mesh::store::{Edge, GHOST, Vertex};

/// After this many edges round one end, the other is searched too. It may have far fewer.
const FEW_EDGES: usize = 12;

/// How far a line gets.
pub(super) enum Trace {
    /// From the first vertex, which is one of the line's ends, to the next vertex on it.
    Clear([Vertex; 2]),
    /// To an edge that it crosses, and the earliest segment on that.
    Blocked(Edge, Segment),
}

/// The sides of the triangles that a line crosses, in the order met. Each has them on its left.
#[derive(Default)]
pub(super) struct Banks {
    pub(super) left: Vec<Edge>,
    pub(super) right: Vec<Edge>,
}

/// How a line leaves a vertex.
enum Exit {
    Along(Vertex),
    /// Through the triangle left of this edge out of it.
    Through(Edge),
}

impl Banks {
    /// Follows the line between two vertices, from either. The banks are empty along an edge.
    pub(super) fn trace<S: Surface>(
        &mut self,
        kernel: Kernel<'_, S>,
        anchors: &[Edge],
        constraints: &Constraints,
        [a, b]: [Vertex; 2],
    ) -> Trace {
        let triangles = kernel.triangles;
        self.left.clear();
        self.right.clear();
        let [mut here, mut there] = [a, b].map(|end| anchors[end as usize]);
        let mut turns = 0;
        // The hull is convex, so the line leaves each end by some real triangle.
        let ([start, target], exit) = loop {
            if let Some(exit) = exit(kernel, here, b) {
                break ([a, b], exit);
            }
            here = triangles.turn(here);
            turns += 1;
            if turns > FEW_EDGES {
                if let Some(exit) = exit(kernel, there, a) {
                    break ([b, a], exit);
                }
                there = triangles.turn(there);
            }
        };
        let spoke = match exit {
            Exit::Along(next) => return Trace::Clear([start, next]),
            Exit::Through(spoke) => spoke,
        };
        self.right.push(spoke);
        self.left.push(spoke.previous());
        let line = [kernel.point(start), kernel.point(target)];
        // It runs from the line's right to its left.
        let mut crossed = spoke.next();
        loop {
            if let Some(other) = constraints.owner([triangles.from(crossed), triangles.to(crossed)])
            {
                return Trace::Blocked(crossed, other);
            }
            let entry = triangles.twin(crossed);
            let apex = triangles.apex(entry);
            let side = if apex == target {
                Sign::Zero
            } else {
                S::orientation(line[0], line[1], kernel.point(apex))
            };
            if side != Sign::Negative {
                self.left.push(entry.previous());
                crossed = entry.next();
            }
            if side != Sign::Positive {
                self.right.push(entry.next());
                crossed = entry.previous();
            }
            if side == Sign::Zero {
                return Trace::Clear([start, apex]);
            }
        }
    }
}

/// How the line to `target` leaves the start of `spoke`, if that is by the spoke's triangle.
#[inline]
fn exit<S: Surface>(kernel: Kernel<'_, S>, spoke: Edge, target: Vertex) -> Option<Exit> {
    let triangles = kernel.triangles;
    let (right, left) = (triangles.to(spoke), triangles.apex(spoke));
    if right == target || left == target {
        return Some(Exit::Along(target));
    } else if right == GHOST || left == GHOST {
        return None;
    }
    let (start, target) = (kernel.point(triangles.from(spoke)), kernel.point(target));
    let side = |vertex| S::orientation(start, target, kernel.point(vertex));
    match side(right) {
        Sign::Positive => None,
        of_right => match (of_right, side(left)) {
            (Sign::Negative, Sign::Positive) => Some(Exit::Through(spoke)),
            (Sign::Negative, Sign::Zero) => Some(Exit::Along(left)),
            (Sign::Zero, Sign::Positive) => Some(Exit::Along(right)),
            _ => None,
        },
    }
}
