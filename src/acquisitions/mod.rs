//! Proposals, orders, subscriptions, invoices and funds.
//!
//! `model` holds the types and their arithmetic, `actions` what staff do, and most other files one table each.
//!
//! An action changes its order line or invoice and then settles it: copies and ledger entries are brought to what the
//! new state calls for. So an undoing is an ordinary action, and nothing can be booked twice.

mod acquired_copies;
pub mod actions;
pub mod advances;
pub mod check;
pub mod closed_years;
pub mod counters;
pub mod documents;
mod fund_shares;
pub mod funds;
pub mod invoices;
pub mod ledger;
pub mod limits;
mod list_counts;
pub mod listing;
pub mod material_spending;
pub mod model;
pub mod order_lines;
pub mod orders;
pub mod proposals;
pub mod reports;
mod settle;
mod shelving;
mod spending;
pub mod subscriptions;
pub mod suppliers;
pub mod templates;

pub use shelving::copies_of;
