//! A terrain in the shape that the writers take.

use thiessen::formats::read::{self, Column, Values};
use thiessen::formats::write::{self, Points};
use thiessen::terrain::{Contour, Grid, Terrain};

use crate::failure::{Result, number};
use crate::output::Destination;

pub struct Layers<'a> {
    terrain: &'a Terrain,
    data: &'a read::Dataset,
    pub contours: Option<Vec<Contour>>,
    pub grid: Option<Grid>,
}

impl<'a> Layers<'a> {
    pub fn new(terrain: &'a Terrain, data: &'a read::Dataset) -> Self {
        Self { terrain, data, contours: None, grid: None }
    }

    /// Writes the vertices in use, under their rows' numbers. Added ones count on from the last row.
    pub fn write(&self, destination: &Destination) -> Result {
        let Self { terrain, data, .. } = *self;
        let (places, heights): (Vec<_>, Vec<_>) =
            terrain.vertices().iter().map(|&[x, y, z]| ([x, y], z)).unzip();
        let given = (0..).map_while(|vertex| terrain.source_of(vertex));
        let indices: Vec<usize> = given.chain(data.points.len()..).take(places.len()).collect();
        let numbers: Vec<u32> = indices.iter().map(|&index| number(data, index) as u32).collect();
        let columns: Vec<Column> =
            data.columns.iter().map(|column| picked(column, &indices)).collect();
        let (triangles, breaklines) =
            (narrowed(terrain.triangles()), narrowed(terrain.breakline_edges()));
        let lines = self.contours.iter().flatten();
        let lines: Vec<_> =
            lines.map(|line| write::Contour { level: line.level, points: &line.points }).collect();

        let mut dataset = write::Dataset::new(Points::Plane(&places))
            .heights(&heights)
            .numbers(&numbers)
            .columns(&columns)
            .triangles(&triangles)
            .constraints(&breaklines);
        if self.contours.is_some() {
            dataset = dataset.contours(&lines);
        }
        if let Some(&Grid { corner, cell_size, columns, ref heights, .. }) = self.grid.as_ref() {
            dataset = dataset.grid(write::Grid { corner, cell_size, columns, heights });
        }
        destination.write(&dataset)
    }
}

/// The cells at `indices`. Beyond the last they are empty.
fn picked(column: &Column, indices: &[usize]) -> Column {
    let indices = indices.iter().copied();
    let values = match &column.values {
        Values::Numbers(numbers) => Values::Numbers(
            indices.map(|index| numbers.get(index).copied().unwrap_or(f64::NAN)).collect(),
        ),
        Values::Text(texts) => Values::Text(indices.map(|index| texts.get(index)).collect()),
    };
    Column { name: column.name.clone(), values }
}

fn narrowed<const N: usize>(items: &[[usize; N]]) -> Vec<[u32; N]> {
    items.iter().map(|item| item.map(|vertex| vertex as u32)).collect()
}
