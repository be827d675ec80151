//! A member's ledger of charges, payments and waivers. Their debt is its sum.

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;
use strum::{EnumString, IntoStaticStr};

use crate::db::schema::charges;
use crate::db::{Connection, LoanId, MemberId, stored_as_text};
use crate::rules::Money;

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr)]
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

/// For a member who keeps no history: once nothing is owed, the ledger no longer says what they borrowed.
pub fn forget_loans_if_settled(db: &mut Connection, member: MemberId) -> Result<()> {
    if debt(db, member)? == Money::ZERO {
        diesel::update(charges::table.filter(charges::member_id.eq(member)))
            .set((charges::title.eq(""), charges::loan_id.eq(None::<LoanId>)))
            .execute(db)?;
    }
    Ok(())
}
