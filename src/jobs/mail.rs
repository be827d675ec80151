//! Words and sends what waits in the queue of mail.

use anyhow::Result;

use super::supervisor::Items;
use crate::circulation::letters::LetterText;
use crate::circulation::notices::{self, Digest};
use crate::db::Connection;
use crate::libraries::Library;
use crate::mail::notices::NoticeKind;
use crate::mail::queue::{self, Claim, Mail, QueuedLetter};
use crate::mail::{Email, Mailer};
use crate::members::access::{CODE_HOURS, Secret};
use crate::services::Services;
use crate::support::i18n::Messages;

/// Sends one letter, or one member's notices. Returns false when nothing is due.
pub fn send_next(services: &Services, items: &mut Items<'_>) -> Result<bool> {
    let Some(mailer) = &services.mailer else { return Ok(false) };
    let Some(claim) = queue::claim_next(&mut *services.database.connect()?)? else { return Ok(false) };
    // What fails stays claimed, and so waits for a while.
    let item = match &claim.mail {
        Mail::Letter(letter) => format!("letter {}", letter.id),
        Mail::Notices(notices) => format!("notice {}", notices.first().map_or(0, |notice| notice.id)),
    };
    items.attempt(item, || send(services, mailer, claim));
    Ok(true)
}

fn send(services: &Services, mailer: &Mailer, claim: Claim) -> Result<()> {
    let db = &mut *services.database.connect()?;
    let libraries = services.libraries.current(db)?;
    let library = libraries.get(claim.library)?;
    match claim.mail {
        Mail::Letter(letter) => send_letter(db, mailer, library, &letter)?,
        Mail::Notices(claimed) => {
            for digest in notices::digests(db, library, claimed)? {
                send_digest(db, mailer, services.messages(digest.member.language()), library, &digest)?;
            }
        }
    }
    Ok(())
}

fn send_letter(db: &mut Connection, mailer: &Mailer, library: &Library, letter: &QueuedLetter) -> Result<()> {
    let email = Email { name: None, address: &letter.address, subject: &letter.subject, body: &letter.body };
    match mailer.deliver(library, &email) {
        Ok(()) => queue::remove(db, &[letter.id]),
        Err(failure) => queue::postpone(db, &[letter.id], letter.attempts, &failure).map(drop),
    }
}

fn send_digest(db: &mut Connection, mailer: &Mailer, t: &Messages, library: &Library, digest: &Digest) -> Result<()> {
    let mut closing = closing_paragraphs(db, mailer, t, digest)?;
    closing.push(LetterText::signature(library));
    let letter = LetterText::of(t, library, digest, closing);
    let email = Email {
        name: Some(&digest.member.name),
        address: &digest.member.email,
        subject: &letter.subject,
        body: &letter.paragraphs.join("\n\n"),
    };
    let Err(failure) = mailer.deliver(library, &email) else { return queue::remove(db, &digest.ids) };
    let will_retry = queue::postpone(db, &digest.ids, digest.attempts, &failure)?;
    // Any other notice that is given up stays to be printed.
    if !will_retry && digest.kind == NoticeKind::Password {
        queue::remove(db, &digest.ids)?;
    }
    Ok(())
}

/// A password's code is made only now, so that the queue never holds one.
fn closing_paragraphs(db: &mut Connection, mailer: &Mailer, t: &Messages, digest: &Digest) -> Result<Vec<String>> {
    let mut paragraphs = Vec::new();
    if digest.kind == NoticeKind::Password {
        let code = Secret::PasswordCode.issue(db, digest.member.id)?;
        let link = mailer.link(&format!("/my/password?code={code}"));
        paragraphs.push(code);
        paragraphs.extend(link);
        paragraphs.push(t.count("letter-password-expiry", CODE_HOURS as usize));
    } else if let Some(link) = mailer.link("/my") {
        paragraphs.push(format!("{}: {link}", t.get("my-library")));
    }
    Ok(paragraphs)
}
