//! What keeps a unit from its shelf, as it is stored: loans, set-asides, losses, transfers and reservations.
//!
//! The desk, the files that libraries import and the editor of copies all change these, so they stand above all three.
//! Whether a change is allowed is for those to decide.

mod changes;
pub mod class_counts;
pub mod closures;
pub mod loans;
mod reported;
pub mod reservations;
pub mod snapshot;
pub mod states;
pub mod stored_units;
pub mod uncollected;
mod unit;
pub mod unit_states;

pub use changes::{assign_card, end_loan, forget_units, lend, set_state};
pub use loans::{Loan, LoanChannel};
pub use reported::{ReportedUnit, Source, store_reported};
pub use unit::{Cardholder, UnitId};
