//! Puts the verdicts of the rules into words and colours.

mod codes;
mod lending;
mod statuses;

pub use codes::*;
pub use lending::*;
pub use statuses::*;
