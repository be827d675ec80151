//! A demonstration catalogue: real classics in invented libraries, loaded as any library's files are.

mod acquisitions;
mod books;
mod catalogue;
pub mod command;
mod dice;
mod holdings;
mod members;
mod shelving;
mod showcase;
mod staff;
mod stock;
