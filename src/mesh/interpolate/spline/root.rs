//! The root of a function of one variable.

/// Narrows down where `function` changes sign, by the Illinois form of regula falsi. Each of `ends`
/// is a place and the function's value there, and those values differ in sign.
///
/// Returns the latest place tried, once the function is within `tolerance` of zero there, or
/// rounding leaves nothing to gain.
pub(super) fn find_root(
    ends: [(f64, f64); 2],
    tolerance: f64,
    mut function: impl FnMut(f64) -> f64,
) -> f64 {
    /// The order of convergence is 1.44, so this is never reached by a continuous function.
    const MOST_STEPS: usize = 100;
    let [mut other, mut latest] = ends;
    for _ in 0..MOST_STEPS {
        let step = (other.0 - latest.0) * (latest.1 / (latest.1 - other.1));
        if !(latest.1.abs() > tolerance && step.abs() > 4.0 * f64::EPSILON * latest.0.abs()) {
            break;
        }
        let next = (latest.0 + step, function(latest.0 + step));
        other = if (next.1 < 0.0) == (latest.1 < 0.0) { (other.0, 0.5 * other.1) } else { latest };
        latest = next;
    }
    latest.0
}
