//! Puts the cause of a refused account or member beside the form's field.

use actix_web::http::StatusCode;

use crate::accounts::{Refusal, passwords, throttle, users};
use crate::members::{MAX_CARD_LENGTH, MAX_TEXT_LENGTH, MemberError};
use crate::support::i18n::Messages;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;

/// Returns the status for the form's page.
pub fn note_refusal(
    t: &Messages,
    form: &mut Form,
    refusal: Refusal,
    password_field: &str,
) -> Result<StatusCode, HttpError> {
    let status = if matches!(refusal, Refusal::Throttled) {
        StatusCode::TOO_MANY_REQUESTS
    } else {
        StatusCode::UNPROCESSABLE_ENTITY
    };
    let lengths = [("least", (*passwords::LENGTH.start()).into()), ("most", (*passwords::LENGTH.end()).into())];
    let (field, cause) = match refusal {
        Refusal::Name => ("name", t.count("refused-name", users::MAX_NAME_LENGTH)),
        Refusal::NameTaken => ("name", t.get("refused-name-taken").to_owned()),
        Refusal::NeedsLibrary => ("library", t.get("refused-needs-library").to_owned()),
        Refusal::TakesNoLibrary => ("library", t.get("refused-takes-no-library").to_owned()),
        Refusal::PasswordLength => (password_field, t.format("refused-password-length", &lengths)),
        Refusal::WrongPassword => (password_field, t.get("refused-wrong-password").to_owned()),
        Refusal::Throttled => {
            (password_field, t.format("refused-throttled", &[("count", throttle::WINDOW_MINUTES.into())]))
        }
        Refusal::Failed(error) => return Err(error.into()),
    };
    form.add_error(field, cause);
    Ok(status)
}

pub fn note_member_error(t: &Messages, form: &mut Form, flaw: MemberError) -> Result<(), HttpError> {
    let (field, cause) = match flaw {
        MemberError::Card => ("card", t.count("flaw-card", MAX_CARD_LENGTH)),
        MemberError::CardTaken => ("card", t.get("flaw-card-taken").to_owned()),
        MemberError::Name => ("name", t.get("flaw-name").to_owned()),
        MemberError::Text(field) => (field, t.count("flaw-text", MAX_TEXT_LENGTH)),
        MemberError::Email(_) => ("email", t.get("flaw-email").to_owned()),
        MemberError::Category { .. } => ("category", t.get("flaw-category").to_owned()),
        MemberError::Failed(error) => return Err(error.into()),
    };
    form.add_error(field, cause);
    Ok(())
}
