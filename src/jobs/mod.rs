//! What a server does besides answering: indexing, timed jobs and mail, each on a thread of its own.

mod acquisitions;
mod circulation;
mod mail;
mod supervisor;
mod workers;

pub use workers::start;
