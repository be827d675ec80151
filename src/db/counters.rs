//! Named numbers that change inside transactions. Unlike a sequence, a counter stays locked until
//! its transaction ends, so its order is the order of commits.

use diesel::prelude::*;
use strum::IntoStaticStr;

use super::connection::Connection;
use super::schema::counters;

#[derive(Clone, Copy, Debug, IntoStaticStr)]
pub enum Counter {
    #[strum(serialize = "catalogue_lock")]
    CatalogueLock,
    #[strum(serialize = "library_changes")]
    LibraryChanges,
    #[strum(serialize = "record_changes")]
    RecordChanges,
    #[strum(serialize = "record_ids")]
    RecordIds,
    #[strum(serialize = "copy_ids")]
    CopyIds,
    #[strum(serialize = "index_generation")]
    IndexGeneration,
    /// After a restore, whatever a process remembers of ids and revisions is void.
    #[strum(serialize = "restores")]
    Restores,
}

impl Counter {
    fn name(self) -> &'static str {
        self.into()
    }

    pub fn get(self, db: &mut Connection) -> QueryResult<i64> {
        counters::table.find(self.name()).select(counters::value).first(db)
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
