//! `polica backup` and `polica restore`

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::Args;
use tempfile::NamedTempFile;

use super::console::say;
use super::indexing::update_index;
use crate::config::Config;
use crate::db::{Connection, backup};
use crate::services::storage;

#[derive(Args)]
pub struct RestoreArguments {
    file: PathBuf,
    /// Replace everything that the database holds
    #[arg(long)]
    overwrite: bool,
}

/// The file appears whole or not at all, and only its owner can read it.
pub fn write(config: &Config, path: &Path) -> Result<ExitCode> {
    ensure!(path != "-", "a backup is written to a file, so name one");
    if let Ok(old) = path.symlink_metadata() {
        let is_replaceable = old.is_file() && (old.len() == 0 || File::open(path).is_ok_and(backup::is_backup));
        ensure!(is_replaceable, "{} exists and is no backup file, so it is not replaced", path.display());
    }
    let mut db = storage::existing_location(config)?.connect_without_migrating()?;
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    ensure!(folder.is_dir(), "there is no folder {}", folder.display());
    let rows = write_atomically(&mut db, folder, path)
        .with_context(|| format!("nothing was written to {}", path.display()))?;
    say(format_args!("Rows written to {}: {rows}.", path.display()));
    Ok(ExitCode::SUCCESS)
}

/// Returns the number of rows.
fn write_atomically(db: &mut Connection, folder: &Path, path: &Path) -> Result<u64> {
    let mut file = NamedTempFile::new_in(folder)?;
    let rows = backup::write(db, &mut file)?;
    file.as_file().sync_all()?;
    file.persist(path)?;
    // Not every system can sync a folder.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(rows)
}

pub fn restore(config: &Config, RestoreArguments { file, overwrite }: &RestoreArguments) -> Result<ExitCode> {
    let input = File::open(file).with_context(|| format!("cannot read {}", file.display()))?;
    let mut db = storage::open_database(config)?.connect()?;
    let rows = backup::restore(&mut db, input, *overwrite)
        .with_context(|| format!("nothing was restored from {}", file.display()))?;
    update_index(config, &mut db)?;
    say(format_args!("Rows restored: {rows}."));
    Ok(ExitCode::SUCCESS)
}
