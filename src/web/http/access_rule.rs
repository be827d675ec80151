//! Who may use a route.

use super::context::RequestContext;
use super::error::HttpError;
use super::scope::Scope;
use crate::accounts::{Role, credentials, secrets};
use crate::db::Connection;
use crate::members::access::MemberSession;
use crate::rules::Audience;

const FORM_TOKEN: &str = "csrf";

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

    /// Checks the client's secret and notes who is signed in. Public pages never look at who is asking.
    pub fn identify(self, request: &mut RequestContext, db: &mut Connection) -> Result<(), HttpError> {
        match self {
            Self::Anyone => {}
            Self::Member => {
                let secret = request.client.member_secret.as_ref().ok_or(HttpError::NotSignedIn)?;
                request.reader = Some(MemberSession::of(db, secret)?.ok_or(HttpError::NotSignedIn)?);
            }
            Self::Staff | Self::AtLeast(_) => {
                let secret = request.client.staff_secret.as_ref().ok_or(HttpError::NotSignedIn)?;
                request.session =
                    Some(credentials::authenticate(db, secret.kind, &secret.value)?.ok_or(HttpError::NotSignedIn)?);
            }
        }
        Ok(())
    }

    pub fn authorise(self, request: &RequestContext, scope: &Scope<'_>) -> Result<(), HttpError> {
        let library = scope.library.map(|library| library.id);
        let is_allowed = match self {
            Self::Anyone => true,
            Self::Member => {
                // A member of another library is asked to sign in with this library's card.
                let members_library = request.reader()?.member.library_id;
                if library.is_some_and(|library| library != members_library) {
                    return Err(HttpError::NotSignedIn);
                }
                true
            }
            Self::Staff => request.signed_in()?.user.role >= Role::Librarian,
            Self::AtLeast(role) => request.signed_in()?.user.acts_as(role, library),
        };
        if !is_allowed {
            return Err(HttpError::Forbidden("forbidden-role"));
        }
        if is_forged(request) { Err(HttpError::Forbidden("forbidden-form")) } else { Ok(()) }
    }
}

/// Whether a form was sent from another site, or without the token of whoever is signed in.
fn is_forged(request: &RequestContext) -> bool {
    let Some(form) = &request.form else { return false };
    let token = form.value(FORM_TOKEN);
    request.client.is_cross_site
        || request.session.as_ref().is_some_and(|session| !session.accepts_form_token(token))
        || request.reader.as_ref().is_some_and(|reader| !secrets::are_equal(token, &reader.form_token))
}
