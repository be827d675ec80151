//! The A–Z lists of authors, subjects and titles.

use std::collections::BTreeMap;

use anyhow::Result;

use super::schema::{HeadingKind, KEY_END};
use super::searcher::CatalogueSearcher;
use super::term_scan::{TermMatches, TermScan};
use crate::support::alphabet::Alphabet;
use crate::support::fold::normalise;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BrowseList {
    Authors,
    Subjects,
    Titles,
}

impl BrowseList {
    pub(super) fn kinds(self, alphabet: Alphabet) -> Vec<HeadingKind> {
        match self {
            Self::Authors => [None, Some(alphabet)].map(HeadingKind::Authors).into(),
            Self::Subjects => [None, Some(alphabet)].map(HeadingKind::Subjects).into(),
            Self::Titles => vec![HeadingKind::Titles],
        }
    }
}

pub struct Heading {
    pub list: BrowseList,
    pub text: String,
    /// Records of this catalogue that have it.
    pub count: usize,
}

impl CatalogueSearcher<'_> {
    /// The headings from `from` on, or those that end just before it, in alphabetical order.
    pub fn browse(&self, list: BrowseList, from: &str, is_backward: bool, limit: usize) -> Result<Vec<Heading>> {
        let kinds = &list.kinds(self.alphabet);
        let from = &self.alphabet.key(from);
        // More than asked for, since some terms are only other spellings.
        let terms = self.scan_terms(&TermScan { kinds, start: "", from, is_backward, limit: 3 * limit })?;
        let mut headings = merge_spellings(list, terms);
        if is_backward {
            headings.drain(..headings.len().saturating_sub(limit));
        } else {
            headings.truncate(limit);
        }
        Ok(headings)
    }
}

/// A heading, while the terms with its spellings are gathered.
struct HeadingGroup {
    /// What its spellings have in common.
    normalised: String,
    /// The number of records with the spelling that is shown.
    shown_count: usize,
    heading: Heading,
}

/// Spellings that a facet takes for one value become one heading, shown in the commonest of them.
pub(super) fn merge_spellings(list: BrowseList, terms: BTreeMap<String, TermMatches>) -> Vec<Heading> {
    let mut groups: Vec<HeadingGroup> = Vec::new();
    for (term, &TermMatches { count, .. }) in &terms {
        let Some((_, text)) = term.split_once(KEY_END) else { continue };
        let normalised = normalise(text);
        // Spellings of one heading have the same key, so they stand close together.
        match groups.iter_mut().rev().take(8).find(|group| group.normalised == normalised) {
            Some(group) => {
                group.heading.count += count;
                if count > group.shown_count {
                    group.shown_count = count;
                    group.heading.text = text.to_owned();
                }
            }
            None => {
                let heading = Heading { list, text: text.to_owned(), count };
                groups.push(HeadingGroup { normalised, shown_count: count, heading });
            }
        }
    }
    groups.into_iter().map(|group| group.heading).collect()
}
