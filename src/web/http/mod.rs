//! The plumbing between actix-web and the handlers.

pub mod address;
pub mod answer;
pub mod assets;
pub mod failure;
pub mod form;
pub mod gate;
pub mod guard;
pub mod health;
pub mod limits;
pub mod metrics;
pub mod reply;
pub mod scope;
pub mod upload;
pub mod visit;
