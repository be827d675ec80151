//! A member's ledger of charges, payments and waivers. Their debt is its sum.

use std::collections::BTreeMap;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::{BigInt, Nullable};
use strum::{EnumString, IntoStaticStr};

use crate::availability::UnitId;
use crate::availability::loans::LoanOutcome;
use crate::db::schema::{charges, loans};
use crate::db::{CashEntryId, Connection, CopyId, LoanId, MemberId, stored_as_text};
use crate::rules::Money;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, EnumString, IntoStaticStr)]
pub enum ChargeKind {
    #[strum(serialize = "overdue")]
    Overdue,
    #[strum(serialize = "lost")]
    Lost,
    #[strum(serialize = "fee")]
    Fee,
    #[strum(serialize = "payment")]
    Payment,
    #[strum(serialize = "waiver")]
    Waiver,
    #[strum(serialize = "membership")]
    Membership,
    #[strum(serialize = "reminder")]
    Reminder,
    #[strum(serialize = "card")]
    Card,
    /// A payment that was entered by mistake is owed again.
    #[strum(serialize = "reversal")]
    Reversal,
    /// Money that was paid back.
    #[strum(serialize = "refund")]
    Refund,
}
stored_as_text!(ChargeKind);

impl ChargeKind {
    pub fn name(self) -> &'static str {
        self.into()
    }
}

#[derive(Queryable, Selectable, Insertable)]
#[diesel(table_name = charges, treat_none_as_default_value = false)]
pub struct Charge {
    pub member_id: MemberId,
    pub made_on: NaiveDate,
    pub kind: ChargeKind,
    /// Negative for a payment or a waiver.
    pub hundredths: i64,
    /// The loan that was late or lost.
    pub loan_id: Option<LoanId>,
    pub title: String,
    pub note: String,
    /// The librarian who entered it by hand.
    pub actor: Option<String>,
    pub cash_entry_id: Option<CashEntryId>,
}

impl Charge {
    pub fn new(member: MemberId, made_on: NaiveDate, kind: ChargeKind, amount: Money) -> Self {
        Self {
            member_id: member,
            made_on,
            kind,
            hundredths: amount.0,
            loan_id: None,
            title: String::new(),
            note: String::new(),
            actor: None,
            cash_entry_id: None,
        }
    }

    pub fn amount(&self) -> Money {
        Money(self.hundredths)
    }
}

pub fn add(db: &mut Connection, charge: Charge) -> Result<()> {
    diesel::insert_into(charges::table).values(charge).execute(db)?;
    Ok(())
}

/// The latest first.
pub fn ledger(db: &mut Connection, member: MemberId) -> Result<Vec<Charge>> {
    let of_member = charges::table.filter(charges::member_id.eq(member));
    Ok(of_member.order(charges::id.desc()).select(Charge::as_select()).load(db)?)
}

pub fn debt(db: &mut Connection, member: MemberId) -> Result<Money> {
    let amounts: Vec<i64> =
        charges::table.filter(charges::member_id.eq(member)).select(charges::hundredths).load(db)?;
    Ok(amounts.into_iter().map(Money).sum())
}

/// What a payment pays. The debt is made of the latest charges, and the earliest of those are paid first.
pub fn paid_by(ledger: &[Charge], payment: Money) -> BTreeMap<ChargeKind, Money> {
    let mut unexplained: Money = ledger.iter().map(Charge::amount).sum();
    let mut owed = Vec::new();
    let is_of_money = |charge: &&Charge| matches!(charge.kind, ChargeKind::Reversal | ChargeKind::Refund);
    for charge in ledger.iter().filter(|charge| charge.hundredths > 0 && !is_of_money(charge)) {
        let amount = charge.amount().min(unexplained);
        unexplained = unexplained - amount;
        owed.push((charge.kind, amount));
    }
    let mut unspent = payment;
    let mut parts = BTreeMap::new();
    for (kind, amount) in owed.into_iter().rev() {
        let paid = amount.min(unspent);
        unspent = unspent - paid;
        if paid > Money::ZERO {
            *parts.entry(kind).or_default() += paid;
        }
    }
    parts
}

/// The charge for the unit's latest loss, unless it has been given back or forgotten.
pub fn for_loss(db: &mut Connection, unit: &UnitId) -> Result<Option<Charge>> {
    Ok(charges::table
        .inner_join(loans::table.on(loans::id.nullable().eq(charges::loan_id)))
        .filter(charges::kind.eq(ChargeKind::Lost).and(loans::outcome.eq(LoanOutcome::Lost)))
        .filter(loans::copy_id.eq(unit.copy).and(loans::unit.eq(&unit.key)))
        .order(charges::id.desc())
        .select(Charge::as_select())
        .first(db)
        .optional()?)
}

/// Those whose charge could still be given back.
pub fn lost_units(db: &mut Connection, member: MemberId) -> Result<Vec<UnitId>> {
    let rows: Vec<(CopyId, String)> = charges::table
        .inner_join(loans::table.on(loans::id.nullable().eq(charges::loan_id)))
        .filter(charges::member_id.eq(member).and(charges::kind.eq(ChargeKind::Lost)))
        .filter(loans::copy_id.is_not_null())
        .order(charges::id)
        .select((loans::copy_id.assume_not_null(), loans::unit))
        .load(db)?;
    Ok(rows.into_iter().map(|(copy, key)| UnitId { copy, key }).collect())
}

/// So that the charge for its loss is not given back twice.
pub fn detach_from_loss(db: &mut Connection, loan: LoanId) -> Result<()> {
    diesel::update(charges::table.filter(charges::loan_id.eq(loan).and(charges::kind.eq(ChargeKind::Lost))))
        .set(charges::loan_id.eq(None::<LoanId>))
        .execute(db)?;
    Ok(())
}

/// For a member who keeps no history: once nothing is owed, the ledger no longer says what they borrowed. The charge
/// for a copy that is still lost keeps its loan, since it may have to be given back.
pub fn forget_loans_if_settled(db: &mut Connection, member: MemberId) -> Result<()> {
    if debt(db, member)? == Money::ZERO {
        let loan_if_still_lost = sql::<Nullable<BigInt>>(
            "(SELECT loans.id FROM loans JOIN unit_states USING (copy_id, unit)
            WHERE loans.id = charges.loan_id AND charges.kind = 'lost' AND status = 'L')",
        );
        diesel::update(charges::table.filter(charges::member_id.eq(member)))
            .set((charges::title.eq(""), charges::loan_id.eq(loan_if_still_lost)))
            .execute(db)?;
    }
    Ok(())
}
