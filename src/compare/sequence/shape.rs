//! The triangulation in a run's lists, from which the calls take valid arguments.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use crate::compare::Package;
use crate::compare::variables::Variables;

/// Triangles, with their nodes numbered from 1.
pub struct Shape {
    triangles: Vec<[i32; 3]>,
    /// The third corner of the triangle to the left of each directed arc.
    apex: FxHashMap<[i32; 2], i32>,
}

impl Shape {
    /// None if the lists describe no triangulation, or hold an arc twice.
    pub fn of(variables: &Variables, package: Package) -> Option<Self> {
        let triangles = variables.triangles(package);
        let from_one = |corners: [usize; 3]| corners.map(|corner| corner as i32 + 1);
        let triangles: Vec<_> = triangles.ok()?.into_iter().map(from_one).collect();
        let sides = |&[a, b, c]: &[i32; 3]| [([a, b], c), ([b, c], a), ([c, a], b)];
        let apex: FxHashMap<_, _> = triangles.iter().flat_map(sides).collect();
        (!apex.is_empty() && apex.len() == 3 * triangles.len()).then_some(Self { triangles, apex })
    }

    /// Any triangle, counterclockwise from any corner.
    pub fn triangle(&self, rng: &mut Rng) -> [i32; 3] {
        let mut corners = self.triangles[rng.usize(..self.triangles.len())];
        corners.rotate_left(rng.usize(..3));
        corners
    }

    /// An inner arc that can be swapped, as SWAP takes it: the ends of the other diagonal, and then
    /// its own ends.
    pub fn quadrilateral(&self, rng: &mut Rng) -> Option<[i32; 4]> {
        (0..20).find_map(|_| {
            let [a, b, c] = self.triangle(rng);
            let d = *self.apex.get(&[b, a])?;
            let is_new = c != d && [[c, d], [d, c]].iter().all(|arc| !self.apex.contains_key(arc));
            is_new.then_some([c, d, a, b])
        })
    }

    /// A boundary node and its successor, if there is a boundary.
    pub fn boundary_arc(&self, rng: &mut Rng) -> Option<[i32; 2]> {
        let arcs = self.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        rng.choice(Vec::from_iter(arcs.filter(|&[a, b]| !self.apex.contains_key(&[b, a]))))
    }

    /// The greatest number of triangles at one node.
    pub fn most_at_a_node(&self) -> usize {
        let mut corners = self.triangles.concat();
        corners.sort_unstable();
        corners.chunk_by(|a, b| a == b).map(<[i32]>::len).max().unwrap_or(0)
    }
}
