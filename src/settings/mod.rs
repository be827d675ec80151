//! Changes of a library's settings: what they will do to its copies and loans, who asks for them, and making them.

mod apply;
pub mod preview;
pub mod requests;

pub use apply::{Applied, apply};
