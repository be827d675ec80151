//! Changes of a library's settings: what they will do to its copies and loans, who asks for them, and making them.

mod apply;
mod draft;
pub mod preview;
pub mod requests;
mod save;

pub use apply::{Applied, add_library, apply};
pub use draft::Draft;
pub use save::{SaveError, approve, request_change, save};
