//! The one road from columns to points, which every format takes.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::column::retain;
use super::error::{ReadError, Result, counted, listed, refuse};
use super::no_data;
use super::number::{self, Axis, Cell};
use super::pick::{Candidates, Order, Pick, Profile, columns_option};
use super::{
    Column, Dataset, Decimal, Notes, Options, Points, Region, Subregion, Surface, Texts, Values,
};

/// Columns of equal length, and what else a file says about its rows.
#[derive(Debug, Default)]
pub(super) struct Table {
    /// A column without a heading has an empty name. NaN marks a missing number.
    pub columns: Vec<Column>,
    /// Whether the format itself puts the coordinates in the first two columns.
    pub is_fixed: bool,
    /// The number of each row, if the reader has left some out.
    pub numbers: Option<Vec<u32>>,
    pub segments: Vec<[usize; 2]>,
    pub segment_markers: Vec<i32>,
    pub region: Region,
    pub subregions: Vec<Subregion>,
    /// As in [`Dataset`]. It may be empty.
    pub spellings: Vec<Texts>,
}

impl Table {
    /// A table whose first two columns are the coordinates.
    pub fn fixed(columns: Vec<Column>) -> Self {
        Self { columns, is_fixed: true, ..Self::default() }
    }

    /// Chooses the coordinates and makes the points.
    pub fn into_dataset(self, options: &Options, mut notes: Notes) -> Result<Dataset> {
        let pick = self.pick(options, &mut notes)?;
        self.assemble(&pick, options, notes)
    }

    pub fn pick(&self, options: &Options, notes: &mut Notes) -> Result<Pick> {
        let names: Vec<_> = self.columns.iter().map(|column| column.name.clone()).collect();
        let profiles: Vec<_> =
            self.columns.iter().map(|it| Profile::of_values(&it.values)).collect();
        let order = if self.is_fixed { Order::Fixed } else { Order::Unknown };
        Candidates::new(&names, &profiles, order, options).pick(notes)
    }

    /// Makes the points from the columns of `pick`, skipping the rows that lack a coordinate.
    pub fn assemble(mut self, pick: &Pick, options: &Options, mut notes: Notes) -> Result<Dataset> {
        let required = pick.required();
        let mut axes = Vec::new();
        for &(column, axis) in &required {
            axes.push(self.take_axis(column, axis, pick.surface, options)?);
        }
        let rows = axes[0].len();
        let mut numbers = self.numbers.take().unwrap_or_else(|| (1..=rows as u32).collect());
        for (index, column) in self.columns.iter_mut().enumerate() {
            if column.name.is_empty() {
                column.name = format!("column {}", index + 1);
            }
        }
        let mut is_other = vec![true; self.columns.len()];
        required.iter().for_each(|&(column, _)| is_other[column] = false);
        let decimal = options.decimal.unwrap_or(Decimal::Point);
        for (degrees, parts) in axes.iter_mut().zip(&pick.parts) {
            parts.complete(degrees, &self.columns, decimal, &mut notes)?;
            parts.columns().for_each(|column| is_other[column] = false);
        }
        if let Some(heights) = axes.get_mut(2).filter(|_| pick.surface != Surface::Vectors) {
            no_data::blank(heights, options.no_data, &mut notes);
        }

        let is_blank = |values: &Vec<f64>| rows > 0 && values.iter().all(|value| value.is_nan());
        if let Some(axis) = axes.iter().position(is_blank) {
            let (column, axis) = required[axis];
            refuse!(
                "no row gives {}: column {} is empty, or says no data",
                axis.name(pick.surface),
                column + 1
            );
        }
        if axes.iter().flatten().any(|value| value.is_nan()) {
            self.skip_incomplete(&mut axes, &mut numbers, &mut notes)?;
        }
        if numbers.is_empty() {
            refuse!("there are no points with all their coordinates");
        }
        let points = to_points(&axes, pick);
        check_surface(&points, &numbers, pick, options)?;
        notes.warnings.extend(self.doubt_surface(&points, pick, options));

        let mut heights = axes.drain(2..).next().filter(|_| pick.surface != Surface::Vectors);
        if let Some(z) = pick.z.filter(|_| !pick.needs_z) {
            heights = self.take_optional_heights(z, pick, options, &mut notes);
            is_other[z] = heights.is_none();
        }
        retain(&mut self.columns, &is_other);
        retain(&mut self.spellings, &is_other);
        Ok(Dataset {
            numbers,
            heights,
            columns: self.columns,
            segments: self.segments,
            segment_markers: self.segment_markers,
            region: self.region,
            subregions: self.subregions,
            spellings: self.spellings,
            id_column: None,
            crs: None,
            layers: Vec::new(),
            notes,
            points,
        })
    }

    /// The heights in column `z` if every point has one. Otherwise it stays a column like any other.
    fn take_optional_heights(
        &mut self,
        z: usize,
        pick: &Pick,
        options: &Options,
        notes: &mut Notes,
    ) -> Option<Vec<f64>> {
        let heights = match &mut self.columns[z].values {
            Values::Numbers(heights) => heights,
            // `+101` and `007` would be codes in any other column.
            Values::Text(texts) => {
                let number =
                    |text| match Cell::parse(text, options.decimal.unwrap_or(Decimal::Point)) {
                        Cell::Number(height)
                            if options.decimal.is_some() || !text.contains(',') =>
                        {
                            Some(height)
                        }
                        _ => None,
                    };
                &mut texts.iter().map(number).collect::<Option<_>>()?
            }
        };
        if no_data::blank(heights, options.no_data, notes) {
            notes.warnings.push(format!(
                "some points have no height, so all were read without; \
                 give {} to skip those points instead",
                columns_option([pick.x, pick.y], Some(z))
            ));
        }
        heights.iter().all(|height| height.is_finite()).then(|| std::mem::take(heights))
    }

    fn take_axis(
        &mut self,
        column: usize,
        axis: Axis,
        surface: Surface,
        options: &Options,
    ) -> Result<Vec<f64>> {
        let decimal = options.decimal.unwrap_or(Decimal::Point);
        let parse = |(index, text): (usize, &str)| {
            let value = match text.contains(',') && options.decimal.is_none() {
                true => Err(ReadError::new(format!(
                    "{} has a comma; give --decimal comma, or --decimal point if it marks thousands",
                    axis.name(surface)
                ))),
                false => number::coordinate(text, axis, surface, decimal),
            };
            value.map_err(|error| error.in_row(index + 1))
        };
        match std::mem::replace(&mut self.columns[column].values, Values::Numbers(Vec::new())) {
            Values::Numbers(numbers) => Ok(numbers),
            Values::Text(texts) => texts.iter().enumerate().map(parse).collect(),
        }
    }

    fn skip_incomplete(
        &mut self,
        axes: &mut [Vec<f64>],
        numbers: &mut Vec<u32>,
        notes: &mut Notes,
    ) -> Result<()> {
        let is_complete = |row: usize| axes.iter().all(|axis| !axis[row].is_nan());
        let keep: Vec<bool> = (0..numbers.len()).map(is_complete).collect();
        let skipped: Vec<usize> = (0..keep.len()).filter(|&row| !keep[row]).collect();
        let what = if axes.len() == 3 { "all three coordinates" } else { "coordinates" };
        for end in self.segments.as_flattened_mut() {
            match skipped.binary_search(end) {
                Err(skipped_before) => *end -= skipped_before,
                Ok(_) => {
                    let error = ReadError::new(format!("a segment ends at a point without {what}"));
                    return Err(error.in_row(numbers[*end] as usize));
                }
            }
        }
        notes.warnings.push(format!(
            "skipped {} without {what}: row {}",
            counted(skipped.len(), "row"),
            listed(skipped.iter().map(|&row| numbers[row]), 5)
        ));
        axes.iter_mut().for_each(|axis| retain(axis, &keep));
        retain(numbers, &keep);
        self.columns.iter_mut().for_each(|column| column.values.retain(&keep));
        self.spellings.iter_mut().for_each(|texts| texts.retain(&keep));
        Ok(())
    }

    /// A warning if the numbers make better sense as something else.
    fn doubt_surface(&self, points: &Points, pick: &Pick, options: &Options) -> Option<String> {
        let (Points::Plane(pairs) | Points::LonLat(pairs)) = points else { return None };
        let is_unit = |([x, y], z): (&[f64; 2], &f64)| (x * x + y * y + z * z - 1.0).abs() < 1e-5;
        if let Some(Values::Numbers(third)) = pick.z.map(|z| &self.columns[z].values)
            && options.surface != Some(Surface::Plane)
            && third.len() >= 4
            && pairs.iter().zip(third).all(is_unit)
        {
            return Some("the rows are unit vectors; for the sphere, give --sphere --xyz".into());
        }
        let reach = |axis: usize| pairs.iter().map(|pair| pair[axis].abs()).fold(0.0, f64::max);
        let looks_like_radians = pick.surface == Surface::LonLat
            && pairs.len() >= 10
            && (2.5..TAU + 1e-3).contains(&reach(0))
            && (1.0..FRAC_PI_2 + 1e-3).contains(&reach(1));
        looks_like_radians.then(|| {
            "the angles look like radians but were read as degrees; \
             if they are radians, head them \"lon (rad)\" and \"lat (rad)\""
                .into()
        })
    }
}

fn to_points(axes: &[Vec<f64>], pick: &Pick) -> Points {
    let pairs = axes[0].iter().zip(&axes[1]).map(|(&x, &y)| [x, y]);
    // A pole in radians is rounded, and as often outwards as inwards.
    let to_latitude = |radians: f64| match radians.abs() - FRAC_PI_2 {
        0.0..1e-3 => 90f64.copysign(radians),
        _ => radians.to_degrees(),
    };
    match pick.surface {
        Surface::Plane => Points::Plane(pairs.collect()),
        Surface::LonLat if pick.in_radians => {
            Points::LonLat(pairs.map(|[lon, lat]| [lon.to_degrees(), to_latitude(lat)]).collect())
        }
        Surface::LonLat => Points::LonLat(pairs.collect()),
        Surface::Vectors => {
            Points::Vectors(pairs.zip(&axes[2]).map(|([x, y], &z)| [x, y, z]).collect())
        }
    }
}

/// Refuses coordinates that cannot be on the sphere.
fn check_surface(points: &Points, numbers: &[u32], pick: &Pick, options: &Options) -> Result<()> {
    let is_place = |&[lon, lat]: &[f64; 2]| lon.abs() <= 720.0 && lat.abs() <= 90.0;
    let fault = match points {
        Points::Plane(_) => None,
        Points::Vectors(vectors) => (vectors.iter().position(|vector| *vector == [0.0; 3]))
            .map(|index| (index, "the vector is zero, so it has no direction".to_owned())),
        Points::LonLat(pairs) => pairs.iter().position(|pair| !is_place(pair)).map(|index| {
            let [lon, lat] = pairs[index];
            let fault = match lat.abs() > 90.0 {
                true => format!("latitude {lat:?} is outside -90 to 90"),
                false => format!("longitude {lon:?} is outside -720 to 720"),
            };
            let remedy = match pairs.iter().all(|&[lon, lat]| is_place(&[lat, lon])) {
                true => format!("if latitude comes first, give {}; ", pick.swapped()),
                false => String::new(),
            };
            let instead = if options.surface.is_some() { " in place of --sphere" } else { "" };
            (index, format!("{fault}; {remedy}if these are not degrees, give --plane{instead}"))
        }),
    };
    fault.map_or(Ok(()), |(at, reason)| Err(ReadError::new(reason).in_row(numbers[at] as usize)))
}
