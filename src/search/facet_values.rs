//! Turns the numbers that facets are counted by back into texts.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use anyhow::Result;
use rustc_hash::FxHashMap;

use super::facets::{Facet, FacetCount, FacetCounts};
use super::searcher::CatalogueSearcher;

/// Values of one facet that are worth showing.
const MAX_VALUES: usize = 8;

/// Sorts with the commonest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct RankedValue {
    count: Reverse<u32>,
    value: u64,
}

/// The commonest values of one facet, in order.
struct TopValues {
    facet: Facet,
    values: Vec<RankedValue>,
}

impl TopValues {
    fn new(facet: Facet) -> Self {
        Self { facet, values: Vec::new() }
    }

    fn offer(&mut self, candidate: RankedValue) {
        // There are few materials, and all of them are shown.
        let limit = if self.facet == Facet::Material { 2 * MAX_VALUES } else { MAX_VALUES };
        if self.values.get(limit - 1).is_none_or(|last| candidate < *last) {
            let position = self.values.partition_point(|other| *other < candidate);
            self.values.insert(position, candidate);
            self.values.truncate(limit);
        }
    }
}

impl CatalogueSearcher<'_> {
    /// Adds to `counts` every year, and the commonest values of the facets that have texts.
    pub(super) fn label_facet_values(&self, counted: &FxHashMap<u64, u32>, counts: &mut FacetCounts) -> Result<()> {
        let mut top_lists = [Facet::Material, Facet::Language, Facet::Author, Facet::Subject].map(TopValues::new);
        for (&value, &count) in counted {
            if let Some(list) = top_lists.iter_mut().find(|list| list.facet.owns(value)) {
                list.offer(RankedValue { count: Reverse(count), value });
            } else if Facet::Year.owns(value) {
                counts.years.push(FacetCount { value: value as u16, count: count as usize });
            } else {
                counts.online = count as usize;
            }
        }
        counts.years.sort_unstable_by_key(|year| Reverse(year.value));
        for TopValues { facet, values } in top_lists {
            let first = counts.values.len();
            for RankedValue { count: Reverse(count), value } in values {
                if let Some(label) = self.label_of(value)? {
                    counts.values.push(FacetCount { value: (facet, label), count: count as usize });
                }
            }
            counts.values[first..].sort_by_cached_key(|FacetCount { value: (_, label), count }| {
                (Reverse(*count), self.alphabet.key(label))
            });
        }
        Ok(())
    }

    /// Every material or language in the index, whichever catalogue has it.
    pub fn values_of(&self, facet: Facet) -> Result<BTreeSet<String>> {
        let first = Facet::term_start(facet.pack(0));
        let last = Facet::term_start(facet.pack(u64::MAX));
        let mut values = BTreeSet::new();
        for segment in self.searcher.segment_readers() {
            let headings = segment.inverted_index(self.fields.headings)?;
            let mut terms = headings.terms().range().ge(&first).le(&last).into_stream()?;
            while let Some((term, _)) = terms.next() {
                values.insert(String::from_utf8_lossy(&term[first.len()..]).into_owned());
            }
        }
        Ok(values)
    }

    /// The spelling that most records have, in the first segment that has any.
    fn label_of(&self, value: u64) -> Result<Option<String>> {
        let start = Facet::term_start(value);
        for segment in self.searcher.segment_readers() {
            let headings = segment.inverted_index(self.fields.headings)?;
            let mut terms =
                headings.terms().range().ge(&start).lt([start.as_bytes(), &[0xff]].concat()).into_stream()?;
            let mut best = None;
            let mut best_frequency = 0;
            while let Some((term, info)) = terms.next() {
                if info.doc_freq > best_frequency {
                    best = Some(String::from_utf8_lossy(&term[start.len()..]).into_owned());
                    best_frequency = info.doc_freq;
                }
            }
            if best.is_some() {
                return Ok(best);
            }
        }
        Ok(None)
    }
}
