//! Takes from the queue what is due, and notes how its delivery went.

use anyhow::Result;
use chrono::{NaiveDateTime, TimeDelta};
use diesel::dsl::exists;
use diesel::prelude::*;

use super::notices::Notice;
use super::smtp::DeliveryError;
use crate::db::schema::{members, outgoing_mail};
use crate::db::{CHUNK, Connection, LibraryId, Lock, MemberId, Turn};
use crate::support::clock;

/// How long mail belongs to the server that claimed it. If that server stops meanwhile, another takes it up.
const CLAIM: TimeDelta = TimeDelta::minutes(15);
/// Minutes before each further try.
const RETRY_DELAYS: [i64; 8] = [1, 5, 15, 60, 180, 360, 720, 1440];

pub struct Claim {
    pub library: LibraryId,
    pub mail: Mail,
}

pub enum Mail {
    Letter(QueuedLetter),
    /// All of one member's that are due. Empty if another server was quicker.
    Notices(Vec<Notice>),
}

#[derive(Queryable, Selectable)]
#[diesel(table_name = outgoing_mail)]
pub struct QueuedLetter {
    pub id: i64,
    #[diesel(select_expression = outgoing_mail::address.assume_not_null())]
    pub address: String,
    #[diesel(select_expression = outgoing_mail::subject.assume_not_null())]
    pub subject: String,
    #[diesel(select_expression = outgoing_mail::body.assume_not_null())]
    pub body: String,
    pub attempts: i64,
}

#[derive(Queryable)]
struct DueMail {
    id: i64,
    library: LibraryId,
    member: Option<MemberId>,
    is_notice: bool,
}

/// Claims what has been due the longest. A notice is not due while its member has no address.
pub fn claim_next(db: &mut Connection) -> Result<Option<Claim>> {
    let now = clock::now();
    // Most often nothing is due, which needs no lock to see.
    let Some(DueMail { library, .. }) = next_due(db, now)? else { return Ok(None) };
    db.write(Lock::Library(library), Turn::Single, |db, _| {
        let Some(due) = next_due(db, now)?.filter(|due| due.library == library) else { return Ok(None) };
        let mail = match due.member {
            Some(member) if due.is_notice => Mail::Notices(claim_notices(db, member, now)?),
            _ => Mail::Letter(claim_letter(db, due.id, now)?),
        };
        Ok(Some(Claim { library: due.library, mail }))
    })
}

fn next_due(db: &mut Connection, now: NaiveDateTime) -> Result<Option<DueMail>> {
    let member_with_address =
        members::table.filter(members::id.nullable().eq(outgoing_mail::member_id)).filter(members::email.ne(""));
    Ok(outgoing_mail::table
        .filter(outgoing_mail::next_try_at.le(now))
        .filter(outgoing_mail::notice.is_null().or(exists(member_with_address)))
        .order(outgoing_mail::next_try_at)
        .select((
            outgoing_mail::id,
            outgoing_mail::library_id,
            outgoing_mail::member_id,
            outgoing_mail::notice.is_not_null(),
        ))
        .first(db)
        .optional()?)
}

fn claim_letter(db: &mut Connection, id: i64, now: NaiveDateTime) -> Result<QueuedLetter> {
    diesel::update(outgoing_mail::table.find(id)).set(outgoing_mail::next_try_at.eq(now + CLAIM)).execute(db)?;
    Ok(outgoing_mail::table.find(id).select(QueuedLetter::as_select()).first(db)?)
}

fn claim_notices(db: &mut Connection, member: MemberId, now: NaiveDateTime) -> Result<Vec<Notice>> {
    let is_due = outgoing_mail::member_id
        .eq(member)
        .and(outgoing_mail::notice.is_not_null())
        .and(outgoing_mail::next_try_at.le(now));
    let notices = outgoing_mail::table.filter(is_due).order(outgoing_mail::id).select(Notice::as_select()).load(db)?;
    diesel::update(outgoing_mail::table.filter(is_due)).set(outgoing_mail::next_try_at.eq(now + CLAIM)).execute(db)?;
    Ok(notices)
}

pub fn remove(db: &mut Connection, ids: &[i64]) -> Result<()> {
    for ids in ids.chunks(CHUNK) {
        diesel::delete(outgoing_mail::table.filter(outgoing_mail::id.eq_any(ids))).execute(db)?;
    }
    Ok(())
}

/// Notes a failed delivery. Returns whether it will be tried again.
pub fn postpone(db: &mut Connection, ids: &[i64], earlier_attempts: i64, failure: &DeliveryError) -> Result<bool> {
    let next_try = retry_delay(earlier_attempts, failure).map(|delay| clock::now() + delay);
    let columns = (
        outgoing_mail::attempts.eq(earlier_attempts + 1),
        outgoing_mail::next_try_at.eq(next_try),
        outgoing_mail::error.eq(&failure.cause),
    );
    diesel::update(outgoing_mail::table.filter(outgoing_mail::id.eq_any(ids))).set(columns).execute(db)?;
    Ok(next_try.is_some())
}

fn retry_delay(earlier_attempts: i64, failure: &DeliveryError) -> Option<TimeDelta> {
    if failure.is_permanent {
        return None;
    }
    RETRY_DELAYS.get(usize::try_from(earlier_attempts).ok()?).copied().map(TimeDelta::minutes)
}
