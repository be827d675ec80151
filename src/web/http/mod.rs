//! The plumbing between actix-web and the handlers.

pub mod access_rule;
pub mod address;
pub mod answer;
pub mod assets;
pub mod client;
pub mod context;
pub mod error;
pub mod form;
pub mod gate;
pub mod health;
pub mod limits;
pub mod metrics;
mod repeat;
pub mod reply;
pub mod request_counts;
mod respond;
pub mod scope;
pub mod submission;
pub mod upload;
pub mod uploaded_file;
