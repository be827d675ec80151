//! A library's members: who they are, how they sign in, and what they have saved.

pub mod access;
mod details;
pub mod import;
pub mod lists;
mod register;

pub use details::{Details, MAX_CARD_LENGTH, MAX_TEXT_LENGTH, MemberError, line};
pub use register::{Member, by_card, by_cards, by_ids, change, enrol, find, search};
