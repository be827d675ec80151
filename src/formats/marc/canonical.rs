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
    let given = written.chars().map(printable).chain(std::iter::repeat(' '));
    let is_the_records = |position: usize| matches!(position, 5..=9 | 17..=19 | 23);
    let pairs = FIXED.chars().zip(given).enumerate();
    pairs.map(|(position, (fixed, given))| if is_the_records(position) { given } else { fixed }).collect()
}

fn printable(character: char) -> char {
    if character.is_ascii_graphic() { character } else { ' ' }
}

fn is_unstorable(character: char) -> bool {
    matches!(character, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1e}' | '\u{fffe}' | '\u{ffff}')
}

/// NFC, two indicators, a code for each subfield, and no control character that XML forbids.
/// `None` for a data field with nothing in it.
pub fn content<'a>(tag: &str, content: &'a str) -> Option<Cow<'a, str>> {
    let has_control_tag = || tag.starts_with("00") || !tag.bytes().all(|byte| byte.is_ascii_digit());
    let is_control_field = !content.contains(SUBFIELD_START) && has_control_tag();
    if (is_control_field || is_well_formed(content.as_bytes())) && is_canonical_text(content) {
        return Some(content.into());
    }

    let has_escape = charset::has_escape(content.as_bytes());
    let content = if has_escape { charset::with_escapes_applied(content) } else { content.to_owned() };
    let content = content.replace(is_unstorable, " ");
    if is_control_field {
        return Some(content.nfc().collect::<String>().into());
    }
    repaired_data_field(&content).map(Cow::Owned)
}

/// Two indicators, and then subfields that each have a code.
fn is_well_formed(field: &[u8]) -> bool {
    let mut subfields = field.split(|&byte| byte == 0x1f).skip(1);
    matches!(field, [b' '..=b'~', b' '..=b'~', 0x1f, ..])
        && subfields.all(|subfield| subfield.first().is_some_and(u8::is_ascii_graphic))
}

fn is_canonical_text(text: &str) -> bool {
    // Unlike `any`, these folds have no branch, so the compiler vectorises them.
    let has_control = text.bytes().fold(false, |found, byte| found | (byte < 0x1f));
    // Latin and Cyrillic letters alone are always composed.
    let has_other_script = text.bytes().fold(false, |found, byte| found | matches!(byte, 0xcc..=0xcf | 0xd2..));
    !has_control && (!has_other_script || is_nfc(text) && !text.contains(is_unstorable))
}

/// `None` if it has no subfield.
fn repaired_data_field(content: &str) -> Option<String> {
    let (head, subfields) = content.split_once(SUBFIELD_START).unwrap_or((content, ""));
    let has_indicators = head.len() <= 2 || head.bytes().take(2).all(|byte| byte.is_ascii_digit() || byte == b' ');
    let (indicators, stray) = if has_indicators { head.split_at_checked(2).unwrap_or((head, "")) } else { ("", head) };

    let mut text: String = indicators.chars().map(printable).chain([' '; 2]).take(2).collect();
    // A value is normalised apart from its code, or a leading accent would compose with the code.
    let mut push_subfield =
        |code: char, value: &str| text.extend([SUBFIELD_START, code].into_iter().chain(value.nfc()));
    // Text before any subfield becomes subfield a.
    if !stray.trim().is_empty() {
        push_subfield('a', stray.trim());
    }
    for subfield in subfields.split(SUBFIELD_START) {
        let mut characters = subfield.chars();
        match characters.next() {
            Some(code) if code.is_ascii_graphic() => push_subfield(code, characters.as_str()),
            // What cannot be a code is the first letter of the value.
            Some(_) => push_subfield('a', subfield),
            None => {}
        }
    }
    text.contains(SUBFIELD_START).then_some(text)
}
