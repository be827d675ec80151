//! Reads and writes order lines, with their ordered copies, receipts, claims and subscriptions.

mod find;
mod load;
mod rows;
mod save;
mod summary;
mod words;

pub use find::{
    Filter, RelatedTitle, billable, chain, dependents, libraries_awaiting, list, on_record, related_titles, successors,
    suggestions,
};
pub use load::{by_ids, get, of_order};
pub use save::follow_record;
pub(super) use save::{save, set_awaits_invoice};
pub use summary::{LineSummary, summaries};
pub(super) use words::{stored_words, words};
