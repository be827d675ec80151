//! A library's settings: edit, review what will happen, then save or ask.

mod calendar;
mod categories;
mod changes;
mod commit;
mod departments;
pub mod editor;
pub mod fields;
mod form;
mod general;
pub mod history;
mod notices;
mod periods;
mod pq;
mod prices;
pub mod requests;
mod review;
mod section;
pub mod tabs;
