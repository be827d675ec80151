//! "Moja knjižnica". Every page takes its member from the sign-in, never from the request's parameters.

pub mod calendar;
mod context;
pub mod home;
pub mod lists;
pub mod password;
pub mod proposals;
pub mod reserve;
pub mod settings;
pub mod sign_in;
