//! What a route's handler is, and what it may return.

use actix_web::http::StatusCode;

use super::address::Address;
use super::context::RequestContext;
use super::error::HttpError;
use super::scope::Scope;
use crate::db::Connection;
use crate::protocols::message::Response;

pub const SIGN_IN_PATH: &str = "/staff/login";
pub const MEMBER_SIGN_IN_PATH: &str = "/my/login";

pub fn is_for_staff(path: &str) -> bool {
    ["/staff", "/admin"].iter().any(|root| path.starts_with(root))
}

pub type HandlerOf<T> = fn(&RequestContext, &Scope<'_>, &mut Connection) -> Result<T, HttpError>;

#[derive(Clone, Copy)]
pub enum Handler {
    /// Renders HTML from one snapshot of the database.
    Page(HandlerOf<String>),
    /// Makes its own transactions.
    Action(HandlerOf<Reply>),
}

/// Gives the next part of a file, until there is none.
pub type Parts = Box<dyn FnMut(&RequestContext, &mut Connection) -> anyhow::Result<Option<Vec<u8>>> + Send>;

pub enum Reply {
    Html(StatusCode, String),
    /// With its content type.
    Document(&'static str, String),
    /// For programs. Any site's script may read it, since it depends on no cookie.
    Open {
        status: StatusCode,
        content_type: &'static str,
        headers: &'static [(&'static str, &'static str)],
        body: String,
    },
    /// A file whose address changes with its content, so that browsers may keep it for good.
    Immutable(&'static str, Vec<u8>),
    /// "303 See Other", as after a form.
    Redirect(String),
    MovedPermanently(String),
    /// Sets a cookie and leads onward. An empty secret signs out.
    SignIn {
        cookie: &'static str,
        secret: String,
        onward: String,
    },
    Download {
        name: String,
        content_type: &'static str,
        parts: Parts,
    },
}

impl From<Response> for Reply {
    fn from(Response { status, content_type, headers, body }: Response) -> Self {
        let status = StatusCode::from_u16(status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        Self::Open { status, content_type, headers, body }
    }
}

impl Reply {
    /// On to a page that says, by the message `done-…`, what has been done.
    pub fn done(path: impl Into<String>, what: &str) -> Self {
        Self::Redirect(Address::new(path).with("done", what).to_string())
    }

    /// A download that is already whole in memory.
    pub fn file(name: &str, content_type: &'static str, content: Vec<u8>) -> Self {
        let mut content = Some(content);
        Self::Download { name: name.to_owned(), content_type, parts: Box::new(move |_, _| Ok(content.take())) }
    }

    pub fn page(html: String) -> Self {
        Self::Html(StatusCode::OK, html)
    }

    /// A form again, with its input and what is wrong with it.
    pub fn invalid(html: String) -> Self {
        Self::Html(StatusCode::UNPROCESSABLE_ENTITY, html)
    }
}
