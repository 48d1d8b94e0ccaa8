//! The messages between a parent and its child: lists of fields, each after its length in bytes.
//!
//! | Message | Fields |
//! |---|---|
//! | Request | The symbol, the kind of call, the time limit, and the arguments |
//! | Reply | The status, then any details: the result, the time taken, and the arguments |
//!
//! Replies share the child's standard output with whatever the library prints, so each begins with
//! [`MARK`]. What comes before the mark is what the call printed.

use std::io::{self, Read};
use std::time::Duration;

/// Its last byte is rare in text, so that a reader can skip from one of those to the next.
pub const MARK: &[u8] = b"\0a reply to thiessen follows\xfe";

/// The kinds of call. The last only asks whether the symbol is there.
pub const SUBROUTINE: &[u8] = b"subroutine";
pub const INTEGER_FUNCTION: &[u8] = b"integer";
pub const SINGLE_FUNCTION: &[u8] = b"single";
pub const DOUBLE_FUNCTION: &[u8] = b"double";
pub const LOOK_UP: &[u8] = b"look up";

/// The statuses.
pub const DONE: &[u8] = b"done";
pub const MISSING: &[u8] = b"missing";
pub const OUT_OF_TIME: &[u8] = b"out of time";

pub fn encode(fields: &[&[u8]]) -> Vec<u8> {
    let mut bytes = fields.len().to_ne_bytes().to_vec();
    for field in fields {
        bytes.extend_from_slice(&field.len().to_ne_bytes());
        bytes.extend_from_slice(field);
    }
    bytes
}

pub fn decode(input: &mut impl Read) -> io::Result<Vec<Vec<u8>>> {
    let mut fields = Vec::new();
    for _ in 0..read_length(input)? {
        // A damaged child may send any length, so the room grows only as the bytes arrive.
        let (length, mut field) = (read_length(input)?, Vec::new());
        if input.take(length as u64).read_to_end(&mut field)? < length {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        fields.push(field);
    }
    Ok(fields)
}

fn read_length(input: &mut impl Read) -> io::Result<usize> {
    let mut bytes = [0; size_of::<usize>()];
    input.read_exact(&mut bytes)?;
    Ok(usize::from_ne_bytes(bytes))
}

pub fn encode_time(time: Duration) -> [u8; 8] {
    time.as_secs_f64().to_ne_bytes()
}

pub fn decode_time(field: &[u8]) -> Duration {
    let seconds = field.try_into().map_or(0.0, f64::from_ne_bytes);
    Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)
}
