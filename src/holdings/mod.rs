//! Copies, their classes and field 998, and what staff do to them. Every action reads its copies anew inside its
//! transaction, so it applies wholly or not at all.

pub mod accession;
pub mod accession_book;
pub mod accession_counts;
mod acquired;
mod arrange;
pub mod batch;
mod call_number;
pub mod check;
mod checks;
pub mod classes;
pub mod copies;
pub mod copy_list;
pub mod counters;
mod coverage;
mod editing;
pub mod edits;
pub mod file_copies;
pub mod labels;
mod lookup;
pub mod numbers;
mod part;
mod receipt;
mod refusal;
pub mod reports;
mod retention;
mod store;
pub mod summaries;
mod text;

pub use acquired::{acquired_among, is_acquired, on_open_orders};
pub use arrange::{SORT_ORDERS, sort_copies, transfer_copies};
pub use call_number::CallNumber;
pub use checks::{MAX_AT_ONCE, check_fits_kind};
pub use copies::Copy;
pub use editing::{add_copies, change_copy, delete_copies, duplicate_of};
pub use lookup::{copies_of_record, find_copies, find_copy, find_title, local_record};
pub use part::Part;
pub use receipt::{note_on_order, note_order_ended, note_receipt};
pub use refusal::Refusal;
pub use retention::{retention_years, transfer_retention};
pub use store::{Edit, store_copies};
pub use text::{check_version, line, stored_date, version};
