//! What makes a triangle bad, and which point would mend it.

use super::Refiner;
use super::labels::Label;
use super::shape::{bisector, centroid, is_sharper, is_too_short, squares};
use crate::mesh::measure::{Vector, minus, on_surface, plus, scaled, square};
use crate::mesh::{Error, Result, Surface};

/// Added to the least angle, in degrees, so that it holds however a caller rounds the angles.
const ANGLE_MARGIN: f64 = 1e-9;

/// An off-centre stands at this share of the height at which its triangle would just be too thin.
const OFF_CENTRE_SHARE: f64 = 0.95;

/// The area that new triangles aim for, as a share of the greatest. Nearer 1, the triangles between
/// them come out too large, and splitting those takes more points than it saves.
const AREA_SHARE: f64 = 0.75;

/// The same for the square of a side, as a share of that of the greatest length.
const SIDE_SHARE: f64 = 0.6;

/// The bounds that every triangle should meet.
pub(super) struct Goal<'a, S: Surface> {
    pub(super) min_angle: f64,
    squared_cosine: f64,
    /// The height of an off-centre over a side of length 1.
    off_centre_height: f64,
    /// A point *encroaches* on an edge of a segment if it sees the edge at an angle whose cosine is
    /// below this. The triangle on that edge would then be too thin, or under 20° in any case.
    pub(super) encroaching_cosine: f64,
    /// By label.
    max_areas: Vec<f64>,
    max_edge_at: Option<&'a dyn Fn(S::Point) -> f64>,
}

/// What is wrong with a triangle.
#[derive(Clone, Copy)]
pub(super) struct Flaw {
    pub(super) is_thin: bool,
    pub(super) is_large: bool,
    pub(super) shortest_side: usize,
    pub(super) shortest_square: f64,
    /// The square of the side that new triangles should have there. Infinite without a bound.
    pub(super) side_square: f64,
}

impl<'a, S: Surface> Goal<'a, S> {
    pub(super) fn new(refiner: &'a Refiner<S>) -> Result<Self> {
        let Refiner { min_angle, max_area, .. } = *refiner;
        if !(0.0..60.0).contains(&min_angle) {
            let allowed = "at least 0 and less than 60 degrees";
            return Err(Error::Setting { name: "the least angle", value: min_angle, allowed });
        }
        let mut max_areas = vec![positive("the greatest area", max_area)?];
        for &(_, area) in &refiner.zones {
            max_areas.push(positive("the greatest area of a zone", area)?.min(max_area));
        }
        let angle = (min_angle + ANGLE_MARGIN).to_radians();
        Ok(Goal {
            min_angle,
            squared_cosine: if min_angle > 0.0 { libm::cos(angle).powi(2) } else { f64::INFINITY },
            off_centre_height: OFF_CENTRE_SHARE * 0.5 / libm::tan(0.5 * angle),
            encroaching_cosine: -libm::cos(2.0 * min_angle.clamp(20.0, 45.0).to_radians()),
            max_areas,
            max_edge_at: refiner.max_edge_at.as_deref(),
        })
    }

    /// What is wrong with a triangle of the region, if anything.
    #[inline(always)]
    pub(super) fn flaw(&self, corners: [S::Point; 3], label: Label) -> Result<Option<Flaw>> {
        let [a, b, c] = squares::<S>(corners);
        let least = |x: f64, y: f64| if x < y { x } else { y };
        let most = |x: f64, y: f64| if x < y { y } else { x };
        let (low, high) = (least(a, b), most(a, b));
        let shortest_square = least(low, c);
        // The least angle is opposite the shortest side, on the sphere too.
        let is_thin = is_sharper::<S>([shortest_square, high, most(low, c)], self.squared_cosine);
        let max_area = self.max_areas[label as usize];
        let mut is_large = S::area(corners) > max_area;
        let mut side_square = AREA_SHARE * 4.0 / 3.0_f64.sqrt() * max_area;
        if let Some(max_edge_at) = self.max_edge_at {
            let place = on_surface::<S>(centroid::<S>(corners)).unwrap_or(corners[0]);
            let max_edge = positive("the greatest length of a side", max_edge_at(place))?;
            is_large |= (0..3).any(|i| S::distance(corners[i], corners[(i + 1) % 3]) > max_edge);
            side_square = side_square.min(SIDE_SHARE * max_edge * max_edge);
        }
        let shortest_side = if c < low { 2 } else { usize::from(b < a) };
        let flaw = Flaw { is_thin, is_large, shortest_side, shortest_square, side_square };
        Ok((is_thin | is_large).then_some(flaw))
    }

    /// The point to add for a bad triangle. It is on the bisector of the shortest side, at the
    /// nearest of three places:
    ///
    /// - the circumcentre;
    /// - Üngör's off-centre, where the new triangle on that side is just not too thin;
    /// - the place where that triangle is just not too large, as in Rebay's frontal method (1993).
    ///   Evenly sized parts of the mesh then fill with rows of nearly equilateral triangles.
    #[inline]
    pub(super) fn remedy(&self, corners: [S::Point; 3], flaw: Flaw) -> Vector {
        let side = [1, 2].map(|step| corners[(flaw.shortest_side + step) % 3]);
        let centre = S::widen(S::circumcentre(corners));
        if is_too_short::<S>(side) {
            return centre;
        }
        let [middle, left] = bisector::<S>(side);
        // Heights are in lengths of the side. One much below 1 would itself make a thin triangle.
        let frontal = (flaw.side_square / flaw.shortest_square - 0.25).max(0.5).sqrt();
        let height = frontal.min(self.off_centre_height);
        if height * height * flaw.shortest_square < square(minus(centre, middle)) {
            plus(middle, scaled(left, height))
        } else {
            centre
        }
    }
}

fn positive(name: &'static str, value: f64) -> Result<f64> {
    if value > 0.0 { Ok(value) } else { Err(Error::Setting { name, value, allowed: "positive" }) }
}
