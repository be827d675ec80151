//! The searcher of one request. Matching, browsing and the rest add their methods to it in their own files.

use anyhow::Result;
use tantivy::Searcher;
use tantivy::query::{EnableScoring, Query, Weight};

use super::copy_classes::ClassCache;
use super::schema::Fields;
use super::scope::SearchScope;
use super::taken::TakenCopies;
use crate::libraries::Libraries;
use crate::support::alphabet::Alphabet;

/// One catalogue as the index had it at one moment, for one reader.
pub struct CatalogueSearcher<'a> {
    pub(super) searcher: Searcher,
    pub(super) fields: &'a Fields,
    pub(super) copy_classes: &'a ClassCache,
    pub(super) taken: &'a TakenCopies,
    pub(super) libraries: &'a Libraries,
    pub(super) within: SearchScope<'a>,
    pub(super) all_records: bool,
    pub(super) alphabet: Alphabet,
}

impl CatalogueSearcher<'_> {
    pub(super) fn weight(&self, query: &dyn Query) -> Result<Box<dyn Weight>> {
        Ok(query.weight(EnableScoring::disabled_from_searcher(&self.searcher))?)
    }
}
