//! How a serial appears, on the model of MARC 21's field 853, and which issue comes next. Pure functions.

mod frequency;
mod issue;
mod numbering;
mod numerals;
mod pattern;
mod predict;
mod read;
mod regularity;
mod schedule;
mod span;
#[cfg(test)]
mod tests;

pub use frequency::Frequency;
pub use issue::Issue;
pub use pattern::{Measure, Pattern};
pub use regularity::WEEKDAYS;
