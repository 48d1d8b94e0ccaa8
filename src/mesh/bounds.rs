//! The least upright rectangle round some places.

#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub(super) low: [f64; 2],
    pub(super) high: [f64; 2],
}

impl Bounds {
    // Inlined, its minima and maxima are kept in memory, and it takes three times as long.
    #[inline(never)]
    pub(super) fn of(places: impl Iterator<Item = [f64; 2]>) -> Bounds {
        Bounds::union(places.map(|place| Bounds { low: place, high: place }))
    }

    pub(super) fn union(parts: impl Iterator<Item = Bounds>) -> Bounds {
        let empty = Bounds { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };
        // No place is NaN, and `f64::min` pays for caring.
        let least = |a: f64, b: f64| if a < b { a } else { b };
        let most = |a: f64, b: f64| if a > b { a } else { b };
        parts.fold(empty, |all, part| Bounds {
            low: [least(all.low[0], part.low[0]), least(all.low[1], part.low[1])],
            high: [most(all.high[0], part.high[0]), most(all.high[1], part.high[1])],
        })
    }
}
