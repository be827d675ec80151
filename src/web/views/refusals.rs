//! Puts the cause of a refused account or member beside the form's field.

use actix_web::http::StatusCode;

use crate::accounts::{Refusal, passwords, throttle, users};
use crate::members::{Flaw, MAX_CARD_LENGTH, MAX_TEXT_LENGTH};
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

pub fn note_flaw(t: &Messages, form: &mut Form, flaw: Flaw) -> Result<(), HttpError> {
    let (field, cause) = match flaw {
        Flaw::Card => ("card", t.count("flaw-card", MAX_CARD_LENGTH)),
        Flaw::CardTaken => ("card", t.get("flaw-card-taken").to_owned()),
        Flaw::Name => ("name", t.get("flaw-name").to_owned()),
        Flaw::Text(field) => (field, t.count("flaw-text", MAX_TEXT_LENGTH)),
        Flaw::Email(_) => ("email", t.get("flaw-email").to_owned()),
        Flaw::Category { .. } => ("category", t.get("flaw-category").to_owned()),
        Flaw::Failed(error) => return Err(error.into()),
    };
    form.add_error(field, cause);
    Ok(())
}
