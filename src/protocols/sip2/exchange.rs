//! One request of a kiosk that has signed in, and what every answer to it is made of.

use anyhow::Result;
use chrono::NaiveDate;

use crate::accounts::kiosks::Kiosk;
use crate::audit::Actor;
use crate::circulation::{Desk, Reason, Refusal};
use crate::db::Connection;
use crate::formats::sip2::{Answer, Request};
use crate::libraries::labels::CodeLabels;
use crate::libraries::{CopyRights, Library, LibraryCache, Operator, Transaction, WriteError};
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::wording;

pub struct Exchange<'a> {
    pub t: &'a Messages,
    pub libraries: &'a LibraryCache,
    pub library: &'a Library,
    pub labels: &'a CodeLabels,
    pub desk: Desk<'a>,
    pub kiosk: Kiosk,
    /// The name of the kiosk's account.
    pub account: &'a str,
    pub request: &'a Request<'a>,
}

impl Exchange<'_> {
    pub fn field(&self, id: &str) -> String {
        self.kiosk.charset.decode(self.request.field(id)).replace('\0', " ").trim().to_owned()
    }

    /// An answer with the institution, and with those of the request's fields that it must repeat.
    pub fn begin(&self, fixed: String, repeated: &[&str]) -> Answer {
        let answer = Answer::new(fixed).with("AO", self.library.code());
        repeated.iter().fold(answer, |answer, id| answer.with(id, self.field(id)))
    }

    pub fn reason(&self, reason: &Reason) -> String {
        wording::reason(self.t, self.labels, self.library, reason)
    }

    /// Lines for the kiosk's screen: the reason, and then that the desk can help.
    pub fn refusal_lines(&self, refusal: Refusal) -> Result<Vec<String>> {
        let mut lines: Vec<_> = refusal.into_blocks()?.reasons.iter().map(|reason| self.reason(reason)).collect();
        lines.push(self.t.get("kiosk-see-desk").to_owned());
        Ok(lines)
    }

    pub fn write<T, E: WriteError>(
        &self,
        db: &mut Connection,
        action: impl FnOnce(&mut Transaction<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        let operator = Operator { actor: Actor::User(self.account), rights: CopyRights::Basic };
        self.libraries.write(db, self.library.id, operator, action)
    }
}

/// In local time.
pub fn now() -> String {
    clock::local(clock::now()).format("%Y%m%d    %H%M%S").to_string()
}

pub fn end_of_day(day: NaiveDate) -> String {
    day.format("%Y%m%d    235959").to_string()
}

pub fn flag(is_set: bool) -> char {
    if is_set { 'Y' } else { 'N' }
}
