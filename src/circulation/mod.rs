//! Loans, reservations and transfers of single units, with the fines and notices that they cause.
//!
//! Each action has a file. It reads its unit anew inside the transaction, so two desks cannot both win, and it makes
//! every check before its first write, so a refusal leaves the transaction as it was.

mod account;
mod activity;
mod blocks;
mod borrower;
pub mod bulk;
mod check_in;
mod check_out;
mod desk;
mod due_dates;
pub mod expiry;
pub mod fines;
pub mod history;
pub mod import;
mod item;
pub mod letters;
mod lose;
pub mod notices;
mod outcome;
mod part;
pub mod payments;
pub mod privacy;
pub mod queue;
mod refusal;
pub mod reminders;
mod renew;
mod reserve;
pub mod retention;
mod state;
#[cfg(test)]
mod tests;
mod transfer;
pub mod undo;
mod withhold;
pub mod worklists;

pub use account::{Account, AccountReservation};
pub use blocks::member_block;
pub use check_in::{check_in, check_in_loan};
pub use check_out::{CheckOut, check_out};
pub use desk::{Desk, Overrides};
pub use item::Item;
pub use lose::declare_lost;
pub use outcome::{Action, Alert, Outcome};
pub use part::part_of;
pub use refusal::{Blocks, Reason, Refusal};
pub use renew::{Renew, renew, renew_all, renew_for_reader};
pub use reserve::{Reserve, cancel_reservation, check_reservable, reserve, units_to_reserve};
pub use transfer::transfer;
pub use withhold::withhold;
