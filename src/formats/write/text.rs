//! Turns numbers into text quickly, on all threads.

use std::io::{self, Write};
use std::ops::Range;

use crate::mesh::threads::Threads;

const ROWS_IN_A_BLOCK: usize = 4096;

/// Blocks held at once, which bounds the memory whatever the size of the file.
const BLOCKS_IN_A_BATCH: usize = 32;

/// Output under construction.
#[derive(Default)]
pub(super) struct Text(Vec<u8>);

impl Text {
    pub(super) fn put(&mut self, text: impl AsRef<[u8]>) -> &mut Self {
        self.0.extend_from_slice(text.as_ref());
        self
    }

    pub(super) fn integer(&mut self, value: impl itoa::Integer) -> &mut Self {
        self.put(itoa::Buffer::new().format(value))
    }

    /// The shortest digits that read back as the same number.
    pub(super) fn real(&mut self, value: f64) -> &mut Self {
        let mut buffer = ryu::Buffer::new();
        let digits = if value.is_nan() { "nan" } else { buffer.format(value) };
        self.put(digits.strip_suffix(".0").unwrap_or(digits))
    }

    /// Writes each item by `write`, with `separator` between them.
    pub(super) fn join<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        mut write: impl FnMut(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.put(separator);
            }
            write(self, item);
        }
        self
    }

    pub(super) fn integers(
        &mut self,
        values: impl IntoIterator<Item = u32>,
        separator: &str,
    ) -> &mut Self {
        self.join(values, separator, Self::integer)
    }

    pub(super) fn reals(&mut self, values: &[f64], separator: &str) -> &mut Self {
        self.join(values.iter().copied(), separator, Self::real)
    }

    pub(super) fn write_to(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(&self.0)
    }
}

/// Writes `row(text, 0)` to `row(text, count - 1)` in order.
pub(super) fn rows(
    out: &mut dyn Write,
    count: usize,
    row: impl Fn(&mut Text, usize) -> &mut Text + Sync,
) -> io::Result<()> {
    in_blocks(out, count, &|text, block| {
        for index in block {
            row(text, index);
        }
    })
}

/// Writes the text that `fill` makes of each block of rows, in order.
fn in_blocks(
    out: &mut dyn Write,
    count: usize,
    fill: &(dyn Fn(&mut Text, Range<usize>) + Sync),
) -> io::Result<()> {
    let mut blocks: [Text; BLOCKS_IN_A_BATCH] = Default::default();
    let threads = if count <= ROWS_IN_A_BLOCK { Threads::One } else { Threads::Pool };
    for batch in (0..count).step_by(ROWS_IN_A_BLOCK * BLOCKS_IN_A_BATCH) {
        threads.map(blocks.iter_mut().enumerate(), |(block, text)| {
            text.0.clear();
            let first = batch + block * ROWS_IN_A_BLOCK;
            fill(text, first..count.min(first + ROWS_IN_A_BLOCK));
        });
        blocks.iter().try_for_each(|text| text.write_to(out))?;
    }
    Ok(())
}

/// Like [`rows`], and ends each with a line feed.
pub(super) fn lines(
    out: &mut dyn Write,
    count: usize,
    line: impl Fn(&mut Text, usize) -> &mut Text + Sync,
) -> io::Result<()> {
    rows(out, count, |text, index| line(text, index).put("\n"))
}
