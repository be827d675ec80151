//! Scores a record's relevance to a query.

use anyhow::Result;
use tantivy::columnar::Column;
use tantivy::schema::IndexRecordOption;
use tantivy::{DocId, DocSet, SegmentReader, Term};

use super::matching::{Word, starting_with, words};
use super::schema::{TITLE_LENGTH, TermKind, WORD_PREFIXES, folded_spellings, title_hash};
use super::searcher::CatalogueSearcher;
use super::stem::stem;
use super::syntax::{Expression, Prefix};
use crate::support::fold::fold;

/// Words past this limit still decide what matches, but not the order.
const MAX_RANKING_WORDS: usize = 24;
/// Parts of a query that are each compared with whole titles.
const MAX_WHOLE_TITLES: usize = 4;

// Boosts for one word, each multiplied by the word's IDF. The exact form anywhere outweighs another form in the title.
const EXACT_FORM: f32 = 2.5;
const IN_TITLE_PROPER: f32 = 2.0;
const IN_TITLE: f32 = 1.5;
const FORM_IN_TITLE: f32 = 1.5;
const IN_PERSON: f32 = 6.0;
const IN_BODY: f32 = 3.5;
const FORM_IN_SUBJECT: f32 = 0.8;
const SAME_SPELLING: f32 = 1.5;
/// Only breaks ties, since many readers leave accents out.
const OTHER_SPELLING: f32 = -0.02;
// Boosts for a record, each multiplied by the sum of the words' IDFs.
const TITLE_COVERED: f32 = 4.0;
const WHOLE_TITLE: f32 = 2.5;

/// What adds to a record's score when the record has it: a term, or the documents that have the term.
struct Signal<T> {
    source: T,
    weight: f32,
    /// It is a word of the title proper, and so counts towards how much of the title the query covers.
    covers_title: bool,
}

impl Signal<Term> {
    fn new(term: Term, weight: f32) -> Self {
        Self { source: term, weight, covers_title: false }
    }
}

/// The signals that rank the hits of one query.
#[derive(Default)]
pub struct RelevanceQuery {
    terms: Vec<Signal<Term>>,
    /// For truncated words: any term that begins so counts.
    term_starts: Vec<Signal<Term>>,
    total_idf: f32,
}

impl CatalogueSearcher<'_> {
    pub(super) fn relevance_query(&self, expression: &Expression) -> Result<RelevanceQuery> {
        let texts: Vec<_> =
            expression.wanted().into_iter().filter(|text| WORD_PREFIXES.contains(&text.prefix)).collect();
        let mut query_words: Vec<_> = texts.iter().flat_map(|text| words(&text.text)).take(MAX_RANKING_WORDS).collect();
        query_words.sort_unstable();
        query_words.dedup();
        let spellings: Vec<_> = texts.iter().flat_map(|text| folded_spellings(&text.text)).collect();

        let fields = self.fields;
        let mut query = RelevanceQuery::default();
        for Word { text, is_truncated } in &query_words {
            let stem = stem(text);
            let idf = self.idf(&stem)?;
            query.total_idf += idf;
            if *is_truncated {
                for prefix in [Prefix::Title, Prefix::Person] {
                    query.term_starts.push(Signal::new(fields.word(prefix, text), IN_TITLE * idf));
                }
            }
            for (prefix, boost) in [
                (Prefix::Keywords, EXACT_FORM),
                (Prefix::Title, IN_TITLE),
                (Prefix::Person, IN_PERSON),
                (Prefix::Body, IN_BODY),
            ] {
                query.terms.push(Signal::new(fields.word(prefix, text), boost * idf));
            }
            for (prefix, boost) in [(Prefix::Title, FORM_IN_TITLE), (Prefix::Subject, FORM_IN_SUBJECT)] {
                query.terms.extend(fields.forms(prefix, &stem).map(|form| Signal::new(form, boost * idf)));
            }
            let (spelling, boost) = match spellings.iter().find(|spelling| spelling.folded == *text) {
                Some(typed) => (&typed.exact, SAME_SPELLING),
                None => (text, OTHER_SPELLING),
            };
            query.terms.push(Signal::new(fields.typed_term(TermKind::ExactSpelling, spelling), boost * idf));
            query.terms.push(Signal {
                source: fields.typed_term(TermKind::TitleProper, text),
                weight: IN_TITLE_PROPER * idf,
                covers_title: true,
            });
        }
        for text in texts.iter().take(MAX_WHOLE_TITLES) {
            let whole_title = fields.typed_term(TermKind::WholeTitle, title_hash(&fold(&text.text)));
            query.terms.push(Signal::new(whole_title, WHOLE_TITLE * query.total_idf));
        }
        Ok(query)
    }

    /// Inverse document frequency: the fewer records have a word with this stem, the higher.
    fn idf(&self, stem: &str) -> Result<f32> {
        let mut records = 1;
        for form in self.fields.forms(Prefix::Keywords, stem) {
            records += self.searcher.doc_freq(&form)?;
        }
        Ok((2.0 + self.searcher.num_docs() as f32 / records as f32).ln())
    }
}

#[derive(Clone, Copy, Default)]
struct PartialScore {
    weights: f32,
    title_words: f32,
}

/// Scores the hits of one segment, which must come in the order of their documents.
pub struct RelevanceScorer {
    signals: Vec<Signal<Box<dyn DocSet>>>,
    title_lengths: Column<u64>,
    total_idf: f32,
}

impl RelevanceScorer {
    pub fn new(catalogue: &CatalogueSearcher<'_>, segment: &SegmentReader, query: &RelevanceQuery) -> Result<Self> {
        let mut signals: Vec<Signal<Box<dyn DocSet>>> = Vec::new();
        for &Signal { source: ref term, weight, covers_title } in &query.terms {
            let postings = segment.inverted_index(term.field())?.read_postings(term, IndexRecordOption::Basic)?;
            if let Some(postings) = postings {
                signals.push(Signal { source: Box::new(postings), weight, covers_title });
            }
        }
        for &Signal { source: ref start, weight, covers_title } in &query.term_starts {
            let documents = catalogue.weight(&*starting_with(start.clone()))?.scorer(segment, 1.0)?;
            signals.push(Signal { source: documents, weight, covers_title });
        }
        Ok(Self { signals, title_lengths: segment.fast_fields().u64(TITLE_LENGTH)?, total_idf: query.total_idf })
    }

    /// The scores as sort keys.
    pub fn keys(&mut self, documents: &[DocId]) -> Vec<u64> {
        let mut scores = vec![PartialScore::default(); documents.len()];
        for signal in &mut self.signals {
            let title_words = if signal.covers_title { 1.0 } else { 0.0 };
            let mut current = signal.source.doc();
            for (&document, score) in documents.iter().zip(&mut scores) {
                if current < document {
                    current = signal.source.seek(document);
                }
                if current == document {
                    score.weights += signal.weight;
                    score.title_words += title_words;
                }
            }
        }
        documents.iter().zip(scores).map(|(&document, score)| self.key(document, score)).collect()
    }

    fn key(&self, document: DocId, score: PartialScore) -> u64 {
        let title_length = || self.title_lengths.first(document).unwrap_or(1) as f32;
        let coverage = if score.title_words > 0.0 { (score.title_words / title_length()).min(1.0) } else { 0.0 };
        let total = score.weights + TITLE_COVERED * self.total_idf * coverage * coverage;
        // Positive floats order as their bits do.
        u64::from(total.max(0.0).to_bits())
    }
}
