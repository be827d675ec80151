//! What users do for themselves: signing in and out, and changing their password.

use anyhow::Result;

use super::credentials::{self, CredentialKind, Session};
use super::error::AccountError;
use super::role::Role;
use super::users;
use crate::audit::Action;
use crate::db::Connection;

pub enum SignIn {
    /// With the secret for the cookie.
    Started(String),
    /// The password is right, but a kiosk has no staff pages.
    KioskAccount,
}

/// `address` is where the try comes from.
pub fn sign_in(db: &mut Connection, name: &str, password: &str, address: &str) -> Result<SignIn, AccountError> {
    let user = users::verify(db, name, password, address)?;
    if user.role == Role::Kiosk {
        return Ok(SignIn::KioskAccount);
    }
    Ok(SignIn::Started(credentials::issue(db, user.actor(), &user, CredentialKind::SignIn)?))
}

/// Makes the first account and signs it in. Returns the secret for the cookie, or `None` if there is a user already.
pub fn set_up(db: &mut Connection, name: &str, password: &str) -> Result<Option<String>, AccountError> {
    let Some(user) = users::add_first(db, name, password)? else { return Ok(None) };
    Ok(Some(credentials::issue(db, user.actor(), &user, CredentialKind::SignIn)?))
}

pub fn sign_out(db: &mut Connection, session: &Session) -> Result<()> {
    credentials::remove(db, session.user.actor(), &session.user, session.credential, Action::SignedOut)
}

/// Ends the user's other sign-ins.
pub fn change_password(
    db: &mut Connection,
    session: &Session,
    current: &str,
    new: &str,
    address: &str,
) -> Result<(), AccountError> {
    let user = &session.user;
    users::verify(db, &user.name, current, address)?;
    users::set_password(db, user.actor(), user, new, Some(session.credential))
}
