//! The one form in which leaders and fields are kept, which both XML and ISO 2709 hold exactly.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::delimiters::SUBFIELD_START;
use crate::formats::charset;

/// Twenty-four characters, without the lengths, which belong to a file and not to the record.
pub fn leader(written: &str) -> String {
    const FIXED: &str = "00000     2200000   450 ";
    // Indentation around a leader in XML is no part of it.
    let written = if written.len() > FIXED.len() && written.contains('\n') { written.trim_start() } else { written };
    let mut given = written.chars().map(|character| if character.is_ascii_graphic() { character } else { ' ' });
    let position = |(at, fixed)| {
        let given = given.next().unwrap_or(' ');
        if matches!(at, 5..=9 | 17..=19 | 23) { given } else { fixed }
    };
    FIXED.chars().enumerate().map(position).collect()
}

fn is_unstorable(character: char) -> bool {
    matches!(character, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1e}' | '\u{fffe}' | '\u{ffff}')
}

/// NFC, two indicators, a code for each subfield, and no control character that XML forbids.
/// `None` for a data field with nothing in it.
pub fn content<'a>(tag: &str, content: &'a str) -> Option<Cow<'a, str>> {
    let is_control =
        !content.contains(SUBFIELD_START) && (tag.starts_with("00") || !tag.bytes().all(|it| it.is_ascii_digit()));
    let bytes = content.as_bytes();
    let has_sound_shape = is_control
        || matches!(bytes, [b' '..=b'~', b' '..=b'~', 0x1f, ..])
            && bytes
                .split(|&byte| byte == 0x1f)
                .skip(1)
                .all(|subfield| subfield.first().is_some_and(u8::is_ascii_graphic));
    let has_control = bytes.iter().fold(false, |found, &byte| found | (byte < 0x1f));
    // Latin and Cyrillic letters alone are always composed.
    let is_plain = !bytes.iter().fold(false, |found, &byte| found | matches!(byte, 0xcc..=0xcf | 0xd2..));
    if has_sound_shape && !has_control && (is_plain || is_nfc(content) && !content.contains(is_unstorable)) {
        return Some(content.into());
    }

    let content = if charset::has_escape(bytes) { charset::with_escapes_applied(content) } else { content.to_owned() };
    let content = content.replace(is_unstorable, " ");
    if is_control {
        return Some(content.nfc().collect::<String>().into());
    }
    let (head, subfields) = content.split_once(SUBFIELD_START).unwrap_or((&content, ""));
    // Text before any subfield becomes subfield a.
    let has_indicators = head.len() <= 2 || head.bytes().take(2).all(|byte| byte.is_ascii_digit() || byte == b' ');
    let (indicators, stray) = head.split_at_checked(2).filter(|_| has_indicators).unwrap_or(if has_indicators {
        (head, "")
    } else {
        ("", head)
    });
    let printable = |character: char| if character.is_ascii_graphic() { character } else { ' ' };
    let mut text: String = indicators.chars().map(printable).chain([' '; 2]).take(2).collect();
    let stray = Some(stray.trim()).filter(|stray| !stray.is_empty()).map(|stray| ('a', stray.chars()));
    let coded = subfields.split(SUBFIELD_START).filter_map(|subfield| {
        let mut characters = subfield.chars();
        // A code that is no code is the first letter of its value.
        let code = characters.clone().next()?;
        Some(if code.is_ascii_graphic() { (characters.next()?, characters) } else { ('a', characters) })
    });
    for (code, value) in stray.into_iter().chain(coded) {
        // Each value apart from its code, or a leading accent would compose with the code.
        text.extend([SUBFIELD_START, code].into_iter().chain(value.nfc()));
    }
    text.contains(SUBFIELD_START).then_some(text.into())
}
