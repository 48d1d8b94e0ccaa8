//! NumPy's `.npy`, for two-dimensional arrays of integers or floating-point numbers.

use super::error::{ReadError, Result, quoted, refuse};
use super::number::Axis;
use super::table::Table;
use super::{Column, Dataset, Notes, Options, Surface, Values, limits};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

/// An array of more columns than this is not taken for points unless columns are named.
const USUAL_COLUMNS: usize = 16;

/// A checked view of the array in a file.
pub(super) struct Array<'a> {
    pub shape: [usize; 2],
    strides: [usize; 2],
    size: usize,
    is_big_endian: bool,
    convert: fn(u64) -> f64,
    data: &'a [u8],
}

impl<'a> Array<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        let damaged = || ReadError::new("this is not a .npy file, or its header is damaged");
        let (header, data) = split(bytes).ok_or_else(damaged)?;
        let description = entry(header, "descr").ok_or_else(damaged)?;
        let code = description.split(['\'', '"']).nth(1).filter(|_| !description.starts_with('['));
        let Some((order, code)) = code.and_then(|code| code.split_at_checked(1)) else {
            refuse!("the array has named fields; save a plain one, as from numpy.column_stack");
        };
        let (size, convert): (usize, fn(u64) -> f64) = match code {
            "f8" => (8, f64::from_bits),
            "f4" => (4, |bits| f32::from_bits(bits as u32).into()),
            "i8" => (8, |bits| bits as i64 as f64),
            "i4" => (4, |bits| (bits as i32).into()),
            "i2" => (2, |bits| (bits as i16).into()),
            "i1" => (1, |bits| (bits as i8).into()),
            "u8" | "u4" | "u2" | "u1" => {
                (usize::from(code.as_bytes()[1] - b'0'), |bits| bits as f64)
            }
            _ => refuse!("the array's type is {}; save it with .astype(float)", quoted(code)),
        };
        let shape = entry(header, "shape").and_then(dimensions).ok_or_else(damaged)?;
        let [rows, columns] = shape[..] else {
            refuse!(
                "the array's shape is {shape:?}; it needs two dimensions, as from .reshape(-1, 2)"
            );
        };
        if rows.checked_mul(columns).and_then(|cells| cells.checked_mul(size)) != Some(data.len()) {
            refuse!(
                "the array is said to be {rows} by {columns}, which does not fit its {} bytes",
                data.len()
            );
        }
        if data.is_empty() {
            refuse!("the array is empty");
        }
        let is_fortran = entry(header, "fortran_order").ok_or_else(damaged)?.starts_with("True");
        let strides = if is_fortran { [1, rows] } else { [columns, 1] };
        Ok(Self {
            shape: [rows, columns],
            strides,
            size,
            is_big_endian: order == ">",
            convert,
            data,
        })
    }

    pub fn get(&self, row: usize, column: usize) -> f64 {
        let at = (row * self.strides[0] + column * self.strides[1]) * self.size;
        let bytes = self.data[at..at + self.size].iter();
        let shift_in = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        (self.convert)(if self.is_big_endian {
            bytes.fold(0, shift_in)
        } else {
            bytes.rev().fold(0, shift_in)
        })
    }
}

/// The header's text and the data.
fn split(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let (length, rest) = match *bytes.strip_prefix(MAGIC)? {
        [1, _, a, b, ref rest @ ..] => (u32::from_le_bytes([a, b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]), rest),
        _ => return None,
    };
    let (header, data) = rest.split_at_checked(length as usize)?;
    Some((str::from_utf8(header).ok()?, data))
}

/// What follows `key` in a Python dictionary.
fn entry<'a>(header: &'a str, key: &str) -> Option<&'a str> {
    Some(header.split_once(key)?.1.split_once(':')?.1.trim_start())
}

fn dimensions(tuple: &str) -> Option<Vec<usize>> {
    let items = tuple.strip_prefix('(')?.split_once(')')?.0.split(',');
    let items = items.map(|item| item.trim().trim_end_matches('L')).filter(|item| !item.is_empty());
    items.take(8).map(|item| item.parse().ok()).collect()
}

pub(super) fn read(bytes: &[u8], options: &Options, mut notes: Notes) -> Result<Dataset> {
    let mut array = Array::new(bytes)?;
    if let [rows @ (2 | 3), columns] = array.shape
        && rows < columns
    {
        notes.warnings.push(format!(
            "the array is {rows} by {columns}, so each column was taken for a point"
        ));
        array.shape.reverse();
        array.strides.reverse();
    }
    let [rows, columns] = array.shape;
    limits::check_table(rows, columns, bytes.len())?;
    if columns > USUAL_COLUMNS && options.columns.is_empty() {
        refuse!(
            "the array is {rows} by {columns}; if each row is a point, choose its columns, as with --columns 1,2,3"
        );
    }
    let column =
        |column| Column::of_numbers("", (0..rows).map(|row| array.get(row, column)).collect());
    let mut table = Table { columns: (0..columns).map(column).collect(), ..Table::default() };
    let pick = table.pick(options, &mut notes)?;
    for (column, axis) in pick.required() {
        let is_height = axis == Axis::Z && pick.surface != Surface::Vectors;
        let is_fit = |value: f64| value.is_finite() || (is_height && value.is_nan());
        if let Some(row) = (0..rows).find(|&row| !is_fit(array.get(row, column))) {
            let (name, value) = (axis.name(pick.surface), array.get(row, column));
            return Err(ReadError::new(format!("{name} is {value}, which is not a finite number"))
                .in_row(row + 1));
        }
    }
    for column in &mut table.columns {
        if let Values::Numbers(values) = &mut column.values {
            values
                .iter_mut()
                .filter(|value| value.is_infinite())
                .for_each(|value| *value = f64::NAN);
        }
    }
    table.assemble(&pick, options, notes)
}
