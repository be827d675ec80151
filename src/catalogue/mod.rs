//! Bibliographic records, and their presence in each library's catalogue.

pub mod departments;
pub mod digest;
pub mod harvest;
pub mod hosts;
pub mod local_edits;
mod local_record;
pub mod record_edits;
pub mod records;
pub mod replacements;
pub mod title;
pub mod versions;

pub use local_record::LocalRecord;
pub use title::Title;
