//! Giving the points that refinement adds their rows in a file's table.

use super::read::{Column, Dataset, Points, Values};
use crate::mesh::{Error, Refined, Result, Surface, lon_lat};

/// The heading that the reader gives to the points' markers in Triangle's files.
const MARKERS: &str = "boundary marker";

impl Dataset {
    /// Appends the points that were added to the mesh of this file, whose segments must have been
    /// the first that the mesh was given.
    ///
    /// Heights and numeric columns are interpolated, and text is left empty. In a column of
    /// boundary markers a point takes the marker of its segment. If that has none, it takes that of
    /// the two points that it lies between, if they agree. Any other point gets 0.
    ///
    /// # Errors
    /// [`Error::Length`] if the mesh had another number of points. Nothing is changed then.
    pub fn append_refined<S: Surface>(&mut self, refined: &Refined<S>) -> Result<()> {
        let (found, expected) = (self.points.len(), refined.added().start);
        if found != expected {
            return Err(Error::Length { name: "the file's list of points", found, expected });
        }
        let heights = self.heights.as_ref().map(|heights| refined.extend(heights)).transpose()?;
        let extended = |Column { name, values }: &Column| match values {
            Values::Numbers(markers) if name == MARKERS && markers.len() == expected => {
                let added = refined.added().map(|point| self.marker(refined, markers, point));
                Ok(Values::Numbers(markers.iter().copied().chain(added).collect()))
            }
            Values::Numbers(numbers) => refined.extend(numbers).map(Values::Numbers),
            Values::Text(texts) => {
                Ok(Values::Text(texts.iter().chain(refined.added().map(|_| "")).collect()))
            }
        };
        let columns: Vec<_> = self.columns.iter().map(extended).collect::<Result<_>>()?;

        self.heights = heights;
        self.columns.iter_mut().zip(columns).for_each(|(column, values)| column.values = values);
        let last = self.numbers.last().copied().unwrap_or(0);
        self.numbers.extend((1..).take(refined.added().len()).map(|n| last.saturating_add(n)));
        for point in refined.added().filter_map(|point| refined.mesh().point(point)) {
            let vector @ [x, y, _] = S::widen(point);
            match &mut self.points {
                Points::Plane(points) => points.push([x, y]),
                Points::LonLat(places) => places.push(lon_lat(vector)),
                Points::Vectors(vectors) => vectors.push(vector),
            }
        }
        Ok(())
    }

    fn marker<S: Surface>(&self, refined: &Refined<S>, markers: &[f64], point: usize) -> f64 {
        let Some(segment) = refined.segment_of(point) else { return 0.0 };
        let ends: Vec<_> = refined.sources(point).map(|(end, _)| markers[end]).collect();
        match (self.segment_markers.get(segment), &ends[..]) {
            (Some(&marker), _) if marker != 0 => marker.into(),
            (_, &[one, other]) if one == other => one,
            _ => 0.0,
        }
    }
}
