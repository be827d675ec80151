//! Counts every hit's facet values. The index holds each value as one number: its facet and a fingerprint.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use anyhow::Result;
use rustc_hash::FxHashMap;

use super::index::Catalogue;
use super::schema::Run;
use super::stock::{Place, Use};

/// Values of one facet that are worth showing.
const MAX_VALUES: usize = 8;
const VALUE_BITS: u32 = 53;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Facet {
    Material,
    Language,
    Author,
    Subject,
    /// Its number is the year itself.
    Year,
    /// Its only value is the empty text.
    Online,
}

impl Facet {
    pub(super) fn with(self, number: u64) -> u64 {
        (self as u64) << VALUE_BITS | number & ((1 << VALUE_BITS) - 1)
    }

    /// The terms that begin so go on with the value's text, in each of its spellings.
    pub(super) fn term_start(value: u64) -> String {
        format!("{}{value:014x}", Run::FacetValue.start())
    }
}

pub struct Tally<T> {
    pub value: T,
    pub count: usize,
}

/// Exact numbers of hits, the commonest value first.
#[derive(Default)]
pub struct Counts {
    pub values: Vec<Tally<(Facet, String)>>,
    /// All of them, the latest first.
    pub years: Vec<Tally<u16>>,
    pub places: Vec<Tally<Place>>,
    pub uses: Vec<Tally<Use>>,
    pub online: usize,
    pub free_now: usize,
}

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
