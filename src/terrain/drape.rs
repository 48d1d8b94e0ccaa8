//! Laying lines without heights on the surface: breaklines, which reshape it, and the boundary,
//! which must not.

use rustc_hash::FxHashSet;

use super::draft::{Draft, Line, Role, Segment, segments};
use super::facet::{Facet, nearest_on_segment, plan};
use super::{Error, Result};
use crate::mesh::{Crossings, PlaneMesh};

impl Draft {
    /// Adds breaklines whose vertices lie on the surface as it is now.
    pub(super) fn drape(&mut self, lines: &[Line<2>]) -> Result<()> {
        if lines.is_empty() {
            return Ok(());
        }
        let leaves = |line: &&Line<2>| line.vertices.iter().any(|&v| self.mesh.locate(v).is_none());
        self.report.cut_short = lines.iter().filter(leaves).map(|line| line.number).collect();
        if !self.report.cut_short.is_empty() {
            self.mark_rim()?;
        }
        self.overlay(lines, Role::Breakline)
    }

    /// Cuts the triangles along the boundary's rings.
    ///
    /// The sides of every triangle that a ring touches become constraints first. The rings then
    /// split them, and each new triangle lies within an old one, in its plane.
    pub(super) fn cut_along(&mut self, rings: &[Line<2>]) -> Result<()> {
        if rings.is_empty() {
            return Ok(());
        }
        if rings.iter().all(|ring| ring.vertices.is_empty()) {
            return Err(Error::NothingInside);
        }
        self.mark_rim()?;
        self.constrain(&self.creases(rings)?)?;
        self.overlay(rings, |_| Role::Boundary)
    }

    /// Remembers the hull, before points without heights extend it.
    fn mark_rim(&mut self) -> Result<()> {
        if self.roles.contains(&Role::Rim) {
            return Ok(());
        }
        let hull: Vec<usize> = self.mesh.hull().collect();
        let sides = hull.iter().zip(hull.iter().cycle().skip(1));
        self.constrain(&sides.map(|(&from, &to)| ([from, to], Role::Rim)).collect::<Vec<_>>())
    }

    /// The sides of the triangles that the rings would replace, found by a trial on a copy.
    fn creases(&self, rings: &[Line<2>]) -> Result<Vec<Segment>> {
        let mut trial = self.mesh.clone();
        let segments = insert_vertices(&mut trial, rings, |_| Role::Boundary)?;
        let ends: Vec<[usize; 2]> = segments.iter().map(|&(ends, _)| ends).collect();
        trial.add_constraints(&ends, Crossings::Split)?;

        let sorted = |mut corners: [usize; 3]| {
            corners.sort_unstable();
            corners.map(|corner| corner as u32)
        };
        let survivors: FxHashSet<[u32; 3]> = trial.triangles().map(sorted).collect();
        let touched = |corners: &[usize; 3]| !survivors.contains(&sorted(*corners));
        let sides =
            self.mesh.triangles().filter(touched).flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]);
        let mut sides: Vec<[usize; 2]> = sides.map(|[a, b]| [a.min(b), a.max(b)]).collect();
        sides.sort_unstable();
        sides.dedup();
        Ok(sides.into_iter().map(|ends| (ends, Role::Crease)).collect())
    }

    /// Adds lines, and gives every new vertex within the rim the height that the surface had there.
    fn overlay(&mut self, lines: &[Line<2>], role: impl Fn(usize) -> Role) -> Result<()> {
        let (surface, old_segments) = (self.mesh.clone(), self.roles.len());
        let segments = insert_vertices(&mut self.mesh, lines, role)?;
        self.constrain(&segments)?;

        // A rounded crossing lies beside the edge that it splits, but takes its height from that.
        (0..old_segments).for_each(|segment| self.interpolate_along(segment));
        for number in surface.point_count()..self.heights.len() {
            let place = plan(self.point(number));
            if let Some(found) = surface.locate(place).filter(|_| self.heights[number].is_nan()) {
                self.heights[number] = Facet(found.corners.map(|c| self.point(c))).height_at(place);
            }
        }
        self.reach_the_rim()
    }

    /// Fills in the missing heights on a segment, between those that it has.
    fn interpolate_along(&mut self, segment: usize) {
        let path: Vec<usize> = self.mesh.constraint_path(segment).collect();
        let known: Vec<usize> =
            (0..path.len()).filter(|&i| !self.heights[path[i]].is_nan()).collect();
        for &[start, end] in known.array_windows() {
            let (from, to) = (self.point(path[start]), self.point(path[end]));
            for &number in &path[start + 1..end] {
                self.heights[number] = nearest_on_segment(from, to, plan(self.point(number))).0;
            }
        }
    }

    /// A rounded crossing can bend the rim round a vertex that was a hair outside it. Such a vertex
    /// takes the height of the rim.
    fn reach_the_rim(&mut self) -> Result<()> {
        let Some(within) = self.enclosed_by(Role::Rim)? else { return Ok(()) };
        let rim = self.edges().filter(|&(_, role)| role == Role::Rim);
        let rim: Vec<[[f64; 3]; 2]> =
            rim.map(|(ends, _)| ends.map(|end| self.point(end))).collect();
        for number in within.triangles().flatten() {
            if self.heights[number].is_nan() {
                let place = plan(self.point(number));
                let offers = rim.iter().map(|&[from, to]| nearest_on_segment(from, to, place));
                let nearest = offers.min_by(|a, b| a.1.total_cmp(&b.1));
                self.heights[number] = nearest.map_or(f64::NAN, |(height, _)| height);
            }
        }
        Ok(())
    }
}

/// Inserts the lines' vertices, and returns their segments.
fn insert_vertices(
    mesh: &mut PlaneMesh,
    lines: &[Line<2>],
    role: impl Fn(usize) -> Role,
) -> Result<Vec<Segment>> {
    let first = mesh.point_count();
    for line in lines {
        let mut previous = None;
        for &vertex in &line.vertices {
            previous = Some(match previous {
                Some(near) => mesh.insert_near(vertex, near)?,
                None => mesh.insert(vertex)?,
            });
        }
    }
    Ok(segments(lines, first, role))
}
