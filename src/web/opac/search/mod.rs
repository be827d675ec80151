//! The ways to find a record: the hit list, the form, the A–Z lists, suggestions and the feed.

pub mod browse;
mod correction;
mod facets;
pub mod feed;
pub mod form;
pub mod parameters;
pub mod results;
pub mod suggest;
