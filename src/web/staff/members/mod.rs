//! A library's members, as its staff see them.

pub mod card;
pub mod edit;
pub mod list;
mod path;
