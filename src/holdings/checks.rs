//! What a changed 996 or 997 must satisfy. Only what changes is judged, so an imported oddity blocks no other edit.

use std::collections::HashSet;

use super::copies::{Copy, MAX_NUMBER_LENGTH};
use super::refusal::Refusal;
use crate::catalogue::Title;
use crate::libraries::CopyRights;
use crate::rules::{CopyFacts, LoanStatus, Q, RecordKind, Unit};
use crate::support::message::{Message, message};

/// Copies in one action.
pub const MAX_AT_ONCE: usize = 1000;
/// In bytes, so that the field still fits ISO 2709.
const MAX_FIELD_LENGTH: usize = 9900;

pub(super) fn check_count(count: usize) -> Result<(), Refusal> {
    match count {
        0 => Err(message!("copies-none-chosen").into()),
        1..=MAX_AT_ONCE => Ok(()),
        _ => Err(message!("copies-too-many", limit = MAX_AT_ONCE).into()),
    }
}

pub(super) fn has_changed(before: Option<&Copy>, after: &Copy, code: char) -> bool {
    let old_values = before.into_iter().flat_map(|copy| copy.field.as_field().values(code));
    !old_values.eq(after.field.as_field().values(code))
}

pub(super) fn gains_number(before: Option<&Copy>, after: &Copy) -> bool {
    after.holding.facts.numbered && before.is_none_or(|before| !before.holding.facts.numbered)
}

/// `before` is `None` for a new copy.
pub(super) fn check_copy(
    rights: CopyRights,
    title: &Title,
    before: Option<&Copy>,
    after: &Copy,
) -> Result<(), Refusal> {
    let changed = |code| has_changed(before, after, code);
    if before.is_none() {
        check_fits_kind(title.facts.kind, after)?;
    }
    check_size(before, after)?;
    check_codes(before, after)?;
    if before.is_some() && changed('q') && rights < CopyRights::Status {
        return Err(Refusal::of('q', message!("copy-status-forbidden")));
    }
    let units_changed = before.is_none_or(|before| before.holding.units != after.holding.units);
    if after.holding.is_volume && units_changed && !after.issues().is_readable {
        return Err(Refusal::of('m', message!("copy-issues-unreadable")));
    }
    if gains_number(before, after) {
        check_accession(title, after).map_err(|cause| Refusal::of('f', cause))?;
    }
    if changed('f') || changed('9') || units_changed {
        check_number_forms(after)?;
        check_loan_numbers(after)?;
    }
    if let Some(before) = before {
        check_loans(before, after)?;
    }
    Ok(())
}

pub fn check_fits_kind(kind: RecordKind, copy: &Copy) -> Result<(), Message> {
    match kind {
        RecordKind::Article | RecordKind::PerformedWork => Err(message!("copy-of-part")),
        RecordKind::Monograph if copy.holding.is_volume => Err(message!("volume-of-monograph")),
        _ => Ok(()),
    }
}

/// Whether the copy may be given an accession number.
pub fn check_accession(title: &Title, copy: &Copy) -> Result<(), Message> {
    if title.facts.in_print {
        return Err(message!("accession-cip"));
    }
    if title.marc.value("001", 'a') == Some("i") {
        return Err(message!("accession-first-entry"));
    }
    if copy.holding.facts.q == Q::ON_ORDER.code() {
        return Err(message!("accession-on-order"));
    }
    Ok(())
}

fn check_size(before: Option<&Copy>, after: &Copy) -> Result<(), Message> {
    if after.field.as_field().is_control() {
        return Err(message!("copy-empty"));
    }
    let old_length = before.map_or(0, |copy| copy.field.stored().len());
    if after.field.stored().len() > MAX_FIELD_LENGTH.max(old_length) {
        return Err(message!("copy-too-long", limit = MAX_FIELD_LENGTH));
    }
    Ok(())
}

/// Subfields p, q and u must be readable if they were changed.
fn check_codes(before: Option<&Copy>, after: &Copy) -> Result<(), Refusal> {
    let if_changed =
        |code, value: &String| if has_changed(before, after, code) { value.clone() } else { String::new() };
    let facts = &after.holding.facts;
    let changed = CopyFacts {
        p: if_changed('p', &facts.p),
        q: if_changed('q', &facts.q),
        u: if_changed('u', &facts.u),
        ..facts.clone()
    };
    if let Err(code) = changed.marks() {
        let value = after.value(code).unwrap_or_default();
        return Err(Refusal::of(code, message!("copy-unreadable", code = code, value = value)));
    }
    Ok(())
}

fn check_number_forms(copy: &Copy) -> Result<(), Refusal> {
    let accession_numbers = copy.field.as_field().values('f').map(|number| ('f', number));
    let loan_numbers = copy.loan_numbers().map(|loan| ('9', loan.number));
    let mut seen = HashSet::new();
    for (code, number) in accession_numbers.chain(loan_numbers) {
        if number.chars().count() > MAX_NUMBER_LENGTH || number.contains([',', '#']) {
            return Err(Refusal::of(code, message!("number-form", number = number, limit = MAX_NUMBER_LENGTH)));
        }
        if !seen.insert(number) {
            return Err(Refusal::of(code, message!("number-twice", number = number)));
        }
    }
    Ok(())
}

/// A loan number needs an accession number, and names a unit that no other loan number names.
fn check_loan_numbers(copy: &Copy) -> Result<(), Refusal> {
    let mut numbered_units = HashSet::new();
    for loan in copy.loan_numbers() {
        if !copy.holding.facts.numbered {
            return Err(Refusal::of('9', message!("loan-number-alone")));
        }
        let Some(unit) = Unit::find(&copy.holding.units, loan.unit.unwrap_or_default()) else {
            return Err(Refusal::of('9', message!("loan-number-unit", number = loan.number)));
        };
        if !numbered_units.insert(&unit.key) {
            return Err(Refusal::of('9', message!("loan-number-second", number = loan.number)));
        }
    }
    Ok(())
}

/// A unit that is lent, reserved, withheld or lost must stay a unit and keep its number. Of these, only a lost one
/// may be written off.
fn check_loans(before: &Copy, after: &Copy) -> Result<(), Refusal> {
    let is_written_off = after.holding.facts.is_written_off() && !before.holding.facts.is_written_off();
    let loses_number = before.holding.facts.numbered && !after.holding.facts.numbered;
    refuse_if_taken(before, |unit, status| {
        let is_gone = after.holding.units.iter().all(|kept| kept.key != unit.key);
        loses_number || is_gone || is_written_off && status != LoanStatus::Lost
    })
}

/// Refuses a change that affects a unit which is lent, reserved, withheld or lost.
pub(super) fn refuse_if_taken(copy: &Copy, is_affected: impl Fn(&Unit, LoanStatus) -> bool) -> Result<(), Refusal> {
    for unit in &copy.holding.units {
        let Some(loan) = copy.holding.states.get(&unit.key).and_then(|state| state.loan) else { continue };
        if !is_affected(unit, loan.status) {
            continue;
        }
        let name = if unit.key.is_empty() { copy.name() } else { format!("{},{}", copy.name(), unit.key) };
        let cause = match loan.status {
            LoanStatus::Lost => message!("copy-is-lost", copy = name),
            LoanStatus::HeldForPreparation => message!("copy-is-held", copy = name),
            status if status.is_reservation() => message!("copy-is-reserved", copy = name),
            _ => message!("copy-is-lent", copy = name),
        };
        return Err(cause.into());
    }
    Ok(())
}
