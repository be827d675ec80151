//! Stores an item's new state, and keeps the item in hand equal to what is stored.

use anyhow::Result;
use chrono::NaiveDate;

use super::item::Item;
use crate::availability::loans::{self, Ending, LoanOutcome, NewLoan, Renewal};
use crate::availability::{self, Cardholder};
use crate::db::MemberId;
use crate::libraries::Transaction;
use crate::members::Member;
use crate::rules::{DatedStatus, Department, LoanStatus, Policy, UnitState};

/// For an item that is not on loan. The reservation that had it waits again, and the notices about it are dropped.
pub fn set(
    tx: &mut Transaction<'_>,
    item: &mut Item,
    status: Option<DatedStatus>,
    cardholder: Option<Cardholder>,
    place: Option<&Department>,
) -> Result<()> {
    let state = UnitState { loan: status, at: away_code(tx.library.policy(), item, place) };
    availability::set_state(tx.db, tx.library.id, &item.id(), &state, cardholder.as_ref())?;
    item.cardholder = cardholder;
    remember(item, state);
    tx.outbox.enqueue_availability(tx.library.id, item.record());
    Ok(())
}

/// The item stays where it is.
pub fn free(tx: &mut Transaction<'_>, item: &mut Item) -> Result<()> {
    let place = item.department(tx.library.policy());
    set(tx, item, None, None, place)
}

/// The item stays where it is.
pub fn mark(
    tx: &mut Transaction<'_>,
    item: &mut Item,
    status: LoanStatus,
    date: NaiveDate,
    cardholder: Option<Cardholder>,
) -> Result<()> {
    let place = item.department(tx.library.policy());
    set(tx, item, Some(DatedStatus { status, date: Some(date) }), cardholder, place)
}

pub fn set_aside(
    tx: &mut Transaction<'_>,
    item: &mut Item,
    status: DatedStatus,
    member: MemberId,
    place: Option<&Department>,
) -> Result<()> {
    set(tx, item, Some(status), Some(Cardholder::Member(member)), place)
}

pub fn lend(tx: &mut Transaction<'_>, item: &mut Item, new: NewLoan, place: Option<&Department>) -> Result<()> {
    let at = away_code(tx.library.policy(), item, place);
    let is_on_shelf = !item.copy.holding.is_volume && item.state() == UnitState::default();
    let loan = availability::lend(tx, new, at.clone(), is_on_shelf)?;
    remember(item, UnitState { loan: Some(loan.status()), at });
    item.cardholder = loan.cardholder();
    item.loan = Some(loan);
    tx.outbox.enqueue_availability(tx.library.id, item.record());
    Ok(())
}

pub fn renew(tx: &mut Transaction<'_>, item: &mut Item, renewal: &Renewal) -> Result<()> {
    let Some(loan) = &mut item.loan else { return Ok(()) };
    loans::renew(tx.db, loan, renewal)?;
    let status = loan.status();
    remember(item, UnitState { loan: Some(status), ..item.state() });
    Ok(())
}

/// The loan keeps its borrower only if they keep a history. The caller then sets the item's next state.
pub fn end_loan(
    tx: &mut Transaction<'_>,
    item: &mut Item,
    borrower: Option<&Member>,
    outcome: LoanOutcome,
) -> Result<()> {
    let Some(loan) = item.loan.take() else { return Ok(()) };
    let mut ending = Ending::new(tx.today, outcome);
    if let Some(borrower) = borrower.filter(|borrower| borrower.keeps_history) {
        ending = ending.in_history(tx.db, borrower.id, item.record(), item.part_label())?;
    }
    availability::end_loan(tx.db, &loan, &ending)?;
    item.cardholder = None;
    remember(item, UnitState { loan: None, ..item.state() });
    Ok(())
}

/// Only a department other than the item's own is stored.
fn away_code(policy: &Policy, item: &Item, place: Option<&Department>) -> Option<String> {
    if place == item.own_department(policy) { None } else { place.map(|department| department.code.clone()) }
}

fn remember(item: &mut Item, state: UnitState) {
    item.copy.holding.states.insert(item.unit.key.clone(), state);
}
