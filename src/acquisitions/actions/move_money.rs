//! Grants money to a fund, transfers it from another, or adjusts the amounts.

use crate::acquisitions::funds::{self, Fund};
use crate::acquisitions::ledger::{self, EntryKind, NewEntry};
use crate::acquisitions::limits::money;
use crate::acquisitions::model::Balance;
use crate::audit::Action;
use crate::db::FundId;
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::rules::Money;
use crate::support::i18n::Messages;
use crate::support::message::message;

pub enum Movement {
    Grant {
        amount: Money,
        note: String,
    },
    Transfer {
        from: FundId,
        amount: Money,
    },
    /// What is encumbered cannot be adjusted: it follows the orders alone.
    Adjustment {
        allocated: Money,
        expended: Money,
        reason: String,
    },
}

/// `seen` is how many movements the fund had when the form was shown, so that a form sent twice counts once.
pub fn move_money(
    tx: &mut Transaction<'_>,
    t: &Messages,
    id: FundId,
    seen: usize,
    movement: Movement,
) -> Result<(), Refusal> {
    let fund = funds::get(tx.db, tx.library.id, id)?;
    if usize::try_from(ledger::totals(tx.db, id)?.movement_count) != Ok(seen) {
        return Err(message!("fund-changed").into());
    }
    let gained = match movement {
        Movement::Grant { amount, .. } | Movement::Transfer { amount, .. } if amount <= Money::ZERO => {
            return Err(message!("amount-needed").into());
        }
        Movement::Grant { amount, note } => {
            ledger::post(tx, &fund, NewEntry::allocation(EntryKind::Grant, amount, &note))?;
            amount
        }
        Movement::Transfer { from, amount } => {
            transfer(tx, t, from, &fund, amount)?;
            amount
        }
        Movement::Adjustment { allocated, expended, reason } => {
            adjust(tx, &fund, Balance { allocated, expended, ..Balance::default() }, &reason)?;
            allocated - expended
        }
    };
    Ok(tx.log(Action::MoneyMoved, &format!("{}: {gained}", fund.label()))?)
}

fn transfer(tx: &mut Transaction<'_>, t: &Messages, from: FundId, to: &Fund, amount: Money) -> Result<(), Refusal> {
    let from = funds::get(tx.db, tx.library.id, from)?;
    let available = ledger::totals(tx.db, from.id)?.balance.available();
    if from.id == to.id || available < amount {
        return Err(message!("fund-short", fund = from.label(), free = money(t, tx.library, available)).into());
    }
    ledger::transfer(tx, &from, to, amount)
}

fn adjust(tx: &mut Transaction<'_>, fund: &Fund, change: Balance, reason: &str) -> Result<(), Refusal> {
    if change == Balance::default() {
        return Err(message!("amount-needed").into());
    }
    if reason.is_empty() {
        return Err(Refusal::of("reason", message!("reason-needed")));
    }
    ledger::post(tx, fund, NewEntry { kind: EntryKind::Adjustment, source: None, change, note: reason })
}
