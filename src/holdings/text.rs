//! What staff type, as it is stored in a subfield.

use chrono::NaiveDate;
use unicode_normalization::UnicodeNormalization;

use super::refusal::Refusal;
use crate::support::message::message;

/// In characters. A daily's 997m, with its gaps and notes, stays below this.
const MAX_VALUE_LENGTH: usize = 4000;

/// One line of typed text, trimmed and in composed Unicode. A refusal names the field `name`.
pub fn line(name: impl ToString, typed: &str) -> Result<String, Refusal> {
    let text: String = typed.trim().replace('\t', " ").nfc().collect();
    let is_unstorable = |character: char| character.is_ascii_control() || matches!(character, '\u{fffe}' | '\u{ffff}');
    if text.chars().count() > MAX_VALUE_LENGTH || text.contains(is_unstorable) {
        return Err(Refusal::of(name, message!("flaw-text", count = MAX_VALUE_LENGTH)));
    }
    Ok(text)
}

/// A date as COMARC writes it.
pub fn stored_date(date: NaiveDate) -> String {
    date.format("%Y%m%d").to_string()
}

/// A checksum that a form carries, to tell whether the stored text changed after the form was filled.
pub fn version(stored: &str) -> String {
    format!("{:08x}", crc32fast::hash(stored.as_bytes()))
}

pub fn check_version(stored: &str, seen_version: &str) -> Result<(), Refusal> {
    if version(stored) != seen_version {
        return Err(Refusal::of("version", message!("changed-meanwhile")));
    }
    Ok(())
}
