//! Opens the database and the search index that the settings name.

use anyhow::{Result, ensure};

use crate::config::Config;
use crate::db::{Database, Location};
use crate::search::SearchIndex;

/// Creates the database if there is none.
pub fn open_database(config: &Config) -> Result<Database> {
    Database::open(location(config)?)
}

pub fn open_existing_database(config: &Config) -> Result<Database> {
    Database::open(existing_location(config)?)
}

/// Fails where there is no database, so that a mistaken folder gives no empty backup, export or check.
pub fn existing_location(config: &Config) -> Result<Location> {
    let file = config.sqlite_file();
    ensure!(
        config.database_url.is_some() || file.exists(),
        "there is no database at {}; name its folder with --data",
        file.display()
    );
    location(config)
}

fn location(config: &Config) -> Result<Location> {
    if let Some(url) = &config.database_url {
        return Ok(Location::Postgres(url.clone()));
    }
    config.create_data_folder()?;
    Ok(Location::Sqlite(config.sqlite_file()))
}

pub fn open_index(config: &Config) -> Result<SearchIndex> {
    SearchIndex::open(&config.index_folder()?)
}
