//! Walks the index in order: A–Z lists, and the shelf.

use std::collections::BTreeMap;

use anyhow::Result;
use tantivy::postings::SegmentPostings;
use tantivy::query::Weight;
use tantivy::schema::IndexRecordOption;
use tantivy::{DocAddress, DocId, DocSet, SegmentReader, TERMINATED};

use super::index::Catalogue;
use super::request::Within;
use super::schema::{ID, KEY_END, Run};
use crate::db::RecordId;
use crate::support::alphabet::{Alphabet, with_numbers_in_order};
use crate::support::fold::spelled;

/// About how many documents can be noted in the time of one lookup.
const DOCUMENTS_A_LOOKUP: usize = 2000;
/// Of the records that share a call number.
const MAX_SHELVED_TOGETHER: usize = 4;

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

/// Orders call numbers: running numbers by value, but a class number digit by digit, as UDC does.
pub fn shelf_key(call_number: &str) -> String {
    let part = |part: &str| {
        let key = Alphabet::Slovenian.key(part);
        let is_class =
            part.starts_with(|it: char| it.is_ascii_digit()) && (part.len() <= 3 || part.contains(['.', '-', '(']));
        if is_class { format!("#{}", key.replace(' ', "")) } else { with_numbers_in_order(&key) }
    };
    let mut parts: Vec<_> = call_number.split_whitespace().take(12).collect();
    // A short number at the end is a running one.
    let last = parts.pop_if(|last| last.bytes().all(|it| it.is_ascii_digit())).map(with_numbers_in_order);
    parts.into_iter().map(part).chain(last).collect::<Vec<_>>().join(" ").chars().take(200).collect()
}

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

    /// The records around a call number in this library, in the order of the shelf, each with its key.
    pub fn neighbours(&self, call_number: &str, each_side: usize) -> Result<Vec<(String, RecordId)>> {
        let Some(library) = self.within.library() else { return Ok(Vec::new()) };
        let (runs, from) = (&[Run::Shelf(library)], &shelf_key(call_number));
        let mut places = Vec::new();
        for (is_backward, limit) in [(true, each_side), (false, each_side + 1)] {
            for (term, having) in self.walk(&Walk { runs, start: "", from, is_backward, limit })? {
                places.extend(having.first.into_iter().map(|address| (address, term.clone())));
            }
        }
        places.sort_unstable();
        let mut shelf = Vec::new();
        for together in places.chunk_by(|one, other| one.0.segment_ord == other.0.segment_ord) {
            let ids = self.searcher.segment_reader(together[0].0.segment_ord).fast_fields().i64(ID)?;
            shelf.extend(together.iter().filter_map(|(at, key)| Some((key.clone(), RecordId(ids.first(at.doc_id)?)))));
        }
        Ok(shelf)
    }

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

#[cfg(test)]
mod tests {
    #[test]
    fn the_shelf_runs_by_class_and_then_by_number() {
        let shelf = ["53 FIZ", "821 BOR", "821.163.6 CANKAR", "821.163.6 ČOP", "94 KOS", "P II 9", "P II 1000"];
        assert!(shelf.is_sorted_by_key(|it| super::shelf_key(it)));
    }
}
