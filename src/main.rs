//! Polica: an open library catalogue. `docs/architecture.md` is the map of these modules.

#![cfg_attr(not(test), warn(clippy::unwrap_used, clippy::expect_used, clippy::string_slice))]

mod accounts;
mod acquisitions;
mod audit;
mod availability;
mod catalogue;
mod cataloguing;
mod circulation;
mod cli;
mod config;
mod db;
mod exchange;
mod formats;
mod holdings;
mod jobs;
mod libraries;
mod mail;
mod members;
mod protocols;
mod rules;
mod search;
mod serials;
mod services;
mod settings;
mod statistics;
mod support;
mod web;
mod wording;

/// Reading and indexing records is mostly small allocations.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::run()
}
