//! Reads the terms of the field `headings` in order, keeping those that a record of the searched catalogue has.

use std::collections::BTreeMap;

use anyhow::Result;
use tantivy::postings::SegmentPostings;
use tantivy::query::Weight;
use tantivy::schema::IndexRecordOption;
use tantivy::{DocAddress, DocId, DocSet, SegmentReader, TERMINATED};

use super::schema::Run;
use super::scope::Within;
use super::searcher::Catalogue;

/// About how many documents can be noted in the time of one lookup.
const DOCUMENTS_A_LOOKUP: usize = 2000;
/// Of the records that share a call number.
const MAX_SHELVED_TOGETHER: usize = 4;

/// The records of this catalogue that have one term.
#[derive(Default)]
pub(super) struct Having {
    pub count: usize,
    pub first: Vec<DocAddress>,
}

pub(super) struct Walk<'a> {
    pub runs: &'a [Run],
    /// What every key must begin with.
    pub start: &'a str,
    /// Forwards it is included; backwards, not.
    pub from: &'a str,
    pub is_backward: bool,
    pub limit: usize,
}

/// Matches the terms that begin so. A lower bound would not do: going backwards, tantivy reads on past it.
struct Beginning<'a>(&'a [u8]);

impl tantivy_fst::Automaton for Beginning<'_> {
    /// How many bytes have agreed, until one does not.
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
        let agreed = (*state)?;
        self.0.get(agreed).map_or(Some(agreed), |&wanted| (wanted == byte).then_some(agreed + 1))
    }
}

/// Tells which documents of a segment are in this catalogue.
struct Members<'a> {
    /// `None` when all are.
    listed: Option<&'a dyn Weight>,
    segment: &'a SegmentReader,
    lookups: usize,
    bits: Vec<u64>,
}

impl Members<'_> {
    fn among(&mut self, mut postings: SegmentPostings) -> Result<Vec<DocId>> {
        let all = std::iter::successors(Some(postings.doc()), |_| Some(postings.advance()));
        let mut documents: Vec<_> =
            all.take_while(|&it| it != TERMINATED).filter(|&it| !self.segment.is_deleted(it)).collect();
        let Some(listed) = self.listed else { return Ok(documents) };
        self.lookups += 1;
        // A few terms are cheapest looked up; for many it pays to note every member once.
        if self.lookups * DOCUMENTS_A_LOOKUP < self.segment.max_doc() as usize {
            let mut listed = listed.scorer(self.segment, 1.0)?;
            documents.retain(|&it| listed.doc() <= it && listed.seek(it) == it);
            return Ok(documents);
        }
        if self.bits.is_empty() {
            self.bits = vec![0; self.segment.max_doc() as usize / 64 + 1];
            listed.for_each_no_score(self.segment, &mut |members| {
                members.iter().for_each(|&it| self.bits[it as usize / 64] |= 1 << (it % 64));
            })?;
        }
        documents.retain(|&it| self.bits[it as usize / 64] >> (it % 64) & 1 != 0);
        Ok(documents)
    }
}

impl Catalogue<'_> {
    /// Without their runs, the nearest terms that a record of this catalogue has, in ascending order.
    pub(super) fn walk(&self, walk: &Walk<'_>) -> Result<BTreeMap<String, Having>> {
        let mut found: BTreeMap<String, Having> = BTreeMap::new();
        // A shelf's terms are one library's already, and asking for its list costs more the longer that is.
        let is_whole_shelf = matches!((walk.runs, &self.within), ([Run::Shelf(_)], Within::Library(_, _, None)));
        let listed = if is_whole_shelf { None } else { Some(self.weight(&*self.listed())?) };
        for (segment, number) in self.searcher.segment_readers().iter().zip(0..) {
            let headings = segment.inverted_index(self.fields.headings)?;
            let mut members = Members { listed: listed.as_deref(), segment, lookups: 0, bits: Vec::new() };
            for run in walk.runs.iter().map(|run| run.start()) {
                let [start, from] = [walk.start, walk.from].map(|key| run.clone() + key);
                let range = headings.terms().search(Beginning(start.as_bytes()));
                let mut terms = match walk.is_backward {
                    true => range.lt(from).backward().into_stream(),
                    false => range.ge(from).into_stream(),
                }?;
                let mut taken = 0;
                while taken < walk.limit && terms.advance() {
                    let postings = headings.read_postings_from_terminfo(terms.value(), IndexRecordOption::Basic)?;
                    let documents = members.among(postings)?;
                    if documents.is_empty() {
                        continue;
                    }
                    let having =
                        found.entry(String::from_utf8_lossy(&terms.key()[run.len()..]).into_owned()).or_default();
                    having.count += documents.len();
                    having
                        .first
                        .extend(documents.iter().map(|&it| DocAddress::new(number, it)).take(MAX_SHELVED_TOGETHER));
                    taken += 1;
                }
            }
        }
        while found.len() > walk.limit {
            if walk.is_backward {
                found.pop_first()
            } else {
                found.pop_last()
            };
        }
        Ok(found)
    }
}
