//! Outlines as the CDT library keeps them: a line `n m`, n points, and m edges by ends from 0.

use super::error::Result;
use super::lists::Lists;
use super::number::Axis;
use super::table::Table;
use super::{Column, Notes, Region, Values};

pub(super) fn read(text: &str) -> Result<Table> {
    let mut lists = Lists::new(text);
    lists.item("line", 0, 1, 2)?;
    let points = lists.whole(0, "the count of points")?;
    let edges = lists.whole(1, "the count of edges")?;
    let only_two = |lists: &Lists| match lists.width() {
        2 => Ok(()),
        _ => Err(lists.error("each line of an outline has two numbers")),
    };
    only_two(&lists)?;
    let (mut xs, mut ys, mut segments) = (Vec::new(), Vec::new(), Vec::new());
    for index in 0..points {
        lists.item("point", index, points, 2)?;
        only_two(&lists)?;
        xs.push(lists.coordinate(0, Axis::X, index + 1)?);
        ys.push(lists.coordinate(1, Axis::Y, index + 1)?);
    }
    for index in 0..edges {
        lists.item("edge", index, edges, 2)?;
        only_two(&lists)?;
        segments.push([lists.point(0, 0, points)?, lists.point(1, 0, points)?]);
    }
    if lists.advance()? {
        return Err(lists.error(format!("there are more edges than the {edges} announced")));
    }
    let columns = vec![Column::of_numbers("x", xs), Column::of_numbers("y", ys)];
    Ok(Table { segments, region: Region::Nested, ..Table::fixed(columns) })
}

/// The outline in a text that could also be a list of points, if it fits to the last line.
///
/// A short list of small whole numbers can fit by chance. It stays a list if the counts and the
/// edges, taken as points, lie among the others.
pub(super) fn recognise(text: &str, notes: &mut Notes) -> Option<Table> {
    let table = read(text).ok()?;
    let [Values::Numbers(xs), Values::Numbers(ys)] = [0, 1].map(|axis| &table.columns[axis].values)
    else {
        return None;
    };
    if xs.len() < 3 {
        return None;
    }
    let counts = [xs.len(), table.segments.len()];
    let blends_in = |axis: usize, values: &[f64]| {
        let [low, high] =
            [f64::min, f64::max].map(|pick| values.iter().copied().fold(values[0], pick));
        let near = (low - (high - low))..=(high + (high - low));
        let mut others = table.segments.iter().chain([&counts]).map(|pair| pair[axis] as f64);
        values.iter().all(|value| value.fract() == 0.0) && others.all(|value| near.contains(&value))
    };
    if table.segments.is_empty() && xs.iter().chain(ys).all(|value| value.fract() == 0.0) {
        return None;
    }
    if blends_in(0, xs) && blends_in(1, ys) && !is_closed(&table.segments) {
        let doubt = "the first line was read as a point; if it counts points and edges, give --input-format outline";
        notes.warnings.push(doubt.to_owned());
        return None;
    }
    let note = "the first line counts points and edges (--input-format text reads it as a point)";
    notes.assumptions.push(note.to_owned());
    Some(table)
}

/// Whether the edges form rings, which chance does not bring about.
fn is_closed(edges: &[[usize; 2]]) -> bool {
    let mut ends = edges.as_flattened().to_vec();
    ends.sort_unstable();
    edges.len() >= 3
        && edges.iter().all(|[a, b]| a != b)
        && ends.chunks(2).all(|pair| pair[0] == pair[1])
}
