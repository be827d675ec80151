//! Outgoing mail: the one queue in which it waits, and the SMTP client that delivers it.

mod letters;
pub mod notices;
pub mod queue;
mod smtp;

pub use letters::{Letter, Undelivered, enqueue, forget_undelivered, undelivered};
pub use smtp::{Email, Mailer};
