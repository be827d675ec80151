//! What a librarian enters in a member's ledger by hand.

use anyhow::Result;

use crate::audit::Action;
use crate::libraries::Transaction;
use crate::members::Member;
use crate::members::charges::{self, Charge, ChargeKind};
use crate::rules::Money;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryKind {
    Payment,
    Waiver,
    Fee,
}

pub struct Entry {
    pub kind: EntryKind,
    pub amount: Money,
    /// The debt that the librarian's page showed, so that a double click enters nothing twice.
    pub seen_debt: Option<Money>,
    pub note: String,
}

#[derive(Debug, PartialEq, Eq)]
pub enum EntryOutcome {
    Entered,
    DebtChanged,
    MoreThanOwed,
}

pub fn enter(tx: &mut Transaction<'_>, member: &Member, entry: Entry) -> Result<EntryOutcome> {
    let (kind, change) = match entry.kind {
        EntryKind::Payment => (ChargeKind::Payment, Money(-entry.amount.0)),
        EntryKind::Waiver => (ChargeKind::Waiver, Money(-entry.amount.0)),
        EntryKind::Fee => (ChargeKind::Fee, entry.amount),
    };
    let debt = charges::debt(tx.db, member.id)?;
    if Some(debt) != entry.seen_debt {
        return Ok(EntryOutcome::DebtChanged);
    }
    if debt.0 + change.0 < 0 {
        return Ok(EntryOutcome::MoreThanOwed);
    }
    let actor = tx.actor().name().map(str::to_owned);
    charges::add(tx.db, Charge { note: entry.note, actor, ..Charge::new(member.id, tx.today, kind, change) })?;
    if !member.keeps_history {
        charges::forget_loans_if_settled(tx.db, member.id)?;
    }
    if entry.kind == EntryKind::Waiver {
        tx.log(Action::DebtWaived, &format!("#{}: {}", member.id, entry.amount))?;
    }
    Ok(EntryOutcome::Entered)
}
