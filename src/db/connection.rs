//! A connection to either database, and its transactions.

use anyhow::Result;
use diesel::connection::{AnsiTransactionManager, TransactionManager};
use diesel::{ExpressionMethods, PgConnection, QueryDsl, RunQueryDsl, SqliteConnection};

use super::schema::counters;

/// The row of `counters` that writers lock.
const CATALOGUE_LOCK: &str = "catalogue_lock";

#[derive(diesel::MultiConnection)]
pub enum Connection {
    Postgres(PgConnection),
    Sqlite(SqliteConnection),
}

/// Expands one body for both databases, for what diesel cannot write once, such as upserts.
macro_rules! on_either {
    ($db:expr, |$inner:ident| $body:expr) => {
        match &mut *$db {
            $crate::db::Connection::Postgres($inner) => $body,
            $crate::db::Connection::Sqlite($inner) => $body,
        }
    };
}
pub(crate) use on_either;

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
            // Writing the same value still locks the row.
            diesel::update(counters::table.find(CATALOGUE_LOCK)).set(counters::value.eq(0)).execute(db)?;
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
