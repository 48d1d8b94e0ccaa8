//! Where a point gets its value from: its triangle, or outside the hull the nearest place on that.
//!
//! Points that are in line but for rounding, as on the side of a turned grid or along a meridian,
//! leave *slivers*: triangles with next to no width, which join points that are far apart. A place
//! in one gets its value from the proper triangle beside it.

use super::rounding::{MOST_ROUNDING, rounding_of};
use crate::exact::Sign;
use crate::mesh::kernel::Place;
use crate::mesh::measure::{Vector, dot, minus, scaled, square_between};
use crate::mesh::search::admit;
use crate::mesh::store::{Edge, Triangle};
use crate::mesh::{Mesh, Region, Surface};

use super::arc::{Arc, offset};

/// A place in a triangle, and the way from there to the point that was asked about.
#[derive(Clone, Copy, Debug)]
pub(super) struct Site {
    pub(super) triangle: Triangle,
    /// The barycentric weight of each corner.
    pub(super) weights: [f64; 3],
    /// For a point outside the hull: the direction to it along the surface, times the distance.
    pub(super) beyond: Option<Vector>,
}

/// Which points outside the hull have a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outside {
    None,
    /// Those that only rounding has put there.
    ByRounding,
    /// All, but on the sphere only those less than 90° away.
    All,
}

impl Outside {
    pub(super) fn extrapolating(extrapolate: bool) -> Outside {
        if extrapolate { Outside::All } else { Outside::ByRounding }
    }
}

impl<S: Surface> Mesh<S> {
    #[inline]
    pub(super) fn site(&self, point: S::Point, outside: Outside) -> Option<Site> {
        match self.place_inside(point) {
            Some((point, place)) => Some(self.site_inside(point, place)),
            None => self.site_outside(point, outside),
        }
    }

    #[inline]
    pub(super) fn site_inside(&self, point: S::Point, mut place: Place) -> Site {
        if !matches!(place, Place::AtVertex(_)) && self.is_sliver(place.triangle()) {
            place = self.beside_sliver(point, place.triangle()).map_or(place, Place::Inside);
        }
        let weights = self.location(point, place).weights;
        Site { triangle: place.triangle(), weights, beyond: None }
    }

    /// Whether a site is in a region, or on its rim but for rounding.
    pub(super) fn is_in_region(
        &self,
        Site { triangle, weights, .. }: Site,
        region: &Region,
    ) -> bool {
        let triangles = self.store.triangles();
        let has = |edge: Edge| {
            self.triangle_numbers().of(edge.triangle()).is_some_and(|t| region.has_triangle(t))
        };
        (0..3).map(|side| (Edge::new(triangle, side), weights[side])).any(|(side, weight)| {
            has(side)
                || weight < MOST_ROUNDING && has(triangles.twin(side))
                || weight > 1.0 - MOST_ROUNDING && triangles.fan(side.previous()).any(has)
        })
    }

    #[inline]
    pub(super) fn is_sliver(&self, triangle: Triangle) -> bool {
        let corners @ [a, b, c] = self.corner_points(triangle);
        is_in_line::<S>(corners, square_between::<S>(a, b).max(square_between::<S>(a, c)))
    }

    /// Crosses the shorter side that lies along `point`, until the triangle is no sliver. The sides
    /// crossed get ever shorter, so that ends.
    #[cold]
    fn beside_sliver(&self, point: S::Point, mut triangle: Triangle) -> Option<Triangle> {
        let (triangles, mut latest) = (self.store.triangles(), f64::INFINITY);
        let length = |&side: &Edge| {
            let [from, to] = self.ends_of(side);
            square_between::<S>(from, to)
        };
        while self.is_sliver(triangle) {
            let sides = [0, 1, 2].map(|side| Edge::new(triangle, side));
            let base = sides.into_iter().max_by(|a, b| length(a).total_cmp(&length(b)))?;
            let [start, end] = self.ends_of(base);
            let apex = self.points[triangles.apex(base) as usize];
            let is_past_apex = dot(offset::<S>(apex, point), offset::<S>(start, end)) > 0.0;
            let side = if is_past_apex { base.next() } else { base.previous() };
            triangle = triangles.twin(side).triangle();
            if length(&side) >= latest || !triangles.is_real(triangle) {
                return None;
            }
            latest = length(&side);
        }
        // Past the short end of a needle, the next triangle need not be near the point.
        let [a, b, c] = self.corner_points(triangle);
        let parts = [[point, b, c], [point, c, a], [point, a, b]].map(S::determinant);
        let least = -MOST_ROUNDING * (parts[0] + parts[1] + parts[2]);
        parts.iter().all(|&part| part >= least).then_some(triangle)
    }

    /// The site of the point's *foot*: the place on the hull that is nearest to it.
    pub(super) fn site_outside(&self, point: S::Point, outside: Outside) -> Option<Site> {
        let point = admit::<S>(point).filter(|_| outside != Outside::None)?;
        let Place::Outside(outer) = self.place_of(point) else { return None };
        let facing = self.store.triangles().twin(outer);
        let [from, to] = self.ends_of(facing);
        let length = square_between::<S>(from, to);
        if outside == Outside::ByRounding
            && !is_in_line::<S>([from, to, point], length.max(square_between::<S>(from, point)))
        {
            return None;
        }
        let foot @ (edge, share) = self.foot(point, facing)?;
        let (place, [from, to]) = (self.place_on(foot), self.ends_of(edge));
        let way = Arc::between::<S>(place, point);
        let is_on_hull =
            way.length <= rounding_of(size::<S>([from, to, point]), S::distance(from, to));
        let on_edge = match share {
            0.0 => Place::AtVertex(edge),
            1.0 => Place::AtVertex(edge.next()),
            _ => Place::OnEdge(edge),
        };
        let beyond = (!is_on_hull).then_some(way.tangents[0]);
        (is_on_hull || outside == Outside::All)
            .then(|| Site { beyond, ..self.site_inside(place, on_edge) })
    }

    /// An edge of the hull, and a share of the way along it. `facing` has `point` on its right.
    fn foot(&self, point: S::Point, facing: Edge) -> Option<(Edge, f64)> {
        let is_in_reach = |place: S::Point| !S::CLOSED || square_between::<S>(place, point) < 2.0;
        let foot = self.walk_to_foot(point, facing);
        if is_in_reach(self.place_on(foot)) {
            return Some(foot);
        }
        // Round the back of the sphere the walk can stop short. That only matters if some part of
        // the hull is within reach, and then a vertex is.
        self.point(self.nearest(point)?.vertex).filter(|&vertex| is_in_reach(vertex))?;
        let away = |&foot: &(Edge, f64)| square_between::<S>(self.place_on(foot), point);
        let feet = self.hull_edges().flat_map(|e| [(e, 0.0), (e, self.share_along(e, point))]);
        feet.min_by(|a, b| away(a).total_cmp(&away(b)))
    }

    /// Follows the hull, from an edge that faces `point`, for as long as that leads nearer to it.
    fn walk_to_foot(&self, point: S::Point, first: Edge) -> (Edge, f64) {
        let triangles = self.store.triangles();
        let step = |edge: Edge, forwards: bool| {
            let outer = triangles.twin(edge);
            triangles.twin(match forwards {
                true => triangles.twin(outer.previous()).previous(),
                false => triangles.twin(outer.next()).next(),
            })
        };
        let foot_on = |edge: Edge| (edge, self.share_along(edge, point));
        let mut foot @ (_, start) = foot_on(first);
        if start == 0.0 || start == 1.0 {
            let edges = std::iter::successors(Some(first), |&edge| Some(step(edge, start == 1.0)));
            let mut feet = edges.skip(1).take_while(|&edge| edge != first).map(foot_on);
            foot = feet.find(|&(_, share)| share != start).unwrap_or(foot);
        }
        // At a vertex, or within rounding of one, two edges can have the foot. The choice must not
        // depend on `first`, which comes from the search index.
        if foot.1 == 1.0 {
            return (step(foot.0, true), 0.0);
        } else if foot.1 < MOST_ROUNDING {
            let before @ (edge, share) = foot_on(step(foot.0, false));
            if 1.0 - MOST_ROUNDING < share && share < 1.0 {
                let [from, to] = self.ends_of(edge);
                return if S::orientation(from, to, point) == Sign::Negative {
                    before
                } else {
                    foot
                };
            }
        }
        foot
    }

    /// How far along an edge's chord the place nearest to `point` is, from 0 to 1.
    fn share_along(&self, edge: Edge, point: S::Point) -> f64 {
        let [a, b] = self.ends_of(edge);
        let [at_start, at_end] = Arc::between::<S>(a, b).tangents;
        let ahead = dot(minus(S::widen(point), S::widen(a)), at_start);
        let behind = -dot(minus(S::widen(point), S::widen(b)), at_end);
        match (ahead > 0.0, behind > 0.0) {
            (true, true) => ahead / (ahead + behind),
            (true, false) => 1.0,
            (false, _) => 0.0,
        }
    }

    fn place_on(&self, (edge, share): (Edge, f64)) -> S::Point {
        let ends = self.ends_of(edge);
        let [a, b] = ends.map(S::widen);
        let place = S::narrow(minus(a, scaled(minus(a, b), share)));
        admit::<S>(place).unwrap_or(ends[0])
    }

    pub(in crate::mesh) fn ends_of(&self, edge: Edge) -> [S::Point; 2] {
        let triangles = self.store.triangles();
        [triangles.from(edge), triangles.to(edge)].map(|vertex| self.points[vertex as usize])
    }
}

/// Whether only rounding keeps three points out of line, given the square of their rough extent.
#[inline]
fn is_in_line<S: Surface>(points: [S::Point; 3], squared: f64) -> bool {
    let length = squared.sqrt();
    S::determinant(points).abs() <= length * rounding_of(size::<S>(points), length)
}

/// The largest coordinate.
#[inline]
fn size<S: Surface>(points: [S::Point; 3]) -> f64 {
    let coordinates = points.iter().flat_map(|point| point.as_ref());
    coordinates.fold(0.0, |most, x| if x.abs() > most { x.abs() } else { most })
}
