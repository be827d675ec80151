//! The handlers that put [`crate::protocols`] on HTTP, and the files that crawlers and browsers look for.

pub mod daia;
pub mod discovery;
pub mod oai;
pub mod sru;
