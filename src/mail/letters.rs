//! Letters in the queue: documents for suppliers, and answers to proposals.

use anyhow::Result;
use diesel::prelude::*;

use crate::db::schema::outgoing_mail;
use crate::db::{Connection, LibraryId, MemberId};
use crate::support::clock;

const MAX_UNDELIVERED_LISTED: i64 = 50;

/// Mail that is worded already.
pub struct Letter {
    /// The letter is deleted with this member.
    pub member: Option<MemberId>,
    pub address: String,
    pub subject: String,
    pub body: String,
}

#[derive(Queryable)]
pub struct Undelivered {
    pub address: String,
    pub subject: String,
    pub error: String,
}

pub fn enqueue(db: &mut Connection, library: LibraryId, letter: &Letter) -> Result<()> {
    let row = (
        outgoing_mail::library_id.eq(library),
        outgoing_mail::member_id.eq(letter.member),
        outgoing_mail::address.eq(&letter.address),
        outgoing_mail::subject.eq(&letter.subject),
        outgoing_mail::body.eq(&letter.body),
        outgoing_mail::attempts.eq(0),
        outgoing_mail::next_try_at.eq(clock::now()),
        outgoing_mail::error.eq(""),
    );
    diesel::insert_into(outgoing_mail::table).values(row).execute(db)?;
    Ok(())
}

/// The latest letters that have failed at least once.
pub fn undelivered(db: &mut Connection, library: LibraryId) -> Result<Vec<Undelivered>> {
    Ok(outgoing_mail::table
        .filter(
            outgoing_mail::library_id.eq(library).and(outgoing_mail::notice.is_null()).and(outgoing_mail::error.ne("")),
        )
        .order(outgoing_mail::id.desc())
        .limit(MAX_UNDELIVERED_LISTED)
        .select((
            outgoing_mail::address.assume_not_null(),
            outgoing_mail::subject.assume_not_null(),
            outgoing_mail::error,
        ))
        .load(db)?)
}

pub fn forget_undelivered(db: &mut Connection, library: LibraryId) -> Result<()> {
    let has_failed =
        outgoing_mail::library_id.eq(library).and(outgoing_mail::notice.is_null()).and(outgoing_mail::error.ne(""));
    diesel::delete(outgoing_mail::table.filter(has_failed)).execute(db)?;
    Ok(())
}
