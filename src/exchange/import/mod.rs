//! Loads a library's export: its records, its copies and the 998 that it reports.
//!
//! Records are written in batches, each whole or not at all. Deletions, and copies that the export
//! no longer lists, wait for the end, since a later record may take those copies over.

mod batch;
mod candidates;
mod card_clashes;
mod context;
mod copy_changes;
mod copy_matcher;
mod deletions;
mod descriptions;
mod files;
mod found;
mod holders;
mod importer;
mod incoming;
mod item_states;
pub mod jobs;
mod notice;
mod report;
mod seen;
mod similarity;
mod splitter;
mod stored_copies;
mod withdraw;

pub use context::Options;
pub use files::{InputFile, Progress, Request, import_files};
pub use importer::Import;
pub use notice::Severity;
