//! The reference system of a LAS file, which is in one of its variable-length records.

use super::vet::number;
use crate::formats::Crs;
use crate::formats::crs::geokeys::{GeoKeys, TAGS};
use crate::formats::read::Notes;

const OWNER: &[u8] = b"LASF_Projection";
const WELL_KNOWN_TEXT: u16 = 2112;

pub(in crate::formats::read) fn read(bytes: &[u8], notes: &mut Notes) -> Option<Crs> {
    let find =
        |wanted: u16| records(bytes).find(|&(id, _)| id == wanted).map(|(_, content)| content);
    let [directory, numbers, text] = TAGS.map(|tag| find(tag).unwrap_or_default());
    let keys = GeoKeys {
        directory: directory.as_chunks().0.iter().copied().map(u16::from_le_bytes).collect(),
        numbers: numbers.as_chunks().0.iter().copied().map(f64::from_le_bytes).collect(),
        text: String::from_utf8_lossy(text).into_owned(),
    };
    let text = find(WELL_KNOWN_TEXT).map(String::from_utf8_lossy).filter(|text| text.contains('['));
    let crs = text.as_ref().and_then(|text| text.parse().ok()).or_else(|| keys.crs());
    if crs.is_none() && (text.is_some() || keys.state_a_system()) {
        notes.warnings.push(Crs::NOT_UNDERSTOOD.to_owned());
    }
    crs
}

/// The number and the content of each record about the projection, before the points or after them.
fn records(bytes: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    let has_extended = bytes.get(25).is_some_and(|&minor_version| minor_version >= 4);
    // Where the first record is, how many there are, and how many bytes give the length of each.
    let lists = [
        Some((number(bytes, 94, 2), number(bytes, 100, 4), 2)),
        has_extended.then(|| (number(bytes, 235, 8), number(bytes, 243, 4), 8)),
    ];
    let list = move |(start, count, length_bytes): (Option<u64>, Option<u64>, usize)| {
        let mut rest = bytes.get(start.unwrap_or(u64::MAX) as usize..).unwrap_or_default();
        (0..count.unwrap_or(0)).map_while(move |_| {
            let (heading, content);
            (heading, rest) = rest.split_at_checked(52 + length_bytes)?;
            (content, rest) = rest.split_at_checked(number(heading, 20, length_bytes)? as usize)?;
            Some(
                heading[2..]
                    .starts_with(OWNER)
                    .then_some((number(heading, 18, 2)? as u16, content)),
            )
        })
    };
    lists.into_iter().flatten().flat_map(list).flatten()
}
