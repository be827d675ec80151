//! SRU 1.1, 1.2 and 2.0: explain and searchRetrieve.

mod answer;
mod diagnostics;
mod envelope;
mod explain;
mod indexes;
mod parameters;
mod query;

pub use answer::{answer, error};
