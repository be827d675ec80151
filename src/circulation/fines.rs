//! What members owe: a ledger of charges, payments and waivers.

use std::collections::BTreeSet;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use super::{Desk, Item, Remark};
use crate::audit::{self, Action, Actor};
use crate::availability::closures;
use crate::db::schema::charges;
use crate::db::{Connection, MemberId};
use crate::members::Member;
use crate::rules::Money;

/// What a librarian enters by hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Payment,
    Waiver,
    Fee,
}

impl Entry {
    pub const ALL: [Self; 3] = [Self::Payment, Self::Waiver, Self::Fee];

    pub fn name(self) -> &'static str {
        ["payment", "waiver", "fee"][self as usize]
    }
}

#[derive(Queryable, Selectable, Insertable)]
#[diesel(table_name = charges, treat_none_as_default_value = false)]
pub struct Charge {
    member_id: MemberId,
    pub made_on: NaiveDate,
    /// `overdue`, `lost`, or the name of an [`Entry`].
    pub kind: String,
    hundredths: i64,
    pub title: String,
    pub note: String,
    pub actor: Option<String>,
}

impl Charge {
    fn new(member: &Member, made_on: NaiveDate, kind: &str, Money(hundredths): Money) -> Self {
        let (title, note, actor) = Default::default();
        Self { member_id: member.id, made_on, kind: kind.to_owned(), hundredths, title, note, actor }
    }

    pub fn amount(&self) -> Money {
        Money(self.hundredths)
    }
}

/// The latest first.
pub fn ledger(db: &mut Connection, member: MemberId) -> Result<Vec<Charge>> {
    let own = charges::table.filter(charges::member_id.eq(member));
    Ok(own.order(charges::id.desc()).select(Charge::as_select()).load(db)?)
}

pub fn debt(db: &mut Connection, member: MemberId) -> Result<Money> {
    let amounts: Vec<i64> =
        charges::table.filter(charges::member_id.eq(member)).select(charges::hundredths).load(db)?;
    Ok(amounts.into_iter().map(Money).sum())
}

/// The fine if the unit came back today. No day is charged on which the library was closed, by today's
/// calendar or by an earlier one.
pub fn accrued(desk: &Desk<'_>, item: &Item, member: &Member, past_closures: &BTreeSet<NaiveDate>) -> Money {
    let profile = &desk.library.profile;
    let due = item.due().filter(|_| !desk.category(member).is_exempt_from_fines);
    let days = due.into_iter().flat_map(|due| profile.calendar.days_late(due, desk.today));
    let days_late = days.filter(|day| !past_closures.contains(day)).count();
    profile.prices.fine(item.title.facts.material, days_late, Money(item.course.fined))
}

pub(super) fn charge_lateness(
    db: &mut Connection,
    desk: &Desk<'_>,
    item: &Item,
    member: Option<&Member>,
) -> Result<Option<Remark>> {
    let Some(member) = member.filter(|_| item.due().is_some_and(|due| due < desk.today)) else { return Ok(None) };
    let fine = accrued(desk, item, member, &closures::past(db, desk.library.id)?);
    charge(db, Charge::new(member, desk.today, "overdue", fine), item, member)
}

pub(super) fn charge_loss(db: &mut Connection, desk: &Desk<'_>, item: &Item) -> Result<Option<Remark>> {
    let Some((member, price)) = item.member(db, desk.library.id)?.zip(desk.library.profile.prices.lost) else {
        return Ok(None);
    };
    charge(db, Charge::new(&member, desk.today, "lost", price), item, &member)
}

fn charge(db: &mut Connection, charge: Charge, item: &Item, member: &Member) -> Result<Option<Remark>> {
    let amount = charge.amount();
    if amount == Money::ZERO {
        return Ok(None);
    }
    diesel::insert_into(charges::table).values(Charge { title: item.name(), ..charge }).execute(db)?;
    Ok(Some(Remark::Charged(amount, member.clone())))
}

#[derive(Debug, PartialEq, Eq)]
pub enum Entered {
    Yes,
    /// The debt is no longer the one that the librarian saw, as after a double click.
    DebtChanged,
    MoreThanOwed,
}

pub struct Entering<'a> {
    pub entry: Entry,
    pub amount: Money,
    pub seen_debt: Money,
    pub note: String,
    pub actor: Actor<'a>,
}

pub fn enter(db: &mut Connection, member: &Member, today: NaiveDate, it: Entering<'_>) -> Result<Entered> {
    db.change_catalogue(|db| {
        let change = if it.entry == Entry::Fee { it.amount } else { Money(-it.amount.0) };
        let before = debt(db, member.id)?;
        let after = before.0 + change.0;
        if before != it.seen_debt || after < 0 {
            return Ok(if before == it.seen_debt { Entered::MoreThanOwed } else { Entered::DebtChanged });
        }
        let (note, actor) = (it.note, it.actor.name().map(str::to_owned));
        let row = Charge { note, actor, ..Charge::new(member, today, it.entry.name(), change) };
        diesel::insert_into(charges::table).values(row).execute(db)?;
        if after == 0 && !member.keeps_history {
            let own = charges::table.filter(charges::member_id.eq(member.id));
            diesel::update(own).set(charges::title.eq("")).execute(db)?;
        }
        if it.entry == Entry::Waiver {
            let subject = format!("#{}: {}", member.id, it.amount);
            audit::record(db, it.actor, Some(member.library_id), Action::DebtWaived, &subject)?;
        }
        Ok(Entered::Yes)
    })
}
