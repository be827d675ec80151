//! Mails documents and notices to proposers, from a queue that is retried as that of circulation is.

use anyhow::Result;
use diesel::prelude::*;

use super::Buyer;
use crate::circulation::letters::Letter;
use crate::circulation::mail::{CLAIM, Mailer, next_try};
use crate::db::schema::outgoing_mail::dsl::{
    address, attempts, body, error, id, library_id, member_id, next_try_at, outgoing_mail, subject,
};
use crate::db::{Connection, LibraryId, MemberId};
use crate::libraries::Libraries;
use crate::support::clock;

impl Buyer<'_> {
    pub(super) fn queue(&self, db: &mut Connection, member: Option<MemberId>, to: &str, letter: &Letter) -> Result<()> {
        let text = (address.eq(to), subject.eq(&letter.subject), body.eq(letter.paragraphs.join("\n\n")));
        let row = (
            library_id.eq(self.id()),
            member_id.eq(member),
            text,
            attempts.eq(0),
            next_try_at.eq(clock::now()),
            error.eq(""),
        );
        Ok(diesel::insert_into(outgoing_mail).values(row).execute(db).map(drop)?)
    }

    /// What could not be mailed so far: address, subject and cause.
    pub fn undelivered(&self, db: &mut Connection) -> Result<Vec<(String, String, String)>> {
        let failed = outgoing_mail.filter(library_id.eq(self.id()).and(error.ne("")));
        Ok(failed.order(id.desc()).limit(50).select((address, subject, error)).load(db)?)
    }

    pub fn forget_undelivered(&self, db: &mut Connection) -> Result<()> {
        Ok(diesel::delete(outgoing_mail.filter(library_id.eq(self.id()).and(error.ne("")))).execute(db).map(drop)?)
    }
}

/// False when nothing is due.
pub fn send_next(db: &mut Connection, mailer: &Mailer, libraries: &Libraries) -> Result<bool> {
    let due = || outgoing_mail.filter(next_try_at.le(clock::now()));
    let found = due().select((id, library_id, address, subject, body, attempts)).first(db).optional()?;
    let Some((own, library, to, heading, text, tries)): Option<(i64, LibraryId, String, String, String, i64)> = found
    else {
        return Ok(false);
    };
    // Of two servers, only one changes the row.
    if diesel::update(due().filter(id.eq(own))).set(next_try_at.eq(clock::now() + CLAIM)).execute(db)? == 1 {
        let letter = Letter { subject: heading, paragraphs: vec![text] };
        match mailer.deliver(libraries.get(library)?, (None, &to), letter) {
            Ok(()) => diesel::delete(outgoing_mail.find(own)).execute(db)?,
            Err(failure) => {
                let columns =
                    (attempts.eq(tries + 1), next_try_at.eq(next_try(tries, &failure)), error.eq(&failure.cause));
                diesel::update(outgoing_mail.find(own)).set(columns).execute(db)?
            }
        };
    }
    Ok(true)
}
