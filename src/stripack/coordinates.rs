//! Changes of coordinates.

use super::raw::Nodes;
use super::sphere::{cross, dot, minus, normalised};
use crate::fortran::{Array, Error, Load, Real, Result, Store, Trig};

/// Turns `n` latitudes and longitudes, in radians, into unit vectors.
///
/// Fortran: `TRANS(N, RLAT, RLON, X, Y, Z)`
pub fn trans<R: Real>(
    n: i32,
    rlat: &[R],
    rlon: &[R],
    x: &mut [R],
    y: &mut [R],
    z: &mut [R],
) -> Result<()> {
    raw_trans(n, rlat, rlon, &mut Nodes::new(x, y, z), Trig::Portable)
}

/// The body of [`trans`]. The angles may share their memory with the coordinates.
pub fn raw_trans<R: Real, S: Load<R>>(
    n: i32,
    rlat: S,
    rlon: S,
    nodes: &mut Nodes<impl Store<R>>,
    trig: Trig,
) -> Result<()> {
    let (rlat, rlon) = (Array::new("RLAT", rlat), Array::new("RLON", rlon));
    (1..=n)
        .try_for_each(|node| nodes.set(node, unit_vector(rlat.get(node)?, rlon.get(node)?, trig)))
}

pub(super) fn unit_vector<R: Real>(latitude: R, longitude: R, trig: Trig) -> [R; 3] {
    let radius = latitude.cos_by(trig);
    [radius * longitude.cos_by(trig), radius * longitude.sin_by(trig), latitude.sin_by(trig)]
}

/// Returns `[PLAT, PLON, PNRM]`: a vector's latitude and longitude in radians, and its length.
///
/// An angle that the vector does not define is 0.
///
/// Fortran: `SCOORD(PX, PY, PZ, PLAT, PLON, PNRM)`
pub fn scoord<R: Real>(px: R, py: R, pz: R) -> [R; 3] {
    raw_scoord(px, py, pz, Trig::Portable)
}

/// The body of [`scoord`].
pub fn raw_scoord<R: Real>(px: R, py: R, pz: R, trig: Trig) -> [R; 3] {
    let pnrm = dot([px, py, pz], [px, py, pz]).sqrt();
    let plon = if px == R::ZERO && py == R::ZERO { R::ZERO } else { py.atan2_by(px, trig) };
    let plat = if pnrm == R::ZERO { R::ZERO } else { (pz / pnrm).asin_by(trig) };
    [plat, plon, pnrm]
}

/// Puts `4k + 1` evenly spaced points of the unit circle in `xc` and `yc`, counterclockwise from
/// (1, 0) round to (1, 0). The four quarters are exact turns of one another.
///
/// The paper names this routine but gives no arguments, and the released package lacks it.
///
/// Fortran: `CIRCLE(K, XC, YC, IER)`
///
/// # Errors
///
/// 1: `k < 1`.
pub fn circle<R: Real>(k: i32, xc: &mut [R], yc: &mut [R]) -> Result<()> {
    raw_circle(k, xc, yc, Trig::Portable)
}

/// The body of [`circle`].
pub fn raw_circle<R: Real, S: Store<R>>(k: i32, xc: S, yc: S, trig: Trig) -> Result<()> {
    if !(1..=i32::MAX / 4).contains(&k) {
        return Err(Error::reported(
            1,
            format_args!("a quarter circle cannot have K = {k} points"),
        ));
    }
    let (mut xc, mut yc) = (Array::new("XC", xc), Array::new("YC", yc));
    let step = R::from_f64(std::f64::consts::FRAC_PI_2) / R::from_i32(k);
    for place in 0..=4 * k {
        let angle = R::from_i32(place % k) * step;
        let start = (angle.cos_by(trig), angle.sin_by(trig));
        let (x, y) = (0..place / k).fold(start, |(x, y), _| (R::ZERO - y, x));
        xc.set(place + 1, x)?;
        yc.set(place + 1, y)?;
    }
    Ok(())
}

/// Views the point `p` in perspective from the eye `e`, which looks at `o` with `v` upwards.
///
/// Returns `[X, Y, Z]`. The first two are where the line of sight meets the plane through `o` that
/// faces the eye, rightwards and upwards from `o`. The third is the depth behind that plane, under
/// the same scaling, so that straight lines stay straight and nearer points have less of it.
///
/// The paper names this routine but gives no arguments, and the released package lacks it.
///
/// # Errors
///
/// 1: `e` is `o`, or `v` is along the line between them. 2: `p` is not in front of the eye.
pub fn projct<R: Real>(p: [R; 3], o: [R; 3], e: [R; 3], v: [R; 3]) -> Result<[R; 3]> {
    let no_view = || Error::reported(1, "the eye, the centre and the upward vector define no view");
    let forward = normalised(minus(o, e)).ok_or_else(no_view)?;
    let right = normalised(cross(forward, v)).ok_or_else(no_view)?;
    let distance = dot(minus(p, e), forward);
    if distance > R::ZERO {
        let scale = dot(minus(o, e), forward) / distance;
        Ok([right, cross(right, forward), forward].map(|axis| scale * dot(minus(p, o), axis)))
    } else {
        Err(Error::reported(2, "the point is not in front of the eye"))
    }
}
