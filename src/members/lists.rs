//! Records that a member has saved, in named lists. A list exists while it has a record.

use anyhow::Result;
use diesel::prelude::*;

use crate::db::schema::saved_records::dsl::{list, member_id, record_id, saved_at, saved_records};
use crate::db::{Connection, MemberId, RecordId, on_either};
use crate::support::clock;

/// In all of a member's lists together.
pub const MAX_SAVED: usize = 2000;

/// Each record with its list, the latest first.
pub fn of_member(db: &mut Connection, member: MemberId) -> Result<Vec<(String, RecordId)>> {
    let own = saved_records.filter(member_id.eq(member));
    Ok(own.order((saved_at.desc(), record_id)).select((list, record_id)).load(db)?)
}

/// False when the lists are full.
pub fn save(db: &mut Connection, member: MemberId, name: &str, record: RecordId) -> Result<bool> {
    if of_member(db, member)?.len() >= MAX_SAVED {
        return Ok(false);
    }
    let row = (member_id.eq(member), list.eq(name), record_id.eq(record), saved_at.eq(clock::now()));
    on_either!(db, |db| diesel::insert_into(saved_records).values(row).on_conflict_do_nothing().execute(db))?;
    Ok(true)
}

pub fn remove(db: &mut Connection, member: MemberId, name: &str, record: RecordId) -> Result<()> {
    Ok(diesel::delete(saved_records.find((member, name, record))).execute(db).map(drop)?)
}
