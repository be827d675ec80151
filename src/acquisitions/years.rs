//! Closing a year, after which its funds and documents can only be read.

use anyhow::Result;
use chrono::Datelike;
use diesel::prelude::*;

use super::funds::{Fund, Share};
use super::invoice::Invoice;
use super::item::{Item, State};
use super::{Buyer, Stored, ledger};
use crate::audit::Action;
use crate::db::Connection;
use crate::db::schema::closed_years;
use crate::holdings::Refusal;
use crate::rules::Money;
use crate::support::message::message;

impl Buyer<'_> {
    pub fn closed_years(&self, db: &mut Connection) -> Result<Vec<i32>> {
        let own = closed_years::table.filter(closed_years::library_id.eq(self.id()));
        Ok(own.select(closed_years::year).load::<i64>(db)?.into_iter().map(|year| year as i32).collect())
    }

    pub(super) fn check_open(&self, db: &mut Connection, year: i32) -> Result<(), Refusal> {
        if self.closed_years(db)?.contains(&year) { Err(message!("year-closed", year = year).into()) } else { Ok(()) }
    }

    /// Each fund gets a namesake in the next year, which takes over its open orders with the money reserved for them,
    /// and, if that is wanted, what is free.
    pub fn close_year(&self, db: &mut Connection, year: i32, carries_free: bool) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            self.check_open(db, year)?;
            if year >= self.keeper.today.year() {
                return Err(message!("year-not-over", year = year).into());
            }
            let mut unpaid = self.all::<Invoice>(db)?;
            unpaid.retain(|invoice| invoice.paid_on.is_none());
            if let Some(invoice) = unpaid.iter().find(|invoice| invoice.dated.year() == year) {
                return Err(message!("year-unpaid", number = invoice.number).into());
            }
            let (all, mut heirs) = (self.all::<Fund>(db)?, Vec::new());
            for fund in all.iter().filter(|fund| fund.year == year) {
                let known = all.iter().find(|it| it.year == year + 1 && it.name == fund.name).cloned();
                let mut heir = known.unwrap_or_else(|| Fund { id: 0, year: year + 1, ..fund.clone() });
                heir.save(db, self.id())?;
                let balance = ledger::balance(db, fund.id)?;
                let free = if carries_free { balance.free() } else { balance.free().min(Money::ZERO) };
                if balance.reserved + free > Money::ZERO {
                    self.transfer(db, fund, &heir, balance.reserved + free)?;
                }
                heirs.push((fund.id, heir.id));
            }
            let inherit =
                |share: &mut Share| heirs.iter().find(|it| it.0 == share.fund).map(|it| share.fund = it.1).is_some();
            for mut invoice in unpaid {
                if invoice
                    .lines
                    .iter_mut()
                    .flat_map(|line| &mut line.shares)
                    .filter_map(|it| inherit(it).then_some(()))
                    .count()
                    > 0
                {
                    invoice.save(db, self.id())?;
                }
            }
            for mut item in self.all::<Item>(db)? {
                let (paid, unpaid): (Vec<_>, Vec<_>) =
                    self.invoices_of(db, &[item.id])?.into_iter().partition(|it| it.paid_on.is_some());
                let may_be_invoiced = item.state != State::Cancelled && !item.uninvoiced(&paid).is_empty();
                let is_open = !item.is_over()
                    || may_be_invoiced
                    || !unpaid.is_empty()
                    || !ledger::booked(db, ledger::Source::Item(item.id))?.is_empty();
                if is_open && item.shares_mut().filter_map(|it| inherit(it).then_some(())).count() > 0 {
                    self.settle_money(db, &mut item)?;
                }
            }
            let row = (closed_years::library_id.eq(self.id()), closed_years::year.eq(i64::from(year)));
            diesel::insert_into(closed_years::table).values(row).execute(db)?;
            self.log(db, Action::YearClosed, year.to_string())
        })
    }
}
