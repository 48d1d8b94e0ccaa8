//! Makes a LAS or LAZ file safe for a decoder that allocates and recurses as the file tells it to.

use std::io::{self, Cursor, Read, Seek, SeekFrom};

use las::Header;

use super::{MAGIC, damaged};
use crate::formats::read::error::{Result, refuse};
use crate::formats::read::limits;

/// Where a header of version 1.4 places and counts the extended records, which are not needed.
const EXTENDED_RECORDS: std::ops::Range<usize> = 235..247;
const MINOR_VERSION: usize = 25;
const POINTS_OFFSET: usize = 96;

/// LASzip's compressor for the formats of version 1.4.
const LAYERED: u64 = 3;
/// LASzip's compressor without chunks.
const POINTWISE: u64 = 1;

/// The little-endian number in `size` bytes at `at`.
pub(super) fn number(bytes: &[u8], at: usize, size: usize) -> Option<u64> {
    let bytes = bytes.get(at..at.checked_add(size)?)?;
    Some(bytes.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte)))
}

pub(super) fn make_safe(bytes: &mut [u8]) -> Result<()> {
    if !bytes.starts_with(MAGIC) {
        refuse!("this is not a LAS or LAZ file");
    }
    if bytes.get(MINOR_VERSION).is_some_and(|&minor| minor >= 4)
        && let Some(records) = bytes.get_mut(EXTENDED_RECORDS)
    {
        records.fill(0);
    }
    // The decoder multiplies the count by the length of a record as it reads the header.
    let count = las::raw::Header::read_from(Cursor::new(&*bytes)).map_err(damaged)?;
    let count = count.large_file.map_or(0, |large| large.number_of_point_records);
    limits::check_table(usize::try_from(count).unwrap_or(usize::MAX), 0, 0)?;

    let header = Header::new(Cursor::new(&*bytes)).map_err(damaged)?;
    let (count, length) = (header.number_of_points(), u64::from(header.point_format().len()));
    limits::check_table(count as usize, 0, 0)?;
    let start = number(bytes, POINTS_OFFSET, 4).unwrap_or(0) as usize;
    let fits = match header.point_format().is_compressed {
        true => compressed_fits(bytes, &header, start).is_some(),
        false => start as u64 + count * length <= bytes.len() as u64,
    };
    if fits {
        Ok(())
    } else {
        Err(damaged(format_args!("it does not hold the {count} points that it announces")))
    }
}

/// Some if the chunk table and the layers are no larger than the file.
fn compressed_fits(bytes: &mut [u8], header: &Header, start: usize) -> Option<()> {
    let description = &header.vlrs().iter().find(|record| las::laz::is_laszip_vlr(record))?.data;
    let (compressor, chunk_points) = (number(description, 0, 2)?, number(description, 12, 4)?);
    let (mut length, mut layers) = (0, 0);
    for item in 0..number(description, 32, 2)? as usize {
        let (kind, size) =
            (number(description, 34 + 6 * item, 2)?, number(description, 36 + 6 * item, 2)?);
        let (usual_size, item_layers) = match kind {
            0 => (size, 0),
            6 => (20, 0),
            7 => (8, 0),
            8 => (6, 0),
            9 => (29, 0),
            10 => (30, 9),
            11 => (6, 1),
            12 => (8, 2),
            13 => (29, 1),
            14 => (size, size as usize),
            _ => return None,
        };
        (size == usual_size).then_some(())?;
        length += size as usize;
        layers += item_layers;
    }
    (length == usize::from(header.point_format().len()) && chunk_points > 0).then_some(())?;
    (layers == 0 || compressor == LAYERED).then_some(())?;
    if compressor == POINTWISE {
        return Some(());
    }

    // A writer that could not go back puts the table's offset at the end.
    let offsets = [start, bytes.len() - 8].map(|at| number(bytes, at, 8).unwrap_or(0) as i64);
    if let Some(table) = offsets.into_iter().find(|&offset| offset > start as i64) {
        let chunks = number(bytes, table as usize + 4, 4)?;
        (chunks <= (bytes.len() / length) as u64).then_some(())?;
    }
    let (mut at, mut left) = (start + 8, header.number_of_points());
    while layers > 0 && left > 0 {
        // A chunk is its first point as it is, its count of points, its layers' sizes, its layers.
        let points = number(bytes, at + length, 4)?;
        let is_variable = chunk_points == u64::from(u32::MAX);
        (points == chunk_points.min(left) || (is_variable && points > 0)).then_some(())?;
        let table = at + length + 4;
        let sizes =
            (0..layers).map(|layer| number(bytes, table + 4 * layer, 4).map(|size| size as usize));
        let sizes = sizes.collect::<Option<Vec<_>>>()?;
        at = table + 4 * layers + sizes.iter().sum::<usize>();
        hide_times(bytes.get_mut(table..at)?, &sizes)?;
        left = left.checked_sub(points)?;
    }
    Some(())
}

/// Turns the layer of times into padding after the first layer, in a chunk that starts at its
/// table of `sizes`. Times are not needed, and damaged ones can make the decoder recurse for ever.
fn hide_times(chunk: &mut [u8], sizes: &[usize]) -> Option<()> {
    const TIMES: usize = 8;
    let times = *sizes.get(TIMES)?;
    let (table, layers) = chunk.split_at_mut(4 * sizes.len());
    layers[sizes[0]..sizes[..=TIMES].iter().sum()].rotate_right(times);
    table[..4].copy_from_slice(&u32::try_from(sizes[0] + times).ok()?.to_le_bytes());
    table[4 * TIMES..][..4].fill(0);
    Some(())
}

/// Bytes that fail to be read from deep in the stack. The older formats have no layer of times to
/// hide, but their decoder reads as it recurses.
pub(super) struct Shallow {
    bytes: Cursor<Vec<u8>>,
    stack_base: usize,
}

impl Shallow {
    const STACK_BYTES: usize = 256 << 10;

    pub fn new(bytes: Vec<u8>) -> Self {
        Self { bytes: Cursor::new(bytes), stack_base: stack_position() }
    }
}

fn stack_position() -> usize {
    let local = 0u8;
    (&raw const local).addr()
}

impl Read for Shallow {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if stack_position().abs_diff(self.stack_base) > Self::STACK_BYTES {
            return Err(io::Error::other("its times cannot be decoded"));
        }
        self.bytes.read(buffer)
    }
}

impl Seek for Shallow {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.bytes.seek(position)
    }
}
