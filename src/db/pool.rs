//! Opens the database and pools its connections.

use std::fs::File;
use std::ops::{Deref, DerefMut};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow};
use diesel::connection::{InstrumentationEvent, SimpleConnection};
use diesel::r2d2::{Error, ManageConnection, Pool, PooledConnection, R2D2Connection};
use diesel::{Connection as _, PgConnection, SqliteConnection};

use super::connection::{Connection, on_either};
use super::{locks, migrate};

pub const MAX_CONNECTIONS: u32 = 16;
/// A connection to PostgreSQL is tested before use no more often than this, since each test is a round trip.
const TEST_EVERY: Duration = Duration::from_millis(500);
const QUERY_LOG: &str = "polica::sql";
const SQLITE_SETUP: &str = "PRAGMA page_size = 8192; PRAGMA journal_mode = WAL; \
                            PRAGMA synchronous = FULL; PRAGMA mmap_size = 2000000000; \
                            PRAGMA foreign_keys = ON; PRAGMA cache_size = -8000; PRAGMA journal_size_limit = 67108864";

const POSTGRES_SETUP: &str = "SET client_min_messages = warning";

#[derive(Clone)]
pub enum Location {
    Sqlite(PathBuf),
    Postgres(String),
}

impl Location {
    /// Connects directly: the pool would retry a wrong address until it timed out.
    pub fn connect_without_migrating(&self) -> Result<Connection> {
        self.establish().map_err(|error| {
            let cause = error.to_string();
            let advice = if is_disk_full(&cause) {
                "; the disk is full or failing"
            } else if cause.contains("SSL support is not compiled") {
                "; install Polica with --features postgres-tls"
            } else {
                ""
            };
            anyhow!("cannot open the database: {}{advice}", cause.trim())
        })
    }
}

/// Judges by an error's text. SQLite says only "disk I/O error" when it has no room for its journal.
pub fn is_disk_full(cause: &str) -> bool {
    ["disk is full", "No space left", "disk I/O error"].iter().any(|symptom| cause.contains(symptom))
}

/// Whether PostgreSQL went away while a connection was in use, or since it was last tested.
pub fn is_disconnected(error: &anyhow::Error) -> bool {
    use diesel::result::DatabaseErrorKind::{ClosedConnection, UnableToSendCommand};
    use diesel::result::Error::DatabaseError;
    matches!(error.downcast_ref(), Some(DatabaseError(ClosedConnection | UnableToSendCommand, _)))
}

#[derive(Clone)]
pub struct Database {
    pool: Pool<Location>,
    location: Location,
}

impl Database {
    /// Connects, and migrates the schema to this version's.
    pub fn open(location: Location) -> Result<Self> {
        // Two processes that create one SQLite file at once must take turns.
        let _lock = match &location {
            Location::Sqlite(path) => {
                let path = path.with_extension("lock");
                let lock = File::create(&path).with_context(|| format!("cannot write {}", path.display()))?;
                lock.lock()?;
                Some(lock)
            }
            Location::Postgres(_) => None,
        };
        let mut first = location.connect_without_migrating()?;
        migrate::run(&mut first)?;
        let pool = Pool::builder()
            .max_size(MAX_CONNECTIONS)
            .min_idle(Some(1))
            .test_on_check_out(matches!(location, Location::Postgres(_)))
            .connection_timeout(Duration::from_secs(10))
            .build(location.clone())?;
        Ok(Self { pool, location })
    }

    /// How many connections are open, and how many of them are idle.
    pub fn connections(&self) -> [u32; 2] {
        let state = self.pool.state();
        [state.connections, state.idle_connections]
    }

    /// With a short timeout, so that a health check can answer before its caller gives up.
    pub fn connect_promptly(&self) -> Result<Pooled> {
        Ok(Pooled(self.pool.get_timeout(Duration::from_secs(2))?))
    }

    /// For long work, which must not keep one of the pool's connections from requests.
    pub fn connect_apart(&self) -> Result<Connection> {
        self.location.connect_without_migrating()
    }

    pub fn connect(&self) -> Result<Pooled> {
        self.pool.get().map(Pooled).context("no database connection is free")
    }
}

pub struct TestedConnection {
    db: Connection,
    tested_at: Instant,
}

/// A connection that goes back to the pool when it is dropped.
pub struct Pooled(PooledConnection<Location>);

impl Deref for Pooled {
    type Target = Connection;

    fn deref(&self) -> &Connection {
        &self.0.db
    }
}

impl DerefMut for Pooled {
    fn deref_mut(&mut self) -> &mut Connection {
        &mut self.0.db
    }
}

impl Location {
    fn establish(&self) -> Result<Connection, Error> {
        let connection = match self {
            Self::Sqlite(path) => SqliteConnection::establish(&path.to_string_lossy()).map(Connection::Sqlite),
            Self::Postgres(url) => PgConnection::establish(url).map(Connection::Postgres),
        };
        let mut db = connection.map_err(Error::ConnectionError)?;
        let setup = match self {
            Self::Sqlite(_) => format!("{}; {SQLITE_SETUP}", locks::sqlite_timeout()),
            Self::Postgres(_) => POSTGRES_SETUP.to_owned(),
        };
        db.batch_execute(&setup).map_err(Error::QueryError)?;
        if log::log_enabled!(target: QUERY_LOG, log::Level::Trace) {
            on_either!(&mut db, |db| db.set_instrumentation(log_query));
        }
        Ok(db)
    }
}

impl ManageConnection for Location {
    type Connection = TestedConnection;
    type Error = Error;

    fn connect(&self) -> Result<TestedConnection, Error> {
        Ok(TestedConnection { db: self.establish()?, tested_at: Instant::now() })
    }

    fn is_valid(&self, TestedConnection { db, tested_at }: &mut TestedConnection) -> Result<(), Error> {
        if tested_at.elapsed() >= TEST_EVERY {
            on_either!(db, |db| db.ping()).map_err(Error::QueryError)?;
            *tested_at = Instant::now();
        }
        Ok(())
    }

    fn has_broken(&self, TestedConnection { db, .. }: &mut TestedConnection) -> bool {
        std::thread::panicking() || on_either!(db, |db| db.is_broken())
    }
}

fn log_query(event: InstrumentationEvent<'_>) {
    if let InstrumentationEvent::StartQuery { query, .. } = event {
        // Without the values, which may be personal.
        let query = query.to_string();
        log::trace!(target: QUERY_LOG, "{}", query.split(" -- binds").next().unwrap_or_default());
    }
}
