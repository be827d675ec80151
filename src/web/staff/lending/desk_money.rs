//! Takes and gives back money at the desk.

use super::desk_form::{Button, LastAction, UndoMeans};
use super::desk_state::{DeskState, Response};
use super::feedback::Feedback;
use crate::availability::UnitId;
use crate::circulation::payments::{self, Entry, EntryKind, MoneyError};
use crate::db::Connection;
use crate::members::cash_book::{CashEntry, Method};
use crate::members::charges;
use crate::rules::Money;
use crate::web::views::layout::Link;
use crate::wording;

#[derive(Clone, Copy)]
pub enum Amount {
    /// If it is still what the page showed, where that is known.
    WholeDebt(Option<Money>),
    Typed(Money),
}

/// `=` pays in cash and `==` by card: the amount that follows, or else the whole debt.
pub fn parse_payment(entry: &str) -> Option<(Method, Amount)> {
    let rest = entry.strip_prefix('=')?;
    let (method, amount) = rest.strip_prefix('=').map_or((Method::Cash, rest), |rest| (Method::Card, rest));
    if amount.trim().is_empty() {
        return Some((method, Amount::WholeDebt(None)));
    }
    Some((method, Amount::Typed(Money::parse(amount).filter(|&amount| amount > Money::ZERO)?)))
}

pub fn pay<'a>(desk: &mut DeskState<'a>, db: &mut Connection, method: Method, amount: Amount) -> Response<'a> {
    let t = desk.t;
    let subject = match amount {
        Amount::Typed(amount) => format!("{}: {}", t.get("ledger-payment"), wording::money(t, desk.library, amount)),
        Amount::WholeDebt(_) => t.get("ledger-payment").to_owned(),
    };
    let Some(member) = desk.member.clone() else { return desk.refuse(&subject, t.get("desk-needs-member")) };
    // Nobody could see the debt then. It may also have been sent already, in which case it says so.
    let is_blind = desk.form.is_late() && matches!(amount, Amount::WholeDebt(None));
    let paid = desk.request.write(db, desk.library.id, |tx| {
        let debt = charges::debt(tx.db, member.id)?;
        let (amount, seen_debt) = match amount {
            Amount::WholeDebt(seen) => (debt, seen.unwrap_or(debt)),
            Amount::Typed(amount) => (amount, debt),
        };
        if is_blind || amount == Money::ZERO {
            return Err(if is_blind { MoneyError::DebtChanged } else { MoneyError::MoreThanOwed });
        }
        let entry = Entry { kind: EntryKind::Payment(method), amount, seen_debt: Some(seen_debt), note: String::new() };
        payments::enter(tx, &member, entry)
    });
    match paid {
        Ok(None) => Ok(None),
        Ok(Some(receipt)) => {
            let paid = wording::money(t, desk.library, receipt.amount());
            let name = format!("{}, {}", t.with("desk-paid", "amount", paid), wording::method(t, Some(method)));
            let feedback = Feedback::success(t, &name).with_line(member.name_and_card());
            desk.form.undo = Some(LastAction { name, means: UndoMeans::Reverse(receipt.id) });
            Ok(Some(feedback.with_link(receipt_link(desk, &receipt))))
        }
        Err(MoneyError::DebtChanged) if is_blind => desk.refuse(&subject, t.get("desk-payment-needs-amount")),
        Err(error) => desk.refuse(&subject, wording::money_error(t, error)?),
    }
}

pub fn give_back<'a>(desk: &mut DeskState<'a>, db: &mut Connection, unit: &UnitId) -> Response<'a> {
    let t = desk.t;
    desk.settle_failure(&format!("give-back:{unit}"));
    desk.form.undo = None;
    Ok(Some(match desk.request.write(db, desk.library.id, |tx| payments::give_back_loss(tx, unit)) {
        Ok((loss, receipt)) => {
            let done = wording::giving_back(t, desk.library, &loss, "desk-waived", "desk-refunded");
            let feedback = Feedback::success(t, &done).with_line(loss.member.name_and_card());
            receipt.iter().fold(feedback, |feedback, receipt| feedback.with_link(receipt_link(desk, receipt)))
        }
        Err(error) => Feedback::refusal(t, wording::money_error(t, error)?),
    }))
}

/// A charge may have been given back on the member's page, or at another desk.
pub fn drop_settled_offers(desk: &mut DeskState<'_>, db: &mut Connection) -> anyhow::Result<()> {
    let mut settled = Vec::new();
    for failure in desk.form.failures.all() {
        if let Some(Button::GiveBack(unit)) = failure.retry.as_ref().map(|retry| Button::parse(&retry.act))
            && charges::for_loss(db, &unit)?.is_none()
        {
            settled.push(failure.id.clone());
        }
    }
    for id in settled {
        desk.form.failures.remove(&id);
    }
    Ok(())
}

fn receipt_link(desk: &DeskState<'_>, receipt: &CashEntry) -> Link {
    let text = format!("{} {}", desk.t.get("cash-receipt"), receipt.receipt_number());
    Link::new(text, desk.scope.path(&format!("/receipts/{}", receipt.id)))
}
