//! The public catalogue, union and local.

pub mod access;
pub mod accessibility;
pub mod branding;
pub mod citation;
mod copies;
mod details;
mod holders;
pub mod home;
mod metadata;
pub mod record;
pub mod search;
mod shelf;
mod volumes;
