//! The locks under which writers take turns, and how long they wait for them.
//!
//! SQLite has one lock. PostgreSQL has three kinds of advisory locks, which a transaction takes in this order:
//! the lock of the shared records, if it changes any; its library's lock; and a share of the installation's lock.
//! Only the holder of the first may later ask for more, so no two writers can wait for each other.

use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;
use diesel::SqliteConnection;
use diesel::connection::{AnsiTransactionManager, SimpleConnection};

use super::connection::Connection;
use super::ids::LibraryId;
use super::outbox::Outbox;

/// A library's lock has the library's id as its key, and these two have what no library has.
const SHARED_RECORDS: i64 = -1;
const INSTALLATION: i64 = -2;
/// SQLite keeps no queue, so a writer that waits tries again this often.
const SQLITE_RETRY: Duration = Duration::from_millis(1);
/// Long enough for whoever waits to try again.
const SQLITE_PAUSE_AFTER_STEP: Duration = Duration::from_millis(4);

#[derive(Clone, Copy, Debug)]
pub enum Lock {
    Library(LibraryId),
    /// For descriptions, and for what belongs to no library.
    Shared,
    SharedAndLibrary(LibraryId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    /// Somebody waits for the answer.
    Single,
    /// One step of long work. It waits longer, and lets others go before its next step.
    Step,
}

impl Turn {
    pub const fn max_wait(self) -> Duration {
        match self {
            Self::Single => Duration::from_secs(10),
            Self::Step => Duration::from_secs(120),
        }
    }
}

#[derive(Debug, thiserror::Error)]
#[error("the database is busy with other work, so this was not done; try again")]
pub struct BusyError;

/// Also knows the databases' own words, for a statement that waits by itself.
pub fn is_busy(error: &anyhow::Error) -> bool {
    let is_timeout = |text: String| text.contains("database is locked") || text.contains("lock timeout");
    error.chain().any(|cause| cause.is::<BusyError>() || is_timeout(cause.to_string()))
}

impl Connection {
    /// Commits what `work` writes, or nothing if it fails. The outbox is written last, since all libraries share it.
    pub fn write<T, E: From<diesel::result::Error> + From<anyhow::Error>>(
        &mut self,
        lock: Lock,
        turn: Turn,
        work: impl FnOnce(&mut Self, &mut Outbox) -> Result<T, E>,
    ) -> Result<T, E> {
        let keys = match lock {
            Lock::Library(library) => vec![library.0],
            Lock::Shared => vec![SHARED_RECORDS],
            Lock::SharedAndLibrary(library) => vec![SHARED_RECORDS, library.0],
        };
        let locking = format!("{} SELECT pg_advisory_xact_lock_shared({})", exclusive(&keys), arguments(INSTALLATION));
        self.begin_writing(&locking, turn)?;
        let outcome = self.finish(|db| {
            let mut outbox = Outbox::default();
            let value = work(db, &mut outbox)?;
            outbox.write_last(db)?;
            Ok(value)
        });
        if turn == Turn::Step && matches!(self, Self::Sqlite(_)) {
            thread::sleep(SQLITE_PAUSE_AFTER_STEP);
        }
        outcome
    }

    /// A transaction for rows that need no lock of ours, such as accounts. Within another, it is a part of that one.
    pub fn change<T, E: From<diesel::result::Error> + From<anyhow::Error>>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        self.change_as(Turn::Single, work)
    }

    pub fn change_as<T, E: From<diesel::result::Error> + From<anyhow::Error>>(
        &mut self,
        turn: Turn,
        work: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        if self.is_in_transaction()? {
            return work(self);
        }
        self.begin_writing("", turn)?;
        self.finish(work)
    }

    /// Only for the holder of [`Lock::Shared`].
    pub fn lock_libraries(&mut self, libraries: &[LibraryId]) -> Result<()> {
        self.lock_more(&libraries.iter().map(|library| library.0).collect::<Vec<_>>())
    }

    /// Waits for all other writers to end, and keeps new ones out. Only for a holder of the shared records' lock.
    pub fn lock_installation(&mut self) -> Result<()> {
        self.lock_more(&[INSTALLATION])
    }

    fn lock_more(&mut self, keys: &[i64]) -> Result<()> {
        let started = Instant::now();
        match self {
            Self::Postgres(db) if !keys.is_empty() => {
                db.batch_execute(&exclusive(keys)).map_err(|error| failure(error, started))
            }
            _ => Ok(()),
        }
    }

    /// On PostgreSQL this is one round trip, with the statements of `locking`.
    fn begin_writing(&mut self, locking: &str, turn: Turn) -> Result<()> {
        anyhow::ensure!(!self.is_in_transaction()?, "a write cannot begin within another transaction");
        let started = Instant::now();
        match self {
            Self::Sqlite(db) => begin_immediately(db, started + turn.max_wait()),
            Self::Postgres(db) => {
                let limit = turn.max_wait().as_millis();
                let begin =
                    format!("BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = {limit}; {locking}");
                AnsiTransactionManager::begin_transaction_sql(db, &begin).map_err(|error| {
                    // Diesel does not know that the transaction had begun before a lock failed.
                    let _ = db.batch_execute("ROLLBACK");
                    failure(error, started)
                })
            }
        }
    }
}

/// Several installations may share a database, each in its own schema.
fn arguments(key: i64) -> String {
    format!("hashtext('polica.' || current_schema()), {key}")
}

fn exclusive(keys: &[i64]) -> String {
    keys.iter().map(|&key| format!("SELECT pg_advisory_xact_lock({});", arguments(key))).collect()
}

/// Judges by the time, since PostgreSQL may word its errors in any language.
fn failure(error: diesel::result::Error, started: Instant) -> anyhow::Error {
    if started.elapsed() >= Turn::Single.max_wait() { BusyError.into() } else { error.into() }
}

/// SQLite's own waiting tries only ten times a second, and would miss the pauses of long work.
fn begin_immediately(db: &mut SqliteConnection, deadline: Instant) -> Result<()> {
    db.batch_execute("PRAGMA busy_timeout = 0")?;
    let begun = loop {
        match AnsiTransactionManager::begin_transaction_sql(db, "BEGIN IMMEDIATE").map_err(anyhow::Error::from) {
            Err(error) if is_busy(&error) && Instant::now() < deadline => thread::sleep(SQLITE_RETRY),
            Err(error) if is_busy(&error) => break Err(BusyError.into()),
            other => break other,
        }
    };
    db.batch_execute(&sqlite_timeout())?;
    begun
}

/// For a statement outside any transaction.
pub(super) fn sqlite_timeout() -> String {
    format!("PRAGMA busy_timeout = {}", Turn::Single.max_wait().as_millis())
}
