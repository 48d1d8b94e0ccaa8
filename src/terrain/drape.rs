//! Laying lines without heights over a finished surface: breaklines, which reshape it, and the
//! boundary, which must not.
//!
//! The mesh is built again with the lines in it. Every new vertex takes its height from the old
//! surface, which is kept until then.

use rustc_hash::FxHashSet;

use super::draft::{
    Draft, Line, Role, Segment, ends_of, roles_and_crossings, segments, undirected,
    undirected_sides,
};
use super::facet::{nearest_on_segment, plan};
use super::ground::Ground;
use super::network::{Network, Old, places};
use super::{Error, Result};

impl Draft {
    /// Adds breaklines whose vertices lie on the surface as it is now.
    pub(super) fn drape(&mut self, lines: &[Line<2>]) -> Result<()> {
        if lines.is_empty() {
            return Ok(());
        }
        let is_off = |&place: &[f64; 2]| self.ground.height_at(place).is_none();
        let leaving = lines.iter().filter(|line| line.vertices.iter().any(is_off));
        self.report.cut_short = leaving.map(|line| line.number).collect();

        let mut all: Vec<Segment> = self.edges().collect();
        let network = self.network_with(lines, all.len())?;
        all.extend(segments(lines, network.old.points, Role::Breakline));
        self.adopt(network.with_segments_that_meet(&ends_of(&all))?, &all)
    }

    /// Cuts the triangles along the boundary's rings.
    ///
    /// An edge of the surface that the rings would remove becomes a constraint first, so that they
    /// split it instead. Once no edge is lost, each new triangle lies within an old one, in its
    /// plane. Trials find those edges: usually one finds them all, and a second confirms it.
    pub(super) fn cut_along(&mut self, rings: &[Line<2>]) -> Result<()> {
        if rings.is_empty() {
            return Ok(());
        } else if rings.iter().all(|ring| ring.vertices.len() < 2) {
            return Err(Error::NothingInside);
        }
        let mut old: Vec<Segment> = self.edges().collect();
        let mut held: FxHashSet<_> = old.iter().map(|&(ends, _)| undirected(ends)).collect();
        let mut network = self.network_with(rings, 0)?;
        let boundary = segments(rings, network.old.points, |_| Role::Boundary);
        loop {
            network.old.segments = old.len();
            let all = [&old[..], &boundary].concat();
            let trial = network.clone().with_segments(&ends_of(&all))?;
            let is_lost = |side: &[usize; 2]| !trial.mesh.has_edge(*side) && !held.contains(side);
            let spoilt = self.ground.triangles().map(undirected_sides);
            let spoilt: Vec<_> = spoilt.filter(|sides| sides.iter().any(is_lost)).collect();
            if spoilt.is_empty() {
                return self.adopt(trial, &all);
            }
            let creases = spoilt.into_iter().flatten().filter(|&side| held.insert(side));
            old.extend(creases.map(|side| (side, Role::Crease)));
        }
    }

    /// The points so far and the vertices of the lines, ready for segments of which some are old.
    fn network_with(&self, lines: &[Line<2>], old_segments: usize) -> Result<Network> {
        let mut places = places(&self.ground.mesh);
        let old = Old { points: places.len(), segments: old_segments };
        places.extend(lines.iter().flat_map(|line| &line.vertices));
        Network::new(places, old, self.ground.rounding)
    }

    /// Takes the network as the mesh, and gives each new vertex the height that the surface had.
    fn adopt(&mut self, network: Network, segments: &[Segment]) -> Result<()> {
        let mut heights = self.ground.heights.clone();
        heights.resize(network.mesh.point_count(), f64::NAN);
        // A vertex that splits an edge lies beside it by a rounding, but takes its height from it.
        for (segment, (ends, _)) in segments[..network.old.segments].iter().enumerate() {
            let [from, to] = ends.map(|end| self.ground.point(end));
            for number in network.path(segment) {
                if let Some(place) = network.mesh.point(number).filter(|_| heights[number].is_nan())
                {
                    heights[number] = nearest_on_segment(from, to, place).0;
                }
            }
        }

        let (roles, crossings) = roles_and_crossings(&network, segments);
        self.report.crossings.extend(crossings);
        self.roles = roles;
        let Network { mesh, rounding, .. } = network;
        let ground = Ground { mesh, heights, covered: Vec::new(), rounding };
        let surface = std::mem::replace(&mut self.ground, ground);
        self.cover()?;
        for (number, is_corner) in self.ground.corners().into_iter().enumerate() {
            if !is_corner {
                self.ground.heights[number] = f64::NAN;
            } else if self.ground.heights[number].is_nan() {
                self.ground.heights[number] =
                    surface.height_nearest(plan(self.ground.point(number)));
            }
        }
        Ok(())
    }
}
