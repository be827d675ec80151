//! SIP2, for self-service machines.

mod conversation;
mod dispatch;
mod exchange;
mod items;
mod patrons;
mod server;

pub use server::start;
