//! A library's members: who they are, how they sign in, what they owe and what they have saved.

pub mod access;
pub mod charges;
mod details;
mod find;
pub mod import;
pub mod lists;
mod register;

pub use details::{Details, MAX_CARD_LENGTH, MAX_TEXT_LENGTH, Member, MemberError, line};
pub use find::{Matches, by_card, by_cards, by_ids, find, search};
pub use register::{change, delete, enrol};
