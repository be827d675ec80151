//! Declares a unit lost: status L.

use super::item::Item;
use super::outcome::{Action, Alert, Outcome};
use super::refusal::Refusal;
use super::{blocks, fines, queue, state};
use crate::availability::loans::LoanOutcome;
use crate::availability::{Cardholder, UnitId, uncollected};
use crate::libraries::Transaction;
use crate::rules::LoanStatus;

/// A borrower is charged, and a reservation that had the unit gets another.
pub fn declare_lost(tx: &mut Transaction<'_>, unit: &UnitId) -> Result<Outcome, Refusal> {
    let mut item = Item::get(tx.db, tx.library.id, unit)?;
    blocks::check_circulating(tx.library, &item)?;
    let mut alerts = Vec::new();
    // An unknown card cannot be charged, so its number is all that says who lost the unit.
    let unknown_card = item.loan.as_ref().and_then(|loan| loan.unknown_card.clone()).map(Cardholder::UnknownCard);
    if item.is_on_loan() {
        let borrower = item.member(tx.db, tx.library.id)?;
        let borrower = borrower.as_ref();
        alerts.extend(fines::alert(fines::charge_lateness(tx, &item, borrower)?, borrower));
        alerts.extend(fines::alert(fines::charge_loss(tx, &item, borrower)?, borrower));
        let lacks_price = tx.library.profile.prices.lost_adds_price && fines::own_price(tx.library, &item).is_none();
        alerts.extend(lacks_price.then_some(Alert::NoPrice));
        state::end_loan(tx, &mut item, borrower, LoanOutcome::Lost)?;
    }
    state::mark(tx, &mut item, LoanStatus::Lost, tx.today, unknown_card)?;
    uncollected::remove(tx.db, unit)?;
    queue::serve(tx, item.record(), None)?;
    alerts.extend(queue::left_waiting(tx, &item)?);
    Ok(Outcome { action: Action::Lost, item, alerts })
}
