//! A library's members and their money, as its staff see them.

pub mod bulk;
pub mod card;
pub mod cash;
pub mod edit;
mod filter;
pub mod groups;
pub mod list;
pub mod loans;
mod path;
pub mod printed_cards;
pub mod receipt;
