//! The `.node` and `.poly` files of Shewchuk's Triangle.
//!
//! What Triangle reads is read here too: words beside the numbers, points whose own numbers have
//! gaps, and rows that stop short of their attributes. The last two get a warning.

use super::error::{Result, counted, refuse};
use super::lists::Lists;
use super::number::Axis;
use super::table::Table;
use super::{Column, Notes, Region, Subregion, limits};

/// The vertices of a file, and the number that it gives the first.
pub(super) struct Nodes {
    columns: Vec<Column>,
    count: usize,
    first: usize,
    warnings: Vec<String>,
}

/// Whether the file starts with a count of no vertices, which leaves them to a `.node` file.
pub(super) fn lacks_nodes(text: &str) -> bool {
    read_nodes(text).is_ok_and(|nodes| nodes.count == 0)
}

/// Whether the first row is wider than the second, as when a count of segments follows at once.
pub(super) fn has_only_segments(text: &str) -> bool {
    let mut lists = Lists::without_words(text);
    let mut width = || lists.advance().map_or(0, |_| lists.width());
    width() > width()
}

/// Whether a file without a telling name starts as Triangle's do, to the letter.
pub(super) fn is_likely(text: &str) -> bool {
    let mut header = Lists::new(text);
    header.advance() == Ok(true)
        && header.width() == 4
        && nodes(&mut Lists::new(text))
            .is_ok_and(|nodes| nodes.count >= 3 && nodes.warnings.is_empty())
}

/// Reads either kind of file. `elsewhere` has the vertices, if `text` leaves them out.
pub(super) fn read(text: &str, elsewhere: Option<Nodes>, notes: &mut Notes) -> Result<Table> {
    let mut lists = Lists::without_words(text);
    let own = nodes(&mut lists)?;
    let mut nodes = elsewhere.unwrap_or(own);
    if nodes.count == 0 {
        refuse!("there are no points; a .poly file without any needs its .node file beside it");
    }
    if nodes.first == 0 {
        let note = "the file numbers its points from 0; here they are numbered from 1";
        notes.assumptions.push(note.to_owned());
    }
    notes.warnings.append(&mut nodes.warnings);
    let mut table = Table::default();
    if lists.advance()? {
        if lists.width() > 2 {
            return Err(
                lists.error(format!("there are more points than the {} announced", nodes.count))
            );
        }
        (table.segments, table.segment_markers) = segments(&mut lists, &nodes)?;
        let holes = if lists.advance()? { holes(&mut lists)? } else { Vec::new() };
        if lists.advance()? {
            if lists.width() > 1 {
                let reason = format!("there are more holes than the {} announced", holes.len());
                return Err(lists.error(reason));
            }
            // The triangles do not depend on this list, so a fault in it need not stop them.
            match subregions(&mut lists) {
                Ok(subregions) => table.subregions = subregions,
                Err(error) => notes.warnings.push(format!("left out the regions: {error}")),
            }
        }
        table.region = Region::HolesAt(holes);
    }
    Ok(Table { columns: nodes.columns, is_fixed: true, ..table })
}

pub(super) fn read_nodes(text: &str) -> Result<Nodes> {
    nodes(&mut Lists::without_words(text))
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
    let (mut first, mut misnumbered, mut short) = (1, None, Vec::new());
    for index in 0..count {
        lists.item("point", index, count, 1 + dimension)?;
        limits::check_table(index, columns.len(), lists.bytes_read())?;
        let number = lists.whole(0, "a point's number")?;
        first = if index == 0 { number.min(1) } else { first };
        if number != first + index {
            misnumbered.get_or_insert((number, first + index));
        }
        short.extend((lists.width() <= dimension + attributes).then_some(number));
        for (column, (_, values)) in columns.iter_mut().enumerate() {
            values.push(match axes.get(column) {
                Some(&(_, axis)) => lists.coordinate(column + 1, axis, index + 1)?,
                None => lists.attribute(column + 1)?,
            });
        }
    }
    let misnumbered = misnumbered.map(|(number, place)| {
        format!(
            "point {number} stands where point {place} should; \
             as in Triangle, points go by their places in the list"
        )
    });
    let short = short.first().map(|number| {
        format!(
            "attributes are lacking for {}, first point {number}",
            counted(short.len(), "point")
        )
    });
    let columns = columns.into_iter().map(|(name, values)| Column::of_numbers(&name, values));
    let warnings = misnumbered.into_iter().chain(short).collect();
    Ok(Nodes { columns: columns.collect(), count, first, warnings })
}

/// The ends of the segments, and their markers if the file announces any.
fn segments(lists: &mut Lists, nodes: &Nodes) -> Result<(Vec<[usize; 2]>, Vec<i32>)> {
    let count = lists.whole(0, "the count of segments")?;
    let are_marked = lists.attribute(1).is_ok_and(|markers| markers > 0.0);
    let (mut segments, mut markers) = (Vec::new(), Vec::new());
    for index in 0..count {
        lists.item("segment", index, count, 3)?;
        let end = |column| lists.point(column, nodes.first, nodes.count);
        segments.push([end(1)?, end(2)?]);
        if are_marked {
            // A missing marker is NaN, and so 0, as in Triangle.
            markers.push(lists.attribute(3)? as i32);
        }
    }
    Ok((segments, markers))
}

fn holes(lists: &mut Lists) -> Result<Vec<[f64; 2]>> {
    if lists.width() > 1 {
        return Err(lists
            .error("the count of holes should be here; are there more segments than announced?"));
    }
    let count = lists.whole(0, "the count of holes")?;
    (0..count).map(|index| seed(lists, "hole", index, count)).collect()
}

fn subregions(lists: &mut Lists) -> Result<Vec<Subregion>> {
    let count = lists.whole(0, "the count of regions")?;
    let subregion = |index| {
        let seed = seed(lists, "region", index, count)?;
        let attribute = lists.attribute(3)?;
        if attribute.is_nan() {
            return Err(lists.error(format!("region {} has no attribute", index + 1)));
        }
        // Triangle lets a single value serve as both.
        let area = if lists.width() > 4 { lists.attribute(4)? } else { attribute };
        Ok(Subregion { seed, attribute, max_area: (area > 0.0).then_some(area) })
    };
    (0..count).map(subregion).collect()
}

/// Moves to the row of a hole or a region, and gives the point that marks it.
fn seed(lists: &mut Lists, noun: &str, index: usize, count: usize) -> Result<[f64; 2]> {
    lists.item(noun, index, count, 3)?;
    let seed = [lists.attribute(1)?, lists.attribute(2)?];
    if seed.iter().any(|value| value.is_nan()) {
        return Err(lists.error(format!("{noun} {} is not at a finite point", index + 1)));
    }
    Ok(seed)
}
