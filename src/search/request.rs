//! What a search asks for.

use std::ops::RangeInclusive;

use super::facets::{Facet, HoldingPlace, Usage};
use super::syntax::Expression;

/// In characters.
pub const MAX_QUERY_LENGTH: usize = 1000;

/// The chosen facets. Place, use and "free now" must all hold of one and the same copy.
#[derive(Default)]
pub struct Filters<'a> {
    pub values: Vec<(Facet, &'a str)>,
    pub years: Option<RangeInclusive<u16>>,
    pub place: Option<HoldingPlace>,
    pub usage: Option<Usage>,
    pub free_now: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SortOrder {
    #[default]
    Relevance,
    /// Last added to the catalogue.
    Newest,
    /// Last published.
    Year,
    Title,
    Author,
}

pub struct SearchRequest<'a> {
    pub expression: &'a Expression,
    pub filters: &'a Filters<'a>,
    pub order: SortOrder,
}
