//! The search index. It is derived from the database and can always be built again.

mod browse;
mod check;
mod collect;
mod columns;
mod document;
mod facets;
mod highlight;
mod index;
mod indexer;
mod matching;
mod order;
mod request;
mod schema;
mod spelling;
mod stem;
mod stock;
mod suggest;
pub mod syntax;

pub use browse::{Heading, List, shelf_key};
pub use check::check;
pub use collect::SearchMode;
pub use facets::{Counts, Facet, Tally};
pub use highlight::{Highlighter, Run};
pub use index::{Catalogue, SearchIndex};
pub use indexer::{Indexer, request_rebuild};
pub use order::Order;
pub use request::{Filters, MAX_QUERY_LENGTH, Search, Within};
pub use stock::{Place, Use};
