//! Sends the queued notices by SMTP.

use std::time::Duration;

use anyhow::{Context, Result};
use chrono::{NaiveDateTime, TimeDelta};
use diesel::prelude::*;
use lettre::message::Mailbox;
use lettre::message::header::ContentType;
use lettre::{Address, Message, SmtpTransport, Transport};

use super::letters::Letter;
use super::notices::{self, Bundle, Kind, Notice};
use crate::accounts::secrets;
use crate::db::schema::{members, notices as queue};
use crate::db::{Connection, LibraryId, MemberId};
use crate::libraries::{Libraries, Library};
use crate::members::access::{CODE_HOURS, Secret};
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::support::message::excerpt;

const TIMEOUT: Duration = Duration::from_secs(20);
/// For so long a notice is one server's. If that server stops meanwhile, another takes it up.
pub const CLAIM: TimeDelta = TimeDelta::minutes(15);
/// Minutes before each further try. After the last, the notice is left for printing.
const WAITS: [i64; 8] = [1, 5, 15, 60, 180, 360, 720, 1440];

pub struct Mailer {
    transport: SmtpTransport,
    from: Address,
    public_url: Option<String>,
}

pub struct Undelivered {
    is_final: bool,
    pub cause: String,
}

/// `None` when it is to be given up.
pub fn next_try(earlier_attempts: i64, failure: &Undelivered) -> Option<NaiveDateTime> {
    let wait = WAITS.get(earlier_attempts as usize).filter(|_| !failure.is_final);
    wait.map(|&minutes| clock::now() + TimeDelta::minutes(minutes))
}

impl Mailer {
    pub fn new(url: &str, from: Option<&str>, public_url: Option<&str>) -> Result<Self> {
        let transport =
            SmtpTransport::from_url(url).context("the SMTP URL cannot be read; write smtp://host or smtps://host")?;
        let from = from.context("mail needs a sender; set --mail-from")?;
        Ok(Self {
            transport: transport.timeout(Some(TIMEOUT)).build(),
            from: from.parse().with_context(|| format!("the sender {from:?} is not an e-mail address"))?,
            public_url: public_url.map(|url| url.trim_end_matches('/').to_owned()),
        })
    }

    /// Sends one member's notices that are due. False when there are none.
    pub fn send_next(&self, db: &mut Connection, libraries: &Libraries, messages: &[Messages]) -> Result<bool> {
        let Some((library, member)) = next_due(db)? else { return Ok(false) };
        let library = libraries.get(library)?;
        let claimed = claim(db, member)?;
        for bundle in notices::bundled(db, library.id, claimed)? {
            let letter = self.letter(db, &messages[bundle.member.language() as usize], library, &bundle)?;
            match self.deliver(library, (Some(&bundle.member.name), &bundle.member.email), letter) {
                Ok(()) => notices::remove(db, library.id, &bundle.ids)?,
                Err(failure) => postpone(db, &bundle, &failure)?,
            }
        }
        Ok(true)
    }

    fn letter(&self, db: &mut Connection, t: &Messages, library: &Library, bundle: &Bundle) -> Result<Letter> {
        // Links go only to the address that the operator has set, never to one that a request named.
        let more = if bundle.kind == Kind::Password {
            let code = Secret::PasswordCode.issue(db, bundle.member.id)?;
            let link = self.public_url.as_ref().map(|url| format!("{url}/my/password?code={code}"));
            [code].into_iter().chain(link).chain([t.count("letter-password-expiry", CODE_HOURS as usize)]).collect()
        } else {
            Vec::from_iter(self.public_url.as_ref().map(|url| format!("{}: {url}/my", t.get("my-library"))))
        };
        Ok(Letter::of(t, library, bundle, more))
    }

    /// To a name and an address.
    pub fn deliver(&self, library: &Library, to: (Option<&str>, &str), letter: Letter) -> Result<(), Undelivered> {
        let undelivered = |is_final, cause: String| {
            // The cause may quote the address, which does not belong in the log.
            log::warn!("a letter could not be mailed; the staff area has the cause");
            Undelivered { is_final, cause: excerpt(&cause) }
        };
        let message = self.message(library, to, letter).map_err(|error| undelivered(true, error.to_string()))?;
        self.transport.send(&message).map(drop).map_err(|error| undelivered(error.is_permanent(), error.to_string()))
    }

    fn message(&self, library: &Library, (name, address): (Option<&str>, &str), letter: Letter) -> Result<Message> {
        let Letter { subject, paragraphs } = letter;
        let mut message = Message::builder()
            .from(Mailbox::new(Some(library.profile.name.clone()), self.from.clone()))
            .to(Mailbox::new(name.map(str::to_owned), address.parse()?))
            .subject(subject)
            .message_id(Some(format!("<{}@{}>", secrets::random(24)?, self.from.domain())))
            .header(ContentType::TEXT_PLAIN);
        if let Some(address) = library.profile.contact.email.as_ref().and_then(|email| email.parse::<Address>().ok()) {
            message = message.reply_to(address.into());
        }
        Ok(message.body(paragraphs.join("\n\n") + "\n")?)
    }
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

fn postpone(db: &mut Connection, bundle: &Bundle, failure: &Undelivered) -> Result<()> {
    let next = next_try(bundle.attempts, failure);
    if next.is_none() && bundle.kind == Kind::Password {
        return notices::remove(db, bundle.member.library_id, &bundle.ids);
    }
    let columns =
        (queue::attempts.eq(bundle.attempts + 1), queue::next_try_at.eq(next), queue::error.eq(&failure.cause));
    Ok(diesel::update(queue::table.filter(queue::id.eq_any(&bundle.ids))).set(columns).execute(db).map(drop)?)
}
