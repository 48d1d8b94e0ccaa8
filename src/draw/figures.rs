//! Round numbers for axes and keys.

/// The nearest of 1, 2 and 5 times a power of ten.
pub(super) fn round_step(wanted: f64) -> f64 {
    let power = libm::exp10(libm::log10(wanted).floor());
    let factors = [(1.5, 1.0), (3.2, 2.0), (7.0, 5.0)];
    power
        * factors
            .into_iter()
            .find(|&(limit, _)| wanted < limit * power)
            .map_or(10.0, |(_, factor)| factor)
}

/// The multiples of `step` from `low` to `high`, with their figures.
pub(super) fn multiples(low: f64, high: f64, step: f64) -> impl Iterator<Item = (f64, String)> {
    const MOST: u8 = 100;
    let first = (low / step).ceil();
    let values = (0..MOST).map(move |count| (first + f64::from(count)) * step);
    values.take_while(move |&value| value <= high).map(move |value| (value, figure(value, step)))
}

/// A value with as many digits as tell multiples of `step` apart.
pub(super) fn figure(value: f64, step: f64) -> String {
    let power = |value: f64| (libm::log10(value.abs()) + 1e-9).floor();
    let text = match value.abs() {
        0.0 => "0".to_owned(),
        9e-7..1e8 => format!("{value:.*}", (-power(step)).clamp(0.0, 17.0) as usize),
        _ => format!("{value:.*e}", (power(value) - power(step)).clamp(0.0, 17.0) as usize),
    };
    text.replace('-', "−")
}
