//! The pages on which staff keep copies and records.

pub mod accession;
pub mod accession_book;
pub mod batch;
pub mod chosen;
pub mod copy;
pub mod counters;
pub mod description;
pub mod find;
pub mod labels;
pub mod rows;
mod short_form;
mod subfields;
pub mod summary;
pub mod title;
pub mod versions;
