//! Meshes, regions, weights, splines and terrains as bytes, which every later release can open.
//!
//! Each of those types has `to_bytes` and `from_bytes`. `docs/stored.md` specifies the format.
//!
//! ```
//! use thiessen::{PlaneMesh, SphereMesh};
//!
//! let mesh = PlaneMesh::new(&[[0.0, 0.0], [4.0, 0.0], [4.0, 3.0], [0.0, 3.0], [2.0, 1.0]])?;
//! let bytes = mesh.to_bytes();
//! assert!(PlaneMesh::from_bytes(&bytes)?.triangles().eq(mesh.triangles()));
//!
//! let error = SphereMesh::from_bytes(&bytes).unwrap_err();
//! assert_eq!(error.to_string(), "the bytes hold a mesh in the plane, not a mesh on the sphere");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod values;

pub use error::Error;
pub(crate) use error::{Result, require};
pub(crate) use values::{Reader, Value, Writer};

/// The version of the format that this release writes. It reads this and every earlier one.
pub const VERSION: u32 = 1;

const MAGIC: [u8; 8] = *b"THIESSEN";

/// Where the header holds the length of the whole: after the magic, the version and the kind.
const LENGTH: std::ops::Range<usize> = 16..24;

/// What is stored. The numbers are part of the format.
#[derive(Clone, Copy)]
pub(crate) enum Kind {
    PlaneMesh = 1,
    SphereMesh = 2,
    Region = 3,
    Weights = 4,
    PlaneSpline = 5,
    SphereSpline = 6,
    Terrain = 7,
}

fn name_of(kind: u32) -> &'static str {
    match kind {
        1 => "a mesh in the plane",
        2 => "a mesh on the sphere",
        3 => "a region",
        4 => "weights",
        5 => "a spline in the plane",
        6 => "a spline on the sphere",
        7 => "a terrain",
        _ => "something that this release does not know",
    }
}

/// The header, whatever `content` writes, and the checksum.
pub(crate) fn write(kind: Kind, content: impl FnOnce(&mut Writer)) -> Vec<u8> {
    let mut writer = Writer(MAGIC.to_vec());
    writer.put(&(VERSION, kind as u32));
    writer.put(&0_u64);
    content(&mut writer);
    let length = (writer.0.len() + size_of::<u32>()) as u64;
    writer.0[LENGTH].copy_from_slice(&length.to_le_bytes());
    let checksum = crc32fast::hash(&writer.0);
    writer.put(&checksum);
    writer.0
}

/// Checks the header and the checksum, and has `content` read all that is between them.
pub(crate) fn read<T>(
    bytes: &[u8],
    kind: Kind,
    content: impl FnOnce(&mut Reader<'_>) -> Result<T>,
) -> Result<T> {
    let mut reader = open(bytes, kind)?;
    let value = content(&mut reader)?;
    require(reader.0.is_empty(), "bytes are left over").map(|()| value)
}

fn open(bytes: &[u8], kind: Kind) -> Result<Reader<'_>> {
    let mut header = Reader(bytes.strip_prefix(&MAGIC).ok_or(Error::NotStored)?);
    let found = bytes.len() as u64;
    let too_short = |_| Error::Damaged;
    // A later version may differ in all that follows its number.
    let version: u32 = header.take().map_err(too_short)?;
    if version > VERSION {
        return Err(Error::LaterVersion { version });
    }
    let (stored_kind, expected): (u32, u64) = header.take().map_err(too_short)?;
    if found != expected {
        return Err(Error::Length { found, expected });
    }
    let (content, checksum) = header.0.split_last_chunk().ok_or(Error::Damaged)?;
    let summed = &bytes[..LENGTH.end + content.len()];
    if version == 0 || crc32fast::hash(summed) != u32::from_le_bytes(*checksum) {
        return Err(Error::Damaged);
    }
    if stored_kind != kind as u32 {
        return Err(Error::Kind { found: name_of(stored_kind), expected: name_of(kind as u32) });
    }
    Ok(Reader(content))
}
