//! Outgoing mail: the one queue in which it waits, and the SMTP client that delivers it.

pub mod queue;
mod smtp;

pub use queue::{Letter, enqueue, forget_undelivered, undelivered};
pub use smtp::{DeliveryError, Email, Mailer};
