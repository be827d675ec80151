//! What the lists have in common: a page of rows, and the words that are searched for.

use anyhow::Result;

use crate::support::fold::fold;

const MAX_SEARCH_WORDS: usize = 20;

/// The part of a list that is asked for.
#[derive(Clone, Copy)]
pub struct Window {
    pub offset: i64,
    pub limit: i64,
}

impl Window {
    /// A search loads all that it finds, since a query for the page and one for the total would search twice.
    pub(super) fn cut<T>(self, found: Vec<T>) -> Result<Page<T>> {
        let total = found.len();
        let rows = found.into_iter().skip(self.offset.try_into()?).take(self.limit.try_into()?).collect();
        Ok(Page { rows, total })
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_cuts_its_page_and_keeps_the_total() {
        for (offset, rows) in [(0, vec![1, 2]), (2, vec![3]), (4, vec![])] {
            let page = Window { offset, limit: 2 }.cut(vec![1, 2, 3]).unwrap();
            assert_eq!((page.rows, page.total), (rows, 3));
        }
    }
}
