//! Outlines as the CDT library keeps them: a line `n m`, n points, and m edges by ends from 0.

use super::error::Result;
use super::lists::Lists;
use super::number::Axis;
use super::table::Table;
use super::{Column, Region, Values};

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
/// With no edges and only whole numbers, `4 0` above four points is likelier a fifth point.
pub(super) fn recognise(text: &str) -> Option<Table> {
    let table = read(text).ok()?;
    let Values::Numbers(xs) = &table.columns[0].values else { return None };
    let has_fractions = xs.iter().any(|x| x.fract() != 0.0);
    let has_edges = !table.segments.is_empty() && table.segments.iter().all(|[a, b]| a != b);
    (xs.len() >= 3 && (has_edges || has_fractions)).then_some(table)
}
