//! From bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{Result, line_at, quoted, refuse};
use super::{Notes, foreign};

/// How much of a file tells text from other data.
pub(super) const HEAD_BYTES: usize = 4096;

/// Refuses a file that starts with `bytes` if it is not text.
pub(super) fn check_is_text(bytes: &[u8]) -> Result<()> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    if let Some(what) = foreign::by_content(head) {
        refuse!("this is {what}");
    }
    let controls = head.iter().filter(|byte| matches!(byte, 1..=8 | 14..=25)).count();
    let zeros = head.iter().filter(|&&byte| byte == 0).count();
    let is_marked = Encoding::for_bom(head).is_some() || unmarked_utf16(head).is_some();
    if !is_marked && (controls * 50 > head.len() || zeros * 4 > head.len()) {
        refuse!("this is binary data, in no format that is read; export it as CSV or .npy");
    }
    Ok(())
}

/// UTF-16 shows itself without a mark: every other byte of digits and Latin letters is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = bytes[..bytes.len().min(HEAD_BYTES)].as_chunks::<2>();
    let mostly = |zero: usize| {
        let ascii = pairs.iter().filter(|pair| pair[zero] == 0 && matches!(pair[1 - zero], 9..127));
        ascii.count() * 2 > pairs.len()
    };
    mostly(1).then_some(UTF_16LE).or_else(|| mostly(0).then_some(UTF_16BE))
}

/// The text of a file: by its byte-order mark, else as `label` says, else as UTF-8.
pub(super) fn decode<'a>(
    bytes: &'a [u8],
    label: Option<&str>,
    notes: &mut Notes,
) -> Result<Cow<'a, str>> {
    check_is_text(bytes)?;
    let named = label.map(encoding_named).transpose()?;
    let (encoding, mark_length) = Encoding::for_bom(bytes)
        .unwrap_or_else(|| (named.or_else(|| unmarked_utf16(bytes)).unwrap_or(UTF_8), 0));
    let bytes = &bytes[mark_length..];
    if encoding != UTF_8 {
        let (text, had_errors) = encoding.decode_without_bom_handling(bytes);
        if had_errors {
            let name = encoding.name();
            notes.warnings.push(format!("some bytes are not {name} and were read as \u{fffd}"));
        }
        return Ok(text);
    }
    // DOS ends a file with control-Z.
    let bytes = bytes.strip_suffix(b"\x1a").unwrap_or(bytes);
    Ok(str::from_utf8(bytes).map_or_else(|_| mend(bytes, notes).into(), Cow::Borrowed))
}

pub(super) fn encoding_named(label: &str) -> Result<&'static Encoding> {
    let standard = match label.to_ascii_lowercase().as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin-1" => "latin1",
        _ => label,
    };
    match Encoding::for_label_no_replacement(standard.as_bytes()) {
        Some(encoding) => Ok(encoding),
        None => refuse!(
            "{} is not a known encoding; some are utf-8, windows-1251, shift_jis, gbk and euc-kr",
            quoted(label)
        ),
    }
}

/// Reads what is not UTF-8 as Windows-1252. Digits are the same in every code page.
fn mend(bytes: &[u8], notes: &mut Notes) -> String {
    let mut text = String::with_capacity(bytes.len());
    let mut first_line = None;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        first_line.get_or_insert_with(|| line_at(&text, text.len()));
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    notes.warnings.push(format!(
        "line {} is not UTF-8, so Windows-1252 was assumed; if names come out wrong, give --encoding",
        first_line.unwrap_or(1)
    ));
    text
}
