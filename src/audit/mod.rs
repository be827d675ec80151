//! Who changed what, and when. An entry is written in the transaction of the change that it tells of.

mod action;
mod actor;
mod entries;

pub use action::Action;
pub use actor::Actor;
pub use entries::{Entry, Filter, entries, record, record_all};
