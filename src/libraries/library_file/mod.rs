//! The TOML file in which a library's settings are written and stored.

mod lending;
mod located;
mod read;
#[cfg(test)]
mod tests;
pub mod values;
mod write;

pub use read::MAX_FILE_BYTES;
