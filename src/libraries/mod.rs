//! The libraries of an installation, their settings, and every version of those.

pub mod branding;
mod cache;
mod difference;
pub mod history;
pub mod item_fields;
pub mod labels;
mod library;
pub mod library_file;
mod profile;
pub mod request_keys;
pub mod store;
mod transaction;

pub use cache::{Libraries, LibraryCache};
pub use difference::{Setting, differences, needs_system_administrator, rebase};
pub use library::Library;
pub use profile::{Contact, Profile};
pub use transaction::{CopyRights, Operator, SharedTransaction, Transaction, WriteError};
