//! The transaction in which one library's data is changed.

use std::ops::{Deref, DerefMut};

use anyhow::Result;
use chrono::NaiveDate;

use super::cache::{Libraries, LibraryCache};
use super::library::Library;
use crate::accounts::{Role, User};
use crate::audit::{self, Action, Actor};
use crate::db::{Connection, LibraryId, Lock, Outbox, Turn};
use crate::support::clock;

/// Which subfields of a copy may be changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum CopyRights {
    /// May change a copy, except its status and the subfields that an order set.
    Basic,
    /// May also change a copy's status.
    Status,
    /// An order also owns the copies that it made, and their subfields of acquisition.
    Order,
}

/// Who makes a change.
#[derive(Clone, Copy, Debug)]
pub struct Operator<'a> {
    pub actor: Actor<'a>,
    pub rights: CopyRights,
}

impl<'a> Operator<'a> {
    /// A command, or a job of the server.
    pub const SYSTEM: Self = Self { actor: Actor::CommandLine, rights: CopyRights::Status };

    pub fn of(user: &'a User) -> Self {
        let may_change_status = user.may_change_status || user.role >= Role::LibraryAdmin;
        Self { actor: user.actor(), rights: if may_change_status { CopyRights::Status } else { CopyRights::Basic } }
    }
}

/// A function that writes takes this, which shows that its library's lock is held. Only [`LibraryCache`] makes one.
pub struct Transaction<'a> {
    pub db: &'a mut Connection,
    pub outbox: &'a mut Outbox,
    /// With its settings as they are under the lock.
    pub library: &'a Library,
    pub libraries: &'a Libraries,
    pub today: NaiveDate,
    operator: Operator<'a>,
}

/// Also holds the lock of the shared records, which a change of a description needs. It keeps no desk waiting but
/// its own library's.
pub struct SharedTransaction<'a> {
    tx: Transaction<'a>,
    cache: &'a LibraryCache,
}

/// What a failed write can be turned into.
pub trait WriteError: From<diesel::result::Error> + From<anyhow::Error> {}

impl<E: From<diesel::result::Error> + From<anyhow::Error>> WriteError for E {}

impl LibraryCache {
    /// Commits what `work` writes, or nothing if it fails.
    pub fn write<T, E: WriteError>(
        &self,
        db: &mut Connection,
        library: LibraryId,
        operator: Operator<'_>,
        work: impl FnOnce(&mut Transaction<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        db.write(Lock::Library(library), Turn::Single, |db, outbox| {
            self.enter(db, outbox, library, operator, |mut tx| work(&mut tx))
        })
    }

    /// Like [`Self::write`], for one short step of long work.
    pub fn write_step<T, E: WriteError>(
        &self,
        db: &mut Connection,
        library: LibraryId,
        operator: Operator<'_>,
        work: impl FnOnce(&mut Transaction<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        db.write(Lock::Library(library), Turn::Step, |db, outbox| {
            self.enter(db, outbox, library, operator, |mut tx| work(&mut tx))
        })
    }

    pub fn write_shared<T, E: WriteError>(
        &self,
        db: &mut Connection,
        library: LibraryId,
        operator: Operator<'_>,
        turn: Turn,
        work: impl FnOnce(&mut SharedTransaction<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        db.write(Lock::SharedAndLibrary(library), turn, |db, outbox| {
            self.enter(db, outbox, library, operator, |tx| work(&mut SharedTransaction { tx, cache: self }))
        })
    }

    /// Reads the settings, now that the locks are held.
    fn enter<T, E: WriteError>(
        &self,
        db: &mut Connection,
        outbox: &mut Outbox,
        library: LibraryId,
        operator: Operator<'_>,
        work: impl FnOnce(Transaction<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        let libraries = self.current(db)?;
        let library = libraries.get(library)?;
        work(Transaction { db, outbox, library, libraries: &libraries, today: clock::today(), operator })
    }
}

impl SharedTransaction<'_> {
    /// Runs `work`, which may write other libraries' rows only if `affects_others`. Then every other writer waits
    /// until the commit, and what was read of other libraries before must be read again.
    pub fn with_others<T, E: WriteError>(
        &mut self,
        affects_others: bool,
        work: impl FnOnce(&mut SharedTransaction<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        if !affects_others {
            return work(self);
        }
        let Self { tx, cache } = self;
        tx.db.lock_installation()?;
        cache.enter(tx.db, tx.outbox, tx.library.id, tx.operator, |tx| work(&mut SharedTransaction { tx, cache }))
    }
}

impl<'a> Deref for SharedTransaction<'a> {
    type Target = Transaction<'a>;

    fn deref(&self) -> &Self::Target {
        &self.tx
    }
}

impl DerefMut for SharedTransaction<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.tx
    }
}

impl<'a> Transaction<'a> {
    pub fn actor(&self) -> Actor<'a> {
        self.operator.actor
    }

    pub fn rights(&self) -> CopyRights {
        self.operator.rights
    }

    /// The same transaction, for the part of its work that needs other rights.
    pub fn with_rights(&mut self, rights: CopyRights) -> Transaction<'_> {
        let operator = Operator { rights, ..self.operator };
        Transaction { db: self.db, outbox: self.outbox, operator, ..*self }
    }

    /// The same transaction, for what happened on an earlier day.
    pub fn on_day(&mut self, day: Option<NaiveDate>) -> Transaction<'_> {
        Transaction { today: day.unwrap_or(self.today), db: self.db, outbox: self.outbox, ..*self }
    }

    pub fn log(&mut self, action: Action, subject: &str) -> Result<()> {
        audit::record(self.db, self.operator.actor, Some(self.library.id), action, subject)
    }
}
