//! Brings a database up to this version's schema.

mod accessions;
mod acquisitions;
mod loans;
mod members;
mod staff_edits;

use std::collections::BTreeSet;
use std::fmt::Display;

use anyhow::{Result, anyhow, bail};
use diesel::backend::Backend;
use diesel::connection::SimpleConnection;
use diesel::migration::MigrationSource;
use diesel::sqlite::Sqlite;
use diesel_migrations::{EmbeddedMigrations, MigrationHarness, embed_migrations};

use super::connection::{Connection, on_either};
use super::locks::Turn;

const SQLITE: EmbeddedMigrations = embed_migrations!("migrations/sqlite");
const POSTGRES: EmbeddedMigrations = embed_migrations!("migrations/postgres");

/// On PostgreSQL this holds a lock until the connection is closed.
pub fn run(db: &mut Connection) -> Result<()> {
    if let Connection::Postgres(db) = db {
        db.batch_execute("SELECT pg_advisory_lock(hashtext('polica.' || current_schema()))")?;
    }
    run_until(db, &latest()?)
}

/// One transaction, so a process that is killed leaves the database as the earlier release wrote it.
pub fn run_until(db: &mut Connection, version: &str) -> Result<()> {
    // Without the write lock, since there is seldom anything to do.
    if pending(db, version)?.is_empty() {
        return Ok(());
    }
    db.change_as(Turn::Step, |db| {
        for version in pending(db, version)? {
            match db {
                Connection::Sqlite(db) => apply(db, SQLITE, &version)?,
                Connection::Postgres(db) => apply(db, POSTGRES, &version)?,
            }
            convert(db, &version).map_err(|error| failed(format!("{error:#}")))?;
            check_deferred_keys(db)?;
        }
        Ok(())
    })
}

/// What a migration leaves to Rust, right after its SQL. A conversion is as frozen as that SQL: it has its own
/// structs and `table!`s, and calls nothing that a later version may change.
fn convert(db: &mut Connection, version: &str) -> Result<()> {
    match version {
        "0009" => loans::add_departments(db),
        "0016" => accessions::add_suppliers(db),
        "0023" => staff_edits::mark(db),
        "0025" => members::add_keys(db),
        _ => acquisitions::convert(db, version),
    }
}

/// PostgreSQL alters no table that still has such checks to make.
pub fn check_deferred_keys(db: &mut Connection) -> Result<()> {
    if let Connection::Postgres(db) = db {
        db.batch_execute("SET CONSTRAINTS ALL IMMEDIATE; SET CONSTRAINTS ALL DEFERRED")?;
    }
    Ok(())
}

/// This program's version of the schema, such as `0008`.
pub fn latest() -> Result<String> {
    Ok(versions()?.pop_last().unwrap_or_default())
}

fn versions() -> Result<BTreeSet<String>> {
    let known = MigrationSource::<Sqlite>::migrations(&SQLITE).map_err(failed)?;
    Ok(known.iter().map(|migration| migration.name().version().to_string()).collect())
}

fn failed(error: impl Display) -> anyhow::Error {
    anyhow!("cannot migrate the database: {error}")
}

/// The versions up to `until` that the database has not run, in order.
fn pending(db: &mut Connection, until: &str) -> Result<Vec<String>> {
    let applied = on_either!(db, |db| db.applied_migrations()).map_err(failed)?;
    let applied: BTreeSet<String> = applied.iter().map(ToString::to_string).collect();
    let known = versions()?;
    if let Some(version) = applied.difference(&known).next() {
        bail!("the database was written by a newer Polica (it has migration {version}); upgrade this one");
    }
    Ok(known.difference(&applied).filter(|version| version.as_str() <= until).cloned().collect())
}

fn apply<DB: Backend>(db: &mut impl MigrationHarness<DB>, migrations: EmbeddedMigrations, version: &str) -> Result<()> {
    let known = MigrationSource::<DB>::migrations(&migrations).map_err(failed)?;
    let migration = known.iter().find(|migration| migration.name().version().to_string() == version);
    let migration = migration.ok_or_else(|| failed(format!("this database has no migration {version}")))?;
    db.run_migration(migration).map(drop).map_err(failed)
}
