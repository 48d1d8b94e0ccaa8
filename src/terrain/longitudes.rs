//! Longitude as x, for a site that lies across the date line.

use crate::fortran::boxes::bounds;

/// A gap between longitudes this wide, in degrees, may be the far side of the globe.
const WIDE_GAP: f64 = 90.0;

/// Longitudes that count on across a site, where the numbers as given would jump by 360.
///
/// A terrain is flat, so Fiji's points from 178° to −178° would make one that spans the globe the
/// long way round. Here they become 178° to 182°.
///
/// ```
/// use thiessen::terrain::Longitudes;
///
/// let fiji = Longitudes::across_seam([178.0, -178.0, 179.9]).unwrap();
/// assert_eq!(fiji.range(), [178.0, 182.0]);
/// assert_eq!(fiji.place([-179.0, -17.0]), [181.0, -17.0]);
/// assert_eq!(Longitudes::across_seam([-10.0, 30.0]), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Longitudes {
    west: f64,
    east: f64,
}

impl Longitudes {
    /// `None` unless the site lies across the *seam*, where its longitudes start again: at ±180, or
    /// at 0 and 360. That shows in a gap between them of over 180°, or of over 90° and twice any
    /// other. So data for the whole globe are left alone.
    pub fn across_seam(longitudes: impl IntoIterator<Item = f64>) -> Option<Longitudes> {
        let mut sorted: Vec<f64> = longitudes.into_iter().collect();
        sorted.sort_unstable_by(f64::total_cmp);
        let gap = |&[east, west]: &[f64; 2]| west - east;
        let widest @ &[east, west] =
            sorted.array_windows().max_by(|a, b| gap(a).total_cmp(&gap(b)))?;
        let seam = 360.0 - (sorted.last()? - sorted.first()?);
        let others = sorted.array_windows().filter(|&pair| pair != widest).map(gap);
        let least = (2.0 * others.fold(seam, f64::max)).clamp(WIDE_GAP, 180.0);
        // A gap of a whole turn is between the two edges of a map of the world.
        let is_far_side = seam >= 0.0 && least < gap(widest) && gap(widest) < 360.0;
        is_far_side.then_some(match west > 180.0 {
            true => Longitudes { west: west - 360.0, east },
            false => Longitudes { west, east: east + 360.0 },
        })
    }

    /// The site's western and eastern longitudes.
    pub fn range(self) -> [f64; 2] {
        [self.west, self.east]
    }

    /// `[longitude, latitude]`, with the longitude that is nearest to the site.
    pub fn place(self, [longitude, latitude]: [f64; 2]) -> [f64; 2] {
        [longitude + 360.0 * self.turns_from(longitude), latitude]
    }

    /// A line, moved whole by full turns to be nearest to the site. Each of its sides goes the short
    /// way round, unless it is a full turn long.
    pub fn line(self, vertices: &[[f64; 2]]) -> Vec<[f64; 2]> {
        let mut turns = vec![0.0];
        for [from, to] in vertices.array_windows() {
            let step = to[0] - from[0];
            let jump = if step.abs() < 360.0 { (step / 360.0).round_ties_even() } else { 0.0 };
            turns.push(turns[turns.len() - 1] - jump);
        }
        let moved = |more: f64| {
            vertices.iter().zip(&turns).map(move |(&[x, y], turn)| [x + 360.0 * (turn + more), y])
        };
        let [[west, _], [east, _]] = bounds(moved(0.0));
        moved(self.turns_from(west.midpoint(east))).collect()
    }

    /// A ring as a [`line`](Self::line), and again a turn away if it is so wide that it meets the
    /// site there too.
    pub fn rings(self, ring: &[[f64; 2]]) -> Vec<Vec<[f64; 2]>> {
        let nearest = self.line(ring);
        let [[west, _], [east, _]] = bounds(nearest.iter().copied());
        let meets = |&turn: &f64| turn == 0.0 || west + turn < self.east && east + turn > self.west;
        let moved = |turn: f64| nearest.iter().map(|&[x, y]| [x + turn, y]).collect();
        [0.0, -360.0, 360.0].into_iter().filter(meets).map(moved).collect()
    }

    /// How many turns bring a longitude nearest to the site.
    fn turns_from(self, longitude: f64) -> f64 {
        ((self.west.midpoint(self.east) - longitude) / 360.0).round()
    }
}
