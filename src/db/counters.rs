//! Named numbers that change inside transactions. Unlike a sequence, a counter stays locked until
//! its transaction ends, so its order is the order of commits.

use diesel::prelude::*;
use strum::IntoStaticStr;

use super::connection::Connection;
use super::schema::counters;

#[derive(Clone, Copy, Debug, IntoStaticStr)]
pub enum Counter {
    #[strum(serialize = "library_changes")]
    LibraryChanges,
    #[strum(serialize = "record_changes")]
    RecordChanges,
    #[strum(serialize = "availability_changes")]
    AvailabilityChanges,
    /// Changed only under the lock of the shared records.
    #[strum(serialize = "record_ids")]
    RecordIds,
    /// Only on SQLite.
    #[strum(serialize = "copy_ids")]
    CopyIds,
    #[strum(serialize = "index_generation")]
    IndexGeneration,
    /// After a restore, whatever a process remembers of ids and revisions is void.
    #[strum(serialize = "restores")]
    Restores,
}

impl Counter {
    pub(super) fn name(self) -> &'static str {
        self.into()
    }

    pub fn get(self, db: &mut Connection) -> QueryResult<i64> {
        counters::table.find(self.name()).select(counters::value).first(db)
    }

    /// Several, as of one moment.
    pub fn get_all<const N: usize>(db: &mut Connection, wanted: [Self; N]) -> QueryResult<[i64; N]> {
        let stored: Vec<(String, i64)> = counters::table.load(db)?;
        Ok(wanted.map(|counter| stored.iter().find(|(name, _)| name == counter.name()).map_or(0, |&(_, value)| value)))
    }

    /// Returns the new value.
    pub fn add(self, db: &mut Connection, amount: i64) -> QueryResult<i64> {
        diesel::update(counters::table.find(self.name()))
            .set(counters::value.eq(counters::value + amount))
            .returning(counters::value)
            .get_result(db)
    }

    pub fn set(self, db: &mut Connection, value: i64) -> QueryResult<()> {
        diesel::update(counters::table.find(self.name())).set(counters::value.eq(value)).execute(db).map(drop)
    }
}
