//! `polica reindex`

use std::process::ExitCode;

use anyhow::Result;

use super::{say, update_index};
use crate::config::Settings;
use crate::search;

pub fn run(settings: &Settings) -> Result<ExitCode> {
    let mut db = settings.open_existing_database()?.connect()?;
    search::request_rebuild(&mut db)?;
    update_index(settings, &mut db)?;
    say("The search index is rebuilt.");
    Ok(ExitCode::SUCCESS)
}
