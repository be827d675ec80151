//! What Polica speaks with other programs. Every status here is a row of the pages, in other words.

pub mod daia;
mod dublin_core;
pub mod json;
pub mod message;
pub mod oai;
pub mod sip2;
pub mod sru;
pub mod xml;
