//! The desk and its day.

pub mod desk;
mod desk_form;
mod feedback;
mod modes;
pub mod notices;
pub mod queue;
pub mod slip;
pub mod today;
pub mod waiting;
pub mod worklist;
