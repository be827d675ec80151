//! OAI-PMH 2.0 for the union catalogue, with a set for each library.

mod answer;
mod error;
mod format;
mod list_request;
mod repository;
mod verb;

pub use answer::{answer, error};
