//! The arrangements in which pandas writes a data frame as JSON.

use serde_json::{Map, Value};

use crate::formats::read::number::is_digits;
use crate::formats::read::pick::{Kind, are_headings};
use crate::formats::read::{Options, limits};

/// The rows as records, if `object` is a frame in the orientation `columns`, `index` or `split`.
pub(super) fn records(object: &Map<String, Value>, options: &Options) -> Option<Vec<Value>> {
    if let (Some(Value::Array(names)), Some(Value::Array(rows))) =
        (object.get("columns"), object.get("data"))
    {
        let names: Vec<_> = names.iter().map(Value::as_str).collect::<Option<_>>()?;
        let record = |row: &Value| {
            let cells = row.as_array().filter(|cells| cells.len() == names.len())?;
            Some(Value::from_iter(names.iter().copied().zip(cells.iter().cloned())))
        };
        return rows.iter().map(record).collect();
    }
    let members: Vec<_> = object.values().map(Value::as_object).collect::<Option<_>>()?;
    let first = members.first()?;
    if !members.iter().all(|member| member.keys().eq(first.keys())) {
        return None;
    }
    let name_coordinates = |object: &Map<String, Value>| {
        let names: Vec<_> = object.keys().take(limits::COLUMNS).cloned().collect();
        are_headings(&names, &vec![Kind::Numbers; names.len()], options)
    };
    let count_rows = |object: &Map<String, Value>| object.keys().all(|key| is_digits(key));
    if !count_rows(first)
        && (count_rows(object) || (name_coordinates(first) && !name_coordinates(object)))
    {
        return Some(object.values().cloned().collect());
    }
    let record = |row: &String| {
        Value::from_iter(object.iter().map(|(name, cells)| (name, cells[row].clone())))
    };
    Some(first.keys().map(record).collect())
}
