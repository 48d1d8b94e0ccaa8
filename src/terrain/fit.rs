//! Fitting to a height tolerance by adding the worst point (Lee and Schachter 1980, section 4.4).
//!
//! 1. Triangulate the rim's corners and the breaklines.
//! 2. Give each triangle the waiting points that lie in it, and queue the worst of them.
//! 3. Insert the worst of all. Only the points of the triangles that this replaces are shared out
//!    again. Repeat while the worst is beyond the tolerance.
//!
//! The paper starts from filtered peaks and pits, and leaves open which points to add. As the
//! triangles shrink, so does the work of a step: on rolling ground, each point is looked at
//! O(log n) times. Along a cliff, though, the worst point is always next to the last one, and
//! hardly shrinks its triangle. So while the work is over budget, a step takes a point at random
//! from among those in the worst triangle that are at least half as bad.

use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Result;
use super::draft::{Draft, Role, Segment};
use super::facet::{Facet, plan};
use super::ground::Ground;
use crate::exact::plane::minus;
use crate::exact::{Sign, orientation};
use crate::mesh::{PlaneMesh, scrambled};

/// The budget: looks at each point, for each doubling of the number of steps.
const LOOKS_PER_DOUBLING: f64 = 4.0;

/// A point that is not in the mesh yet.
#[derive(Clone, Copy)]
struct Candidate {
    point: [f64; 3],
    former_number: usize,
    /// Its distance above or below its triangle.
    error: f64,
}

/// A triangle of the mesh with the candidates that lie in it.
struct Patch {
    corners: [usize; 3],
    candidates: Vec<Candidate>,
}

impl Patch {
    /// Removes any one of the candidates whose error is at least `least`. There must be one.
    fn take_one_with_error(&mut self, least: f64) -> Candidate {
        let bad =
            self.candidates.iter().enumerate().filter(|(_, candidate)| candidate.error >= least);
        // Choosing in the order of a grid's rows would shave one point at a time off a triangle.
        let chosen = bad.max_by_key(|(_, candidate)| scrambled(candidate.former_number as u64));
        self.candidates.swap_remove(chosen.map_or(0, |(place, _)| place))
    }
}

struct Fitting {
    draft: Draft,
    former_numbers: Vec<usize>,
    /// By a number that is never used again.
    patches: FxHashMap<usize, Patch>,
    patches_made: usize,
    /// The patch on the left of each directed edge.
    left_of: FxHashMap<[usize; 2], usize>,
    /// The bits of each patch's worst error, which sort as it does, and the patch. Some are gone.
    queue: BinaryHeap<(u64, usize)>,
    /// How often a candidate's error was computed.
    looks: usize,
}

impl Draft {
    /// A draft on as few of the points as keep all the others within `tolerance`.
    pub(super) fn fit(self, tolerance: f64) -> Result<Draft> {
        let mut fitting = Fitting::start(self)?;
        let worst_error = fitting.refine(tolerance)?;
        let Fitting { mut draft, former_numbers, .. } = fitting;
        draft.former_numbers = Some(former_numbers);
        draft.report.worst_error = worst_error;
        draft.cover()?;
        Ok(draft)
    }

    /// The segments that every fit needs: the breaklines, and the rim from corner to corner.
    fn essential_segments(&self) -> Vec<Segment> {
        let lines = self.edges().filter(|(_, role)| matches!(role, Role::Breakline(_)));
        let mut segments: Vec<Segment> = lines.collect();
        let mut rim = self.ground.rim();
        rim.sort_unstable();
        // The way on from each vertex of the rim that is not needed.
        let alone = rim.chunk_by(|a, b| a[0] == b[0]).filter(|edges| edges.len() == 1);
        let mut onwards: FxHashMap<usize, usize> = alone.map(|e| (e[0][0], e[0][1])).collect();
        segments.iter().flat_map(|(ends, _)| ends).for_each(|end| _ = onwards.remove(end));
        for &[from, at] in &rim {
            let is_corner = |&to: &usize| {
                let [a, b, c] = [from, at, to].map(|number| plan(self.ground.point(number)));
                orientation(a, b, c) != Sign::Zero
            };
            if onwards.get(&at).is_some_and(is_corner) {
                onwards.remove(&at);
            }
        }
        for &[from, next] in rim.iter().filter(|[from, _]| !onwards.contains_key(from)) {
            let stretch = std::iter::successors(Some(next), |at| onwards.get(at).copied());
            segments.push(([from, stretch.last().unwrap_or(next)], Role::Rim));
        }
        segments
    }
}

impl Fitting {
    fn start(draft: Draft) -> Result<Fitting> {
        let (mut segments, full) = (draft.essential_segments(), &draft.ground);
        let mut kept: Vec<usize> = segments.iter().flat_map(|&(ends, _)| ends).collect();
        kept.sort_unstable();
        kept.dedup();
        let new_number = |number: usize| kept.partition_point(|&other| other < number);
        segments.iter_mut().for_each(|(ends, _)| *ends = ends.map(new_number));
        let is_waiting = |&n: &usize| !full.heights[n].is_nan() && kept.binary_search(&n).is_err();
        let candidate = |n| Candidate { point: full.point(n), former_number: n, error: 0.0 };
        let waiting: Vec<_> = full.mesh.vertices().filter(is_waiting).map(candidate).collect();

        let mesh = PlaneMesh::from_points(kept.iter().map(|&number| plan(full.point(number))))?;
        let heights = kept.iter().map(|&number| full.heights[number]).collect();
        let ground = Ground { mesh, heights, covered: Vec::new(), rounding: full.rounding };
        let mut draft = Draft { ground, roles: Vec::new(), ..draft };
        draft.constrain(&segments)?;

        let mut shares = vec![Vec::new(); draft.ground.mesh.triangle_count()];
        for candidate in waiting {
            if let Some(triangle) = draft.ground.mesh.triangle_at(plan(candidate.point)) {
                shares[triangle].push(candidate);
            }
        }
        let triangles = draft.ground.mesh.triangles().collect();
        let mut fitting = Fitting {
            draft,
            former_numbers: kept,
            patches: FxHashMap::default(),
            patches_made: 0,
            left_of: FxHashMap::default(),
            queue: BinaryHeap::new(),
            looks: 0,
        };
        fitting.add_patches(triangles, shares);
        Ok(fitting)
    }

    /// Returns the worst error that is left.
    fn refine(&mut self, tolerance: f64) -> Result<f64> {
        let (first_looks, first_patches) = (self.looks as f64, self.patches_made);
        while let Some((bits, number)) = self.queue.pop() {
            let Some(patch) = self.patches.get_mut(&number) else { continue };
            let error = f64::from_bits(bits);
            if error <= tolerance {
                return Ok(error);
            }
            let doublings = f64::from((self.patches_made - first_patches + 2).ilog2());
            let over_budget = self.looks as f64 > LOOKS_PER_DOUBLING * doublings * first_looks;
            let least = if over_budget { (error / 2.0).max(tolerance.next_up()) } else { error };
            let worst = patch.take_one_with_error(least);
            let vertex = self.draft.ground.mesh.insert_near(plan(worst.point), patch.corners[0])?;
            self.draft.ground.heights.push(worst.point[2]);
            self.former_numbers.push(worst.former_number);

            let fan = fan(&self.draft.ground.mesh, vertex);
            let orphans = self.remove_patches_under(&fan, number);
            let spokes: Vec<[f64; 2]> =
                fan.iter().map(|t| plan(self.draft.ground.point(t[1]))).collect();
            let mut shares = vec![Vec::new(); fan.len()];
            for orphan in orphans.into_iter().flatten() {
                shares[wedge(plan(worst.point), &spokes, plan(orphan.point))].push(orphan);
            }
            self.add_patches(fan, shares);
        }
        Ok(0.0)
    }

    /// Removes the patches that a new `fan` has replaced, starting at one, and returns their candidates.
    fn remove_patches_under(&mut self, fan: &[[usize; 3]], first: usize) -> Vec<Vec<Candidate>> {
        let outline: FxHashSet<[usize; 2]> = fan.iter().map(|&[_, a, b]| [a, b]).collect();
        let (mut orphans, mut waiting) = (Vec::new(), vec![first]);
        while let Some(number) = waiting.pop() {
            let Some(Patch { corners: [a, b, c], candidates }) = self.patches.remove(&number)
            else {
                continue;
            };
            for [from, to] in [[a, b], [b, c], [c, a]] {
                if !outline.contains(&[from, to]) {
                    self.left_of.remove(&[from, to]);
                    waiting.extend(self.left_of.get(&[to, from]));
                }
            }
            orphans.push(candidates);
        }
        orphans
    }

    fn add_patches(&mut self, triangles: Vec<[usize; 3]>, shares: Vec<Vec<Candidate>>) {
        for (corners @ [a, b, c], mut candidates) in triangles.into_iter().zip(shares) {
            let number = self.patches_made;
            self.patches_made += 1;
            self.looks += candidates.len();
            let facet = Facet(corners.map(|corner| self.draft.ground.point(corner)));
            for Candidate { point, error, .. } in &mut candidates {
                *error = (facet.height_at(plan(*point)) - point[2]).abs();
            }
            let worst = candidates.iter().map(|candidate| candidate.error.to_bits()).max();
            self.queue.extend(worst.map(|error| (error, number)));
            self.left_of.extend([[a, b], [b, c], [c, a]].map(|side| (side, number)));
            self.patches.insert(number, Patch { corners, candidates });
        }
    }
}

/// The triangles round a vertex, counterclockwise, each with the vertex as its first corner.
fn fan(mesh: &PlaneMesh, vertex: usize) -> Vec<[usize; 3]> {
    let ring: Vec<usize> = mesh.neighbours(vertex).collect();
    let pairs = ring.iter().zip(ring.iter().cycle().skip(1));
    // At the hull, the last pair spans the outside.
    let inside = ring.len() - usize::from(mesh.is_on_hull(vertex));
    pairs.take(inside).map(|(&a, &b)| [vertex, a, b]).collect()
}

/// The last of the counterclockwise `spokes` from `hub` that does not come after `point`.
fn wedge(hub: [f64; 2], spokes: &[[f64; 2]], point: [f64; 2]) -> usize {
    let in_second_half = |end: [f64; 2]| match orientation(hub, spokes[0], end) {
        Sign::Positive => false,
        Sign::Negative => true,
        Sign::Zero => {
            let (first, other) = (minus(spokes[0], hub), minus(end, hub));
            first[0] * other[0] + first[1] * other[1] < 0.0
        }
    };
    let half = in_second_half(point);
    spokes[1..].partition_point(|&spoke| match in_second_half(spoke) == half {
        true => orientation(hub, spoke, point) != Sign::Negative,
        false => half,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::terrain::Clashes;

    #[test]
    fn the_work_is_nearly_linear() {
        let hills = |x: f64, y: f64| libm::sin(x / 5.0) * libm::cos(y / 7.0);
        let chequers = |x: f64, y: f64| (x + y) % 2.0;
        let bowl = |x: f64, y: f64| x * x + y * y;
        let cliff = |x: f64, y: f64| f64::from(x > 1.3 * y);
        for height in [hills, chequers, bowl, cliff] as [fn(f64, f64) -> f64; 4] {
            let looks_a_point = |side: u32| {
                let grid = (0..side * side).map(|i| [i % side, i / side].map(f64::from));
                let points: Vec<_> = grid.map(|[x, y]| [x, y, height(x, y)]).collect();
                let draft = Draft::new(&points, &[], Clashes::First, None).unwrap();
                let mut fitting = Fitting::start(draft).unwrap();
                fitting.refine(0.01).unwrap();
                fitting.looks as f64 / points.len() as f64
            };
            // With 16 times the points, log n grows by 1.4, and √n by 4.
            let (few, many) = (looks_a_point(32), looks_a_point(128));
            assert!(many < 2.0 * few, "{few} looks a point, then {many}");
        }
    }
}
