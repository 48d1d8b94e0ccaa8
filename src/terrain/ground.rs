//! A mesh with heights, and the part of it that is ground.

use super::Slope;
use super::facet::Facet;
use super::rounding::Rounding;
use crate::mesh::PlaneMesh;

#[derive(Clone, Debug)]
pub(super) struct Ground {
    pub mesh: PlaneMesh,
    /// By the mesh's point numbers. NaN for a vertex that is off the ground.
    pub heights: Vec<f64>,
    /// Whether each of the mesh's triangles is ground.
    pub covered: Vec<bool>,
    pub rounding: Rounding,
}

impl Ground {
    pub(super) fn point(&self, number: usize) -> [f64; 3] {
        let [x, y] = self.mesh.point(number).unwrap_or([f64::NAN; 2]);
        [x, y, self.heights[number]]
    }

    pub(super) fn triangles(&self) -> impl Iterator<Item = [usize; 3]> {
        self.mesh.triangles().zip(&self.covered).filter_map(|(corners, is)| is.then_some(corners))
    }

    /// Whether each point number is a corner of the ground.
    pub(super) fn corners(&self) -> Vec<bool> {
        let mut is_corner = vec![false; self.mesh.point_count()];
        self.triangles().flatten().for_each(|number| is_corner[number] = true);
        is_corner
    }

    /// The place of each point number in a list of some of them.
    pub(super) fn places_among(&self, numbers: &[usize]) -> Vec<usize> {
        let mut places = vec![0; self.mesh.point_count()];
        numbers.iter().enumerate().for_each(|(place, &number)| places[number] = place);
        places
    }

    /// The edges where the ground ends, each with the ground on its left.
    pub(super) fn rim(&self) -> Vec<[usize; 2]> {
        self.mesh.outline(&self.covered)
    }

    /// The height at a place that is on the ground but for rounding.
    pub(super) fn height_at(&self, place: [f64; 2]) -> Option<f64> {
        self.height_within(place, self.rounding.reach(place))
    }

    /// The height of the ground where it is nearest to a place.
    pub(super) fn height_nearest(&self, place: [f64; 2]) -> f64 {
        let wider = |reach: &f64| Some(16.0 * reach).filter(|reach| reach.is_finite());
        let mut reaches = std::iter::successors(Some(self.rounding.reach(place)), wider);
        reaches.find_map(|reach| self.height_within(place, reach)).unwrap_or(f64::NAN)
    }

    /// The slope at a place that is on the ground but for rounding. Of several triangles there the
    /// widest counts, since rounding tilts that least.
    pub(super) fn slope_at(&self, place: [f64; 2]) -> Option<Slope> {
        let facets = self.facets_near(place, self.rounding.reach(place));
        facets.max_by(|a, b| a.width().total_cmp(&b.width())).map(|facet| facet.slope())
    }

    fn height_within(&self, place: [f64; 2], reach: f64) -> Option<f64> {
        let mut nearest: Option<(f64, f64)> = None;
        for facet in self.facets_near(place, reach) {
            if facet.holds(place) {
                return Some(facet.height_at(place));
            }
            let offers = facet.nearest_on_sides(place).into_iter().chain(nearest);
            nearest = offers.min_by(|a, b| a.1.total_cmp(&b.1));
        }
        nearest.map(|(height, _)| height)
    }

    fn facets_near(&self, place: [f64; 2], reach: f64) -> impl Iterator<Item = Facet> {
        let near = self.mesh.triangles_near(place, reach).filter(|found| self.covered[found.0]);
        near.map(|(_, corners)| Facet(corners.map(|corner| self.point(corner))))
    }
}
