//! The transaction in which one library's data is changed.

use anyhow::Result;
use chrono::NaiveDate;

use super::cache::{Libraries, LibraryCache};
use super::library::Library;
use crate::accounts::{Role, User};
use crate::audit::{self, Action, Actor};
use crate::db::{Connection, LibraryId};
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

/// A function that writes takes this, which shows that the lock is held. Only [`LibraryCache::write`] makes one.
pub struct Transaction<'a> {
    pub db: &'a mut Connection,
    /// With its settings as they are under the lock.
    pub library: &'a Library,
    pub libraries: &'a Libraries,
    pub today: NaiveDate,
    operator: Operator<'a>,
}

impl LibraryCache {
    /// Commits what `work` writes, or nothing if it fails.
    pub fn write<T, E: From<diesel::result::Error> + From<anyhow::Error>>(
        &self,
        db: &mut Connection,
        library: LibraryId,
        operator: Operator<'_>,
        work: impl FnOnce(&mut Transaction<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        db.change_catalogue(|db| {
            let libraries = self.current(db)?;
            let library = libraries.get(library)?;
            work(&mut Transaction { db, library, libraries: &libraries, today: clock::today(), operator })
        })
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
        Transaction { db: self.db, operator, ..*self }
    }

    pub fn log(&mut self, action: Action, subject: &str) -> Result<()> {
        audit::record(self.db, self.operator.actor, Some(self.library.id), action, subject)
    }
}
