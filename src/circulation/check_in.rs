//! Checks a unit in: it has been returned, found, prepared, pulled from the shelf, or has arrived.

use chrono::NaiveDate;

use super::desk::Desk;
use super::item::Item;
use super::outcome::{Action, Alert, Outcome};
use super::refusal::{Reason, Refusal};
use super::{activity, fines, payments, queue, state};
use crate::availability::loans::LoanOutcome;
use crate::availability::{UnitId, reservations, uncollected};
use crate::libraries::Transaction;
use crate::rules::LoanStatus;

pub fn check_in(tx: &mut Transaction<'_>, desk: &Desk<'_>, unit: &UnitId) -> Result<Outcome, Refusal> {
    let item = Item::get(tx.db, tx.library.id, unit)?;
    receive(tx, desk, item)
}

/// Like [`check_in`], but refuses what is not on loan, so that a request sent twice changes nothing more.
pub fn check_in_loan(tx: &mut Transaction<'_>, desk: &Desk<'_>, unit: &UnitId) -> Result<Outcome, Refusal> {
    let item = Item::get(tx.db, tx.library.id, unit)?;
    let is_found = item.status() == Some(LoanStatus::Lost) && desk.is_staffed();
    if item.is_on_loan() || is_found { receive(tx, desk, item) } else { Err(Reason::NotOnLoan.into()) }
}

fn receive(tx: &mut Transaction<'_>, desk: &Desk<'_>, mut item: Item) -> Result<Outcome, Refusal> {
    check_day(desk, &item, tx.today)?;
    if item.is_set_aside() && reservations::of_unit(tx.db, &item.id())?.is_none() {
        desk.check_overrides(vec![Reason::SetAsideElsewhere])?;
    }
    let before = item.state();
    let was_uncollected = uncollected::remove(tx.db, &item.id())?;
    let mut alerts = Vec::new();
    let action = if item.is_on_loan() {
        alerts.extend(take_return(&mut tx.on_day(desk.day), &mut item)?);
        Action::Returned
    } else if item.status() == Some(LoanStatus::Lost) {
        let charged = payments::loss_charge(tx.db, tx.library.id, &item.id())?.map(Alert::LossCharged);
        alerts.extend(charged.or(tx.library.profile.prices.lost.map(|_| Alert::LossMayBeCharged)));
        Action::Found
    } else {
        Action::Received
    };
    if let Some(for_reservation) = queue::offer(tx, desk, &mut item)? {
        alerts.extend(for_reservation);
        return Ok(Outcome { action, item, alerts });
    }

    let policy = tx.library.policy();
    let home = item.own_department(policy);
    let here = desk.department(policy);
    if before.loan.is_none() && before.at.is_none() && !was_uncollected && here.is_none_or(|here| Some(here) == home) {
        return Err(Reason::NotOnLoan.into());
    }
    // What was transferred stays where it was sent, unless it turns up elsewhere. What came for a reservation does not.
    let was_at = item.department(policy);
    let sent_to = was_at.filter(|&sent| here.map_or(before.loan.is_some(), |here| here == sent));
    let sent_to = sent_to.filter(|sent| !was_uncollected || sent.bookmobile);
    state::set(tx, &mut item, None, None, here.or(sent_to.filter(|sent| sent.bookmobile)))?;
    let lies_at = if was_uncollected { here.or(was_at) } else { item.department(policy) };
    let is_astray = lies_at != home && sent_to.is_none_or(|sent| Some(sent) == home);
    if is_astray && let Some(home) = home {
        alerts.push(Alert::SendTo(home.code.clone()));
    }
    Ok(Outcome { action, item, alerts })
}

fn check_day(desk: &Desk<'_>, item: &Item, today: NaiveDate) -> Result<(), Reason> {
    match (desk.day, item.loan.as_ref().and_then(|loan| loan.lent_on)) {
        (Some(day), _) if day > today => Err(Reason::DateInFuture),
        (Some(day), Some(lent_on)) if day < lent_on => Err(Reason::BeforeLoan(lent_on)),
        _ => Ok(()),
    }
}

/// Ends the loan, and charges for its lateness.
fn take_return(tx: &mut Transaction<'_>, item: &mut Item) -> anyhow::Result<Option<Alert>> {
    let borrower = item.member(tx.db, tx.library.id)?;
    let fine = fines::charge_lateness(tx, item, borrower.as_ref())?;
    state::end_loan(tx, item, borrower.as_ref(), LoanOutcome::Returned)?;
    activity::note_return(tx, borrower.as_ref());
    Ok(fines::alert(fine, borrower.as_ref()))
}
