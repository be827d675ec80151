//! The JSON API. One table of operations gives both its routes and its OpenAPI document.

mod body;
mod catalogue;
mod desk;
pub mod openapi;
mod operation;
mod operations;
mod response;

use body::bad_field; // SHIM
pub use body::read;
pub use operation::Operation;
use operation::{Field, Type}; // SHIM
pub use operations::{ROOT, operations};
pub use response::error;
use response::{Cause, Refused, json}; // SHIM
