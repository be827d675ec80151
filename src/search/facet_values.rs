//! Turns the numbers that facets are counted by back into texts.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use anyhow::Result;
use rustc_hash::FxHashMap;

use super::facets::{Counts, Facet, Tally, VALUE_BITS};
use super::searcher::Catalogue;

/// Values of one facet that are worth showing.
const MAX_VALUES: usize = 8;

impl Catalogue<'_> {
    pub(super) fn name_values(&self, counted: &FxHashMap<u64, u32>, counts: &mut Counts) -> Result<()> {
        let named = [Facet::Material, Facet::Language, Facet::Author, Facet::Subject];
        let mut commonest: [Vec<(Reverse<u32>, u64)>; 4] = Default::default();
        for (&value, &count) in counted {
            let (facet, entry) = ((value >> VALUE_BITS) as usize, (Reverse(count), value));
            if let Some(list) = commonest.get_mut(facet) {
                // There are few materials, and each is wanted.
                let room = if named[facet] == Facet::Material { 2 * MAX_VALUES } else { MAX_VALUES };
                if list.get(room - 1).is_none_or(|last| entry < *last) {
                    list.insert(list.partition_point(|other| *other < entry), entry);
                    list.truncate(room);
                }
            } else if facet == Facet::Year as usize {
                counts.years.push(Tally { value: value as u16, count: count as usize });
            } else {
                counts.online = count as usize;
            }
        }
        counts.years.sort_unstable_by_key(|year| Reverse(year.value));
        for (facet, list) in named.into_iter().zip(commonest) {
            let first = counts.values.len();
            for (Reverse(count), value) in list {
                let text = self.text_of(value)?;
                counts.values.extend(text.map(|text| Tally { value: (facet, text), count: count as usize }));
            }
            counts.values[first..].sort_by_cached_key(|it| (Reverse(it.count), self.alphabet.key(&it.value.1)));
        }
        Ok(())
    }

    /// Every material or language in the index, whichever catalogue has it.
    pub fn values_of(&self, facet: Facet) -> Result<BTreeSet<String>> {
        let (first, last) = (Facet::term_start(facet.with(0)), Facet::term_start(facet.with(u64::MAX)));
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
    fn text_of(&self, value: u64) -> Result<Option<String>> {
        let start = Facet::term_start(value);
        for segment in self.searcher.segment_readers() {
            let headings = segment.inverted_index(self.fields.headings)?;
            let mut terms =
                headings.terms().range().ge(&start).lt([start.as_bytes(), &[0xff]].concat()).into_stream()?;
            let (mut best, mut most) = (None, 0);
            while let Some((term, info)) = terms.next() {
                if info.doc_freq > most {
                    (best, most) = (Some(String::from_utf8_lossy(&term[start.len()..]).into_owned()), info.doc_freq);
                }
            }
            if best.is_some() {
                return Ok(best);
            }
        }
        Ok(None)
    }
}
