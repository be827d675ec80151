//! Staff accounts, and the ways in which they prove who they are.

mod client_address;
pub mod credentials;
pub mod kiosks;
pub mod passwords;
pub mod secrets;
pub mod throttle;
pub mod users;

pub use client_address::client_address;
pub use users::{Refusal, Role, User};
