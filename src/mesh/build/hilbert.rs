//! Distance along a Hilbert curve.

use crate::mesh::bounds::Bounds;

/// For each way that the curve can lie, and four bits each of x and y: the next eight bits of the
/// distance, and above them the way that the curve lies in that cell.
static STEPS: [u16; 1024] = {
    let mut steps = [0; 1024];
    let mut entry = 0;
    while entry < 1024 {
        let (mut swapped, mut mirrored) = (entry >> 8 & 1, entry >> 9);
        let mut distance = 0;
        let mut bit = 4;
        while bit > 0 {
            bit -= 1;
            let (x, y) = ((entry >> (4 + bit) & 1) ^ mirrored, (entry >> bit & 1) ^ mirrored);
            let (x, y) = if swapped == 1 { (y, x) } else { (x, y) };
            distance = distance << 2 | ((3 * x) ^ y);
            if y == 0 {
                swapped ^= 1;
                mirrored ^= x;
            }
        }
        steps[entry] = (mirrored << 9 | swapped << 8 | distance) as u16;
        entry += 1;
    }
    steps
};

/// A Hilbert curve through 2¹⁶ × 2¹⁶ square cells.
#[derive(Clone, Copy, Debug)]
pub(super) struct Curve {
    origin: [f64; 2],
    scale: f64,
}

impl Curve {
    /// The curve over `bounds`, unless that is a single place, which no curve can take apart.
    pub(super) fn over(Bounds { low, high }: Bounds) -> Option<Curve> {
        let scale = 65535.0 / (high[0] - low[0]).max(high[1] - low[1]);
        (scale.is_finite() && scale > 0.0).then_some(Curve { origin: low, scale })
    }

    #[inline(always)]
    pub(super) fn distance(self, place: [f64; 2]) -> u32 {
        // Adding 2⁵² rounds to a whole number, and leaves it in the low bits.
        const ROUNDER: f64 = (1_u64 << 52) as f64;
        let cell = |axis: usize| (place[axis] - self.origin[axis]) * self.scale + ROUNDER;
        cell_distance(cell(0).to_bits() as u16, cell(1).to_bits() as u16)
    }
}

#[inline(always)]
fn cell_distance(x: u16, y: u16) -> u32 {
    // Each byte of these has four bits of x above the same four bits of y.
    let [second, fourth] = ((x & 0x0F0F) << 4 | y & 0x0F0F).to_be_bytes();
    let [first, third] = (x & 0xF0F0 | (y & 0xF0F0) >> 4).to_be_bytes();
    let (mut distance, mut step) = (0, 0);
    for bits in [first, second, third, fourth] {
        step = STEPS[usize::from(step & 0x300 | u16::from(bits))];
        distance = distance << 8 | u32::from(step & 255);
    }
    distance
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_curve_visits_each_cell_once_by_steps_of_one() {
        let cells = (0..64_u16).flat_map(|x| (0..64_u16).map(move |y| (x, y)));
        let mut path: Vec<_> = cells.map(|(x, y)| (super::cell_distance(x, y), x, y)).collect();
        path.sort_unstable();
        for (&(first, x, y), &(second, next_x, next_y)) in path.iter().zip(&path[1..]) {
            assert_eq!((second - first, x.abs_diff(next_x) + y.abs_diff(next_y)), (1, 1));
        }
    }
}
