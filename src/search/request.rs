//! What a search asks for.

use std::ops::RangeInclusive;

use super::facets::{Facet, Place, Use};
use super::syntax::Expression;

/// In characters.
pub const MAX_QUERY_LENGTH: usize = 1000;

/// The chosen facets. Place, use and "free now" must all hold of one and the same copy.
#[derive(Default)]
pub struct Filters<'a> {
    pub values: Vec<(Facet, &'a str)>,
    pub years: Option<RangeInclusive<u16>>,
    pub place: Option<Place>,
    pub usage: Option<Use>,
    pub free_now: bool,
}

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

pub struct Search<'a> {
    pub expression: &'a Expression,
    pub filters: &'a Filters<'a>,
    pub order: Order,
}
