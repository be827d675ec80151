//! The command line: a file for each command.

mod backup;
mod check;
mod commands;
mod console;
mod demo;
mod export;
mod import;
mod indexing;
mod library;
mod loans;
mod log_format;
mod patrons;
mod predict;
mod reindex;
mod serve;
mod token;
mod user;

pub use commands::run;
