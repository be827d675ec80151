//! Tells members, once, that their membership is about to end.

use anyhow::Result;
use chrono::{Days, NaiveDate};
use diesel::prelude::*;

use crate::db::schema::members;
use crate::db::{Connection, MemberId};
use crate::libraries::{Library, Transaction};
use crate::mail::notices::{self, NoticeKind, Topic};

/// Members in one transaction, so that no desk waits long.
const BATCH: i64 = 200;

pub fn next_to_tell(db: &mut Connection, library: &Library, today: NaiveDate) -> Result<Vec<MemberId>> {
    let days = library.profile.notices.expiry;
    if days == 0 {
        return Ok(Vec::new());
    }
    Ok(members::table
        .filter(members::library_id.eq(library.id))
        .filter(members::expires_on.between(today, today + Days::new(days.into())))
        .filter(members::told_of_expiry.is_null().or(members::told_of_expiry.ne(members::expires_on)))
        .select(members::id)
        .limit(BATCH)
        .load(db)?)
}

pub fn tell_batch(tx: &mut Transaction<'_>) -> Result<()> {
    for member in next_to_tell(tx.db, tx.library, tx.today)? {
        diesel::update(members::table.find(member))
            .set(members::told_of_expiry.eq(members::expires_on))
            .execute(tx.db)?;
        notices::enqueue(tx.db, tx.library.id, member, NoticeKind::Expiry, Topic::Member)?;
    }
    Ok(())
}
