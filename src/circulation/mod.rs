//! Loans, reservations and transfers of single units, with the fines and notices that they cause.
//!
//! Each action takes the catalogue lock and reads its unit anew under it, so two desks cannot both win.

mod account;
pub mod activity;
mod check_in;
mod check_out;
mod desk;
pub mod fines;
pub mod history;
pub mod import;
mod item;
pub mod jobs;
pub mod letters;
pub mod notices;
pub mod privacy;
mod queue;
mod refusal;
mod renew;
pub mod reservations;
mod reserve;
mod withhold;
pub mod worklists;

pub use account::{Account, Wish};
pub use desk::{Accepted, Agent, Deed, Desk, Done, Remark};
pub use item::{Item, UnitId, part_of};
pub use refusal::{Reason, Refusal};
