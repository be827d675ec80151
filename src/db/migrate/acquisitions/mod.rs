//! Carries acquisitions over from format 1, which kept each thing as JSON in a column `details`.
//!
//! Migration 0013 leaves the old rows in tables named `old_…`. Search keys are made with the program's own `fold`,
//! since that is what they are searched with; all other code here is the conversion's own.

mod convert;
mod deleted;
mod invoices;
mod lines;
mod released;
mod rows;

pub use convert::convert;
