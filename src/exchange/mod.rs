//! Records and holdings as the files that libraries exchange.

pub mod export;
pub mod import;
