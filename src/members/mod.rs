//! A library's members: who they are, how they sign in, what they owe and what they have saved.

pub mod access;
pub mod cards;
pub mod cash_book;
pub mod charges;
mod details;
pub mod expiry;
mod find;
pub mod groups;
pub mod import;
pub mod lists;
mod register;
mod selection;
pub mod standing;

pub use details::{Details, MAX_CARD_LENGTH, MAX_TEXT_LENGTH, Member, MemberError, line};
pub use find::{by_card, by_cards, by_ids, by_near_card, find, has_any};
pub use register::{change, delete, enrol};
pub use selection::{Expiry, Matches, Selection, in_order_of};
