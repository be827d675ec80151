//! Staff accounts, and the ways in which they prove who they are.

mod client_address;
pub mod credentials;
mod error;
pub mod kiosks;
pub mod limits;
pub mod passwords;
mod role;
pub mod secrets;
pub mod sign_in;
pub mod throttle;
mod user;
pub mod users;

pub use client_address::client_address;
pub use error::AccountError;
pub use role::Role;
pub use user::User;
