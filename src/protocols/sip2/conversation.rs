//! One kiosk's connection: who has signed in, and what was said last.

use anyhow::{Context, Result};
use unicode_normalization::UnicodeNormalization;

use super::dispatch;
use super::exchange::Exchange;
use crate::accounts::kiosks::Kiosk;
use crate::accounts::{AccountError, Role, users};
use crate::availability::LoanChannel;
use crate::circulation::Desk;
use crate::db::{Connection, UserId};
use crate::formats::charset::Charset;
use crate::formats::sip2::{Answer, MAX_MESSAGE_LENGTH, Request, Trailer};
use crate::libraries::Library;
use crate::services::Services;
use crate::support::fold::serbian_latin;

/// If one of these comes again, with the same sequence number, its answer was lost and it must not be done twice.
const WRITING_REQUESTS: [&str; 4] = ["09", "11", "29", "65"];
const SIGN_IN: &str = "93";
const RESEND: &str = "97";
const STATUS: &str = "99";

pub struct Conversation<'a> {
    services: &'a Services,
    address: String,
    sign_in: Option<SignIn>,
    kiosk: Kiosk,
    last_request: Vec<u8>,
    last_answer: Vec<u8>,
}

struct SignIn {
    user: UserId,
    /// The location code that the kiosk gave, which may be a department's.
    /// Its code, by which the kiosk waits for its turn to write.
    library: String,
    location: String,
}

pub struct Response {
    pub bytes: Vec<u8>,
    pub keeps_connection: bool,
}

impl<'a> Conversation<'a> {
    pub fn new(services: &'a Services, address: String) -> Self {
        Self {
            services,
            address,
            sign_in: None,
            kiosk: Kiosk::default(),
            last_request: Vec::new(),
            last_answer: Vec::new(),
        }
    }

    pub fn user(&self) -> Option<UserId> {
        self.sign_in.as_ref().map(|sign_in| sign_in.user)
    }

    pub fn respond(&mut self, message: &[u8]) -> Response {
        let (request, ending) = Request::parse(message);
        let fits = message.len() <= MAX_MESSAGE_LENGTH;
        let ask_again = || Response {
            bytes: Answer::new("96").sealed(Trailer { sequence: None, ..ending }, |text| text.into()),
            keeps_connection: fits,
        };
        let Some(request) = request.filter(|_| fits) else { return ask_again() };
        let is_repeated =
            ending.sequence.is_some() && WRITING_REQUESTS.contains(&request.code) && message == self.last_request;
        if request.code == RESEND || is_repeated {
            if self.last_answer.is_empty() {
                return ask_again();
            }
            return Response { bytes: self.last_answer.clone(), keeps_connection: true };
        }
        let answer = match self.answer(&request) {
            Ok(answer) => answer,
            Err(error) => {
                log::error!("cannot answer a kiosk: {error:#}");
                return ask_again();
            }
        };
        let keeps_connection = answer.is_some();
        let bytes =
            answer.unwrap_or_else(|| Answer::new("940")).sealed(ending, |text| encode(self.kiosk.charset, text));
        self.last_request = message.to_vec();
        self.last_answer.clone_from(&bytes);
        Response { bytes, keeps_connection }
    }

    /// `None` for someone who has not signed in as a kiosk.
    fn answer(&mut self, request: &Request<'_>) -> Result<Option<Answer>> {
        let services = self.services;
        let _turn = if WRITING_REQUESTS.contains(&request.code) {
            Some(services.writers.wait_for_turn(self.sign_in.as_ref().map_or("", |sign_in| &sign_in.library))?)
        } else {
            None
        };
        let db = &mut *services.database.connect()?;
        if request.code == SIGN_IN {
            return self.sign_in(db, request).map(Some);
        }
        // The account is read for each request, so that disabling it takes effect at once.
        let user = self.user().map_or(Ok(None), |id| users::find(db, id))?;
        let user = user.filter(|user| user.enabled && user.role == Role::Kiosk);
        let (Some(user), Some(sign_in)) = (user, &self.sign_in) else {
            return Ok((request.code == STATUS).then(|| dispatch::status(None)));
        };
        self.kiosk = Kiosk::named(db, &user.name)?;
        let libraries = services.libraries.current(db)?;
        let library = libraries.get(user.library.context("a kiosk's account has no library")?)?;
        let current_location = self.kiosk.charset.decode(request.field("AP"));
        let lends = |code: &&str| library.policy().department(code).is_some_and(|department| department.circulation);
        let department = [&current_location, sign_in.location.as_str()].into_iter().find(lends);
        let exchange = Exchange {
            t: services.messages(self.kiosk.language),
            libraries: &services.libraries,
            library,
            labels: &libraries.labels,
            desk: Desk { department, ..Desk::new(LoanChannel::Kiosk) },
            kiosk: self.kiosk,
            account: &user.name,
            request,
        };
        dispatch::answer(&exchange, db).map(Some)
    }

    fn sign_in(&mut self, db: &mut Connection, request: &Request<'_>) -> Result<Answer> {
        let name = String::from_utf8_lossy(request.field("CN"));
        self.kiosk = Kiosk::named(db, &name)?;
        let password = self.kiosk.charset.decode(request.field("CO"));
        let location = self.kiosk.charset.decode(request.field("CP")).into_owned();
        self.sign_in = match users::verify(db, &name, &password, &self.address) {
            Ok(user) if user.role == Role::Kiosk => {
                let libraries = self.services.libraries.current(db)?;
                let library = user.library.map(|id| libraries.get(id)).transpose()?;
                Some(SignIn { user: user.id, library: library.map_or("", Library::code).to_owned(), location })
            }
            Err(AccountError::Failed(error)) => return Err(error),
            _ => None,
        };
        Ok(Answer::new(if self.sign_in.is_some() { "941" } else { "940" }))
    }
}

/// A letter that the character set lacks is written in Latin script, and failing that without its accents.
fn encode(charset: Charset, text: &str) -> Vec<u8> {
    let in_latin = |letter: char| {
        let latin = serbian_latin(&letter.to_string());
        latin.chars().flat_map(|latin| charset.encode(latin).unwrap_or_else(|| vec![nearest_ascii(latin)])).collect()
    };
    text.chars().flat_map(|letter| charset.encode(letter).unwrap_or_else(|| in_latin(letter))).collect()
}

fn nearest_ascii(letter: char) -> u8 {
    match letter {
        '–' | '−' => b'-',
        '‘' | '’' | '„' | '“' | '»' | '«' => b'"',
        'đ' => b'd',
        'Đ' => b'D',
        _ => letter.nfkd().next().filter(char::is_ascii).map_or(b'?', |base| base as u8),
    }
}
