//! The `.dbf` file that holds a Shapefile's attributes.
//!
//! The `dbase` crate is not used for this, because it reads fields of type `F`, in which ArcGIS
//! keeps its doubles, in single precision.

use encoding_rs::Encoding;

use crate::formats::read::attributes::{Attributes, Value};
use crate::formats::read::decode::encoding_named;
use crate::formats::read::error::{ReadError, Result};
use crate::formats::read::{Column, Notes, Texts};

/// The size of the file's heading, and of the description of each field.
const BLOCK: usize = 32;
const END_OF_FIELDS: u8 = 0x0d;

/// The code pages that byte 29 of the heading names, where there is no `.cpg` file.
const LANGUAGES: [(u8, &str); 12] = [
    (0x03, "1252"),
    (0x13, "932"),
    (0x26, "866"),
    (0x4d, "936"),
    (0x4e, "949"),
    (0x4f, "950"),
    (0x57, "1252"),
    (0x65, "866"),
    (0xc8, "1250"),
    (0xc9, "1251"),
    (0xca, "1254"),
    (0xcb, "1253"),
];

pub(super) struct Records {
    pub columns: Vec<(Column, Texts)>,
    /// For each record, whether it is marked as deleted.
    pub is_deleted: Vec<bool>,
}

/// `code_page` is an encoding's name, or the text of the `.cpg` file.
pub(super) fn read(bytes: &[u8], code_page: Option<&str>, notes: &mut Notes) -> Result<Records> {
    let damaged = || ReadError::new("its .dbf file is damaged or cut short");
    let heading = bytes.first_chunk::<BLOCK>().ok_or_else(damaged)?;
    let count = u32::from_le_bytes([heading[4], heading[5], heading[6], heading[7]]) as usize;
    let [start, length] =
        [8, 10].map(|at| usize::from(u16::from_le_bytes([heading[at], heading[at + 1]])));
    let fields = bytes.get(BLOCK..start).ok_or_else(damaged)?.as_chunks::<BLOCK>().0;
    let fields = &fields[..fields.iter().take_while(|field| field[0] != END_OF_FIELDS).count()];
    let body = bytes[start..].get(..count.saturating_mul(length)).ok_or_else(damaged)?;
    if fields.iter().map(|field| usize::from(field[16])).sum::<usize>() >= length {
        return Err(damaged());
    }

    let language = LANGUAGES.iter().find(|(id, _)| *id == heading[29]).map(|(_, page)| *page);
    let stated = code_page.or(language).and_then(encoding_of);
    let mut has_guessed = false;
    let mut decode = |bytes: &[u8]| {
        let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
        let is_unknown = stated.is_none() && str::from_utf8(bytes).is_err();
        has_guessed |= is_unknown;
        let fallback = if is_unknown { encoding_rs::WINDOWS_1252 } else { encoding_rs::UTF_8 };
        stated.unwrap_or(fallback).decode_without_bom_handling(bytes).0.trim().to_owned()
    };

    let mut names: Vec<String> = Vec::new();
    for (field, place) in fields.iter().zip(1..) {
        let name = decode(&field[..11]);
        names.push(if names.contains(&name) { format!("{name}_{place}") } else { name });
    }
    let mut attributes = Attributes::new(bytes.len());
    for record in body.chunks_exact(length) {
        let mut rest = &record[1..];
        for (field, name) in fields.iter().zip(&names) {
            let cell;
            (cell, rest) = rest.split_at(field[16].into());
            set(&mut attributes, name, field[11], &decode(cell))?;
        }
        attributes.end_row()?;
    }
    if has_guessed {
        notes.warnings.push(
            "the attributes are not UTF-8 and no .cpg file names a known code page, so Windows-1252 was assumed".to_owned(),
        );
    }
    let is_deleted = body.chunks_exact(length).map(|record| record[0] == b'*').collect();
    Ok(Records { columns: attributes.finish(), is_deleted })
}

fn set(attributes: &mut Attributes, name: &str, kind: u8, text: &str) -> Result<()> {
    let spelled;
    let value = match (kind, text.as_bytes()) {
        (b'N' | b'F', _) => {
            let real = || text.replace(',', ".").parse().ok().filter(|real: &f64| real.is_finite());
            let whole = text.parse::<i128>().ok().map(|whole| whole.to_string());
            spelled = whole.or_else(|| Some(format!("{:?}", real()?)));
            // An empty number is blank, or a row of stars.
            spelled.as_deref().map_or(Value::NULL, Value::Literal)
        }
        (b'L', [b'T' | b't' | b'Y' | b'y']) => Value::Literal("true"),
        (b'L', [b'F' | b'f' | b'N' | b'n']) => Value::Literal("false"),
        (b'L', _) | (b'D', b"00000000") | (_, []) => Value::NULL,
        (b'D', digits) if digits.len() == 8 && text.is_ascii() => {
            spelled = Some(format!("{}-{}-{}", &text[..4], &text[4..6], &text[6..]));
            spelled.as_deref().map_or(Value::NULL, Value::Text)
        }
        _ => Value::Text(text),
    };
    attributes.set(name, value)
}

/// A `.cpg` file has a name such as `UTF-8`, or a number such as `1251`, `ANSI 1251` or `88591`.
fn encoding_of(code_page: &str) -> Option<&'static Encoding> {
    let name = code_page.trim_matches(|c: char| !c.is_ascii_alphanumeric());
    let number = name.trim_start_matches(|c: char| !c.is_ascii_digit());
    let by_number = match number.strip_prefix("8859") {
        Some(part) => format!("iso-8859-{}", part.trim_start_matches(['-', '_'])),
        None if number == "65001" => "utf-8".to_owned(),
        None => format!("cp{number}"),
    };
    encoding_named(name).or_else(|_| encoding_named(&by_number)).ok()
}
