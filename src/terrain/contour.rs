//! Contour lines.
//!
//! A vertex that is at a level but for rounding counts as above it. Then no contour passes through
//! a vertex as far as the joining is concerned: each triangle that a level cuts is entered by one
//! edge and left by another, whatever is flat. Pieces are joined by those edges, never by comparing
//! coordinates.
//!
//! An edge that lies at the level, with lower ground or none on both sides, is a *ridge*. It counts
//! as dipping below the level between its ends, so no line runs along it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::error::{require_height, require_positive};
use super::rounding::Rounding;
use super::{Error, Result, Terrain};
use crate::fortran::boxes::bounds;
use crate::mesh::threads::Threads;

/// The most levels that one call traces.
pub const MAX_LEVELS: usize = 1_000_000;

/// The most points that one call's contours may have: 3.2 GB of them.
pub const MAX_CONTOUR_POINTS: usize = 200_000_000;

/// A line of equal height, with the higher ground on its left.
///
/// So it runs counterclockwise round a hill and clockwise round a hollow.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Contour {
    /// The height.
    pub level: f64,
    /// At least two points. A closed line repeats its first; an open one ends on the terrain's rim.
    pub points: Vec<[f64; 2]>,
}

impl Contour {
    /// Whether the line ends where it starts.
    pub fn is_closed(&self) -> bool {
        self.points.first() == self.points.last()
    }
}

/// An edge that a level cuts: its end at or above the level, then its end below.
type Cut = [usize; 2];

impl Terrain {
    /// The contours at every multiple of `step`, from the lowest level up.
    ///
    /// # Errors
    /// If `step` is not positive, or so small that there would be too many.
    pub fn contours(&self, step: f64) -> Result<Vec<Contour>> {
        self.tracer().contours(step)
    }

    /// The contours at these levels, from the lowest up.
    ///
    /// Each line bounds the ground at or above its level. So a plateau at the level is outlined,
    /// while a peak, a ridge or a valley floor that only touches the level gives no line. No line
    /// runs along the terrain's rim.
    ///
    /// # Errors
    /// If a level is not finite, or there would be too many.
    pub fn contours_at(&self, levels: &[f64]) -> Result<Vec<Contour>> {
        self.tracer().contours_at(levels)
    }

    fn tracer(&self) -> Tracer<'_> {
        let Terrain { vertices, triangles, rim, ground, .. } = self;
        Tracer { vertices, triangles, rim, rounding: ground.rounding }
    }
}

/// Flat triangles to trace contours on: a terrain's own, or smaller ones that follow a spline.
pub(super) struct Tracer<'a> {
    pub vertices: &'a [[f64; 3]],
    pub triangles: &'a [[usize; 3]],
    /// The edges where the triangles end, each with a triangle on its left.
    pub rim: &'a FxHashSet<[usize; 2]>,
    pub rounding: Rounding,
}

impl Tracer<'_> {
    pub(super) fn contours(&self, step: f64) -> Result<Vec<Contour>> {
        require_positive("contour step", step)?;
        let [lowest, highest] = bounds(self.vertices.iter().copied()).map(|[_, _, z]| z / step);
        let count = highest.ceil() - lowest.floor() + 1.0;
        if count.is_nan() || count > MAX_LEVELS as f64 {
            return Err(Error::TooManyContours);
        }
        // Three times 0.1 is to be the 0.3 that a file would hold.
        let tidy = |level: f64| format!("{level:.14e}").parse().unwrap_or(level);
        let multiple = |i: usize| tidy((lowest.floor() + i as f64) * step);
        self.trace_all((0..count as usize).map(multiple).collect())
    }

    pub(super) fn contours_at(&self, levels: &[f64]) -> Result<Vec<Contour>> {
        levels.iter().try_for_each(|&level| require_height("level", level))?;
        self.trace_all(levels.to_vec())
    }

    fn trace_all(&self, mut levels: Vec<f64>) -> Result<Vec<Contour>> {
        levels.sort_unstable_by(f64::total_cmp);
        levels.dedup();
        // How many levels each vertex is at or above.
        let rank = |vertex| levels.partition_point(|&level| self.above_level(vertex, level) >= 0.0);
        let ranks: Vec<usize> = (0..self.vertices.len()).map(rank).collect();
        let levels_in = |corners: &[usize; 3]| {
            let [a, b, c] = corners.map(|vertex| ranks[vertex]);
            a.min(b).min(c)..a.max(b).max(c)
        };
        let pieces = self.triangles.iter().map(|corners| levels_in(corners).len());
        if levels.len() > MAX_LEVELS || pieces.fold(0, usize::saturating_add) > MAX_CONTOUR_POINTS {
            return Err(Error::TooManyContours);
        }
        let mut cut_by = vec![Vec::new(); levels.len()];
        for corners in self.triangles {
            cut_by[levels_in(corners)].iter_mut().for_each(|triangles| triangles.push(corners));
        }
        let each_level = levels.into_iter().zip(cut_by);
        let lines =
            Threads::Pool.map(each_level, |(level, triangles)| self.trace(level, &triangles));
        Ok(lines.into_iter().flatten().collect())
    }

    /// Joins the pieces of one level.
    fn trace(&self, level: f64, triangles: &[&[usize; 3]]) -> Vec<Contour> {
        let pieces = self.pieces(level, triangles);
        let mut exits: FxHashMap<Cut, Cut> =
            pieces.iter().map(|&[entry, exit]| (entry, exit)).collect();
        let mut from_rim = exits.clone();
        pieces.iter().for_each(|[_, exit]| _ = from_rim.remove(exit));

        // The open lines go first, from their starts. What is left of the pieces makes loops.
        let entries = pieces.iter().map(|&[entry, _]| entry);
        let starts = entries.clone().filter(|entry| from_rim.contains_key(entry)).chain(entries);
        let lines = starts.filter_map(|start| {
            let second = exits.remove(&start)?;
            let cuts = std::iter::successors(Some(second), |cut| exits.remove(cut));
            let points = [start].into_iter().chain(cuts).map(|cut| self.crossing(level, cut));
            let points = without_spurs(points, !from_rim.contains_key(&start));
            (points.len() > 1).then_some(Contour { level, points })
        });
        lines.collect()
    }

    /// The piece of contour in each triangle, or the two of no length at the ends of a ridge.
    fn pieces(&self, level: f64, triangles: &[&[usize; 3]]) -> Vec<[Cut; 2]> {
        let mut pieces: Vec<[Cut; 2]> = triangles.iter().map(|t| self.piece(level, t)).collect();
        let side_at_level = |&[[to, _], [from, _]]: &[Cut; 2]| {
            let is_level = [from, to].iter().all(|&end| self.above_level(end, level) == 0.0);
            (from != to && is_level).then_some([from, to])
        };
        let level_sides: FxHashSet<[usize; 2]> = pieces.iter().filter_map(side_at_level).collect();
        for at in 0..pieces.len() {
            if let Some([from, to]) = side_at_level(&pieces[at])
                && (level_sides.contains(&[to, from]) || self.rim.contains(&[from, to]))
            {
                let exit = std::mem::replace(&mut pieces[at][1], [to, from]);
                pieces.push([[from, to], exit]);
            }
        }
        pieces
    }

    /// The edges by which a contour enters and leaves a triangle, with the higher ground on its left.
    fn piece(&self, level: f64, &[a, b, c]: &[usize; 3]) -> [Cut; 2] {
        let is_above = |vertex: usize| self.above_level(vertex, level) >= 0.0;
        let mut piece = [[a, b]; 2];
        for [from, to] in [[a, b], [b, c], [c, a]] {
            match (is_above(from), is_above(to)) {
                (true, false) => piece[0] = [from, to],
                (false, true) => piece[1] = [to, from],
                _ => {}
            }
        }
        piece
    }

    /// How far a vertex is above a level. It is zero if rounding can explain it.
    fn above_level(&self, vertex: usize, level: f64) -> f64 {
        let point = self.vertices[vertex];
        let rise = point[2] - level;
        if rise.abs() <= self.rounding.slack(point) { 0.0 } else { rise }
    }

    /// Measured from the upper end, so that a vertex at the level is met exactly.
    fn crossing(&self, level: f64, cut: Cut) -> [f64; 2] {
        let [high, low] = cut.map(|vertex| self.vertices[vertex]);
        let rise = self.above_level(cut[0], level);
        let share = if rise == 0.0 { 0.0 } else { rise / (high[2] - low[2]) };
        [0, 1].map(|axis| high[axis] + share * (low[axis] - high[axis]))
    }
}

/// Drops the steps of no length that a line takes at a vertex on the level, and the trips out and
/// back that it makes along a ridge too narrow for its two sides to differ.
fn without_spurs(points: impl Iterator<Item = [f64; 2]>, closed: bool) -> Vec<[f64; 2]> {
    let mut line: Vec<[f64; 2]> = Vec::new();
    for point in points {
        match line[..] {
            [.., last] if last == point => {}
            [.., before, _] if before == point => _ = line.pop(),
            _ => line.push(point),
        }
    }
    if closed {
        // The loop may have started on a spur.
        let spur = line.iter().zip(line.iter().rev()).skip(1).take_while(|(a, b)| a == b).count();
        line.truncate(line.len() - spur);
        line.drain(..spur.min(line.len()));
    }
    line
}
