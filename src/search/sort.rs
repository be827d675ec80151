//! Gives each hit a key, of which the highest comes first.

use anyhow::{Context, Result};
use tantivy::columnar::{BytesColumn, Column};
use tantivy::{DocId, SegmentReader};

use super::packed::Accession;
use super::relevance::{RelevanceQuery, RelevanceScorer};
use super::request::SortOrder;
use super::schema::{ACCESSIONS, AUTHOR_KEYS, TITLE_KEYS, YEAR, alphabet_index};
use super::scope::SearchScope;
use super::searcher::CatalogueSearcher;

/// Keys the hits of one segment, which must come in the order of their documents.
pub enum SortKey<'a> {
    Relevance(RelevanceScorer),
    Newest(Column<u64>, &'a SearchScope<'a>),
    Year(Column<u64>),
    /// The first column decides, then the second.
    Alphabetical(Vec<BytesColumn>),
}

impl<'a> SortKey<'a> {
    pub fn new(
        catalogue: &'a CatalogueSearcher<'a>,
        segment: &SegmentReader,
        order: SortOrder,
        relevance: &RelevanceQuery,
    ) -> Result<Self> {
        let columns = segment.fast_fields();
        let alphabet = alphabet_index(catalogue.alphabet);
        let keys = |names: &[&str]| -> Result<Vec<_>> {
            names.iter().map(|name| columns.bytes(name)?.context("the index lacks a sort key")).collect()
        };
        Ok(match order {
            SortOrder::Newest => Self::Newest(columns.u64(ACCESSIONS)?, &catalogue.within),
            SortOrder::Year => Self::Year(columns.u64(YEAR)?),
            SortOrder::Title => Self::Alphabetical(keys(&[TITLE_KEYS[alphabet]])?),
            SortOrder::Author => Self::Alphabetical(keys(&[AUTHOR_KEYS[alphabet], TITLE_KEYS[alphabet]])?),
            SortOrder::Relevance => Self::Relevance(RelevanceScorer::new(catalogue, segment, relevance)?),
        })
    }

    pub fn keys(&mut self, documents: &[DocId]) -> Vec<u64> {
        match self {
            Self::Relevance(scorer) => scorer.keys(documents),
            Self::Newest(accessions, within) => {
                let first_added = |&document: &DocId| {
                    let all = accessions.values_for_doc(document).map(Accession::unpacked);
                    let in_scope = all.filter(|accession| accession.is_in(within));
                    in_scope.map(|accession| accession.seconds as u64).min().unwrap_or(0)
                };
                documents.iter().map(first_added).collect()
            }
            Self::Year(years) => documents.iter().map(|&document| years.first(document).unwrap_or(0)).collect(),
            Self::Alphabetical(columns) => {
                // 32 bits for each column's ordinal, inverted so that A gets the highest key.
                let ordinals = |&document: &DocId| {
                    !columns.iter().fold(0, |key, column| key << 32 | column.ords().first(document).unwrap_or(0))
                };
                documents.iter().map(ordinals).collect()
            }
        }
    }

    /// Bytes that order hits across segments, the lowest first.
    pub fn comparable(&self, key: u64) -> Result<Vec<u8>> {
        let Self::Alphabetical(columns) = self else { return Ok((!key).to_be_bytes().into()) };
        let mut bytes = Vec::new();
        let mut text = Vec::new();
        for (column, shift) in columns.iter().zip((0..columns.len()).rev()) {
            column.ord_to_bytes(!key >> (32 * shift) & 0xffff_ffff, &mut text)?;
            bytes.extend(text.drain(..).chain([0]));
        }
        Ok(bytes)
    }
}
