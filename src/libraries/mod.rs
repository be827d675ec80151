//! The libraries of an installation, their settings, and every version of those.

pub mod branding;
mod difference;
pub mod history;
pub mod item_fields;
pub mod labels;
mod library;
pub mod library_file;
mod transaction;

pub use difference::{Setting, differences, needs_system_administrator, rebase};
pub use library::{Libraries, Library, LibraryCache};
pub use library_file::Profile;
pub use transaction::{CopyRights, Operator, Transaction};
