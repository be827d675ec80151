//! Connections, transactions, and the few places where SQLite and PostgreSQL differ.

pub mod backup;
mod counters;
mod enums;
mod ids;
mod migrate;
pub mod outbox;
mod pool;
pub mod schema;

use anyhow::Result;
use diesel::connection::{AnsiTransactionManager, TransactionManager};
use diesel::{PgConnection, SqliteConnection};

pub use counters::Counter;
pub(crate) use enums::stored_as_text;
pub use ids::*;
pub use pool::{Database, Location, MAX_CONNECTIONS, is_disk_full};

/// Values in one `IN` list, or rows in one `INSERT`: well within both databases' bind limits.
pub const CHUNK: usize = 1000;

#[derive(diesel::MultiConnection)]
pub enum Connection {
    Postgres(PgConnection),
    Sqlite(SqliteConnection),
}

/// Expands one body for both databases, for what diesel cannot write once: upserts.
macro_rules! on_either {
    ($db:expr, |$inner:ident| $body:expr) => {
        match &mut *$db {
            $crate::db::Connection::Postgres($inner) => $body,
            $crate::db::Connection::Sqlite($inner) => $body,
        }
    };
}
pub(crate) use on_either;

/// Inserts a slice: in few round trips on PostgreSQL, by one prepared statement on SQLite.
macro_rules! insert_all {
    ($db:expr, $table:expr, $rows:expr) => {
        match &mut *$db {
            $crate::db::Connection::Postgres(db) => $rows
                .chunks($crate::db::CHUNK)
                .try_for_each(|rows| diesel::insert_into($table).values(rows).execute(db).map(drop)),
            $crate::db::Connection::Sqlite(db) => {
                $rows.iter().try_for_each(|row| diesel::insert_into($table).values(row).execute(db).map(drop))
            }
        }
    };
}
pub(crate) use insert_all;

/// Runs a query for each chunk of a list of any length, and joins the rows.
pub fn in_chunks<K, T>(keys: &[K], mut query: impl FnMut(&[K]) -> diesel::QueryResult<Vec<T>>) -> Result<Vec<T>> {
    let mut rows = Vec::new();
    for chunk in keys.chunks(CHUNK) {
        rows.append(&mut query(chunk)?);
    }
    Ok(rows)
}

impl Connection {
    /// Every query of `work` sees the same committed state.
    pub fn snapshot<T, E: From<diesel::result::Error>>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        self.transact("BEGIN", "BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY", work)
    }

    pub fn change<T, E: From<diesel::result::Error>>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        self.transact("BEGIN IMMEDIATE", "BEGIN ISOLATION LEVEL READ COMMITTED", work)
    }

    /// For changes to records, copies, loans and libraries. These take turns on both databases, so that
    /// 998c is always computed from what is committed with it.
    pub fn change_catalogue<T, E: From<diesel::result::Error>>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        self.change(|db| {
            // Adding nothing still locks the row.
            Counter::CatalogueLock.add(db, 0)?;
            work(db)
        })
    }

    /// Does everything that `work` does, as one transaction, and then takes it back. Others who
    /// would change the catalogue wait meanwhile.
    pub fn dry_run<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mut outcome = None;
        let undone = self.change_catalogue(|db| {
            outcome = Some(work(db));
            Err(diesel::result::Error::RollbackTransaction)
        });
        outcome.unwrap_or(undone.map_err(Into::into))
    }

    /// Within another transaction, `work` is simply a part of that one.
    fn transact<T, E: From<diesel::result::Error>>(
        &mut self,
        on_sqlite: &str,
        on_postgres: &str,
        work: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        if on_either!(self, |db| AnsiTransactionManager::transaction_manager_status_mut(db).transaction_depth())?
            .is_some()
        {
            return work(self);
        }
        match self {
            Self::Postgres(db) => AnsiTransactionManager::begin_transaction_sql(db, on_postgres),
            Self::Sqlite(db) => AnsiTransactionManager::begin_transaction_sql(db, on_sqlite),
        }?;
        match work(self) {
            Ok(value) => {
                on_either!(self, |db| AnsiTransactionManager::commit_transaction(db))?;
                Ok(value)
            }
            Err(error) => {
                // The cause matters more than a failed rollback, after which the pool drops the connection.
                let _ = on_either!(self, |db| AnsiTransactionManager::rollback_transaction(db));
                Err(error)
            }
        }
    }
}
