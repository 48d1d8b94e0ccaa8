//! The `.node` and `.poly` files of Shewchuk's Triangle.

use super::error::{Result, refuse};
use super::lists::Lists;
use super::number::Axis;
use super::table::Table;
use super::{Column, Notes, Region, limits};

/// The vertices of a file, and the number that it gives the first.
pub(super) struct Nodes {
    columns: Vec<Column>,
    count: usize,
    first: usize,
}

/// Whether the file starts with a count of no vertices, which leaves them to a `.node` file.
pub(super) fn lacks_nodes(text: &str) -> bool {
    let mut lists = Lists::new(text);
    lists.advance() == Ok(true) && lists.whole(0, "") == Ok(0)
}

/// Whether a file without a telling name starts as Triangle's do.
pub(super) fn is_likely(text: &str) -> bool {
    let mut lists = Lists::new(text);
    let has_header = Lists::new(text).item("", 0, 1, 4).is_ok();
    has_header && nodes(&mut lists).is_ok_and(|nodes| nodes.count >= 3)
}

/// Reads either kind of file. `elsewhere` has the vertices, if `text` leaves them out.
pub(super) fn read(text: &str, elsewhere: Option<Nodes>, notes: &mut Notes) -> Result<Table> {
    let mut lists = Lists::new(text);
    let own = nodes(&mut lists)?;
    let nodes = elsewhere.unwrap_or(own);
    if nodes.count == 0 {
        refuse!("there are no points; a .poly file without any needs its .node file beside it");
    }
    if nodes.first == 0 {
        let note = "the file numbers its points from 0; here they are numbered from 1";
        notes.assumptions.push(note.to_owned());
    }
    let mut table = Table::default();
    if lists.advance()? {
        if lists.width() > 2 {
            return Err(
                lists.error(format!("there are more points than the {} announced", nodes.count))
            );
        }
        table.segments = segments(&mut lists, &nodes)?;
        let holes = if lists.advance()? { holes(&mut lists)? } else { Vec::new() };
        if lists.advance()? && lists.width() > 1 {
            return Err(
                lists.error(format!("there are more holes than the {} announced", holes.len()))
            );
        }
        table.region = Region::HolesAt(holes);
    }
    Ok(Table { columns: nodes.columns, is_fixed: true, ..table })
}

pub(super) fn read_nodes(text: &str) -> Result<Nodes> {
    nodes(&mut Lists::new(text))
}

fn nodes(lists: &mut Lists) -> Result<Nodes> {
    if !lists.advance()? {
        refuse!("there are no points: the file is empty, or has only comments");
    }
    let count = lists.whole(0, "the count of points")?;
    let dimension = lists.whole_or(1, "the dimension", 2)?;
    let attributes = lists.whole_or(2, "the count of attributes", 0)?;
    let markers = lists.whole_or(3, "the count of boundary markers", 0)?;
    if !(2..=3).contains(&dimension) || markers > 1 || lists.width() > 4 {
        return Err(lists.error("the first line should be: points, 2, attributes, 0 or 1 markers"));
    }
    limits::check_table(0, attributes, 0)?;
    let axes = &[("x", Axis::X), ("y", Axis::Y), ("z", Axis::Z)][..dimension];
    let names = (axes.iter().map(|(name, _)| name.to_string()))
        .chain((1..=attributes).map(|number| format!("attribute {number}")))
        .chain((markers == 1).then(|| "boundary marker".to_owned()));
    let mut columns: Vec<_> = names.map(|name| (name, Vec::new())).collect();
    let mut first = 1;
    for index in 0..count {
        lists.item("point", index, count, 1 + dimension + attributes)?;
        let number = lists.whole(0, "a point's number")?;
        first = if index == 0 { number.min(1) } else { first };
        if number != first + index {
            return Err(
                lists.error(format!("point {number} stands where point {} should", first + index))
            );
        }
        for (column, (_, values)) in columns.iter_mut().enumerate() {
            values.push(match axes.get(column) {
                Some(&(_, axis)) => lists.coordinate(column + 1, axis, index + 1)?,
                None => lists.attribute(column + 1)?,
            });
        }
    }
    let columns = columns.into_iter().map(|(name, values)| Column::of_numbers(&name, values));
    Ok(Nodes { columns: columns.collect(), count, first })
}

fn segments(lists: &mut Lists, nodes: &Nodes) -> Result<Vec<[usize; 2]>> {
    let count = lists.whole(0, "the count of segments")?;
    let mut segments = Vec::new();
    for index in 0..count {
        lists.item("segment", index, count, 3)?;
        let end = |column| lists.point(column, nodes.first, nodes.count);
        segments.push([end(1)?, end(2)?]);
    }
    Ok(segments)
}

fn holes(lists: &mut Lists) -> Result<Vec<[f64; 2]>> {
    if lists.width() > 1 {
        return Err(lists
            .error("the count of holes should be here; are there more segments than announced?"));
    }
    let count = lists.whole(0, "the count of holes")?;
    let mut holes = Vec::new();
    for index in 0..count {
        lists.item("hole", index, count, 3)?;
        let hole = [lists.attribute(1)?, lists.attribute(2)?];
        if hole.iter().any(|value| value.is_nan()) {
            return Err(lists.error(format!("hole {} is not at a finite point", index + 1)));
        }
        holes.push(hole);
    }
    Ok(holes)
}
