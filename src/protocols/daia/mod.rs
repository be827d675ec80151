//! DAIA 1.0: which services each copy offers now.

mod answer;
mod item;
mod service;

pub use answer::{answer, error, preflight, wrong_method};
