//! A rectangle cut into equal bins, and points sorted by them. Tsai calls the bins cells.

use super::input::Point;

/// A point with its number.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Site {
    pub at: Point,
    pub number: i32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Bins {
    pub rectangle: [Point; 2],
    /// Columns and rows.
    pub shape: [usize; 2],
    scale: [f64; 2],
}

impl Bins {
    /// About `count` bins, as nearly square as the rectangle allows, so that a thin strip of points
    /// is served as well as a square.
    pub(crate) fn new(rectangle: [Point; 2], count: f64) -> Self {
        let [low, high] = rectangle;
        let size = [high[0] - low[0], high[1] - low[1]];
        let aspect = [size[0] / size[1], size[1] / size[0]];
        let along = aspect.map(|ratio| (count * ratio).sqrt().min(count).round().max(1.0));
        let scale =
            [0, 1].map(|axis| if size[axis] > 0.0 { along[axis] / size[axis] } else { 0.0 });
        Self { rectangle, shape: along.map(|bins| bins as usize), scale }
    }

    pub(crate) fn count(&self) -> usize {
        self.shape[0] * self.shape[1]
    }

    /// A point's coordinates in units of bins.
    #[inline(always)]
    pub(crate) fn place(&self, point: Point) -> Point {
        let [low, _] = self.rectangle;
        [(point[0] - low[0]) * self.scale[0], (point[1] - low[1]) * self.scale[1]]
    }

    /// A point's column and row, from 0.
    #[inline(always)]
    pub(crate) fn bin(&self, point: Point) -> [usize; 2] {
        let [x, y] = self.place(point);
        [(x as u32 as usize).min(self.shape[0] - 1), (y as u32 as usize).min(self.shape[1] - 1)]
    }

    /// Sorts `sites` along the bottom row, back along the next, and so on, keeping their order
    /// within a bin. Returns where each bin ends.
    pub(crate) fn sort(&self, sites: &mut [Site]) -> Vec<u32> {
        let columns = self.shape[0];
        let key = |site: &Site| {
            let [column, row] = self.bin(site.at);
            row * columns + if row % 2 == 0 { column } else { columns - 1 - column }
        };
        let unsorted = sites.to_vec();
        let mut places = vec![0_u32; self.count()];
        for site in &unsorted {
            places[key(site)] += 1;
        }
        let mut total = 0;
        for place in &mut places {
            total += std::mem::replace(place, total);
        }
        for site in unsorted {
            let place = &mut places[key(&site)];
            sites[*place as usize] = site;
            *place += 1;
        }
        places
    }
}
