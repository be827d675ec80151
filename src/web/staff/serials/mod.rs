//! Check-in, patterns, volumes, claims and write-offs.

pub mod check_in;
pub mod claims;
pub mod find;
mod issue_card;
pub mod pattern;
mod pattern_controls;
mod pattern_form;
mod ticked;
pub mod volume;
pub mod write_offs;
