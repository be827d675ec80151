//! Brings the search index up to date, so that a command's changes can be searched for once it returns.

use std::time::Duration;

use anyhow::{Context, Result, ensure};

use crate::config::Config;
use crate::db::Connection;
use crate::search::Indexer;
use crate::services::storage;

/// For a running server, which holds the index, to do the work.
const MAX_WAIT: Duration = Duration::from_secs(3600);

pub fn update_index(config: &Config, db: &mut Connection) -> Result<()> {
    let is_done = Indexer::new(&storage::open_index(config)?)
        .finish(db, MAX_WAIT)
        .context("the changes are stored, but the search index will have them only after the next command or start")?;
    ensure!(is_done, "the changes are stored, but the running server has not indexed them in an hour; see its log");
    Ok(())
}
