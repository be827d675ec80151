//! The desk, and the work around it.

pub mod desk;
mod feedback;
mod modes;
pub mod notices;
pub mod slip;
pub mod today;
pub mod worklist;
