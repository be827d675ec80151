//! Records that a member has saved, in named lists. A list exists while it has a record.

use anyhow::Result;
use chrono::NaiveDateTime;
use diesel::dsl::exists;
use diesel::prelude::*;

use crate::db::schema::{members, saved_records};
use crate::db::{Connection, LibraryId, MemberId, RecordId, on_either};
use crate::support::clock;

/// In all of a member's lists together.
pub const MAX_SAVED: usize = 2000;

#[derive(Queryable)]
pub struct SavedRecord {
    pub list: String,
    pub record: RecordId,
}

/// The latest first.
pub fn of_member(db: &mut Connection, member: MemberId) -> Result<Vec<SavedRecord>> {
    Ok(saved_records::table
        .filter(saved_records::member_id.eq(member))
        .order((saved_records::saved_at.desc(), saved_records::record_id))
        .select((saved_records::list, saved_records::record_id))
        .load(db)?)
}

/// Returns false when the lists are full.
pub fn save(db: &mut Connection, member: MemberId, list: &str, record: RecordId) -> Result<bool> {
    if of_member(db, member)?.len() >= MAX_SAVED {
        return Ok(false);
    }
    insert(db, member, list, record, clock::now())?;
    Ok(true)
}

fn insert(db: &mut Connection, member: MemberId, list: &str, record: RecordId, saved_at: NaiveDateTime) -> Result<()> {
    let row = (
        saved_records::member_id.eq(member),
        saved_records::list.eq(list),
        saved_records::record_id.eq(record),
        saved_records::saved_at.eq(saved_at),
    );
    on_either!(db, |db| diesel::insert_into(saved_records::table).values(row).on_conflict_do_nothing().execute(db))?;
    Ok(())
}

pub fn remove(db: &mut Connection, member: MemberId, list: &str, record: RecordId) -> Result<()> {
    diesel::delete(saved_records::table.find((member, list, record))).execute(db)?;
    Ok(())
}

/// Gives the entries of a library's members to another record. A list that has both keeps one.
pub fn follow_record(db: &mut Connection, library: LibraryId, from: RecordId, to: RecordId) -> Result<()> {
    let its_member =
        members::table.filter(members::id.eq(saved_records::member_id).and(members::library_id.eq(library)));
    let entries: Vec<(MemberId, String, NaiveDateTime)> = saved_records::table
        .filter(saved_records::record_id.eq(from).and(exists(its_member)))
        .select((saved_records::member_id, saved_records::list, saved_records::saved_at))
        .load(db)?;
    for (member, list, saved_at) in entries {
        insert(db, member, &list, to, saved_at)?;
        remove(db, member, &list, from)?;
    }
    Ok(())
}
