//! Gives each hit a key, of which the highest comes first.

use anyhow::{Context, Result};
use tantivy::columnar::{BytesColumn, Column};
use tantivy::postings::SegmentPostings;
use tantivy::schema::IndexRecordOption;
use tantivy::{DocId, DocSet, SegmentReader};

use super::packed::Arrival;
use super::relevance::{Evidence, TITLE_COVERED};
use super::request::Order;
use super::schema::{ARRIVALS, AUTHOR_KEYS, TITLE_KEYS, TITLE_LENGTH, YEAR};
use super::scope::Within;
use super::searcher::Catalogue;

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
