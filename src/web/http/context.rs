//! One request for a page: who asks, in which language, and with which parameters.

use std::fmt::{Debug, Display};

use actix_web::HttpRequest;
use actix_web::http::header;
use actix_web::web::Data;
use chrono::NaiveDateTime;
use serde::de::DeserializeOwned;

use super::address::Address;
use super::client::{Client, cookie_value};
use super::error::HttpError;
use super::form::Form;
use super::submission::Submission;
use super::uploaded_file::UploadedFile;
use crate::accounts::credentials::Session;
use crate::audit::Actor;
use crate::db::{Connection, LibraryId, RecordId};
use crate::libraries::{CopyRights, Operator, Transaction, WriteError};
use crate::members::access::MemberSession;
use crate::protocols::message;
use crate::services::links::Site;
use crate::support::clock;
use crate::support::i18n::{Language, Messages};
use crate::web::app::App;

// Each of these three names both a parameter and the cookie that remembers it.
pub const LANGUAGE: &str = "lang";
/// The library that a reader has chosen as their own.
pub const PREFERRED: &str = "prefer";
/// The department at whose desk a librarian works.
pub const DESK: &str = "desk";

const MAX_PREFERENCE_LENGTH: usize = 32;

#[derive(Clone)]
pub struct RequestContext {
    pub app: Data<App>,
    received_at: NaiveDateTime,
    pub language: Language,
    /// The address chose the language, so the response remembers it.
    pub(super) names_language: bool,
    pub(super) preferences: Vec<Preference>,
    /// Without the parameters that cookies remember.
    address: Address,
    /// The names and values of the variable parts of the route's path.
    segments: Vec<(String, String)>,
    pub client: Client,
    /// What a POST sent.
    pub form: Option<Form>,
    /// The key of what staff sent, if it has one.
    pub submission: Option<Submission>,
    pub upload: Option<UploadedFile>,
    /// The member of staff, once a route's rule has checked the client's secret.
    pub session: Option<Session>,
    /// The member, once a route's rule has checked the client's secret.
    pub reader: Option<MemberSession>,
}

/// A code that a parameter sets and a cookie keeps.
#[derive(Clone)]
pub(super) struct Preference {
    pub name: &'static str,
    pub code: String,
    /// This request set it.
    pub is_new: bool,
}

impl Preference {
    fn read(request: &HttpRequest, address: &Address, name: &'static str) -> Option<Self> {
        let is_code = |code: &str| {
            code.len() <= MAX_PREFERENCE_LENGTH
                && code.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
        };
        match address.parameter(name) {
            Some(code) if is_code(code) => Some(Self { name, code: code.to_owned(), is_new: true }),
            _ => Some(Self { name, code: cookie_value(request, name)?, is_new: false }),
        }
    }
}

impl RequestContext {
    pub fn new(request: &HttpRequest, app: Data<App>) -> Self {
        let address = Address::parse(request.path(), request.query_string());
        let named = address.parameter(LANGUAGE).and_then(Language::from_tag);
        let remembered = || Language::from_tag(&cookie_value(request, LANGUAGE)?);
        let accepted =
            || Language::from_accept_language(request.headers().get(header::ACCEPT_LANGUAGE)?.to_str().ok()?);
        Self {
            received_at: clock::now(),
            language: named.or_else(remembered).or_else(accepted).unwrap_or_default(),
            names_language: named.is_some(),
            preferences: [PREFERRED, DESK]
                .into_iter()
                .filter_map(|name| Preference::read(request, &address, name))
                .collect(),
            address: address.without(LANGUAGE).without(PREFERRED).without(DESK),
            segments: request.match_info().iter().map(|(name, value)| (name.to_owned(), value.to_owned())).collect(),
            client: Client::of(request, &app.config),
            form: None,
            submission: None,
            upload: None,
            session: None,
            reader: None,
            app,
        }
    }

    pub fn with_form(self, form: Form) -> Self {
        Self { form: Some(form), ..self }
    }

    pub fn messages(&self) -> &Messages {
        self.app.messages(self.language)
    }

    pub fn address(&self) -> Address {
        self.address.clone()
    }

    pub fn path(&self) -> &str {
        self.address.path()
    }

    pub fn in_language(&self, language: Language) -> Address {
        self.address().with(LANGUAGE, language.tag())
    }

    /// An empty one counts as absent.
    pub fn parameter(&self, name: &str) -> Option<&str> {
        self.address.parameter(name).filter(|value| !value.is_empty())
    }

    pub fn parameters<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        self.address.parameters(name)
    }

    /// Whether the reader chose "vsi zapisi", which adds the records without holdings.
    pub fn wants_all_records(&self) -> bool {
        self.parameter("scope") == Some("all")
    }

    pub fn segment(&self, name: &str) -> Option<&str> {
        self.segments.iter().find(|(segment, _)| segment == name).map(|(_, value)| value.as_str())
    }

    pub fn record_id(&self) -> Result<RecordId, HttpError> {
        self.segment("id").and_then(RecordId::parse).ok_or(HttpError::NotFound("missing-record"))
    }

    /// The number in the path of a user, a request or a revision.
    pub fn id(&self) -> Result<i64, HttpError> {
        self.segment("id").and_then(|id| id.parse().ok()).ok_or(HttpError::NotFound("missing-page"))
    }

    pub fn signed_in(&self) -> Result<&Session, HttpError> {
        self.session.as_ref().ok_or(HttpError::NotSignedIn)
    }

    pub fn reader(&self) -> Result<&MemberSession, HttpError> {
        self.reader.as_ref().ok_or(HttpError::NotSignedIn)
    }

    /// The code of the preference [`PREFERRED`] or [`DESK`].
    pub fn remembered(&self, name: &str) -> Option<&str> {
        self.preferences.iter().find(|preference| preference.name == name).map(|preference| preference.code.as_str())
    }

    pub fn site(&self) -> Site<'_> {
        self.app.site(&self.client.origin)
    }

    /// A path with the scheme and host at which readers reach this site.
    pub fn absolute(&self, path: impl Display) -> String {
        self.site().absolute(path)
    }

    pub fn for_protocol(&self) -> message::Request<'_> {
        message::Request {
            site: self.site(),
            path: self.path(),
            parameters: self.address.pairs(),
            messages: self.messages(),
            received_at: self.received_at,
        }
    }

    /// For a protocol that takes its parameters in a POST as well.
    pub fn with_parameters(self, body: &[u8]) -> Self {
        Self { address: self.address.with_encoded(body), ..self }
    }

    /// What a POST sent, as a struct. See [`Form::read`].
    pub fn read_form<T: DeserializeOwned>(&self) -> Result<T, HttpError> {
        self.sent().read().map_err(|_| self.bad_form())
    }

    /// For a form that none of our pages could have sent.
    pub fn bad_form(&self) -> HttpError {
        HttpError::BadRequest(self.messages().get("bad-form").to_owned())
    }

    /// Whoever is signed in: a member of staff, or else a member.
    pub fn operator(&self) -> Operator<'_> {
        match &self.session {
            Some(session) => Operator::of(&session.user),
            None => Operator { actor: Actor::Reader, rights: CopyRights::Basic },
        }
    }

    /// Runs one action on a library's data, as whoever is signed in.
    pub fn write<T, E: WriteError>(
        &self,
        db: &mut Connection,
        library: LibraryId,
        action: impl FnOnce(&mut Transaction<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        self.app.libraries.write(db, library, self.operator(), |tx| {
            self.claim_key(tx)?;
            action(tx)
        })
    }

    /// Fails if this request has been carried out before.
    pub fn claim_key(&self, tx: &mut Transaction<'_>) -> anyhow::Result<()> {
        self.submission.as_ref().map_or(Ok(()), |submission| submission.claim(tx))
    }

    /// See [`Form::is_stale`].
    pub fn is_stale(&self, stored: &impl Debug) -> bool {
        self.form.as_ref().is_some_and(|form| form.is_stale(stored))
    }

    /// What a POST sent, for showing it again. Empty for any other request.
    pub fn sent(&self) -> Form {
        self.form.clone().unwrap_or_default()
    }

    /// A stored moment, in the installation's time zone.
    pub fn time(&self, utc: NaiveDateTime) -> String {
        let local = clock::local(utc);
        format!("{} {}", self.messages().date(local.date()), local.format("%H:%M"))
    }
}
