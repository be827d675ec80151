//! Limits on input, and the refusals that several actions share.

use super::model::OrderLine;
use crate::holdings::Refusal;
use crate::libraries::Library;
use crate::rules::Money;
use crate::support::i18n::Messages;
use crate::support::message::message;

/// Things in one action, and copies of one order line.
pub const MAX_AT_ONCE: usize = 500;
const MAX_NAME_LENGTH: usize = 300;

pub(super) fn check_count(count: usize) -> Result<(), Refusal> {
    match count {
        0 => Err(message!("nothing-chosen").into()),
        1..=MAX_AT_ONCE => Ok(()),
        _ => Err(message!("copies-too-many", limit = MAX_AT_ONCE).into()),
    }
}

pub(super) fn check_name(field: &str, name: &str) -> Result<(), Refusal> {
    if (1..=MAX_NAME_LENGTH).contains(&name.chars().count()) {
        Ok(())
    } else {
        Err(Refusal::of(field, message!("flaw-text", count = MAX_NAME_LENGTH)))
    }
}

/// An empty address is allowed.
pub(super) fn check_email(address: &str) -> Result<(), Refusal> {
    if address.is_empty() || address.parse::<lettre::Address>().is_ok() {
        Ok(())
    } else {
        Err(Refusal::of("email", message!("flaw-email")))
    }
}

/// Refuses a step that the line is not ready for, or is past.
pub(super) fn check_stage(line: &OrderLine, is_allowed: bool) -> Result<(), Refusal> {
    if is_allowed {
        Ok(())
    } else {
        Err(message!("item-stage", title = line.title, stage = line.stage().name()).into())
    }
}

/// For an id that the library does not have.
pub(super) fn missing() -> Refusal {
    message!("missing-thing").into()
}

/// An amount with the library's currency.
pub fn money(t: &Messages, library: &Library, amount: Money) -> String {
    t.money(amount, &library.profile.prices.currency)
}
