//! "Did you mean": the nearest word that the index has.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use anyhow::Result;
use levenshtein_automata::{DFA, Distance, LevenshteinAutomatonBuilder, SINK_STATE};
use tantivy::DocSet;
use tantivy::query::BooleanQuery;

use super::matching::{BoxedQuery, Word, in_any_form, term, words};
use super::schema::WORD_PREFIXES;
use super::searcher::CatalogueSearcher;
use super::syntax::{Expression, Prefix};

const MAX_CORRECTIONS: usize = 3;
const MAX_CANDIDATES: usize = 20;
/// A word of at least so many letters may be two edits away from its correction, a shorter one only one.
const LONG_WORD: usize = 6;
const MAX_WORD_LENGTH: usize = 30;
const MAX_CHECKED_WORDS: usize = 24;

/// For one edit, and for two.
static AUTOMATON_BUILDERS: LazyLock<[LevenshteinAutomatonBuilder; 2]> =
    LazyLock::new(|| [1, 2].map(|edits| LevenshteinAutomatonBuilder::new(edits, true)));

struct LevenshteinAutomaton<'a>(&'a DFA);

impl tantivy_fst::Automaton for LevenshteinAutomaton<'_> {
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

impl CatalogueSearcher<'_> {
    /// The query's words that no record of this catalogue has, each with a near one that some do. All are folded.
    pub fn corrections(&self, expression: &Expression) -> Result<Vec<(String, String)>> {
        let texts = expression.wanted().into_iter().filter(|text| WORD_PREFIXES.contains(&text.prefix));
        let is_word = |word: &Word| {
            (3..=MAX_WORD_LENGTH).contains(&word.text.len()) && word.text.chars().all(char::is_alphabetic)
        };
        let mut corrections = Vec::new();
        let mut unknown = 0;
        let query_words = texts.flat_map(|text| words(&text.text).into_iter().map(|word| (text.prefix, word)));
        for (prefix, word) in query_words.take(MAX_CHECKED_WORDS) {
            if word.is_truncated || !is_word(&word) || self.has_hits(in_any_form(self.fields, prefix, &word))? {
                continue;
            }
            unknown += 1;
            if unknown > MAX_CORRECTIONS {
                return Ok(Vec::new());
            }
            if let Some(correction) = self.nearest(prefix, &word.text)? {
                corrections.push((word.text, correction));
            }
        }
        Ok(corrections)
    }

    fn has_hits(&self, wanted: BoxedQuery) -> Result<bool> {
        let weight = self.weight(&BooleanQuery::intersection(vec![self.scope_query(), wanted]))?;
        for segment in self.searcher.segment_readers() {
            let mut matches = weight.scorer(segment, 1.0)?;
            while matches.doc() != tantivy::TERMINATED {
                if !segment.is_deleted(matches.doc()) {
                    return Ok(true);
                }
                matches.advance();
            }
        }
        Ok(false)
    }

    /// The word of this catalogue that is the fewest edits away, and of those the one in the most records.
    fn nearest(&self, prefix: Prefix, word: &str) -> Result<Option<String>> {
        let automaton = AUTOMATON_BUILDERS[usize::from(word.len() >= LONG_WORD)].build_dfa(word);
        let mut candidates: BTreeMap<String, u64> = BTreeMap::new();
        for segment in self.searcher.segment_readers() {
            let words = segment.inverted_index(self.fields.words_of(prefix))?;
            let mut terms = words.terms().search(LevenshteinAutomaton(&automaton)).into_stream()?;
            while let Some((term, info)) = terms.next() {
                *candidates.entry(String::from_utf8_lossy(term).into_owned()).or_default() += u64::from(info.doc_freq);
            }
        }
        let mut candidates: Vec<_> = candidates.into_iter().collect();
        candidates.sort_by_cached_key(|(word, records)| (automaton.eval(word).to_u8(), std::cmp::Reverse(*records)));
        for (candidate, _) in candidates.into_iter().take(MAX_CANDIDATES) {
            if self.has_hits(term(self.fields.word(prefix, &candidate)))? {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }
}
