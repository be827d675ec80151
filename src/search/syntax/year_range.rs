//! Years as a query or a filter writes them.

use std::ops::RangeInclusive;

/// `1995`, `199*`, or a range with `:`, `-` or `..`, either end of which may be left out.
pub fn years(text: &str) -> Option<RangeInclusive<u16>> {
    let year = |digits: &str| digits.parse().ok().filter(|_| digits.len() == 4 && !digits.starts_with('+'));
    if let Some(start) = text.strip_suffix('*').filter(|start| !start.is_empty()) {
        return Some(year(&format!("{start:0<4}"))?..=year(&format!("{start:9<4}"))?);
    }
    let (first, last) = text.split_once("..").or_else(|| text.split_once([':', '-', '–'])).unwrap_or((text, text));
    let (first, last) = match (first, last) {
        ("", last) => (0, year(last)?),
        (first, "") => (year(first)?, 9999),
        (first, last) => (year(first)?, year(last)?),
    };
    Some(first.min(last)..=first.max(last))
}
