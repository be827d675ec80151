//! Charges for loans that are late or lost.

use std::collections::BTreeSet;

use anyhow::Result;
use chrono::NaiveDate;

use super::item::Item;
use super::outcome::Alert;
use crate::availability::closures;
use crate::libraries::{Library, Transaction};
use crate::members::Member;
use crate::members::charges::{self, Charge, ChargeKind};
use crate::rules::Money;

/// The fine if the item came back today. No day is charged on which the library was closed, by today's
/// calendar or by an earlier one.
pub fn accrued(
    library: &Library,
    today: NaiveDate,
    item: &Item,
    member: &Member,
    past_closures: &BTreeSet<NaiveDate>,
) -> Money {
    let profile = &library.profile;
    let (Some(loan), Some(due)) = (&item.loan, item.due()) else { return Money::ZERO };
    if profile.category(&member.category).is_exempt_from_fines {
        return Money::ZERO;
    }
    let days_late = profile.calendar.days_late(due, today).filter(|day| !past_closures.contains(day)).count();
    profile.prices.fine(item.material(), days_late, loan.fined())
}

/// Returns the amount charged.
pub(super) fn charge_lateness(tx: &mut Transaction<'_>, item: &Item, borrower: Option<&Member>) -> Result<Money> {
    let Some(borrower) = borrower.filter(|_| item.is_overdue(tx.today)) else { return Ok(Money::ZERO) };
    let fine = accrued(tx.library, tx.today, item, borrower, &closures::past(tx.db, tx.library.id)?);
    charge(tx, item, borrower, ChargeKind::Overdue, fine)
}

/// Returns the amount charged.
pub(super) fn charge_loss(tx: &mut Transaction<'_>, item: &Item, borrower: Option<&Member>) -> Result<Money> {
    let price = tx.library.profile.prices.lost.into_iter().chain(own_price(tx.library, item)).sum();
    borrower.map_or(Ok(Money::ZERO), |borrower| charge(tx, item, borrower, ChargeKind::Lost, price))
}

/// `None` unless the library charges it. The price of a volume is not that of one of its issues.
pub(super) fn own_price(library: &Library, item: &Item) -> Option<Money> {
    let prices = &library.profile.prices;
    prices.copy_price(item.copy.value('3')?).filter(|_| prices.lost_adds_price && item.unit.key.is_empty())
}

fn charge(tx: &mut Transaction<'_>, item: &Item, borrower: &Member, kind: ChargeKind, amount: Money) -> Result<Money> {
    if amount != Money::ZERO {
        let loan_id = item.loan.as_ref().map(|loan| loan.id);
        charges::add(
            tx.db,
            Charge { loan_id, title: item.name(), ..Charge::new(borrower.id, tx.today, kind, amount) },
        )?;
    }
    Ok(amount)
}

pub(super) fn alert(charged: Money, borrower: Option<&Member>) -> Option<Alert> {
    borrower.filter(|_| charged != Money::ZERO).map(|borrower| Alert::Charged(charged, borrower.clone()))
}
