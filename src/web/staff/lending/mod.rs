//! The desk and its day.

pub mod desk;
mod desk_actions;
mod desk_form;
mod desk_money;
mod desk_scan;
mod desk_state;
mod failures;
mod feedback;
mod modes;
pub mod notices;
pub mod queue;
pub mod slip;
pub mod today;
pub mod waiting;
pub mod worklist;
