//! The JSON API. One table of operations gives both its routes and its OpenAPI document.

mod body;
mod catalogue;
mod desk;
pub mod openapi;
mod operation;
mod operations;
mod response;

pub use body::read;
pub use operation::Operation;
pub use operations::{ROOT, operations};
pub use response::error;
