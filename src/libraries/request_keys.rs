//! Remembers which requests have been carried out, so that one that is sent again changes nothing more.

use anyhow::Result;
use chrono::{Days, NaiveDate};
use diesel::dsl::{exists, select};
use diesel::prelude::*;

use super::transaction::Transaction;
use crate::accounts::secrets;
use crate::db::schema::request_keys;
use crate::db::{Connection, LibraryId, on_either};
use crate::support::clock;

/// Longer than a desk's browser keeps a scan that it could not send.
const DAYS_KEPT: u64 = 60;

#[derive(Clone, Debug)]
pub struct RequestKey {
    key: String,
    content: String,
}

#[derive(Debug, thiserror::Error)]
#[error("this request has been carried out already")]
pub struct RepeatedError;

/// A request with the same key that was carried out.
pub struct EarlierUse {
    pub has_same_content: bool,
    /// Empty if it led to no page.
    pub onward: String,
}

impl RequestKey {
    /// Only hashes are stored, since either text may name a member.
    pub fn new(key: &str, content: &str) -> Self {
        let content = if content.is_empty() { String::new() } else { secrets::hash(key, content) };
        Self { key: secrets::hash("request", key), content }
    }

    /// Within the transaction of the request's own work, so that both are stored or neither is.
    pub fn claim(&self, tx: &mut Transaction<'_>) -> Result<()> {
        let insert = diesel::insert_into(request_keys::table).values(self.row(tx.library.id, ""));
        let added = on_either!(tx.db, |db| insert.on_conflict_do_nothing().execute(db))?;
        if added == 0 { Err(RepeatedError.into()) } else { Ok(()) }
    }

    /// Returns whether it had been claimed.
    pub fn release(&self, db: &mut Connection, library: LibraryId) -> Result<bool> {
        let delete = diesel::delete(request_keys::table.find((library, &self.key, &self.content)));
        Ok(db.change(|db| anyhow::Ok(delete.execute(db)?))? > 0)
    }

    pub fn note_onward(&self, db: &mut Connection, library: LibraryId, onward: &str) -> Result<()> {
        let upsert = diesel::insert_into(request_keys::table)
            .values(self.row(library, onward))
            .on_conflict((request_keys::library_id, request_keys::request_key, request_keys::content))
            .do_update()
            .set(request_keys::onward.eq(onward));
        db.change(|db| Ok(on_either!(db, |db| upsert.execute(db)).map(drop)?))
    }

    /// The one with the same content, if there are several.
    pub fn earlier_use(&self, db: &mut Connection, library: LibraryId) -> Result<Option<EarlierUse>> {
        let uses: Vec<(String, String)> = request_keys::table
            .filter(request_keys::library_id.eq(library).and(request_keys::request_key.eq(&self.key)))
            .select((request_keys::content, request_keys::onward))
            .load(db)?;
        let earlier = |(content, onward)| EarlierUse { has_same_content: content == self.content, onward };
        Ok(uses.into_iter().map(earlier).max_by_key(|earlier| earlier.has_same_content))
    }

    fn row(&self, library_id: LibraryId, onward: &str) -> Row {
        let Self { key: request_key, content } = self.clone();
        Row { library_id, request_key, content, used_on: clock::today(), onward: onward.to_owned() }
    }
}

#[derive(Insertable)]
#[diesel(table_name = request_keys, treat_none_as_default_value = false)]
struct Row {
    library_id: LibraryId,
    request_key: String,
    content: String,
    used_on: NaiveDate,
    onward: String,
}

/// Looks first without a lock, since most often there is nothing to do.
pub fn forget_old(db: &mut Connection, library: LibraryId) -> Result<()> {
    let last_day = clock::today() - Days::new(DAYS_KEPT);
    let is_old = request_keys::library_id.eq(library).and(request_keys::used_on.lt(last_day));
    if select(exists(request_keys::table.filter(is_old))).get_result(db)? {
        db.change(|db| anyhow::Ok(diesel::delete(request_keys::table.filter(is_old)).execute(db)?))?;
    }
    Ok(())
}
