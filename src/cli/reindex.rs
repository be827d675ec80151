//! `polica reindex`

use std::process::ExitCode;

use anyhow::Result;

use super::{say, update_index};
use crate::config::Config;
use crate::search;

pub fn run(config: &Config) -> Result<ExitCode> {
    let mut db = config.open_existing_database()?.connect()?;
    search::request_rebuild(&mut db)?;
    update_index(config, &mut db)?;
    say("The search index is rebuilt.");
    Ok(ExitCode::SUCCESS)
}
