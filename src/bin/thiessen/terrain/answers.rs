//! The tables that `--volume` and `--at` print.

use std::io::{self, Write};

use thiessen::terrain::{Longitudes, Terrain};

use super::{Args, misused};
use crate::failure::{Failure, Result};
use crate::messages::{self, counted};
use crate::system;

/// Each table has a heading, and spaces between its columns.
pub fn tables(
    args: &Args,
    terrain: &Terrain,
    in_degrees: bool,
    longitudes: Option<Longitudes>,
) -> Result<Vec<String>> {
    let mut lines = Vec::new();
    let scale =
        if args.volume.is_empty() && args.at.is_empty() { 1.0 } else { system::height_scale() };
    let degrees = |slope: f64| match scale {
        1.0 => slope,
        _ => (slope.to_radians().tan() * scale).atan().to_degrees(),
    };
    if !args.volume.is_empty() {
        if in_degrees {
            let reason = "--volume needs x and y in the unit of the heights, not longitude and \
                          latitude; project them first, or give --plane if they are projected";
            return Err(Failure::Usage(reason.into()));
        }
        lines.push("level area_above volume_above area_below volume_below".to_owned());
        for &level in &args.volume {
            let (above, below) =
                (terrain.above(level).map_err(misused)?, terrain.below(level).map_err(misused)?);
            lines.push(
                [level, above.area, above.volume * scale, below.area, below.volume * scale]
                    .map(figure)
                    .join(" "),
            );
        }
    }
    if !args.at.is_empty() {
        lines.push("x y height slope_degrees aspect_degrees".to_owned());
        let on_site = |&place: &[f64; 2]| longitudes.map_or(place, |site| site.place(place));
        for (place, [x, y]) in args.at.iter().map(on_site).zip(&args.at) {
            let slope = terrain.slope_at(place).filter(|_| !in_degrees);
            let found = [
                terrain.height_at(place),
                slope.map(|s| degrees(s.degrees())),
                slope.and_then(|s| s.aspect()),
            ];
            let found = found.map(|value| value.map_or_else(|| "nan".to_owned(), figure));
            lines.push(format!("{x} {y} {}", found.join(" ")));
        }
        match args
            .at
            .iter()
            .map(on_site)
            .filter(|&place| terrain.height_at(place).is_none())
            .count()
        {
            0 => {}
            outside => messages::warning(format_args!(
                "the terrain does not cover {}",
                counted(outside, "place")
            )),
        }
    }
    Ok(lines)
}

pub fn print(lines: &[String]) -> Result {
    Ok(lines.iter().try_for_each(|line| writeln!(io::stdout(), "{line}"))?)
}

/// A computed value to twelve digits, which leaves out the noise of rounding.
pub fn figure(value: f64) -> String {
    format!("{value:.11e}").parse().unwrap_or(value).to_string()
}
