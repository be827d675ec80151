//! Parts of pages that several areas show.

pub mod barcode;
pub mod borrowing;
pub mod colour;
pub mod control;
pub mod credentials;
pub mod error_page;
pub mod layout;
pub mod listing;
pub mod menu;
pub mod nav;
pub mod pager;
pub mod refusals;
