//! What the lists have in common: a page of rows, and the words that are searched for.

use crate::support::fold::fold;

const MAX_SEARCH_WORDS: usize = 20;

/// The part of a list that is asked for.
#[derive(Clone, Copy)]
pub struct Window {
    pub offset: i64,
    pub limit: i64,
}

pub struct Page<T> {
    pub rows: Vec<T>,
    /// The length of the whole list.
    pub total: usize,
}

/// Folded, so they hold no wildcard of `LIKE`.
pub(super) fn search_words(text: &str) -> Vec<String> {
    fold(text).split_whitespace().take(MAX_SEARCH_WORDS).map(str::to_owned).collect()
}
