//! Why a page cannot be shown, and the page that says so.

use actix_web::http::StatusCode;
use askama::Template;

use super::context::RequestContext;
use super::scope::Scope;
use crate::libraries::Libraries;
use crate::support::i18n::Messages;
use crate::web::views::layout::Layout;

#[derive(Debug)]
pub enum HttpError {
    /// With the id of the message that says what is missing.
    NotFound(&'static str),
    /// With the cause, in the reader's language.
    BadRequest(String),
    /// With the address that has taken its place.
    Moved(String),
    NotSignedIn,
    /// With the id of the message that says why.
    Forbidden(&'static str),
    /// With the limit, in bytes.
    TooLarge(usize),
    /// Likewise, of an address.
    TooLong(usize),
    TooOften,
    /// Too many requests wait.
    Busy,
    Unavailable(anyhow::Error),
    Internal(anyhow::Error),
}

impl<E: Into<anyhow::Error>> From<E> for HttpError {
    fn from(error: E) -> Self {
        Self::Internal(error.into())
    }
}

#[derive(Template)]
#[template(path = "failure.html")]
struct ErrorPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    cause: &'a str,
    is_staff: bool,
}

impl HttpError {
    pub fn status(&self) -> StatusCode {
        match self {
            Self::NotFound(_) => StatusCode::NOT_FOUND,
            Self::BadRequest(_) => StatusCode::BAD_REQUEST,
            Self::Moved(_) => StatusCode::MOVED_PERMANENTLY,
            Self::NotSignedIn => StatusCode::UNAUTHORIZED,
            Self::Forbidden(_) => StatusCode::FORBIDDEN,
            Self::TooLarge(_) => StatusCode::PAYLOAD_TOO_LARGE,
            Self::TooLong(_) => StatusCode::URI_TOO_LONG,
            Self::TooOften => StatusCode::TOO_MANY_REQUESTS,
            Self::Busy | Self::Unavailable(_) => StatusCode::SERVICE_UNAVAILABLE,
            Self::Internal(_) => StatusCode::INTERNAL_SERVER_ERROR,
        }
    }

    /// Stable, for programs.
    pub fn code(&self) -> &'static str {
        match self {
            Self::NotFound(_) | Self::Moved(_) => "not-found",
            Self::BadRequest(_) | Self::TooLarge(_) | Self::TooLong(_) => "bad-request",
            Self::TooOften | Self::Busy => "busy",
            Self::NotSignedIn | Self::Forbidden(_) => "forbidden",
            Self::Unavailable(_) | Self::Internal(_) => "internal",
        }
    }

    /// A fault of ours goes to the log instead.
    pub fn cause(&self, request: &RequestContext) -> String {
        let t = request.messages();
        let message = match self {
            Self::TooLarge(limit) => return t.count("bad-size", limit >> 20),
            Self::TooLong(limit) => return t.count("bad-address-length", limit),
            Self::TooOften => "busy-too-often",
            Self::Busy => "busy-advice",
            Self::BadRequest(cause) => return cause.clone(),
            Self::Moved(_) => "missing-record",
            Self::NotSignedIn => "forbidden-token",
            Self::Forbidden(message) | Self::NotFound(message) => message,
            Self::Unavailable(error) | Self::Internal(error) => {
                log::error!("{error:#}");
                let is_full = crate::db::is_disk_full(&format!("{error:#}"));
                if is_full { "failure-disk-full" } else { "failure-internal-advice" }
            }
        };
        t.get(message).to_owned()
    }

    /// Needs no database, which may be what failed.
    pub fn render(&self, request: &RequestContext) -> String {
        let t = request.messages();
        let (title, cause) = (t.get(format!("failure-{}", self.code())), &self.cause(request));
        let no_libraries = Libraries::default();
        let layout = Layout { menu: None, ..Layout::new(request, &Scope::union(&no_libraries), title) };
        ErrorPage { t, layout, cause, is_staff: request.session.is_some() }
            .render()
            .unwrap_or_else(|_| title.to_owned())
    }
}
