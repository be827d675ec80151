//! Every operation of the API.

use super::operation::Operation;
use super::{catalogue, desk};

pub const ROOT: &str = "/api/v1";

pub fn operations() -> impl Iterator<Item = Operation> {
    catalogue::operations().into_iter().chain(desk::operations())
}
