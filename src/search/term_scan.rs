//! Reads the terms of the field `headings` in order, keeping those that a record of the searched catalogue has.

use std::collections::BTreeMap;

use anyhow::Result;
use tantivy::postings::SegmentPostings;
use tantivy::query::Weight;
use tantivy::schema::IndexRecordOption;
use tantivy::{DocAddress, DocId, DocSet, SegmentReader, TERMINATED};

use super::schema::HeadingKind;
use super::scope::SearchScope;
use super::searcher::CatalogueSearcher;

/// About how many documents can be put in a bit set in the time of one lookup.
const DOCUMENTS_PER_LOOKUP: usize = 2000;
/// Documents kept for one term of one segment, such as the records that share a call number.
const MAX_SAMPLES: usize = 4;

/// The records of this catalogue that have one term.
#[derive(Default)]
pub(super) struct TermMatches {
    pub count: usize,
    /// The first few of them.
    pub samples: Vec<DocAddress>,
}

pub(super) struct TermScan<'a> {
    pub kinds: &'a [HeadingKind],
    /// What every key must begin with.
    pub start: &'a str,
    /// The key to begin at. A scan forwards includes it, and one backwards does not.
    pub from: &'a str,
    pub is_backward: bool,
    pub limit: usize,
}

/// Matches the terms with a given start. A lower bound would not do: going backwards, tantivy reads on past it.
struct PrefixAutomaton<'a>(&'a [u8]);

impl tantivy_fst::Automaton for PrefixAutomaton<'_> {
    /// How many bytes have matched, or `None` once one has not.
    type State = Option<usize>;

    fn start(&self) -> Self::State {
        Some(0)
    }

    fn is_match(&self, state: &Self::State) -> bool {
        *state == Some(self.0.len())
    }

    fn can_match(&self, state: &Self::State) -> bool {
        state.is_some()
    }

    fn accept(&self, state: &Self::State, byte: u8) -> Self::State {
        let matched = (*state)?;
        self.0.get(matched).map_or(Some(matched), |&wanted| (wanted == byte).then_some(matched + 1))
    }
}

/// Tells which documents of a segment are in the searched catalogue.
struct ScopeFilter<'a> {
    /// `None` when all are.
    scope: Option<&'a dyn Weight>,
    segment: &'a SegmentReader,
    lookups: usize,
    /// A bit for each document in scope. Empty until it is needed.
    bits: Vec<u64>,
}

impl ScopeFilter<'_> {
    fn documents_in_scope(&mut self, mut postings: SegmentPostings) -> Result<Vec<DocId>> {
        let mut documents = Vec::new();
        while postings.doc() != TERMINATED {
            if !self.segment.is_deleted(postings.doc()) {
                documents.push(postings.doc());
            }
            postings.advance();
        }
        let Some(scope) = self.scope else { return Ok(documents) };
        self.lookups += 1;
        // A few terms are cheapest looked up one by one; for many it pays to fill the bit set once.
        if self.lookups * DOCUMENTS_PER_LOOKUP < self.segment.max_doc() as usize {
            let mut in_scope = scope.scorer(self.segment, 1.0)?;
            documents.retain(|&document| in_scope.doc() <= document && in_scope.seek(document) == document);
            return Ok(documents);
        }
        if self.bits.is_empty() {
            self.bits = vec![0; self.segment.max_doc() as usize / 64 + 1];
            scope.for_each_no_score(self.segment, &mut |block| {
                for &document in block {
                    self.bits[document as usize / 64] |= 1 << (document % 64);
                }
            })?;
        }
        documents.retain(|&document| self.bits[document as usize / 64] >> (document % 64) & 1 != 0);
        Ok(documents)
    }
}

impl CatalogueSearcher<'_> {
    /// The terms nearest to `scan.from` that a record of this catalogue has, without the start that names their kind.
    pub(super) fn scan_terms(&self, scan: &TermScan<'_>) -> Result<BTreeMap<String, TermMatches>> {
        let mut found: BTreeMap<String, TermMatches> = BTreeMap::new();
        // A shelf's terms belong to one library already, and filtering by it would cost more the larger it is.
        let is_whole_shelf =
            matches!((scan.kinds, &self.within), ([HeadingKind::Shelf(_)], SearchScope::Library(_, _, None)));
        let scope = if is_whole_shelf { None } else { Some(self.weight(&*self.scope_query())?) };
        for (segment, segment_number) in self.searcher.segment_readers().iter().zip(0..) {
            let headings = segment.inverted_index(self.fields.headings)?;
            let mut filter = ScopeFilter { scope: scope.as_deref(), segment, lookups: 0, bits: Vec::new() };
            for kind in scan.kinds {
                let kind_start = kind.start();
                let start = kind_start.clone() + scan.start;
                let from = kind_start.clone() + scan.from;
                let range = headings.terms().search(PrefixAutomaton(start.as_bytes()));
                let range = if scan.is_backward { range.lt(from).backward() } else { range.ge(from) };
                let mut terms = range.into_stream()?;
                let mut taken = 0;
                while taken < scan.limit && terms.advance() {
                    let postings = headings.read_postings_from_terminfo(terms.value(), IndexRecordOption::Basic)?;
                    let documents = filter.documents_in_scope(postings)?;
                    if documents.is_empty() {
                        continue;
                    }
                    let term = String::from_utf8_lossy(&terms.key()[kind_start.len()..]).into_owned();
                    let addresses = documents.iter().map(|&document| DocAddress::new(segment_number, document));
                    let matches = found.entry(term).or_default();
                    matches.count += documents.len();
                    matches.samples.extend(addresses.take(MAX_SAMPLES));
                    taken += 1;
                }
            }
        }
        while found.len() > scan.limit {
            if scan.is_backward {
                found.pop_first();
            } else {
                found.pop_last();
            }
        }
        Ok(found)
    }
}
