//! The desk's actions, each called directly on a small library in SQLite.

mod fixture;
mod loans;
mod money;
mod queues;
