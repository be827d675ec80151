//! One request for a page: who asks, in which language, and with which parameters.

use std::sync::Arc;

use actix_web::HttpRequest;
use actix_web::http::header;
use actix_web::web::Data;
use chrono::NaiveDateTime;
use serde::de::DeserializeOwned;

use super::address::Address;
use super::error::HttpError;
use super::form::Form;
use super::upload::Upload;
use crate::accounts::client_address;
use crate::accounts::credentials::{Kind, Session};
use crate::audit::Actor;
use crate::config::Config;
use crate::db::{Connection, LibraryId, RecordId};
use crate::libraries::{CopyRights, Operator, Transaction};
use crate::members::access::Reader;
use crate::support::clock;
use crate::support::i18n::{Language, Messages};
use crate::web::App;

pub const LANGUAGE: &str = "lang";
pub const PREFERRED: &str = "prefer";
pub const DESK: &str = "desk";
pub const MEMBER_COOKIE: &str = "polica-member";
pub const SIGN_IN_COOKIE: &str = "polica-sign-in";

#[derive(Clone)]
pub struct RequestContext {
    pub app: Data<App>,
    /// Before anything was read for it.
    pub began: NaiveDateTime,
    pub language: Language,
    pub names_language: bool,
    /// The codes that a parameter sets and a cookie keeps, each with whether this request set it.
    pub remembered: Vec<(&'static str, String, bool)>,
    /// Without `lang` and those.
    address: Address,
    segments: Vec<(String, String)>,
    pub client: Client,
    /// What a POST sent.
    pub form: Option<Form>,
    pub upload: Option<Arc<Upload>>,
    /// Set once a route's rule has checked the client's secret.
    pub session: Option<Session>,
    pub reader: Option<Reader>,
}

#[derive(Clone)]
pub struct Client {
    pub address: String,
    pub uses_https: bool,
    /// The scheme and host by which it reached us.
    pub origin: String,
    /// The browser says that another site made it send this request.
    pub is_cross_site: bool,
    pub secret: Option<(Kind, String)>,
    pub member_secret: Option<String>,
}

impl Client {
    pub fn address_of(http_request: &HttpRequest, config: &Config) -> String {
        let list =
            http_request.headers().get_all("x-forwarded-for").last().filter(|_| config.behind_proxy == Some(true));
        // Only the last entry is the proxy's own word; the rest is the client's.
        let forwarded = list.and_then(|list| Some(list.to_str().ok()?.rsplit(',').next()?.trim().to_owned()));
        let address = forwarded.or_else(|| http_request.peer_addr().map(|peer| peer.to_string()));
        client_address(&address.unwrap_or_default()).to_string()
    }

    fn of(http_request: &HttpRequest, config: &Config) -> Self {
        let header = |name: &str| http_request.headers().get_all(name).last()?.to_str().ok();
        let connection = http_request.connection_info().clone();
        let is_foreign = |origin: &str| origin.split_once("://").is_none_or(|(_, host)| host != connection.host());
        let bearer = header("authorization").and_then(|value| value.split_once(' '));
        let token = bearer.filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer"));
        let sign_in = || Some((Kind::SignIn, http_request.cookie(SIGN_IN_COOKIE)?.value().to_owned()));
        Self {
            address: Self::address_of(http_request, config),
            uses_https: connection.scheme() == "https",
            origin: format!("{}://{}", connection.scheme(), connection.host()),
            is_cross_site: match header("sec-fetch-site") {
                Some(site) => !["same-origin", "none"].contains(&site),
                None => header("origin").is_some_and(is_foreign),
            },
            secret: token.map(|(_, token)| (Kind::Token, token.trim().to_owned())).or_else(sign_in),
            member_secret: http_request.cookie(MEMBER_COOKIE).map(|cookie| cookie.value().to_owned()),
        }
    }
}

impl RequestContext {
    pub fn new(http_request: &HttpRequest, app: Data<App>) -> Self {
        let address = Address::parse(http_request.path(), http_request.query_string());
        let asked = address.parameter(LANGUAGE).and_then(Language::from_tag);
        let remembered = || Language::from_tag(http_request.cookie(LANGUAGE)?.value());
        let accepted =
            || Language::from_accept_language(http_request.headers().get(header::ACCEPT_LANGUAGE)?.to_str().ok()?);
        let is_code =
            |code: &&str| code.len() <= 32 && code.bytes().all(|it| it.is_ascii_alphanumeric() || b"-_".contains(&it));
        let code = |name| {
            let named = address.parameter(name).filter(is_code).map(|code| (name, code.to_owned(), true));
            named.or_else(|| Some((name, http_request.cookie(name)?.value().to_owned(), false)))
        };
        Self {
            remembered: [PREFERRED, DESK].into_iter().filter_map(code).collect(),
            language: asked.or_else(remembered).or_else(accepted).unwrap_or_default(),
            names_language: asked.is_some(),
            address: address.without(LANGUAGE).without(PREFERRED).without(DESK),
            segments: http_request
                .match_info()
                .iter()
                .map(|(name, value)| (name.to_owned(), value.to_owned()))
                .collect(),
            client: Client::of(http_request, &app.config),
            began: clock::now(),
            form: None,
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

    /// "vsi zapisi"
    pub fn wants_all_records(&self) -> bool {
        self.parameter("scope") == Some("all")
    }

    pub fn segment(&self, name: &str) -> Option<&str> {
        self.segments.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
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

    pub fn reader(&self) -> Result<&Reader, HttpError> {
        self.reader.as_ref().ok_or(HttpError::NotSignedIn)
    }

    pub fn remembered(&self, name: &str) -> Option<&str> {
        self.remembered.iter().find(|(own, ..)| *own == name).map(|(_, code, _)| code.as_str())
    }

    /// A path with the scheme and host at which readers reach this site.
    pub fn absolute(&self, path: impl std::fmt::Display) -> String {
        format!("{}{path}", self.app.config.public_url.as_deref().unwrap_or(&self.client.origin).trim_end_matches('/'))
    }

    /// The public page of a record, without any parameter.
    pub fn permanent_link(&self, scope: &super::scope::Scope<'_>, id: RecordId) -> String {
        self.absolute(format_args!(
            "{}/record/{id}",
            scope.library.map(|it| format!("/lib/{}", it.code())).unwrap_or_default()
        ))
    }

    /// For a protocol that takes its parameters in a POST as well.
    pub fn with_parameters(self, body: &[u8]) -> Self {
        Self { address: self.address.with_encoded(body), ..self }
    }

    /// What a POST sent, as a struct. See [`Form::read`].
    pub fn read_form<T: DeserializeOwned>(&self) -> Result<T, HttpError> {
        self.sent().read().map_err(|_| HttpError::BadRequest(self.messages().get("bad-form").to_owned()))
    }

    /// Whoever is signed in: a member of staff, or else a member.
    pub fn operator(&self) -> Operator<'_> {
        match &self.session {
            Some(session) => Operator::of(&session.user),
            None => Operator { actor: Actor::Reader, rights: CopyRights::Basic },
        }
    }

    /// Runs one action on a library's data, as whoever is signed in.
    pub fn write<T, E: From<diesel::result::Error> + From<anyhow::Error>>(
        &self,
        db: &mut Connection,
        library: LibraryId,
        action: impl FnOnce(&mut Transaction<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        self.app.libraries.write(db, library, self.operator(), action)
    }

    pub fn sent(&self) -> Form {
        self.form.clone().unwrap_or_default()
    }

    /// A stored moment, in the installation's time zone.
    pub fn time(&self, utc: NaiveDateTime) -> String {
        let local = clock::local(utc);
        format!("{} {}", self.messages().date(local.date()), local.format("%H:%M"))
    }
}
