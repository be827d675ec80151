//! A connection to either database, and its snapshots.

use anyhow::Result;
use diesel::connection::{AnsiTransactionManager, TransactionManager};
use diesel::{PgConnection, QueryResult, SqliteConnection};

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
    /// Every query of `work` sees the same committed state. Within another transaction, it is a part of that one.
    pub fn snapshot<T, E: From<diesel::result::Error>>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        if self.is_in_transaction()? {
            return work(self);
        }
        match self {
            Self::Postgres(db) => {
                AnsiTransactionManager::begin_transaction_sql(db, "BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            }
            Self::Sqlite(db) => AnsiTransactionManager::begin_transaction_sql(db, "BEGIN"),
        }?;
        self.finish(work)
    }

    pub(super) fn is_in_transaction(&mut self) -> QueryResult<bool> {
        Ok(on_either!(self, |db| AnsiTransactionManager::transaction_manager_status_mut(db).transaction_depth())?
            .is_some())
    }

    /// Runs `work` in the transaction that has begun, and ends it.
    pub(super) fn finish<T, E: From<diesel::result::Error>>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        match work(self) {
            // The work has sent the commit itself, and Diesel has seen that the transaction is over.
            Ok(value) if !self.is_in_transaction()? => Ok(value),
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
