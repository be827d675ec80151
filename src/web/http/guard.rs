//! Who may use a route.

use super::failure::Failure;
use super::scope::Scope;
use super::visit::Visit;
use crate::accounts::{Role, credentials, secrets};
use crate::db::Connection;
use crate::members::access::Reader;
use crate::rules::Audience;

pub const FORM_TOKEN: &str = "csrf";

#[derive(Clone, Copy, Debug)]
pub enum Rule {
    Anyone,
    /// A signed-in member, of the library that the path names if it names one.
    Member,
    /// Any member of staff, on pages that belong to no library.
    Staff,
    /// At least this role in the library that the path names. Without one, the system administrator.
    AtLeast(Role),
}

impl Rule {
    pub fn audience(self) -> Audience {
        if matches!(self, Self::Anyone | Self::Member) { Audience::Reader } else { Audience::Desk }
    }

    /// Public pages never look at who is asking.
    pub fn identify(self, visit: &mut Visit, db: &mut Connection) -> Result<(), Failure> {
        match self {
            Self::Anyone => {}
            Self::Member => {
                let secret = visit.client.member_secret.as_ref().ok_or(Failure::NotSignedIn)?;
                visit.reader = Some(Reader::of(db, secret)?.ok_or(Failure::NotSignedIn)?);
            }
            Self::Staff | Self::AtLeast(_) => {
                let (kind, secret) = visit.client.secret.as_ref().ok_or(Failure::NotSignedIn)?;
                visit.proof = Some(credentials::prove(db, *kind, secret)?.ok_or(Failure::NotSignedIn)?);
            }
        }
        Ok(())
    }

    pub fn authorise(self, visit: &Visit, scope: &Scope<'_>) -> Result<(), Failure> {
        let is_allowed = match self {
            Self::Anyone => true,
            Self::Member => {
                let own = visit.reader()?.member.library_id;
                scope.library.is_none_or(|library| library.id == own).then_some(true).ok_or(Failure::NotSignedIn)?
            }
            Self::Staff => visit.signed_in()?.user.role >= Role::Librarian,
            Self::AtLeast(role) => visit.signed_in()?.user.acts_as(role, scope.library.map(|library| library.id)),
        };
        if !is_allowed {
            return Err(Failure::Forbidden("forbidden-role"));
        }
        let Some(form) = &visit.form else { return Ok(()) };
        let token = form.value(FORM_TOKEN);
        let lacks_token = visit.proof.as_ref().is_some_and(|proof| !proof.accepts_form_token(token))
            || visit.reader.as_ref().is_some_and(|reader| !secrets::are_equal(token, &reader.form_token));
        if visit.client.is_cross_site || lacks_token { Err(Failure::Forbidden("forbidden-form")) } else { Ok(()) }
    }
}
