//! The checker's tests, one to a function.

use std::collections::{BTreeMap, HashSet};

use super::sides::{Side, Sides};
use super::{Fault, Report};
use crate::exact::Sign;
use crate::mesh::Surface;

pub(super) struct Inspection<'a, S: Surface> {
    points: &'a [S::Point],
    triangles: Vec<[u32; 3]>,
    sides: Sides,
    faults: Vec<Fault>,
}

impl<'a, S: Surface> Inspection<'a, S> {
    /// `firsts` gives the first copy of each point, and nothing for one that was removed.
    pub(super) fn run(
        points: &'a [S::Point],
        firsts: &[Option<u32>],
        triangles: &mut dyn Iterator<Item = [usize; 3]>,
        constraints: &[[usize; 2]],
        whole_hull: bool,
    ) -> Report {
        let mut faults = Vec::new();
        let triangles: Vec<_> = triangles.filter_map(|t| known(t, firsts, &mut faults)).collect();
        let constraints: Vec<_> =
            constraints.iter().filter_map(|&ends| known(ends, firsts, &mut faults)).collect();
        let sides = Sides::new(points.len(), &triangles);
        let boundary: Vec<[u32; 2]> = (sides.all().map(|(from, side)| [from, side.to]))
            .filter(|&[from, to]| sides.apex(to, from).is_none())
            .collect();
        let mut inspection = Inspection::<S> { points, triangles, sides, faults };

        inspection.orientations();
        inspection.shared_sides();
        let vertices = inspection.vertices(firsts, whole_hull);
        if whole_hull {
            inspection.hull(&boundary);
            inspection.count(vertices, boundary.len());
            inspection.single_cover(&boundary);
        }
        let constrained = inspection.constraints(&constraints, whole_hull);
        inspection.empty_circles(&constrained);
        let Inspection { triangles, faults, .. } = inspection;
        Report { vertices, triangles: triangles.len(), boundary_edges: boundary.len(), faults }
    }

    fn point(&self, number: u32) -> S::Point {
        self.points[number as usize]
    }

    fn turn(&self, a: u32, b: u32, c: u32) -> Sign {
        S::orientation(self.point(a), self.point(b), self.point(c))
    }

    fn orientations(&mut self) {
        for &[a, b, c] in &self.triangles {
            match self.turn(a, b, c) {
                Sign::Positive => {}
                Sign::Zero => self.faults.push(Fault::Flat { corners: wide([a, b, c]) }),
                Sign::Negative => self.faults.push(Fault::Clockwise { corners: wide([a, b, c]) }),
            }
        }
    }

    fn shared_sides(&mut self) {
        for from in 0..self.points.len() as u32 {
            let same_end = self.sides.out_of(from).chunk_by(|a, b| a.to == b.to);
            let shared = same_end.filter(|sides| sides.len() > 1);
            self.faults.extend(shared.map(|s| Fault::SharedSide { ends: wide([from, s[0].to]) }));
        }
    }

    /// Counts the distinct points, and finds those that are left out.
    fn vertices(&mut self, firsts: &[Option<u32>], whole_hull: bool) -> usize {
        let distinct = (0..).zip(firsts).filter(|&(point, &first)| first == Some(point));
        let (used, mut unused): (Vec<u32>, Vec<u32>) =
            distinct.map(|(point, _)| point).partition(|&p| !self.sides.out_of(p).is_empty());
        if S::CLOSED && !unused.is_empty() {
            // Vectors that differ in length alone are one place. Equal ratios round alike.
            let direction = |point: u32| {
                let vector = self.point(point);
                let largest = vector.as_ref().iter().fold(0.0, |most, x| x.abs().max(most));
                vector.as_ref().iter().map(|x| (x / largest + 0.0).to_bits()).collect::<Vec<_>>()
            };
            let mut by_direction = BTreeMap::<_, Vec<u32>>::new();
            used.iter().for_each(|&p| by_direction.entry(direction(p)).or_default().push(p));
            unused.retain(|&point| {
                let mut alike = by_direction.get(&direction(point)).into_iter().flatten();
                alike.all(|&other| S::span_a_line(self.point(point), self.point(other)))
            });
        }
        if whole_hull {
            self.faults.extend(unused.iter().map(|&p| Fault::UnusedPoint { point: p as usize }));
        }
        used.len() + unused.len()
    }

    /// The boundary passes each of its points once, and never turns right. A hole's does.
    fn hull(&mut self, boundary: &[[u32; 2]]) {
        for &[before, point] in boundary {
            let onward = &boundary[boundary.partition_point(|&[from, _]| from < point)..];
            let convex = match onward {
                [_, [again, _], ..] if *again == point => false,
                [[from, after], ..] => {
                    *from == point && self.turn(before, point, *after) != Sign::Negative
                }
                [] => false,
            };
            if !convex {
                self.faults.push(Fault::NotHull { point: point as usize });
            }
        }
    }

    fn count(&mut self, vertices: usize, boundary_edges: usize) {
        let missing = if S::CLOSED && boundary_edges == 0 { 4 } else { 2 + boundary_edges };
        let (found, expected) =
            (self.triangles.len(), (2 * vertices).saturating_sub(missing).max(1));
        if found != expected {
            self.faults.push(Fault::Count { found, expected });
        }
    }

    /// Triangles that pass the tests above can still wind twice round a point. Then either the
    /// boundary winds twice too, or every place that is covered is covered twice.
    fn single_cover(&mut self, boundary: &[[u32; 2]]) {
        let Some(&probe) = self.triangles.first().filter(|_| self.faults.is_empty()) else {
            return;
        };
        let winds_once = boundary.first().is_none_or(|&[start, second]| {
            boundary.iter().all(|&[from, to]| {
                self.turn(start, second, to) >= Sign::Zero
                    && self.turn(from, to, start) >= Sign::Zero
            })
        });
        // The place tested is just inside the first triangle, at its first corner.
        let left_of = |from, to| {
            let mut signs = probe.into_iter().map(|corner| self.turn(from, to, corner));
            signs.find(|&sign| sign != Sign::Zero) == Some(Sign::Positive)
        };
        let covers = |&&[a, b, c]: &&[u32; 3]| left_of(a, b) && left_of(b, c) && left_of(c, a);
        if !winds_once || self.triangles.iter().filter(covers).count() > 1 {
            self.faults.push(Fault::Overlap);
        }
    }

    /// Follows each constraint from both ends, and returns the edges on them, lower end first.
    fn constraints(&mut self, constraints: &[[u32; 2]], whole_hull: bool) -> HashSet<[u32; 2]> {
        let mut edges = HashSet::new();
        for &[a, b] in constraints {
            let mut follow = |from, to| self.follow(from, to, &mut edges);
            let missing = match follow(a, b) {
                Chain::Complete => false,
                Chain::Crossed => true,
                Chain::Uncovered => follow(b, a) == Chain::Crossed || whole_hull,
            };
            if missing {
                self.faults.push(Fault::MissingConstraint { ends: wide([a, b]) });
            }
        }
        edges
    }

    fn follow(&self, start: u32, end: u32, edges: &mut HashSet<[u32; 2]>) -> Chain {
        let mut at = start;
        for _ in 0..self.points.len() {
            if at == end {
                return Chain::Complete;
            }
            let joined = self.sides.apex(at, end).or(self.sides.apex(end, at)).is_some();
            let towards_end = |&Side { to, apex }: &Side| match (
                self.turn(at, to, end),
                self.turn(at, apex, end),
            ) {
                (Sign::Zero, Sign::Negative) => Some(Some(to)),
                (Sign::Positive, Sign::Zero) => Some(Some(apex)),
                (Sign::Positive, Sign::Negative) => Some(None),
                _ => None,
            };
            let step = || self.sides.out_of(at).iter().find_map(towards_end);
            match if joined { Some(Some(end)) } else { step() } {
                Some(Some(next)) => {
                    edges.insert([at.min(next), at.max(next)]);
                    at = next;
                }
                Some(None) => return Chain::Crossed,
                None => return Chain::Uncovered,
            }
        }
        Chain::Crossed
    }

    /// If each edge passes, every circle is empty (Lee and Schachter, Theorem 2).
    fn empty_circles(&mut self, constrained: &HashSet<[u32; 2]>) {
        for (a, Side { to: b, apex: c }) in self.sides.all().filter(|(a, side)| *a < side.to) {
            let Some(d) = self.sides.apex(b, a) else { continue };
            let [pa, pb, pc, pd] = [a, b, c, d].map(|corner| self.point(corner));
            // Only among crowded points on the sphere can a bad edge be impossible to flip.
            let flippable = || {
                let triangles = [[a, b, c], [b, a, d], [c, a, d], [c, d, b]];
                triangles.into_iter().all(|[a, b, c]| self.turn(a, b, c) == Sign::Positive)
            };
            if S::in_circle(pa, pb, pc, pd) == Sign::Positive
                && !constrained.contains(&[a, b])
                && flippable()
            {
                self.faults
                    .push(Fault::NotDelaunay { corners: wide([a, b, c]), point: d as usize });
            }
        }
    }
}

/// How far edges lead along a constraint.
#[derive(PartialEq)]
enum Chain {
    Complete,
    /// To a triangle that it cuts through.
    Crossed,
    /// To where there is no triangle.
    Uncovered,
}

/// The first copies of some points, if they all exist.
fn known<const N: usize>(
    points: [usize; N],
    firsts: &[Option<u32>],
    faults: &mut Vec<Fault>,
) -> Option<[u32; N]> {
    let mut result = [0; N];
    for (first, point) in result.iter_mut().zip(points) {
        let Some(&Some(found)) = firsts.get(point) else {
            faults.push(Fault::UnknownPoint { point });
            return None;
        };
        *first = found;
    }
    Some(result)
}

fn wide<const N: usize>(points: [u32; N]) -> [usize; N] {
    points.map(|point| point as usize)
}
