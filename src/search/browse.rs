//! The A–Z lists of authors, subjects and titles.

use std::collections::BTreeMap;

use anyhow::Result;

use super::schema::{KEY_END, Run};
use super::searcher::Catalogue;
use super::term_scan::{Having, Walk};
use crate::support::alphabet::Alphabet;
use crate::support::fold::spelled;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum List {
    Authors,
    Subjects,
    Titles,
}

impl List {
    pub(super) fn runs(self, alphabet: Alphabet) -> Vec<Run> {
        match self {
            Self::Authors => [None, Some(alphabet)].map(Run::Authors).into(),
            Self::Subjects => [None, Some(alphabet)].map(Run::Subjects).into(),
            Self::Titles => vec![Run::Titles],
        }
    }
}

pub struct Heading {
    pub list: List,
    pub text: String,
    /// Records of this catalogue that have it.
    pub count: usize,
}

impl Catalogue<'_> {
    /// The headings from `from` on, or those that end just before it, in alphabetical order.
    pub fn browse(&self, list: List, from: &str, is_backward: bool, limit: usize) -> Result<Vec<Heading>> {
        let (runs, from) = (&list.runs(self.alphabet), &self.alphabet.key(from));
        // More than asked for, since some terms are only other spellings.
        let terms = self.walk(&Walk { runs, start: "", from, is_backward, limit: 3 * limit })?;
        let mut headings = merged(list, terms);
        headings.drain(if is_backward {
            0..headings.len().saturating_sub(limit)
        } else {
            limit.min(headings.len())..headings.len()
        });
        Ok(headings)
    }
}

/// Spellings that a facet takes for one value become one heading, shown in the commonest of them.
pub(super) fn merged(list: List, terms: BTreeMap<String, Having>) -> Vec<Heading> {
    let mut headings: Vec<(String, usize, Heading)> = Vec::new();
    for (term, Having { count, .. }) in &terms {
        let Some((_, text)) = term.split_once(KEY_END) else { continue };
        let spelling = spelled(text);
        match headings.iter_mut().rev().take(8).find(|(known, ..)| *known == spelling) {
            Some((_, most, heading)) => {
                heading.count += count;
                if count > most {
                    (*most, heading.text) = (*count, text.to_owned());
                }
            }
            None => headings.push((spelling, *count, Heading { list, text: text.to_owned(), count: *count })),
        }
    }
    headings.into_iter().map(|(.., heading)| heading).collect()
}
