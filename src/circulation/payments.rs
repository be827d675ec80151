//! What a librarian enters in a member's ledger and in the cash book.

use std::collections::BTreeMap;

use anyhow::Result;

use super::item::Item;
use crate::audit::Action;
use crate::availability::UnitId;
use crate::db::{CashEntryId, Connection, LibraryId, MemberId};
use crate::libraries::Transaction;
use crate::members::cash_book::{self, CashEntry, CashKind, Method, Movement};
use crate::members::charges::{self, Charge, ChargeKind};
use crate::members::{self, Member};
use crate::rules::{LoanStatus, Money};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryKind {
    Payment(Method),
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

#[derive(Debug, thiserror::Error)]
pub enum MoneyError {
    #[error("the debt has changed meanwhile")]
    DebtChanged,
    #[error("that is more than the member owes")]
    MoreThanOwed,
    #[error("that is more than was paid and not yet given back")]
    MoreThanPaid,
    #[error("this has been given back already")]
    GivenBack,
    #[error(transparent)]
    Failed(#[from] anyhow::Error),
}

impl From<diesel::result::Error> for MoneyError {
    fn from(error: diesel::result::Error) -> Self {
        Self::Failed(error.into())
    }
}

/// Returns the receipt of a payment.
pub fn enter(tx: &mut Transaction<'_>, member: &Member, entry: Entry) -> Result<Option<CashEntry>, MoneyError> {
    let Entry { kind, amount, seen_debt, note } = entry;
    let ledger = charges::ledger(tx.db, member.id)?;
    let debt: Money = ledger.iter().map(Charge::amount).sum();
    if Some(debt) != seen_debt {
        return Err(MoneyError::DebtChanged);
    }
    if kind != EntryKind::Fee && amount > debt {
        return Err(MoneyError::MoreThanOwed);
    }
    let mut receipt = None;
    match kind {
        EntryKind::Fee => add_charge(tx, member.id, ChargeKind::Fee, amount, &note)?,
        EntryKind::Waiver => waive(tx, member.id, amount, &note)?,
        EntryKind::Payment(method) => {
            let payment = Movement {
                kind: CashKind::Payment,
                hundredths: amount.0,
                method: Some(method),
                member_id: Some(member.id),
                note,
                payment_id: None,
            };
            receipt = Some(book(tx, payment, &charges::paid_by(&ledger, amount))?);
        }
    }
    forget_loans_if_settled(tx, member)?;
    Ok(receipt)
}

pub fn charge_membership(tx: &mut Transaction<'_>, member: &Member) -> Result<()> {
    let profile = &tx.library.profile;
    let fee = profile.prices.membership_fee(&profile.category(&member.category));
    fee.map_or(Ok(()), |fee| add_charge(tx, member.id, ChargeKind::Membership, fee, ""))
}

pub fn charge_card(tx: &mut Transaction<'_>, member: MemberId) -> Result<()> {
    let fee = tx.library.profile.prices.card.filter(|&fee| fee > Money::ZERO);
    fee.map_or(Ok(()), |fee| add_charge(tx, member, ChargeKind::Card, fee, ""))
}

/// For a payment that was entered by mistake: the member owes it again.
pub fn reverse(tx: &mut Transaction<'_>, payment: CashEntryId, note: String) -> Result<CashEntry, MoneyError> {
    let payment = find_payment(tx, payment)?;
    if refundable(tx.db, &payment)? != payment.amount() {
        return Err(MoneyError::GivenBack);
    }
    let parts = cash_book::parts_of(tx.db, payment.id)?.into_iter().map(|(kind, amount)| (kind, -amount)).collect();
    let reversal = Movement {
        kind: CashKind::Reversal,
        hundredths: -payment.amount().0,
        note,
        payment_id: Some(payment.id),
        ..payment.movement
    };
    Ok(book(tx, reversal, &parts)?)
}

/// Pays money back, and waives as much, so the member owes what they did.
pub fn refund(
    tx: &mut Transaction<'_>,
    payment: CashEntryId,
    amount: Money,
    note: String,
) -> Result<CashEntry, MoneyError> {
    let payment = find_payment(tx, payment)?;
    if amount > refundable(tx.db, &payment)? {
        return Err(MoneyError::MoreThanPaid);
    }
    if let Some(member) = payment.movement.member_id {
        waive(tx, member, amount, "")?;
    }
    let refund = Movement {
        kind: CashKind::Refund,
        hundredths: -amount.0,
        method: payment.movement.method.or(Some(Method::Cash)),
        note,
        payment_id: Some(payment.id),
        ..payment.movement
    };
    Ok(book(tx, refund, &BTreeMap::new())?)
}

/// What of a payment has not been given back. A refund for a found copy names no payment, and so counts against all.
pub fn refundable(db: &mut Connection, payment: &CashEntry) -> Result<Money> {
    if payment.movement.kind != CashKind::Payment {
        return Ok(Money::ZERO);
    }
    let left = payment.amount() + cash_book::corrections_of(db, payment.id)?.iter().map(CashEntry::amount).sum();
    let Some(member) = payment.movement.member_id else { return Ok(left) };
    Ok(left.min(paid_in_all(db, member)?))
}

/// How the charge for a copy that has been found would be given back.
#[derive(Clone)]
pub struct LossCharge {
    pub member: Member,
    pub charged: Money,
    /// The part that is still owed.
    pub to_waive: Money,
    /// The part that has been paid.
    pub to_refund: Money,
}

pub fn loss_charge(db: &mut Connection, library: LibraryId, unit: &UnitId) -> Result<Option<LossCharge>> {
    let Some(charge) = charges::for_loss(db, unit)? else { return Ok(None) };
    let Some(member) = members::find(db, library, charge.member_id)? else { return Ok(None) };
    let to_waive = charge.amount().min(charges::debt(db, member.id)?);
    // What was waived since the loss is not paid out as well.
    let ledger = charges::ledger(db, member.id)?;
    let is_the_charge = |other: &&Charge| other.kind == ChargeKind::Lost && other.loan_id == charge.loan_id;
    let since = ledger.iter().take_while(|other| !is_the_charge(other));
    let paid_since: Money = since.filter(|other| other.cash_entry_id.is_some()).map(|other| -other.amount()).sum();
    let to_refund = (charge.amount() - to_waive).min(paid_since).max(Money::ZERO);
    Ok(Some(LossCharge { member, charged: charge.amount(), to_waive, to_refund }))
}

/// What the member was charged for and has turned up since, as far as anything is left to give back.
pub fn found_losses(db: &mut Connection, member: &Member) -> Result<Vec<(Item, LossCharge)>> {
    let mut found = Vec::new();
    for unit in charges::lost_units(db, member.id)? {
        let item = Item::find(db, member.library_id, &unit)?.filter(|item| item.status() != Some(LoanStatus::Lost));
        // Someone else may have lost it since.
        let loss = loss_charge(db, member.library_id, &unit)?.filter(|loss| loss.member.id == member.id);
        found.extend(item.zip(loss.filter(|loss| loss.to_waive + loss.to_refund > Money::ZERO)));
    }
    Ok(found)
}

/// Returns what was given back, and the receipt for any cash that goes out.
pub fn give_back_loss(tx: &mut Transaction<'_>, unit: &UnitId) -> Result<(LossCharge, Option<CashEntry>), MoneyError> {
    let loan = charges::for_loss(tx.db, unit)?.and_then(|charge| charge.loan_id);
    let (loan, loss) = loan.zip(loss_charge(tx.db, tx.library.id, unit)?).ok_or(MoneyError::GivenBack)?;
    waive(tx, loss.member.id, loss.to_waive + loss.to_refund, "")?;
    let refund = Movement {
        kind: CashKind::Refund,
        hundredths: -loss.to_refund.0,
        method: Some(Method::Cash),
        member_id: Some(loss.member.id),
        note: String::new(),
        payment_id: None,
    };
    let parts = BTreeMap::from([(ChargeKind::Lost, -loss.to_refund)]);
    let receipt = (loss.to_refund > Money::ZERO).then(|| book(tx, refund, &parts)).transpose()?;
    charges::detach_from_loss(tx.db, loan)?;
    forget_loans_if_settled(tx, &loss.member)?;
    Ok((loss, receipt))
}

fn find_payment(tx: &mut Transaction<'_>, id: CashEntryId) -> Result<CashEntry, MoneyError> {
    cash_book::find(tx.db, tx.library.id, id)?.ok_or(MoneyError::GivenBack)
}

fn paid_in_all(db: &mut Connection, member: MemberId) -> Result<Money> {
    Ok(cash_book::of_member(db, member)?.iter().map(CashEntry::amount).sum())
}

/// Into the cash book and the member's ledger, which so always agree.
fn book(tx: &mut Transaction<'_>, movement: Movement, parts: &BTreeMap<ChargeKind, Money>) -> Result<CashEntry> {
    let entry = cash_book::add(tx, movement, parts)?;
    let kind = match entry.movement.kind {
        CashKind::Payment => ChargeKind::Payment,
        CashKind::Reversal => ChargeKind::Reversal,
        CashKind::Refund => ChargeKind::Refund,
    };
    if let Some(member) = entry.movement.member_id {
        let charge = by_hand(tx, member, kind, -entry.amount(), &entry.movement.note);
        charges::add(tx.db, Charge { cash_entry_id: Some(entry.id), ..charge })?;
    }
    Ok(entry)
}

pub(super) fn waive(tx: &mut Transaction<'_>, member: MemberId, amount: Money, note: &str) -> Result<()> {
    if amount == Money::ZERO {
        return Ok(());
    }
    add_charge(tx, member, ChargeKind::Waiver, -amount, note)?;
    tx.log(Action::DebtWaived, &format!("#{member}: {amount}"))
}

fn add_charge(tx: &mut Transaction<'_>, member: MemberId, kind: ChargeKind, amount: Money, note: &str) -> Result<()> {
    let charge = by_hand(tx, member, kind, amount, note);
    charges::add(tx.db, charge)
}

fn by_hand(tx: &Transaction<'_>, member: MemberId, kind: ChargeKind, amount: Money, note: &str) -> Charge {
    let actor = tx.actor().name().map(str::to_owned);
    Charge { note: note.to_owned(), actor, ..Charge::new(member, tx.today, kind, amount) }
}

pub(super) fn forget_loans_if_settled(tx: &mut Transaction<'_>, member: &Member) -> Result<()> {
    if member.keeps_history { Ok(()) } else { charges::forget_loans_if_settled(tx.db, member.id) }
}
