//! The sizes past which a file is refused.
//!
//! No count that a file states is believed: memory grows only as data is found.

/// The largest file, in bytes. A file is held in memory while it is read.
pub const FILE_BYTES: u64 = 16 << 30;

/// The most rows in a file.
pub const ROWS: usize = 500_000_000;

/// The longest row of delimited text, in bytes. JSON and grids may have lines of any length.
pub const ROW_BYTES: usize = 1 << 20;

/// The most columns in a table.
pub const COLUMNS: usize = 16_384;

/// The most cells, empty ones included, for each byte of a file, beyond the first million.
///
/// Many headings above many short rows would otherwise turn a small file into a vast table.
pub const CELLS_PER_BYTE: usize = 8;

/// Refuses a table that is out of all proportion to the `bytes` that it came from.
pub(super) fn check_table(rows: usize, columns: usize, bytes: usize) -> super::Result<()> {
    let reason = if rows > ROWS {
        format!("there are more than {ROWS} rows, which is the limit")
    } else if columns > COLUMNS {
        format!("there are more than {COLUMNS} columns, which is the limit")
    } else if rows.saturating_mul(columns) > bytes.saturating_mul(CELLS_PER_BYTE) + 1_000_000 {
        format!("nearly all of the {columns} columns are empty; remove those that are not needed")
    } else {
        return Ok(());
    };
    Err(super::ReadError::new(reason))
}

/// Refuses to go on unless `bytes` more of memory can be had.
///
/// Rust ends the process when an allocation fails, so a step that needs much asks here first.
pub fn check_memory(bytes: usize) -> super::Result<()> {
    let mut room = Vec::<u8>::new();
    if room.try_reserve_exact(bytes).is_err() {
        let megabytes = bytes.div_ceil(1_000_000);
        return Err(super::ReadError::new(format!(
            "there is not enough memory: the next step needs about {megabytes} MB more"
        )));
    }
    // The compiler may otherwise drop an allocation that nothing uses.
    std::hint::black_box(&room);
    Ok(())
}

/// Checks now and then, as `count` rises, that storage of about `bytes` has room to double.
pub(super) fn check_growth(count: usize, bytes: usize) -> super::Result<()> {
    if count.is_multiple_of(8192) { check_memory(2 * bytes) } else { Ok(()) }
}
