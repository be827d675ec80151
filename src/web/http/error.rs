//! Why a page cannot be shown.

use actix_web::http::StatusCode;

use crate::db::{is_busy, is_disconnected, is_disk_full};
use crate::libraries::request_keys::RepeatedError;
use crate::support::i18n::Messages;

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
    /// The body is larger than this many bytes.
    TooLarge(usize),
    /// The address is longer than this many bytes.
    TooLong(usize),
    /// A request with the same key has been carried out.
    Repeated,
    /// The client has used up its allowance of requests.
    TooOften,
    /// Too many requests wait, or this one has waited too long for a lock.
    Busy,
    /// The database cannot be reached.
    Unavailable(anyhow::Error),
    Internal(anyhow::Error),
}

impl<E: Into<anyhow::Error>> From<E> for HttpError {
    fn from(error: E) -> Self {
        match error.into() {
            error if error.is::<RepeatedError>() => Self::Repeated,
            error if is_busy(&error) => Self::Busy,
            error if is_disconnected(&error) => Self::Unavailable(error),
            error => Self::Internal(error),
        }
    }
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
            Self::Repeated => StatusCode::CONFLICT,
            Self::TooOften => StatusCode::TOO_MANY_REQUESTS,
            Self::Busy | Self::Unavailable(_) => StatusCode::SERVICE_UNAVAILABLE,
            Self::Internal(_) => StatusCode::INTERNAL_SERVER_ERROR,
        }
    }

    /// Stable, for programs.
    pub fn code(&self) -> &'static str {
        match self {
            Self::NotFound(_) | Self::Moved(_) => "not-found",
            Self::BadRequest(_) | Self::TooLarge(_) | Self::TooLong(_) | Self::Repeated => "bad-request",
            Self::TooOften | Self::Busy => "busy",
            Self::NotSignedIn | Self::Forbidden(_) => "forbidden",
            Self::Unavailable(_) | Self::Internal(_) => "internal",
        }
    }

    /// What the client is told. The details of an internal error are for the log alone.
    pub fn cause(&self, t: &Messages) -> String {
        let message = match self {
            Self::TooLarge(limit) => return t.count("bad-size", limit >> 20),
            Self::TooLong(limit) => return t.count("bad-address-length", limit),
            Self::BadRequest(cause) => return cause.clone(),
            Self::Repeated => "done-before",
            Self::TooOften => "busy-too-often",
            Self::Busy => "busy-advice",
            Self::Moved(_) => "missing-record",
            Self::NotSignedIn => "forbidden-token",
            Self::Forbidden(message) | Self::NotFound(message) => message,
            Self::Unavailable(error) | Self::Internal(error) if is_disk_full(&format!("{error:#}")) => {
                "failure-disk-full"
            }
            Self::Unavailable(_) | Self::Internal(_) => "failure-internal-advice",
        };
        t.get(message).to_owned()
    }
}
