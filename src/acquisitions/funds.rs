//! Funds, the money that is put into them, and the shares by which they pay.

use diesel::prelude::*;
use serde::{Deserialize, Serialize};

use super::invoice::Invoice;
use super::item::Item;
use super::ledger::{self, Balance};
use super::stored::stored;
use super::templates::ItemTemplate;
use super::{Buyer, Stored, named};
use crate::audit::Action;
use crate::db::Connection;
use crate::db::schema::funds;
use crate::holdings::Refusal;
use crate::rules::{Money, Percent};
use crate::support::message::message;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Fund {
    #[serde(skip)]
    pub id: i64,
    pub year: i32,
    pub name: String,
    pub funder: String,
    pub is_for_serials: bool,
}

stored!(Fund, funds, |it| { year: i64::from(it.year), name: &it.name });

impl Fund {
    pub fn label(&self) -> String {
        format!("{} {}", self.name, self.year)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Share {
    pub fund: i64,
    pub percent: Percent,
}

/// To the cent.
pub fn shared_out(amount: Money, shares: &[Share]) -> impl Iterator<Item = (i64, Money)> {
    let weights = Vec::from_iter(shares.iter().map(|share| share.percent.0));
    shares.iter().map(|share| share.fund).zip(amount.split(&weights))
}

pub enum Movement {
    Grant(Money),
    /// From the fund with this id.
    Transfer(i64, Money),
    /// Of what was granted, and of what was spent. What is reserved follows the orders alone.
    Adjustment(Money, Money),
}

impl Buyer<'_> {
    pub fn save_fund(&self, db: &mut Connection, mut fund: Fund) -> Result<i64, Refusal> {
        named("name", &fund.name)?;
        if !(1900..=2999).contains(&fund.year) {
            return Err(Refusal::of("year", message!("flaw-year")));
        }
        db.change_catalogue(|db| {
            self.check_open(db, fund.year)?;
            if self.all::<Fund>(db)?.iter().any(|it| (it.year, &it.name) == (fund.year, &fund.name) && it.id != fund.id)
            {
                return Err(Refusal::of("name", message!("name-taken", name = fund.label())));
            }
            fund.save(db, self.id())?;
            self.log(db, Action::FundSaved, fund.label()).map(|()| fund.id)
        })
    }

    /// `seen` is how many entries the fund had when the form was shown, so that a form sent twice counts once.
    pub fn move_money(
        &self,
        db: &mut Connection,
        (id, seen): (i64, usize),
        movement: &Movement,
        note: &str,
    ) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let (fund, granted) = (self.get::<Fund>(db, id)?, |granted| Balance { granted, ..Balance::default() });
            if ledger::entries(db, &[id])?.iter().filter(|entry| entry.source_id.is_none()).count() != seen {
                return Err(message!("fund-changed").into());
            }
            let amount = match *movement {
                Movement::Grant(amount) | Movement::Transfer(_, amount) if amount <= Money::ZERO => {
                    return Err(message!("amount-needed").into());
                }
                Movement::Adjustment(Money::ZERO, Money::ZERO) => return Err(message!("amount-needed").into()),
                Movement::Adjustment(..) if note.is_empty() => {
                    return Err(Refusal::of("reason", message!("reason-needed")));
                }
                Movement::Grant(amount) => {
                    self.post(db, id, ("grant", None), granted(amount), note).map(|()| amount)?
                }
                Movement::Adjustment(granted, spent) => {
                    self.post(db, id, ("adjustment", None), Balance { granted, spent, ..Balance::default() }, note)?;
                    granted - spent
                }
                Movement::Transfer(from, amount) => {
                    let (from, free) = (self.get::<Fund>(db, from)?, ledger::balance(db, from)?.free());
                    if from.id == id || free < amount {
                        return Err(message!("fund-short", fund = from.label(), free = self.money(free)).into());
                    }
                    self.transfer(db, &from, &fund, amount).map(|()| amount)?
                }
            };
            self.log(db, Action::MoneyMoved, format!("{}: {amount}", fund.label()))
        })
    }

    pub(super) fn transfer(&self, db: &mut Connection, from: &Fund, to: &Fund, amount: Money) -> Result<(), Refusal> {
        for (fund, granted, note) in
            [(from, -amount, format!("→ {}", to.label())), (to, amount, format!("← {}", from.label()))]
        {
            self.post(db, fund.id, ("transfer", None), Balance { granted, ..Balance::default() }, &note)?;
        }
        Ok(())
    }

    pub fn delete_fund(&self, db: &mut Connection, id: i64) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let (fund, items, templates) =
                (self.get::<Fund>(db, id)?, self.all::<Item>(db)?, self.all::<ItemTemplate>(db)?);
            self.check_open(db, fund.year)?;
            let pieces = items.iter().flat_map(|it| &it.pieces).chain(templates.iter().flat_map(|it| &it.pieces));
            let invoices = self.all::<Invoice>(db)?;
            let mut shares = pieces
                .flat_map(|it| &it.shares)
                .chain(invoices.iter().flat_map(|it| &it.lines).flat_map(|it| &it.shares));
            if !ledger::entries(db, &[id])?.is_empty() || shares.any(|share| share.fund == id) {
                return Err(message!("fund-in-use", fund = fund.label()).into());
            }
            fund.delete(db)?;
            self.log(db, Action::FundSaved, format!("{} ✕", fund.label()))
        })
    }

    /// None at all, or funds of this library that make up the whole.
    pub(super) fn check_shares(&self, funds: &[Fund], shares: &[Share]) -> Result<(), Refusal> {
        let total = Percent(shares.iter().map(|share| share.percent.0).sum());
        match () {
            () if shares.iter().any(|share| funds.iter().all(|fund| fund.id != share.fund)) => {
                Err(message!("missing-thing").into())
            }
            () if !shares.is_empty() && total != Percent::WHOLE => Err(message!("shares-total", total = total).into()),
            () => Ok(()),
        }
    }

    /// Replaces each fund by its namesake of that year, or else by its latest namesake.
    pub(super) fn in_year<'s>(funds: &[Fund], shares: impl Iterator<Item = &'s mut Share>, year: i32) {
        for share in shares {
            let name = funds.iter().find(|fund| fund.id == share.fund).map(|fund| &fund.name);
            let namesakes = funds.iter().filter(|fund| Some(&fund.name) == name);
            share.fund = namesakes.max_by_key(|fund| (fund.year == year, fund.year)).map_or(share.fund, |fund| fund.id);
        }
    }
}
