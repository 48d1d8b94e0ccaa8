//! Makes the ring of a convex polygon simple on the map.
//!
//! Every meridian meets such a polygon in one stretch. So the ring is a southern chain that runs east and a northern
//! chain that runs back, and it is simple exactly when the northern one stays north of the other.

use super::{HAIR, Path, arc};

/// The least thickness of a polygon in degrees: a few dozen rounding errors, and 0.1 µm on the Earth.
const THINNEST: f64 = 1e-12;

pub(super) fn untangle(mut ring: Path) -> Path {
    let ([west, east], [bottom, top]) = (range(&ring, 0), range(&ring, 1));
    if east - west < THINNEST {
        let ([west, east], [bottom, top]) = (part(west, west, 180.0), part(bottom, top, 90.0));
        return vec![[west, bottom], [east, bottom], [east, top], [west, top]];
    }
    // A side along a meridian may lean either way after rounding.
    let slack = HAIR.min((east - west) * 1e-3);
    for point in &mut ring {
        point[0] = [west, east]
            .into_iter()
            .find(|end| (point[0] - end).abs() <= slack)
            .unwrap_or(point[0]);
    }
    let mut south = chain(ring.iter(), west, east);
    let mut north = chain(ring.iter().rev(), west, east);
    if !are_apart(&south, &north) {
        (south, north) = resample(&south, &north);
    }
    south.extend(north.into_iter().rev());
    south.dedup();
    if south.first() == south.last() {
        south.pop();
    }
    south
}

fn range(ring: &[[f64; 2]], axis: usize) -> [f64; 2] {
    ring.iter().fold([f64::MAX, f64::MIN], |[low, high], point| {
        [low.min(point[axis]), high.max(point[axis])]
    })
}

/// Moves two angles apart to the least thickness, within `±limit`.
fn part(low: f64, high: f64, limit: f64) -> [f64; 2] {
    let low = low.min(limit - THINNEST);
    [low, high.max(low + THINNEST).min(limit)]
}

/// The points met between leaving the western end and reaching the eastern, each further east than the last.
fn chain<'a>(
    ring: impl ExactSizeIterator<Item = &'a [f64; 2]> + Clone,
    west: f64,
    east: f64,
) -> Path {
    let twice_round = ring.clone().cycle().take(2 * ring.len());
    let mut chain = Path::new();
    for &point in twice_round.skip_while(|point| point[0] != west) {
        if point[0] == west {
            chain.clear();
        }
        if chain.last().is_none_or(|last| point[0] > last[0]) {
            chain.push(point);
        }
        if point[0] == east {
            break;
        }
    }
    chain
}

/// The side of a chain that spans a longitude.
fn side_at(chain: &[[f64; 2]], lon: f64) -> [[f64; 2]; 2] {
    let end = chain.partition_point(|point| point[0] < lon).clamp(1, chain.len() - 1);
    [chain[end - 1], chain[end]]
}

fn are_apart(south: &[[f64; 2]], north: &[[f64; 2]]) -> bool {
    let above = |[lon, lat]: [f64; 2], chain| {
        let [a, b] = side_at(chain, lon);
        lat - (a[1] + (b[1] - a[1]) * ((lon - a[0]) / (b[0] - a[0])))
    };
    let ends = [north[0][1] - south[0][1], north[north.len() - 1][1] - south[south.len() - 1][1]];
    ends.iter().all(|&gap| gap >= 0.0)
        && (south.len() + north.len() > 4 || ends != [0.0; 2])
        && north[1..north.len() - 1].iter().all(|&point| above(point, south) > THINNEST / 2.0)
        && south[1..south.len() - 1].iter().all(|&point| above(point, north) < -THINNEST / 2.0)
}

/// Puts the points of both chains on the same meridians, where their order is plain to see and to keep.
fn resample(south: &[[f64; 2]], north: &[[f64; 2]]) -> (Path, Path) {
    let mut meridians: Vec<f64> = south.iter().chain(north).map(|point| point[0]).collect();
    meridians.sort_by(f64::total_cmp);
    meridians.dedup();
    let latitude = |chain, lon| match side_at(chain, lon) {
        [end, _] | [_, end] if end[0] == lon => end[1],
        [a, b] => arc::latitude_at(a, b, lon),
    };
    let pair = |(index, &lon): (usize, &f64)| {
        let (low, high) = (latitude(south, lon), latitude(north, lon));
        let is_tip =
            low == high && meridians.len() > 2 && (index == 0 || index == meridians.len() - 1);
        let [low, high] = if is_tip { [low, high] } else { part(low, high, 90.0) };
        ([lon, low], [lon, high])
    };
    meridians.iter().enumerate().map(pair).unzip()
}
