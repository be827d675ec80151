//! Parts of pages that several areas show.

pub mod borrowing;
pub mod colour;
pub mod control;
pub mod layout;
pub mod listing;
pub mod menu;
pub mod pager;
pub mod refusals;
