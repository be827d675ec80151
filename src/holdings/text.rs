//! What staff type, as it is stored in a subfield.

use chrono::NaiveDate;
use unicode_normalization::UnicodeNormalization;

use super::Refusal;
use crate::support::message::message;

/// In characters. A daily's 997m, with its gaps and notes, stays below.
const MAX_VALUE_LENGTH: usize = 4000;

/// Trimmed and composed. `name` is the field to blame.
pub fn line(name: impl ToString, typed: &str) -> Result<String, Refusal> {
    let text: String = typed.trim().replace('\t', " ").nfc().collect();
    let is_unstorable = |it: char| it.is_ascii_control() || matches!(it, '\u{fffe}' | '\u{ffff}');
    if text.chars().count() > MAX_VALUE_LENGTH || text.contains(is_unstorable) {
        return Err(Refusal::of(name, message!("flaw-text", count = MAX_VALUE_LENGTH)));
    }
    Ok(text)
}

/// As COMARC writes it.
pub fn stored_date(date: NaiveDate) -> String {
    date.format("%Y%m%d").to_string()
}
