//! A terrain under construction: its first surface, and its last step.

use rustc_hash::FxHashSet;

use super::clash::Bid;
use super::facet::{nearest_on_segment, plan};
use super::{Claim, Clashes, Crossing, Error, Report, Result, Source, Terrain};
use crate::exact::plane::{minus, square};
use crate::mesh::{Crossings, PlaneMesh, Region};

/// A breakline or a ring, with `N` coordinates to a vertex.
#[derive(Clone, Debug)]
pub(super) struct Line<const N: usize> {
    pub number: usize,
    pub vertices: Vec<[f64; N]>,
}

/// Why a segment is a constraint of the mesh.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Breakline(usize),
    /// It is on the hull of the heights, and the mesh has grown beyond that.
    Rim,
    /// It keeps the surface as it is while the boundary cuts through.
    Crease,
    Boundary,
}

pub(super) type Segment = ([usize; 2], Role);

pub(super) struct Draft {
    pub mesh: PlaneMesh,
    /// By the mesh's point numbers. NaN beyond the rim.
    pub heights: Vec<f64>,
    /// By the mesh's segment numbers.
    pub roles: Vec<Role>,
    /// After fitting, the number that each of the first points had before.
    pub former_numbers: Option<Vec<usize>>,
    pub report: Report,
}

impl Draft {
    /// The surface through the points and the breaklines with heights.
    pub(super) fn new(points: &[[f64; 3]], lines: &[Line<3>], policy: Clashes) -> Result<Draft> {
        let all = || points.iter().chain(lines.iter().flat_map(|line| &line.vertices));
        let mesh = PlaneMesh::new(&all().copied().map(plan).collect::<Vec<_>>())?;
        let given = mesh.duplicates().iter().filter(|repeat| repeat.point < points.len());
        let report = Report { duplicates: given.copied().collect(), ..Report::default() };
        let heights = all().map(|point| point[2]).collect();
        let mut draft = Draft { mesh, heights, roles: Vec::new(), former_numbers: None, report };

        let segments = segments(lines, points.len(), Role::Breakline);
        draft.constrain(&segments)?;
        let mut bids = draft.bids_of_lines(lines, points.len(), &segments);
        draft.add_bids_of_points(points, &mut bids);
        draft.settle(bids, policy)?;
        Ok(draft)
    }

    /// Adds segments, splitting them where they cross. The new points have no heights yet.
    pub(super) fn constrain(&mut self, segments: &[Segment]) -> Result<()> {
        let ends: Vec<[usize; 2]> = segments.iter().map(|&(ends, _)| ends).collect();
        let added = self.mesh.add_constraints(&ends, Crossings::Split)?;
        self.roles.extend(segments.iter().map(|&(_, role)| role));
        self.heights.resize(self.mesh.point_count(), f64::NAN);
        for split in added.splits {
            if let [Role::Breakline(a), Role::Breakline(b)] = split.segments.map(|s| self.roles[s])
            {
                let at = plan(self.point(split.point));
                self.report.crossings.push(Crossing { at, lines: [a.min(b), a.max(b)] });
            }
        }
        Ok(())
    }

    pub(super) fn point(&self, number: usize) -> [f64; 3] {
        let [x, y] = self.mesh.point(number).unwrap_or([f64::NAN; 2]);
        [x, y, self.heights[number]]
    }

    /// The edges that the segments have become.
    pub(super) fn edges(&self) -> impl Iterator<Item = Segment> {
        self.roles.iter().enumerate().flat_map(|(segment, &role)| {
            let path = || self.mesh.constraint_path(segment);
            path().zip(path().skip(1)).map(move |(from, to)| ([from, to], role))
        })
    }

    /// What lies inside the segments that have this role, if any have.
    pub(super) fn enclosed_by(&self, role: Role) -> Result<Option<Region>> {
        let segments = (0..self.roles.len()).filter(|&segment| self.roles[segment] == role);
        let carve = || self.mesh.carve().boundaries(segments).nested();
        Ok(self.roles.contains(&role).then(carve).transpose()?)
    }

    /// The heights that the lines give to their own vertices, and to others that they run through.
    fn bids_of_lines(&self, lines: &[Line<3>], first: usize, segments: &[Segment]) -> Vec<Bid> {
        let bid = |number, line, height, slack| {
            let vertex = self.mesh.vertex_of(number).unwrap_or(number);
            Bid { vertex, claim: Claim { source: Source::Breakline(line), height }, slack }
        };
        let own = lines.iter().flat_map(|line| line.vertices.iter().map(|v| (line.number, v[2])));
        let mut bids: Vec<Bid> =
            (first..).zip(own).map(|(n, (line, z))| bid(n, line, z, 0.0)).collect();
        for (segment, &(ends, role)) in segments.iter().enumerate() {
            let Role::Breakline(line) = role else { continue };
            let [from, to] = ends.map(|end| self.point(end));
            for number in self.mesh.constraint_path(segment) {
                let place = plan(self.point(number));
                if place != plan(from) && place != plan(to) {
                    let (height, _) = nearest_on_segment(from, to, place);
                    bids.push(bid(number, line, height, rounding_along(from, to)));
                }
            }
        }
        bids
    }

    /// The heights of the points that are repeated, or that a line has a bid on.
    fn add_bids_of_points(&self, points: &[[f64; 3]], bids: &mut Vec<Bid>) {
        let repeats = self.report.duplicates.iter().map(|repeat| [repeat.first, repeat.point]);
        let on_lines = bids.iter().map(|bid| [bid.vertex; 2]).filter(|&[n, _]| n < points.len());
        let of_point = |vertex, point: usize| {
            let claim = Claim { source: Source::Point(point), height: points[point][2] };
            Bid { vertex, claim, slack: 0.0 }
        };
        let pairs: Vec<[usize; 2]> = repeats.chain(on_lines).collect();
        bids.extend(pairs.into_iter().flat_map(|pair| pair.map(|point| of_point(pair[0], point))));
    }

    fn settle(&mut self, mut bids: Vec<Bid>, policy: Clashes) -> Result<()> {
        bids.sort_by_key(|bid| (bid.vertex, bid.claim.source));
        bids.dedup_by_key(|bid| (bid.vertex, bid.claim));
        for rivals in bids.chunk_by(|a, b| a.vertex == b.vertex) {
            let vertex = rivals[0].vertex;
            let (height, clash) = policy.settle(plan(self.point(vertex)), rivals);
            self.heights[vertex] = height;
            match clash {
                Some(clash) if policy == Clashes::Reject => return Err(Error::Clash(clash)),
                clash => self.report.clashes.extend(clash),
            }
        }
        Ok(())
    }

    /// Keeps what is within the rim and the boundary, and numbers its vertices without gaps.
    pub(super) fn finish(self, given: usize) -> Result<Terrain> {
        let regions = [self.enclosed_by(Role::Rim)?, self.enclosed_by(Role::Boundary)?];
        let regions: Vec<Region> = regions.into_iter().flatten().collect();
        let covered = |corners: &[usize; 3]| regions.iter().all(|part| part.contains(*corners));
        let mut triangles: Vec<[usize; 3]> = self.mesh.triangles().filter(covered).collect();
        if triangles.is_empty() {
            return Err(Error::NothingInside);
        }

        let mut is_used = vec![false; self.heights.len()];
        triangles.as_flattened().iter().for_each(|&number| is_used[number] = true);
        let former = |number: usize| match &self.former_numbers {
            Some(former) => former.get(number).copied().unwrap_or(usize::MAX),
            None => number,
        };
        let mut used: Vec<usize> = (0..is_used.len()).filter(|&number| is_used[number]).collect();
        used.sort_by_key(|&number| former(number));
        let mut vertex_of = vec![0; is_used.len()];
        used.iter().enumerate().for_each(|(vertex, &number)| vertex_of[number] = vertex);

        let edges = self.breakline_edges(&triangles);
        triangles.as_flattened_mut().iter_mut().for_each(|number| *number = vertex_of[*number]);
        Ok(Terrain {
            vertices: used.iter().map(|&number| self.point(number)).collect(),
            sources: used.iter().map(|&number| former(number)).take_while(|&n| n < given).collect(),
            triangles,
            breakline_edges: edges.iter().map(|ends| ends.map(|end| vertex_of[end])).collect(),
            report: self.report,
            mesh: self.mesh,
            regions,
            vertex_of,
        })
    }

    /// The sides of these triangles that lie on breaklines.
    fn breakline_edges(&self, triangles: &[[usize; 3]]) -> Vec<[usize; 2]> {
        let undirected = |[a, b]: [usize; 2]| [a.min(b), a.max(b)];
        let on_lines = self.edges().filter(|(_, role)| matches!(role, Role::Breakline(_)));
        let mut unmet: FxHashSet<_> = on_lines.map(|(ends, _)| undirected(ends)).collect();
        let sides = triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        sides.map(undirected).filter(|side| !unmet.is_empty() && unmet.remove(side)).collect()
    }
}

/// The segments of lines whose vertices are numbered in turn from `first`.
pub(super) fn segments<const N: usize>(
    lines: &[Line<N>],
    mut first: usize,
    role: impl Fn(usize) -> Role,
) -> Vec<Segment> {
    let mut segments = Vec::new();
    for line in lines {
        let end = first + line.vertices.len();
        segments.extend((first + 1..end).map(|to| ([to - 1, to], role(line.number))));
        first = end;
    }
    segments
}

/// A generous bound on the error in a height between two points: its own rounding, and what the
/// slope makes of the rounding of its place.
fn rounding_along(from: [f64; 3], to: [f64; 3]) -> f64 {
    let size = |axis: usize| from[axis].abs().max(to[axis].abs());
    let grade = (to[2] - from[2]).abs() / square(minus(plan(to), plan(from))).sqrt();
    8.0 * f64::EPSILON * (size(2) + grade * size(0).max(size(1)))
}
