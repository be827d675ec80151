//! Puts the cause of a refused account or member beside the form's field.

use actix_web::http::StatusCode;

use crate::accounts::AccountError;
use crate::accounts::limits::{MAX_NAME_LENGTH, MAX_PASSWORD_LENGTH, MIN_PASSWORD_LENGTH, THROTTLE_MINUTES};
use crate::members::{MAX_CARD_LENGTH, MAX_TEXT_LENGTH, MemberError};
use crate::support::i18n::Messages;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;

/// Returns the status for the form's page.
pub fn note_account_error(
    t: &Messages,
    form: &mut Form,
    error: AccountError,
    password_field: &str,
) -> Result<StatusCode, HttpError> {
    let status = match error {
        AccountError::Throttled => StatusCode::TOO_MANY_REQUESTS,
        _ => StatusCode::UNPROCESSABLE_ENTITY,
    };
    match error {
        AccountError::InvalidName => form.add_error("name", t.count("refused-name", MAX_NAME_LENGTH)),
        AccountError::NameTaken => form.add_error("name", t.get("refused-name-taken")),
        AccountError::NeedsLibrary => form.add_error("library", t.get("refused-needs-library")),
        AccountError::TakesNoLibrary => form.add_error("library", t.get("refused-takes-no-library")),
        AccountError::PasswordLength => {
            let lengths = [("least", MIN_PASSWORD_LENGTH.into()), ("most", MAX_PASSWORD_LENGTH.into())];
            form.add_error(password_field, t.format("refused-password-length", &lengths));
        }
        AccountError::WrongPassword => form.add_error(password_field, t.get("refused-wrong-password")),
        AccountError::Throttled => {
            form.add_error(password_field, t.format("refused-throttled", &[("count", THROTTLE_MINUTES.into())]));
        }
        AccountError::Failed(error) => return Err(error.into()),
    }
    Ok(status)
}

pub fn note_member_error(t: &Messages, form: &mut Form, error: MemberError) -> Result<(), HttpError> {
    match error {
        MemberError::Card => form.add_error("card", t.count("flaw-card", MAX_CARD_LENGTH)),
        MemberError::CardTaken => form.add_error("card", t.get("flaw-card-taken")),
        MemberError::Name => form.add_error(if form.has("name") { "name" } else { "surname" }, t.get("flaw-name")),
        MemberError::Day(field) => form.add_error(field, t.get("flaw-past-day")),
        MemberError::Stale => form.add_error("content", t.get("changed-meanwhile")),
        MemberError::Text(field) => form.add_error(field, t.count("flaw-text", MAX_TEXT_LENGTH)),
        MemberError::Email(_) => form.add_error("email", t.get("flaw-email")),
        MemberError::Category { .. } => form.add_error("category", t.get("flaw-category")),
        MemberError::Failed(error) => return Err(error.into()),
    }
    Ok(())
}
