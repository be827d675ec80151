//! The staff area of one library.

pub mod account;
pub mod acquisitions;
pub mod branding;
mod context;
pub mod copy_export;
pub mod copy_list;
pub mod holdings;
pub mod imports;
pub mod inspector;
pub mod lending;
pub mod members;
mod reasons;
pub mod serials;
pub mod settings;
pub mod sign_in;
