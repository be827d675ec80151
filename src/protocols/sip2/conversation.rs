//! One kiosk's connection: who has signed in, and what was said last.

use anyhow::{Context, Result};
use unicode_normalization::UnicodeNormalization;

use super::answers::{Counter, status};
use crate::accounts::kiosks::Kiosk;
use crate::accounts::{Refusal, Role, users};
use crate::circulation::{Agent, Desk};
use crate::db::UserId;
use crate::formats::charset::Charset;
use crate::formats::sip2::{Answer, Ending, MAX_MESSAGE_LENGTH, Request};
use crate::services::Services;
use crate::support::fold::serbian_latin;

/// If one of these comes again, with the same sequence number, its answer was lost and it must not be done twice.
const DEEDS: [&str; 4] = ["09", "11", "29", "65"];

pub struct Conversation<'a> {
    services: &'a Services,
    address: String,
    /// With the location code that it gave.
    signed_in: Option<(UserId, String)>,
    kiosk: Kiosk,
    last_request: Vec<u8>,
    last_answer: Vec<u8>,
}

/// What the set lacks is written in Latin letters, then without its accents.
fn encoded(charset: Charset, text: &str) -> Vec<u8> {
    let plain = |it: char| match it {
        '–' | '−' => b'-',
        '‘' | '’' | '„' | '“' | '»' | '«' => b'"',
        'đ' => b'd',
        'Đ' => b'D',
        _ => it.nfkd().next().filter(char::is_ascii).map_or(b'?', |base| base as u8),
    };
    let latin = |it: char| {
        serbian_latin(&it.to_string())
            .chars()
            .flat_map(|it| charset.encode(it).unwrap_or_else(|| vec![plain(it)]))
            .collect()
    };
    text.chars().flat_map(|it| charset.encode(it).unwrap_or_else(|| latin(it))).collect()
}

impl<'a> Conversation<'a> {
    pub fn new(services: &'a Services, address: String) -> Self {
        Self {
            services,
            address,
            signed_in: None,
            kiosk: Kiosk::default(),
            last_request: Vec::new(),
            last_answer: Vec::new(),
        }
    }

    pub fn user(&self) -> Option<UserId> {
        self.signed_in.as_ref().map(|it| it.0)
    }

    /// With whether the connection stays open.
    pub fn answer(&mut self, message: &[u8]) -> (Vec<u8>, bool) {
        let ((request, ending), fits) = (Request::parse(message), message.len() <= MAX_MESSAGE_LENGTH);
        let again = || Answer::new("96").sealed(Ending { sequence: None, ..ending }, |text| text.into());
        let Some(request) = request.filter(|it| fits && (it.code != "97" || !self.last_answer.is_empty())) else {
            return (again(), fits);
        };
        if request.code == "97"
            || ending.sequence.is_some() && DEEDS.contains(&request.code) && message == self.last_request
        {
            return (self.last_answer.clone(), true);
        }
        let answer = match self.respond(&request) {
            Ok(answer) => answer,
            Err(error) => {
                log::error!("cannot answer a kiosk: {error:#}");
                return (again(), true);
            }
        };
        let goes_on = answer.is_some();
        let sealed =
            answer.unwrap_or_else(|| Answer::new("940")).sealed(ending, |text| encoded(self.kiosk.charset, text));
        (self.last_request, self.last_answer) = (message.to_vec(), sealed.clone());
        (sealed, goes_on)
    }

    /// `None` for someone who has not signed in as a kiosk.
    fn respond(&mut self, request: &Request<'_>) -> Result<Option<Answer>> {
        let writes = DEEDS.contains(&request.code);
        let _turn =
            writes.then(|| self.services.writers.wait_for_turn().context("too many writers wait")).transpose()?;
        let db = &mut *self.services.database.connect()?;
        if request.code == "93" {
            let name = String::from_utf8_lossy(request.field("CN"));
            self.kiosk = Kiosk::named(db, &name)?;
            let [password, location] = ["CO", "CP"].map(|id| self.kiosk.charset.decode(request.field(id)));
            self.signed_in = match users::verify(db, &name, &password, &self.address) {
                Err(Refusal::Failed(error)) => return Err(error),
                outcome => {
                    outcome.ok().filter(|user| user.role == Role::Kiosk).map(|user| (user.id, location.into_owned()))
                }
            };
            return Ok(Some(Answer::new(if self.signed_in.is_some() { "941" } else { "940" })));
        }
        let user = self
            .user()
            .map(|id| users::find(db, id))
            .transpose()?
            .flatten()
            .filter(|it| it.enabled && it.role == Role::Kiosk);
        let (Some((library, name)), Some((_, location))) =
            (user.and_then(|it| it.library.zip(Some(it.name))), &self.signed_in)
        else {
            return Ok((request.code == "99").then(|| status(None)));
        };
        self.kiosk = Kiosk::named(db, &name)?;
        let libraries = self.services.libraries.current(db)?;
        let (library, named) = (libraries.get(library)?, self.kiosk.charset.decode(request.field("AP")));
        let here = [&named, location.as_str()]
            .into_iter()
            .find_map(|code| library.policy().department(code).filter(|it| it.circulation));
        let (t, desk) =
            (self.services.messages(self.kiosk.language), Desk { here, ..Desk::new(library, Agent::Kiosk) });
        Counter { t, labels: &libraries.labels, desk, kiosk: self.kiosk, name: &name, request }.answer(db).map(Some)
    }
}
