//! Sibson's natural-neighbour weights (1981), without changing the mesh.
//!
//! 1. The triangles whose circles hold the point form a *cavity*. It is searched as a tree, so its
//!    rim comes out counterclockwise.
//! 2. What a vertex would lose is a polygon: the old circumcentres round it in the cavity, and the
//!    two new ones on the rim. Each edge met adds one side to the polygons of its two ends.
//!
//! All of it happens in the plane that touches the surface at the point, by `Measure::lift`.

use crate::exact::plane::cross;
use crate::exact::power_of_two;
use crate::mesh::kernel::Place;
use crate::mesh::measure::{Vector, minus};
use crate::mesh::store::{Edge, GHOST, Vertex};
use crate::mesh::{Mesh, Surface};

type Point = [f64; 2];

/// Work space, and then the weights.
#[derive(Default)]
pub(super) struct Cavity {
    neighbours: Vec<Neighbour>,
    pending: Vec<Pending>,
}

struct Neighbour {
    vertex: Vertex,
    lifted: Vector,
    /// Twice the area, until it is scaled.
    weight: f64,
}

/// An edge of a triangle in the cavity, not yet looked across.
struct Pending {
    edge: Edge,
    /// Places in `neighbours`.
    ends: [u32; 2],
    centre: Point,
}

impl Cavity {
    /// Finds the weights. Returns false where the linear ones are the answer: at a vertex, on the
    /// hull or a constraint, and among points so nearly in line that no circle can be trusted.
    pub(super) fn weigh<S: Surface>(
        &mut self,
        mesh: &Mesh<S>,
        point: S::Point,
        place: Place,
    ) -> bool {
        let (triangles, frame) = (mesh.store.triangles(), S::frame(point));
        let has_constraints = !mesh.constraints.is_empty();
        let is_barrier = |edge: Edge, far: Vertex| {
            far == GHOST
                || has_constraints
                    && mesh.constraints.covers([triangles.from(edge), triangles.to(edge)])
        };
        let first = match place {
            Place::Inside(triangle) => triangle,
            Place::OnEdge(e) if !is_barrier(e, triangles.apex(triangles.twin(e))) => e.triangle(),
            _ => return false,
        };
        let lift = |vertex: Vertex| S::lift(&frame, mesh.points[vertex as usize]);
        let Cavity { neighbours, pending } = self;
        neighbours.clear();
        neighbours.reserve(12);
        pending.reserve(8);
        let corners = triangles.corners(first);
        neighbours.extend(corners.map(|vertex| Neighbour {
            vertex,
            lifted: lift(vertex),
            weight: 0.0,
        }));
        let centre = old_centre([0, 1, 2].map(|i| neighbours[i].lifted));
        let sides = [(1, [2, 0]), (0, [1, 2]), (2, [0, 1])];
        pending.extend(sides.map(|(side, ends)| Pending {
            edge: Edge::new(first, side),
            ends,
            centre,
        }));

        // The first and the latest corner of the point's own cell.
        let mut cell: Option<[Point; 2]> = None;
        while let Some(Pending { edge, ends: [from, to], centre }) = pending.pop() {
            let (a, b) = (neighbours[from as usize].lifted, neighbours[to as usize].lifted);
            let twin = triangles.twin(edge);
            let vertex = triangles.apex(twin);
            let lifted = lift(vertex);
            let beyond = if holds_origin([a, lifted, b]) && !is_barrier(edge, vertex) {
                let (centre, far) = (old_centre([lifted, a, b]), neighbours.len() as u32);
                neighbours.push(Neighbour { vertex, lifted, weight: 0.0 });
                pending.push(Pending { edge: twin.previous(), ends: [far, to], centre });
                pending.push(Pending { edge: twin.next(), ends: [from, far], centre });
                centre
            } else {
                let corner = new_centre(a, b);
                let [first, latest] = cell.unwrap_or([corner; 2]);
                neighbours[from as usize].weight += cross(latest, corner);
                cell = Some([first, corner]);
                corner
            };
            let side = cross(beyond, centre);
            neighbours[from as usize].weight += side;
            neighbours[to as usize].weight -= side;
        }
        neighbours[0].weight += cell.map_or(0.0, |[first, last]| cross(last, first));
        self.scale_and_check()
    }

    pub(super) fn weights(&self) -> impl Iterator<Item = (Vertex, f64)> {
        self.neighbours.iter().map(|neighbour| (neighbour.vertex, neighbour.weight))
    }

    /// Makes the weights sum to 1, and returns whether they put the point where it is, as they
    /// must.
    fn scale_and_check(&mut self) -> bool {
        // A point that rounds to the far side of the rim has all its areas negative.
        let sign = self.weights().map(|(_, area)| area).sum::<f64>().signum();
        let positive = |area: f64| if area * sign < 0.0 { 0.0 } else { area * sign };
        let whole: f64 = self.weights().map(|(_, area)| positive(area)).sum();
        let (mut miss, mut size) = ([0.0; 2], 0.0);
        for Neighbour { lifted: [x, y, _], weight, .. } in &mut self.neighbours {
            *weight = positive(*weight) / whole;
            miss = [miss[0] + *weight * *x, miss[1] + *weight * *y];
            size += x.abs() + y.abs();
        }
        whole.is_finite() && miss[0].abs() + miss[1].abs() <= power_of_two(-42) * size
    }
}

/// Whether the origin is certainly inside the circle of a counterclockwise triangle. On the circle,
/// it takes nothing from the far corner either way.
#[inline(always)]
fn holds_origin([a, b, c]: [Vector; 3]) -> bool {
    let turn = |u: Vector, v: Vector| cross([u[0], u[1]], [v[0], v[1]]);
    let value = a[2] * turn(b, c) + b[2] * turn(c, a) + c[2] * turn(a, b);
    // A turn is at most the sum of the two heights.
    value > power_of_two(-47) * (a[2] * b[2] + (a[2] + b[2]) * c[2])
}

/// The centre of the circle through the origin and two points.
#[inline(always)]
fn new_centre(a: Vector, b: Vector) -> Point {
    let turn = a[0] * b[1] - a[1] * b[0];
    [(a[2] * b[1] - b[2] * a[1]) / turn, (b[2] * a[0] - a[2] * b[0]) / turn]
}

#[inline(always)]
fn old_centre([a, b, c]: [Vector; 3]) -> Point {
    new_centre(minus(b, a), minus(c, a))
}
