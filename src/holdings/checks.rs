//! What a changed 996 or 997 must satisfy. Only what changes is judged, so an imported oddity is in nobody's way.

use std::collections::HashSet;

use super::copies::MAX_NUMBER_LENGTH;
use super::{Copy, Keeper, Refusal};
use crate::catalogue::Title;
use crate::rules::{CopyFacts, Kind, LoanStatus, Q, Unit};
use crate::support::message::{Message, message};

/// Bytes, so that the field still fits ISO 2709.
const MAX_FIELD_LENGTH: usize = 9900;

pub(super) fn has_changed(before: Option<&Copy>, after: &Copy, code: char) -> bool {
    let old = before.into_iter().flat_map(|copy| copy.field.as_field().values(code));
    !old.eq(after.field.as_field().values(code))
}

impl Keeper<'_> {
    pub(super) fn check(&self, title: &Title, before: Option<&Copy>, after: &Copy) -> Result<(), Refusal> {
        let changed = |code| has_changed(before, after, code);
        if before.is_none() {
            check_place(title, after)?;
        }
        if after.field.as_field().is_control() {
            return Err(message!("copy-empty").into());
        }
        if after.field.stored().len() > MAX_FIELD_LENGTH.max(before.map_or(0, |it| it.field.stored().len())) {
            return Err(message!("copy-too-long", limit = MAX_FIELD_LENGTH).into());
        }
        let own = |code, value: &String| if changed(code) { value.clone() } else { String::new() };
        let facts = &after.holding.facts;
        let marks = CopyFacts { p: own('p', &facts.p), q: own('q', &facts.q), u: own('u', &facts.u), ..facts.clone() };
        if let Err(code) = marks.marks() {
            let value = after.value(code).unwrap_or_default();
            return Err(Refusal::of(code, message!("copy-unreadable", code = code, value = value)));
        }
        if before.is_some() && changed('q') && !self.may_change_status {
            return Err(Refusal::of('q', message!("copy-status-forbidden")));
        }
        let units_changed = before.is_none_or(|before| before.holding.units != after.holding.units);
        if after.holding.is_volume && units_changed && !after.issues().is_readable {
            return Err(Refusal::of('m', message!("copy-issues-unreadable")));
        }
        if before.is_none_or(|before| !before.holding.facts.numbered) && facts.numbered {
            check_accession(title, after).map_err(|cause| Refusal::of('f', cause))?;
        }
        if changed('f') || changed('9') || units_changed {
            check_numbers(after)?;
        }
        before.map_or(Ok(()), |before| check_loans(before, after))
    }
}

pub(super) fn check_place(title: &Title, copy: &Copy) -> Result<(), Message> {
    match title.facts.kind {
        Kind::Article | Kind::PerformedWork => Err(message!("copy-of-part")),
        Kind::Monograph if copy.holding.is_volume => Err(message!("volume-of-monograph")),
        _ => Ok(()),
    }
}

pub fn check_accession(title: &Title, copy: &Copy) -> Result<(), Message> {
    match () {
        () if title.facts.in_print => Err(message!("accession-cip")),
        () if title.marc.value("001", 'a') == Some("i") => Err(message!("accession-first-entry")),
        () if copy.holding.facts.q == Q::ON_ORDER.code() => Err(message!("accession-on-order")),
        () => Ok(()),
    }
}

fn check_numbers(copy: &Copy) -> Result<(), Refusal> {
    let mut seen = HashSet::new();
    let accession = copy.field.as_field().values('f').map(|number| ('f', number));
    for (code, number) in accession.chain(copy.loan_numbers().map(|loan| ('9', loan.number))) {
        if number.chars().count() > MAX_NUMBER_LENGTH || number.contains([',', '#']) {
            return Err(Refusal::of(code, message!("number-form", number = number, limit = MAX_NUMBER_LENGTH)));
        }
        if !seen.insert(number) {
            return Err(Refusal::of(code, message!("number-twice", number = number)));
        }
    }
    let mut named = HashSet::new();
    for loan in copy.loan_numbers() {
        let unit = Unit::find(&copy.holding.units, loan.unit.unwrap_or_default());
        let cause = match unit {
            _ if !copy.holding.facts.numbered => message!("loan-number-alone"),
            None => message!("loan-number-unit", number = loan.number),
            Some(unit) if !named.insert(&unit.key) => message!("loan-number-second", number = loan.number),
            Some(_) => continue,
        };
        return Err(Refusal::of('9', cause));
    }
    Ok(())
}

/// What is lent, reserved or held must stay a unit, keep its number and not be written off. What is lost may be.
fn check_loans(before: &Copy, after: &Copy) -> Result<(), Refusal> {
    let is_written_off = after.holding.facts.is_written_off() && !before.holding.facts.is_written_off();
    let loses_number = before.holding.facts.numbered && !after.holding.facts.numbered;
    let is_harmed = |unit: &Unit, status: LoanStatus| {
        let is_gone = after.holding.units.iter().all(|kept| kept.key != unit.key);
        loses_number || is_gone || is_written_off && status != LoanStatus::Lost
    };
    refuse_taken(before, is_harmed)
}

pub fn refuse_taken(copy: &Copy, is_harmed: impl Fn(&Unit, LoanStatus) -> bool) -> Result<(), Refusal> {
    let status = |unit: &Unit| Some(copy.holding.states.get(&unit.key)?.loan?.status);
    let mut taken = copy.holding.units.iter().filter_map(|unit| Some((unit, status(unit)?)));
    let Some((unit, status)) = taken.find(|&(unit, status)| is_harmed(unit, status)) else { return Ok(()) };
    let name = if unit.key.is_empty() { copy.name() } else { format!("{},{}", copy.name(), unit.key) };
    Err(match status {
        LoanStatus::Lost => message!("copy-is-lost", copy = name),
        LoanStatus::HeldForPreparation => message!("copy-is-held", copy = name),
        status if status.is_reservation() => message!("copy-is-reserved", copy = name),
        _ => message!("copy-is-lent", copy = name),
    }
    .into())
}
