//! Renews loans.

use chrono::NaiveDate;

use super::desk::Desk;
use super::item::Item;
use super::outcome::{Action, Alert, Outcome};
use super::refusal::{Reason, Refusal};
use super::{activity, blocks, due_dates, fines, state};
use crate::availability::loans::Renewal;
use crate::availability::reservations::{self, Reservation};
use crate::availability::{LoanChannel, UnitId};
use crate::db::MemberId;
use crate::libraries::{Library, Transaction};
use crate::members::{Member, charges};
use crate::rules::{Mode, Money};

pub struct Renew<'a> {
    pub unit: &'a UnitId,
    /// If given, the loan must be this member's.
    pub borrower: Option<MemberId>,
    /// Replaces the due date that the rules give.
    pub until: Option<NaiveDate>,
}

pub fn renew(tx: &mut Transaction<'_>, desk: &Desk<'_>, request: &Renew<'_>) -> Result<Outcome, Refusal> {
    let tx = &mut tx.on_day(desk.day);
    let mut item = Item::get(tx.db, tx.library.id, request.unit)?;
    if request.borrower.is_some() && item.member_id() != request.borrower {
        return Err(Reason::NotOnLoan.into());
    }
    let borrower = item.member(tx.db, tx.library.id)?;
    let borrower = borrower.as_ref();
    let due_on = validate(tx, desk, &item, borrower, request.until)?;

    let fine = fines::charge_lateness(tx, &item, borrower)?;
    state::renew(tx, &mut item, &Renewal { renewed_on: tx.today, due_on, channel: desk.channel, fine })?;
    if let Some(borrower) = borrower {
        activity::note_active(tx, borrower);
    }
    let alerts = Alert::restriction(&item).into_iter().chain(fines::alert(fine, borrower)).collect();
    Ok(Outcome { action: Action::Renewed, item, alerts })
}

/// Returns the new due date of a renewal that may go ahead.
fn validate(
    tx: &mut Transaction<'_>,
    desk: &Desk<'_>,
    item: &Item,
    borrower: Option<&Member>,
    until: Option<NaiveDate>,
) -> Result<NaiveDate, Refusal> {
    let is_open_ended = item.loan.as_ref().is_some_and(|loan| loan.status().is_open_ended());
    // Giving an end to a loan that had none is no extension, so nothing blocks it.
    if is_open_ended && let Some(until) = until {
        return Ok(due_dates::chosen(tx.library, tx.today, until)?);
    }
    let debt = borrower.map_or(Ok(Money::ZERO), |borrower| charges::debt(tx.db, borrower.id))?;
    let queue = reservations::of_records(tx.db, tx.library.id, &[item.record()])?;
    let mut terms = renewal_terms(tx.library, tx.today, item, borrower, debt, &queue)?;
    if let Some(until) = until {
        terms.due = due_dates::chosen(tx.library, tx.today, until)?;
    }
    if let Some(present) = item.due().filter(|&present| terms.due < present) {
        terms.blocks.push(Reason::Shortens(present));
    }
    desk.check_overrides(terms.blocks)?;
    Ok(terms.due)
}

pub(super) struct RenewalTerms {
    pub due: NaiveDate,
    /// A librarian may override these.
    pub blocks: Vec<Reason>,
}

/// The period counts from the due date or, once that is past, from today.
pub(super) fn renewal_terms(
    library: &Library,
    today: NaiveDate,
    item: &Item,
    borrower: Option<&Member>,
    debt: Money,
    queue: &[Reservation],
) -> Result<RenewalTerms, Reason> {
    let policy = library.policy();
    let loan = item.loan.as_ref().ok_or(Reason::NotOnLoan)?;
    let terms = policy.lending(item.material(), &item.copy.holding.facts, loan.purpose).map_err(Reason::Barred)?;
    let period = terms.renewal.filter(|_| !loan.status().is_open_ended()).ok_or(Reason::NotRenewable)?;

    let mut blocks = Vec::new();
    if queue.iter().any(|reservation| reservation.set_aside().is_none() && item.can_serve(policy, reservation)) {
        blocks.push(Reason::Awaited);
    }
    if terms.mode == Mode::Conditional {
        blocks.push(Reason::Conditional(terms.marks.p, terms.marks.q));
    }
    if let Some(borrower) = borrower {
        blocks.extend(blocks::check_member(library, today, borrower, debt)?);
        let limit = library.profile.category(&borrower.category).renewals;
        blocks.extend(limit.filter(|&limit| loan.renewals >= i64::from(limit)).map(Reason::RenewalLimit));
    }
    if loan.renewed_on == Some(today) {
        blocks.push(Reason::RenewedToday);
    }
    let start = item.due().unwrap_or(today).max(today);
    Ok(RenewalTerms { due: library.profile.calendar.due(start, period), blocks })
}

#[derive(Default)]
pub struct RenewedAll {
    pub renewed: Vec<Item>,
    pub refused: Vec<Item>,
}

/// Tries each of the member's loans.
pub fn renew_all(tx: &mut Transaction<'_>, desk: &Desk<'_>, member: &Member) -> anyhow::Result<RenewedAll> {
    let mut all = RenewedAll::default();
    for item in Item::of_member(tx.db, member)?.into_iter().filter(Item::is_on_loan) {
        match renew(tx, desk, &Renew { unit: &item.id(), borrower: Some(member.id), until: None }) {
            Ok(outcome) => all.renewed.push(outcome.item),
            Err(Refusal::Failed(error)) => return Err(error),
            Err(_) => all.refused.push(item),
        }
    }
    Ok(all)
}

/// Renews these loans in turn for the member who has them. Returns what stopped one; those before it stay renewed.
pub fn renew_for_reader(tx: &mut Transaction<'_>, member: MemberId, units: &[UnitId]) -> anyhow::Result<Vec<Reason>> {
    for unit in units {
        match renew(tx, &Desk::new(LoanChannel::Web), &Renew { unit, borrower: Some(member), until: None }) {
            // The second half of a double click finds what the first did.
            Ok(_) | Err(Refusal::Block(Reason::RenewedToday)) => {}
            Err(refusal) => return Ok(refusal.into_blocks()?.reasons),
        }
    }
    Ok(Vec::new())
}
