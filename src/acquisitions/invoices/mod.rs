//! Reads and writes invoices, with their lines and charges.

mod find;
mod load;
mod row;
mod save;

pub use find::{
    InvoiceSummary, first_unpaid_of_year, for_indirect_costs, invoiced_copies, list, open_of_supplier, summaries,
    summaries_of_lines,
};
pub(super) use find::{is_entered, unpaid};
pub use load::{by_ids, get, of_lines};
pub(super) use save::save;
