//! Bibliographic records, and their presence in each library's catalogue.

pub mod harvest;
pub mod records;

pub use records::{LocalRecord, Title};
