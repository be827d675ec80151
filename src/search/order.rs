//! Gives each hit a key, of which the highest comes first.

use anyhow::{Context, Result};
use tantivy::columnar::{BytesColumn, Column};
use tantivy::postings::SegmentPostings;
use tantivy::schema::IndexRecordOption;
use tantivy::{DocId, DocSet, SegmentReader, Term};

use super::index::Catalogue;
use super::matching::{Word, words};
use super::request::Within;
use super::schema::{ARRIVALS, AUTHOR_KEYS, Mark, TITLE_KEYS, TITLE_LENGTH, WORDED, YEAR, altered_words, title_print};
use super::stem::stem;
use super::syntax::{Expression, Prefix};
use crate::db::LibraryId;
use crate::support::fold::fold;

/// Further words of a query still decide what matches.
const MAX_RANKING_WORDS: usize = 24;
// What a word earns, times its rarity. The exact form anywhere outweighs another form in the title.
const EXACT: f32 = 2.5;
const IN_TITLE_PROPER: f32 = 2.0;
const IN_TITLE: f32 = 1.5;
const FORM_IN_TITLE: f32 = 1.5;
const IN_PERSON: f32 = 6.0;
const IN_BODY: f32 = 3.5;
const FORM_IN_SUBJECT: f32 = 0.8;
const AS_SPELT: f32 = 1.5;
/// Only parts equals, since many readers leave accents out.
const SPELT_OTHERWISE: f32 = -0.02;
// What a record earns, times the rarity of the whole query.
const TITLE_COVERED: f32 = 4.0;
const WHOLE_TITLE: f32 = 2.5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    #[default]
    Relevance,
    /// Last added to the catalogue.
    Newest,
    /// Last published.
    Year,
    Title,
    Author,
}

/// When a library first had a record.
pub struct Arrival {
    pub library: LibraryId,
    pub in_union: bool,
    pub seconds: i64,
}

impl Arrival {
    pub fn packed(&self) -> u64 {
        (self.seconds as u64) << 22 | (self.library.0 as u64) << 1 | u64::from(self.in_union)
    }

    fn unpacked(value: u64) -> Self {
        let library = LibraryId((value >> 1 & 0x1f_ffff) as i64);
        Self { library, in_union: value & 1 != 0, seconds: (value >> 22) as i64 }
    }

    fn is_in(&self, within: &Within<'_>) -> bool {
        match within {
            Within::Union(group) => self.in_union && group.as_ref().is_none_or(|group| group.contains(&self.library)),
            Within::Library(library, ..) => self.library == *library,
        }
    }
}

/// What makes a record relevant to one query.
#[derive(Default)]
pub struct Evidence {
    /// Each with its weight, and whether it is a word of the title proper.
    signs: Vec<(Term, f32, bool)>,
    /// Words that begin so count in a title or a name.
    starts: Vec<(Term, f32)>,
    rarity: f32,
}

impl Catalogue<'_> {
    pub(super) fn evidence(&self, expression: &Expression) -> Result<Evidence> {
        let texts: Vec<_> = expression.wanted().into_iter().filter(|it| WORDED.contains(&it.prefix)).collect();
        let mut wanted: Vec<_> = texts.iter().flat_map(|it| words(&it.text)).take(MAX_RANKING_WORDS).collect();
        wanted.sort_unstable();
        wanted.dedup();
        let altered: Vec<_> = texts.iter().flat_map(|it| altered_words(&it.text)).collect();

        let (fields, mut evidence) = (self.fields, Evidence::default());
        for Word { text, is_truncated } in &wanted {
            let anywhere = fields.word(Prefix::Keywords, text);
            let (stem, mut records) = (stem(text), 1);
            for form in fields.forms(Prefix::Keywords, &stem) {
                records += self.searcher.doc_freq(&form)?;
            }
            let rarity = (2.0 + self.searcher.num_docs() as f32 / records as f32).ln();
            evidence.rarity += rarity;
            if *is_truncated {
                let starts = [(Prefix::Title, IN_TITLE), (Prefix::Person, IN_TITLE)];
                evidence.starts.extend(starts.map(|(prefix, weight)| (fields.word(prefix, text), weight * rarity)));
            }
            let spelling = match altered.iter().find(|(_, folded)| folded == text) {
                Some((spelt, _)) => (fields.mark(Mark::Altered, spelt), AS_SPELT),
                None => (fields.mark(Mark::Altered, text), SPELT_OTHERWISE),
            };
            let signs = [
                (anywhere, EXACT),
                (fields.word(Prefix::Title, text), IN_TITLE),
                (fields.word(Prefix::Person, text), IN_PERSON),
                (fields.word(Prefix::Body, text), IN_BODY),
            ];
            let forms = [(Prefix::Title, FORM_IN_TITLE), (Prefix::Subject, FORM_IN_SUBJECT)];
            let forms =
                forms.into_iter().flat_map(|(prefix, weight)| fields.forms(prefix, &stem).map(move |it| (it, weight)));
            let signs = signs.into_iter().chain(forms).chain([spelling]);
            evidence.signs.extend(signs.map(|(term, weight)| (term, weight * rarity, false)));
            evidence.signs.push((fields.mark(Mark::TitleProper, text), IN_TITLE_PROPER * rarity, true));
        }
        for text in texts.iter().take(4) {
            let whole = fields.mark(Mark::WholeTitle, title_print(&fold(&text.text)));
            evidence.signs.push((whole, WHOLE_TITLE * evidence.rarity, false));
        }
        Ok(evidence)
    }
}

/// Keys the hits of one segment, which must come in the order of their documents.
pub enum SortKey<'a> {
    Relevance {
        signs: Vec<(Box<dyn DocSet>, f32, bool)>,
        title_lengths: Column<u64>,
        rarity: f32,
    },
    Newest(Column<u64>, &'a Within<'a>),
    Year(Column<u64>),
    /// The first column decides, then the second.
    Alphabetical(Vec<BytesColumn>),
}

impl<'a> SortKey<'a> {
    pub fn new(
        catalogue: &'a Catalogue<'a>,
        segment: &SegmentReader,
        order: Order,
        evidence: &Evidence,
    ) -> Result<Self> {
        let (columns, alphabet) = (segment.fast_fields(), catalogue.alphabet as usize);
        let keys = |names: &[&str]| -> Result<Vec<_>> {
            names.iter().map(|name| columns.bytes(name)?.context("the index lacks a sort key")).collect()
        };
        Ok(match order {
            Order::Newest => Self::Newest(columns.u64(ARRIVALS)?, &catalogue.within),
            Order::Year => Self::Year(columns.u64(YEAR)?),
            Order::Title => Self::Alphabetical(keys(&[TITLE_KEYS[alphabet]])?),
            Order::Author => Self::Alphabetical(keys(&[AUTHOR_KEYS[alphabet], TITLE_KEYS[alphabet]])?),
            Order::Relevance => {
                let mut signs: Vec<(Box<dyn DocSet>, _, _)> = Vec::new();
                for (term, weight, is_title) in &evidence.signs {
                    let postings: Option<SegmentPostings> =
                        segment.inverted_index(term.field())?.read_postings(term, IndexRecordOption::Basic)?;
                    signs.extend(postings.map(|postings| (Box::new(postings) as _, *weight, *is_title)));
                }
                for (start, weight) in &evidence.starts {
                    let query = super::matching::starting_with(start.clone());
                    signs.push((catalogue.weight(&*query)?.scorer(segment, 1.0)?, *weight, false));
                }
                Self::Relevance { signs, title_lengths: columns.u64(TITLE_LENGTH)?, rarity: evidence.rarity }
            }
        })
    }

    pub fn keys(&mut self, documents: &[DocId]) -> Vec<u64> {
        match self {
            Self::Relevance { signs, title_lengths, rarity } => {
                let mut earned = vec![(0.0, 0.0); documents.len()];
                for (having, weight, is_title) in signs {
                    let (mut at, title_words) = (having.doc(), f32::from(u8::from(*is_title)));
                    for (&document, (score, in_title)) in documents.iter().zip(&mut earned) {
                        if at < document {
                            at = having.seek(document);
                        }
                        if at == document {
                            (*score, *in_title) = (*score + *weight, *in_title + title_words);
                        }
                    }
                }
                let key = |(&document, (score, in_title)): (&DocId, (f32, f32))| {
                    let length = || title_lengths.first(document).unwrap_or(1) as f32;
                    let covered = if in_title > 0.0 { (in_title / length()).min(1.0) } else { 0.0 };
                    // Positive floats order as their bits do.
                    u64::from((score + TITLE_COVERED * *rarity * covered * covered).max(0.0).to_bits())
                };
                documents.iter().zip(earned).map(key).collect()
            }
            Self::Newest(arrivals, within) => {
                let first = |&document: &DocId| {
                    let here = arrivals.values_for_doc(document).map(Arrival::unpacked).filter(|it| it.is_in(within));
                    here.map(|arrival| arrival.seconds as u64).min().unwrap_or(0)
                };
                documents.iter().map(first).collect()
            }
            Self::Year(years) => documents.iter().map(|&document| years.first(document).unwrap_or(0)).collect(),
            Self::Alphabetical(columns) => {
                let places = |&document: &DocId| {
                    !columns.iter().fold(0, |key, column| key << 32 | column.ords().first(document).unwrap_or(0))
                };
                documents.iter().map(places).collect()
            }
        }
    }

    /// Bytes that order hits across segments, the lowest first.
    pub fn comparable(&self, key: u64) -> Result<Vec<u8>> {
        let Self::Alphabetical(columns) = self else { return Ok((!key).to_be_bytes().into()) };
        let (mut bytes, mut text) = (Vec::new(), Vec::new());
        for (column, shift) in columns.iter().zip((0..columns.len()).rev()) {
            column.ord_to_bytes(!key >> (32 * shift) & 0xffff_ffff, &mut text)?;
            bytes.extend(text.drain(..).chain([0]));
        }
        Ok(bytes)
    }
}
