//! Finds words by their beginnings, in a way that both databases answer from an index.

use std::ops::RangeInclusive;

/// All the words that begin so lie in this range.
pub fn words_from(start: &str) -> RangeInclusive<String> {
    start.to_owned()..=format!("{start}{}", char::MAX)
}
