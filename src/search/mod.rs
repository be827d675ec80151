//! The search index. It is derived from the database and can always be built again.

mod availability;
mod browse;
mod check;
mod collect;
mod columns;
mod copy_classes;
mod document;
mod facet_values;
mod facets;
mod highlight;
mod index;
mod indexer;
mod matching;
mod packed;
mod relevance;
mod request;
mod schema;
mod scope;
mod searcher;
mod shelf;
mod sort;
mod spelling;
mod stem;
mod suggest;
pub mod syntax;
mod term_scan;

pub use browse::{Heading, List};
pub use check::check;
pub use collect::SearchMode;
pub use facets::{Counts, Facet, Place, Tally, Use};
pub use highlight::{Highlighter, Run};
pub use index::SearchIndex;
pub use indexer::{Indexer, request_rebuild};
pub use request::{Filters, MAX_QUERY_LENGTH, Order, Search};
pub use scope::Within;
pub use searcher::Catalogue;
pub use shelf::shelf_key;

// SHIM
impl<'a> crate::formats::citation::Reference<'a> {
    pub fn of(title: &'a crate::catalogue::Title, host: Option<&'a crate::catalogue::Title>, link: String) -> Self {
        Self::new(&title.marc, &title.description, host.map(|host| &host.description), link)
    }
}
