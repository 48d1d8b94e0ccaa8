//! A terrain under construction: its first surface, and its last step.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use super::bids::settle_heights;
use super::facet::plan;
use super::ground::Ground;
use super::network::{Network, Old};
use super::rounding::Rounding;
use super::{Clashes, Crossing, Error, Report, Result, Terrain};
use crate::fortran::boxes::bounds;
use crate::mesh::{self, Crossings, Plane, Region, grazes, is_longer};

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
    /// The heights end there. The mesh may go on.
    Rim,
    /// It keeps the surface as it is while the boundary cuts through.
    Crease,
    Boundary,
}

pub(super) type Segment = ([usize; 2], Role);

pub(super) struct Draft {
    pub ground: Ground,
    /// By the mesh's segment numbers.
    pub roles: Vec<Role>,
    /// After fitting, the number that each of the first points had before.
    pub former_numbers: Option<Vec<usize>>,
    pub report: Report,
}

impl Draft {
    /// The surface through the points and the breaklines with heights, without the slivers along its
    /// hull and the triangles that `trim` peels off.
    pub(super) fn new(
        points: &[[f64; 3]],
        lines: &[Line<3>],
        policy: Clashes,
        trim: Option<f64>,
    ) -> Result<Draft> {
        let all = points.iter().chain(lines.iter().flat_map(|line| &line.vertices));
        let rounding = Rounding::of(all.clone().copied());
        let places = all.copied().map(plan).collect();
        let segments = segments(lines, points.len(), Role::Breakline);
        let network = Network::new(places, Old::default(), rounding)?
            .with_segments_that_meet(&ends_of(&segments))?;
        let (heights, clashes) = settle_heights(&network, points, lines, &segments, policy)?;

        let region = network.mesh.peel(|[from, to, apex]| {
            grazes([from, to], apex, rounding.reach(apex))
                || trim.is_some_and(|length| is_longer::<Plane>([from, to], length))
        });
        if region.triangle_count() == 0 {
            let flat = mesh::Error::Collinear.into();
            return Err(trim.map_or(flat, |length| Error::AllTrimmed { length }));
        }
        let mut stranded = network.mesh.vertices_outside(&region);
        let (roles, crossings) = roles_and_crossings(&network, &segments);
        let Network { mesh, .. } = network;
        let covered = flags(&region, mesh.triangle_count()).collect();
        let mut ground = Ground { mesh, heights, covered, rounding };
        stranded.iter().for_each(|&number| ground.heights[number] = f64::NAN);
        stranded.retain(|&number| number < points.len() && trim.is_some());

        let given = ground.mesh.duplicates().iter().filter(|repeat| repeat.point < points.len());
        let duplicates = given.copied().collect();
        let report = Report { duplicates, clashes, crossings, stranded, ..Report::default() };
        let rim: Vec<Segment> = ground.rim().into_iter().map(|ends| (ends, Role::Rim)).collect();
        let mut draft = Draft { ground, roles, former_numbers: None, report };
        // They are edges already, so the triangles keep their numbers.
        draft.constrain(&rim)?;
        Ok(draft)
    }

    /// Adds segments that cross nothing.
    pub(super) fn constrain(&mut self, segments: &[Segment]) -> Result<()> {
        self.ground.mesh.add_constraints(&ends_of(segments), Crossings::Reject)?;
        self.roles.extend(segments.iter().map(|&(_, role)| role));
        Ok(())
    }

    /// The edges that the segments have become, but for those with an end off the ground.
    pub(super) fn edges(&self) -> impl Iterator<Item = Segment> {
        let all = self.roles.iter().enumerate().flat_map(|(segment, &role)| {
            let path = || self.ground.mesh.constraint_path(segment);
            path().zip(path().skip(1)).map(move |(from, to)| ([from, to], role))
        });
        all.filter(|(ends, _)| ends.iter().all(|&end| !self.ground.heights[end].is_nan()))
    }

    /// The mesh's numbers for the segments that have a role.
    pub(super) fn segments_with(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(move |&segment| self.roles[segment] == role)
    }

    /// Finds the ground again after the mesh has changed: what is within the rim and the boundary.
    pub(super) fn cover(&mut self) -> Result<()> {
        let Ground { mesh, covered, .. } = &mut self.ground;
        *covered = vec![true; mesh.triangle_count()];
        for role in [Role::Rim, Role::Boundary].into_iter().filter(|r| self.roles.contains(r)) {
            let segments = (0..self.roles.len()).filter(|&segment| self.roles[segment] == role);
            let region = mesh.carve().boundaries(segments).nested()?;
            let within = flags(&region, covered.len());
            covered.iter_mut().zip(within).for_each(|(so_far, within)| *so_far &= within);
        }
        if covered.contains(&true) { Ok(()) } else { Err(Error::NothingInside) }
    }

    /// Numbers the ground's vertices without gaps. The first of them are among the given `points`.
    pub(super) fn finish(self, points: &[[f64; 3]]) -> Terrain {
        let former = |number: usize| match &self.former_numbers {
            Some(former) => former.get(number).copied().unwrap_or(usize::MAX),
            None => number,
        };
        let is_used = self.ground.corners();
        let mut used: Vec<usize> = (0..is_used.len()).filter(|&number| is_used[number]).collect();
        if self.former_numbers.is_some() {
            let mut pairs: Vec<_> = used.iter().map(|&number| [former(number), number]).collect();
            pairs.sort_unstable();
            used = pairs.iter().map(|&[_, number]| number).collect();
        }
        let vertex_of = self.ground.places_among(&used);
        let renumber = |ends: [usize; 2]| ends.map(|end| vertex_of[end]);

        let vertices: Vec<[f64; 3]> = used.iter().map(|&n| self.ground.point(n)).collect();
        Terrain {
            extent: bounds(vertices.iter().chain(points).copied().map(plan)),
            vertices,
            sources: used.iter().map(|&n| former(n)).take_while(|&n| n < points.len()).collect(),
            triangles: self.ground.triangles().map(|t| t.map(|n| vertex_of[n])).collect(),
            breakline_edges: self.breakline_edges().into_iter().map(renumber).collect(),
            rim: self.ground.rim().into_iter().map(renumber).collect(),
            report: self.report,
            ground: self.ground,
            uncut: None,
            rim_segments: Vec::new(),
            mesh: OnceLock::new(),
        }
    }

    /// The sides of the ground's triangles that lie on breaklines.
    fn breakline_edges(&self) -> Vec<[usize; 2]> {
        let on_lines = self.edges().filter(|(_, role)| matches!(role, Role::Breakline(_)));
        let mut unmet: FxHashSet<_> = on_lines.map(|(ends, _)| undirected(ends)).collect();
        let sides = self.ground.triangles().flat_map(undirected_sides);
        sides.filter(|side| !unmet.is_empty() && unmet.remove(side)).collect()
    }
}

/// The role of each of the network's constraints, and where breaklines among them cross.
pub(super) fn roles_and_crossings(
    network: &Network,
    segments: &[Segment],
) -> (Vec<Role>, Vec<Crossing>) {
    let role = |segment: usize| segments[segment].1;
    let crossings = network.crossings.iter().filter_map(|&(point, pair)| {
        let [Role::Breakline(a), Role::Breakline(b)] = pair.map(role) else { return None };
        Some(Crossing { at: network.mesh.point(point)?, lines: [a.min(b), a.max(b)] })
    });
    (network.origins.iter().copied().map(role).collect(), crossings.collect())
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

pub(super) fn ends_of(segments: &[Segment]) -> Vec<[usize; 2]> {
    segments.iter().map(|&(ends, _)| ends).collect()
}

pub(super) fn undirected([a, b]: [usize; 2]) -> [usize; 2] {
    [a.min(b), a.max(b)]
}

pub(super) fn undirected_sides([a, b, c]: [usize; 3]) -> [[usize; 2]; 3] {
    [[a, b], [b, c], [c, a]].map(undirected)
}

fn flags(region: &Region, triangles: usize) -> impl Iterator<Item = bool> {
    (0..triangles).map(|triangle| region.has_triangle(triangle))
}
