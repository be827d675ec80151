//! Who may use a route.

use super::context::RequestContext;
use super::error::HttpError;
use super::scope::Scope;
use crate::accounts::{Role, credentials, secrets};
use crate::db::Connection;
use crate::members::access::Reader;
use crate::rules::Audience;

pub const FORM_TOKEN: &str = "csrf";

#[derive(Clone, Copy, Debug)]
pub enum AccessRule {
    Anyone,
    /// A signed-in member, of the library that the path names if it names one.
    Member,
    /// Any member of staff, on pages that belong to no library.
    Staff,
    /// At least this role in the library that the path names. Without one, the system administrator.
    AtLeast(Role),
}

impl AccessRule {
    pub fn audience(self) -> Audience {
        if matches!(self, Self::Anyone | Self::Member) { Audience::Reader } else { Audience::Desk }
    }

    /// Public pages never look at who is asking.
    pub fn identify(self, request: &mut RequestContext, db: &mut Connection) -> Result<(), HttpError> {
        match self {
            Self::Anyone => {}
            Self::Member => {
                let secret = request.client.member_secret.as_ref().ok_or(HttpError::NotSignedIn)?;
                request.reader = Some(Reader::of(db, secret)?.ok_or(HttpError::NotSignedIn)?);
            }
            Self::Staff | Self::AtLeast(_) => {
                let (kind, secret) = request.client.secret.as_ref().ok_or(HttpError::NotSignedIn)?;
                request.session = Some(credentials::authenticate(db, *kind, secret)?.ok_or(HttpError::NotSignedIn)?);
            }
        }
        Ok(())
    }

    pub fn authorise(self, request: &RequestContext, scope: &Scope<'_>) -> Result<(), HttpError> {
        let is_allowed = match self {
            Self::Anyone => true,
            Self::Member => {
                let own = request.reader()?.member.library_id;
                scope.library.is_none_or(|library| library.id == own).then_some(true).ok_or(HttpError::NotSignedIn)?
            }
            Self::Staff => request.signed_in()?.user.role >= Role::Librarian,
            Self::AtLeast(role) => request.signed_in()?.user.acts_as(role, scope.library.map(|library| library.id)),
        };
        if !is_allowed {
            return Err(HttpError::Forbidden("forbidden-role"));
        }
        let Some(form) = &request.form else { return Ok(()) };
        let token = form.value(FORM_TOKEN);
        let lacks_token = request.session.as_ref().is_some_and(|session| !session.accepts_form_token(token))
            || request.reader.as_ref().is_some_and(|reader| !secrets::are_equal(token, &reader.form_token));
        if request.client.is_cross_site || lacks_token { Err(HttpError::Forbidden("forbidden-form")) } else { Ok(()) }
    }
}
