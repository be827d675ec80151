//! A backup that either database can restore: gzip of JSON lines. A heading line opens the file and each table, and
//! every other line is a row, as an array.

mod heading;
mod layout;
mod restore;
mod rows;
mod scratch;
mod write;

pub use restore::{is_backup, restore};
pub use scratch::ScratchSource;
pub use write::write;
