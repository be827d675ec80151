//! "Did you mean": the nearest word that the index has.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use anyhow::Result;
use levenshtein_automata::{DFA, Distance, LevenshteinAutomatonBuilder, SINK_STATE};
use tantivy::DocSet;
use tantivy::query::BooleanQuery;

use super::matching::{Condition, Word, in_any_form, term, words};
use super::schema::WORDED;
use super::searcher::Catalogue;
use super::syntax::{Expression, Prefix};

const MAX_CORRECTIONS: usize = 3;
const CANDIDATES_TRIED: usize = 20;
/// Letters. A shorter word may be one edit away, and this one two.
const LONG_WORD: usize = 6;
const MAX_WORD_LENGTH: usize = 30;

static WITHIN_EDITS: LazyLock<[LevenshteinAutomatonBuilder; 2]> =
    LazyLock::new(|| [1, 2].map(|edits| LevenshteinAutomatonBuilder::new(edits, true)));

struct Near<'a>(&'a DFA);

impl tantivy_fst::Automaton for Near<'_> {
    type State = u32;

    fn start(&self) -> u32 {
        self.0.initial_state()
    }

    fn is_match(&self, state: &u32) -> bool {
        matches!(self.0.distance(*state), Distance::Exact(_))
    }

    fn can_match(&self, state: &u32) -> bool {
        *state != SINK_STATE
    }

    fn accept(&self, state: &u32, byte: u8) -> u32 {
        self.0.transition(*state, byte)
    }
}

impl Catalogue<'_> {
    /// The query's words that no record of this catalogue has, each with a near one that some do. All are folded.
    pub fn corrections(&self, expression: &Expression) -> Result<Vec<(String, String)>> {
        let texts = expression.wanted().into_iter().filter(|text| WORDED.contains(&text.prefix));
        let is_word = |word: &Word| {
            (3..=MAX_WORD_LENGTH).contains(&word.text.len()) && word.text.chars().all(char::is_alphabetic)
        };
        let (mut corrections, mut unknown) = (Vec::new(), 0);
        for (prefix, word) in texts.flat_map(|it| words(&it.text).into_iter().map(|word| (it.prefix, word))).take(24) {
            if word.is_truncated || !is_word(&word) || self.has(in_any_form(self.fields, prefix, &word))? {
                continue;
            }
            unknown += 1;
            if unknown > MAX_CORRECTIONS {
                return Ok(Vec::new());
            }
            corrections.extend(self.nearest(prefix, &word.text)?.map(|near| (word.text, near)));
        }
        Ok(corrections)
    }

    fn has(&self, wanted: Condition) -> Result<bool> {
        let weight = self.weight(&BooleanQuery::intersection(vec![self.listed(), wanted]))?;
        for segment in self.searcher.segment_readers() {
            let mut having = weight.scorer(segment, 1.0)?;
            while having.doc() != tantivy::TERMINATED {
                if !segment.is_deleted(having.doc()) {
                    return Ok(true);
                }
                having.advance();
            }
        }
        Ok(false)
    }

    /// By the fewest edits, then by the most records.
    fn nearest(&self, prefix: Prefix, word: &str) -> Result<Option<String>> {
        let automaton = WITHIN_EDITS[usize::from(word.len() >= LONG_WORD)].build_dfa(word);
        let mut near: BTreeMap<String, u64> = BTreeMap::new();
        for segment in self.searcher.segment_readers() {
            let words = segment.inverted_index(self.fields.words_of(prefix))?;
            let mut terms = words.terms().search(Near(&automaton)).into_stream()?;
            while let Some((term, info)) = terms.next() {
                *near.entry(String::from_utf8_lossy(term).into_owned()).or_default() += u64::from(info.doc_freq);
            }
        }
        let mut near = Vec::from_iter(near);
        near.sort_by_cached_key(|(word, records)| (automaton.eval(word).to_u8(), std::cmp::Reverse(*records)));
        for (candidate, _) in near.into_iter().take(CANDIDATES_TRIED) {
            if self.has(term(self.fields.word(prefix, &candidate)))? {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }
}
