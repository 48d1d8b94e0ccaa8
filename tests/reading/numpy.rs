//! NumPy arrays.

use crate::{assert_refused, assert_warns, pairs, read};

pub fn array(
    element: &str,
    is_fortran: bool,
    shape: &str,
    data: impl IntoIterator<Item = u8>,
) -> Vec<u8> {
    let order = if is_fortran { "True" } else { "False" };
    let header = format!("{{'descr': {element}, 'fortran_order': {order}, 'shape': {shape}, }}\n");
    let start =
        [b"\x93NUMPY\x01\x00".as_slice(), &(header.len() as u16).to_le_bytes(), header.as_bytes()];
    start.concat().into_iter().chain(data).collect()
}

pub fn doubles(values: &[f64]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

#[test]
fn every_type_and_order_gives_the_same_points() {
    let by_rows = [1.0, -2.0, 3.0, 4.0, 5.0, 6.0];
    let by_columns = doubles(&[1.0, 3.0, 5.0, -2.0, 4.0, 6.0]);
    let transposed = array("'<f8'", false, "(2, 3)", by_columns.clone());
    assert_warns(&read("t.npy", &transposed), "each column");
    for bytes in [
        array("'<f8'", false, "(3, 2)", doubles(&by_rows)),
        array("'<f8'", true, "(3L, 2L)", by_columns),
        array(
            "'>f4'",
            false,
            "(3, 2)",
            by_rows.iter().flat_map(|&value| (value as f32).to_be_bytes()),
        ),
        array(
            "'<i2'",
            false,
            "(3, 2)",
            by_rows.iter().flat_map(|&value| (value as i16).to_le_bytes()),
        ),
        array("'|i1'", false, "(3, 2)", by_rows.map(|value| value as i8 as u8)),
        transposed,
    ] {
        assert_eq!(pairs(&read("-", bytes)), [[1.0, -2.0], [3.0, 4.0], [5.0, 6.0]]);
    }
}

#[test]
fn other_arrays_are_refused() {
    let four = || doubles(&[1.0, 2.0, f64::NAN, 4.0]);
    assert_refused("t.npy", array("'<f8'", false, "(2, 2)", four()), "row 2: x is NaN");
    assert_refused("t.npy", array("'<f8'", false, "(4,)", four()), "two dimensions");
    assert_refused("t.npy", array("'|O'", false, "(2, 2)", four()), "astype");
    assert_refused("t.npy", array("[('x', '<f8')]", false, "(4,)", four()), "named fields");
    assert_refused("t.npy", array("'<f8'", false, "(1000000000, 2)", four()), "does not fit");
}
