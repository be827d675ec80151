//! `polica reindex`

use std::process::ExitCode;

use anyhow::Result;

use super::console::say;
use super::indexing::update_index;
use crate::config::Config;
use crate::search;
use crate::services::storage;

pub fn run(config: &Config) -> Result<ExitCode> {
    let mut db = storage::open_existing_database(config)?.connect()?;
    search::request_rebuild(&mut db)?;
    update_index(config, &mut db)?;
    say("The search index is rebuilt.");
    Ok(ExitCode::SUCCESS)
}
