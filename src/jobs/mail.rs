//! Sends the queued notices by SMTP.

use anyhow::Result;
use chrono::{NaiveDateTime, TimeDelta};
use diesel::prelude::*;

use crate::circulation::letters::Letter;
use crate::circulation::notices::{self, Bundle, Kind, Notice};
use crate::db::schema::{members, notices as queue};
use crate::db::{Connection, LibraryId, MemberId};
use crate::libraries::{Libraries, Library};
use crate::mail::{DeliveryError, Email, Mailer};
use crate::members::access::{CODE_HOURS, Secret};
use crate::support::clock;
use crate::support::i18n::Messages;

/// For so long a notice is one server's. If that server stops meanwhile, another takes it up.
pub const CLAIM: TimeDelta = TimeDelta::minutes(15);
/// Minutes before each further try. After the last, the notice is left for printing.
const WAITS: [i64; 8] = [1, 5, 15, 60, 180, 360, 720, 1440];

/// `None` when it is to be given up.
pub fn next_try(earlier_attempts: i64, failure: &DeliveryError) -> Option<NaiveDateTime> {
    let wait = WAITS.get(earlier_attempts as usize).filter(|_| !failure.is_permanent);
    wait.map(|&minutes| clock::now() + TimeDelta::minutes(minutes))
}

/// Sends one member's notices that are due. False when there are none.
pub fn send_next(mailer: &Mailer, db: &mut Connection, libraries: &Libraries, messages: &[Messages]) -> Result<bool> {
    let Some((library, member)) = next_due(db)? else { return Ok(false) };
    let library = libraries.get(library)?;
    let claimed = claim(db, member)?;
    for bundle in notices::bundled(db, library.id, claimed)? {
        let letter = letter(mailer, db, &messages[bundle.member.language() as usize], library, &bundle)?;
        let body = letter.paragraphs.join("\n\n");
        let email = Email {
            name: Some(&bundle.member.name),
            address: &bundle.member.email,
            subject: &letter.subject,
            body: &body,
        };
        match mailer.deliver(library, &email) {
            Ok(()) => notices::remove(db, library.id, &bundle.ids)?,
            Err(failure) => postpone(db, &bundle, &failure)?,
        }
    }
    Ok(true)
}

fn letter(mailer: &Mailer, db: &mut Connection, t: &Messages, library: &Library, bundle: &Bundle) -> Result<Letter> {
    // Links go only to the address that the operator has set, never to one that a request named.
    let more = if bundle.kind == Kind::Password {
        let code = Secret::PasswordCode.issue(db, bundle.member.id)?;
        let link = mailer.link(&format!("/my/password?code={code}"));
        [code].into_iter().chain(link).chain([t.count("letter-password-expiry", CODE_HOURS as usize)]).collect()
    } else {
        Vec::from_iter(mailer.link("/my").map(|url| format!("{}: {url}", t.get("my-library"))))
    };
    Ok(Letter::of(t, library, bundle, more))
}

fn next_due(db: &mut Connection) -> Result<Option<(LibraryId, MemberId)>> {
    let due = queue::table
        .inner_join(members::table.on(members::id.eq(queue::member_id)))
        .filter(queue::next_try_at.le(clock::now()).and(members::email.ne("")));
    Ok(due.order(queue::next_try_at).select((queue::library_id, queue::member_id)).first(db).optional()?)
}

/// Under the lock, so that of two servers only one gets them.
fn claim(db: &mut Connection, member: MemberId) -> Result<Vec<Notice>> {
    let now = clock::now();
    db.change_catalogue(|db| {
        let due = || queue::table.filter(queue::member_id.eq(member).and(queue::next_try_at.le(now)));
        let claimed = due().select(Notice::as_select()).load(db)?;
        diesel::update(due()).set(queue::next_try_at.eq(now + CLAIM)).execute(db)?;
        Ok(claimed)
    })
}

fn postpone(db: &mut Connection, bundle: &Bundle, failure: &DeliveryError) -> Result<()> {
    let next = next_try(bundle.attempts, failure);
    if next.is_none() && bundle.kind == Kind::Password {
        return notices::remove(db, bundle.member.library_id, &bundle.ids);
    }
    let columns =
        (queue::attempts.eq(bundle.attempts + 1), queue::next_try_at.eq(next), queue::error.eq(&failure.cause));
    Ok(diesel::update(queue::table.filter(queue::id.eq_any(&bundle.ids))).set(columns).execute(db).map(drop)?)
}

/// False when nothing is due.
pub fn send_letter(db: &mut Connection, mailer: &Mailer, libraries: &Libraries) -> Result<bool> {
    use crate::db::schema::outgoing_mail::dsl::*;
    let due = || outgoing_mail.filter(next_try_at.le(clock::now()));
    let found = due().select((id, library_id, address, subject, body, attempts)).first(db).optional()?;
    let Some((own, library, to, heading, text, tries)): Option<(i64, LibraryId, String, String, String, i64)> = found
    else {
        return Ok(false);
    };
    // Of two servers, only one changes the row.
    if diesel::update(due().filter(id.eq(own))).set(next_try_at.eq(clock::now() + CLAIM)).execute(db)? == 1 {
        match mailer
            .deliver(libraries.get(library)?, &Email { name: None, address: &to, subject: &heading, body: &text })
        {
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
