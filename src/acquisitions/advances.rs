//! Pro-forma invoices paid to a supplier, and their use for invoices. The money stays reserved in its funds until the
//! invoice is paid, so it is never counted twice.

use std::collections::BTreeMap;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use super::invoice::Invoice;
use super::{Buyer, Order, OrderState, named};
use crate::audit::Action;
use crate::db::Connection;
use crate::db::schema::advances;
use crate::holdings::Refusal;
use crate::rules::Money;
use crate::support::message::message;

#[derive(Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = advances, treat_none_as_default_value = false)]
pub struct Advance {
    supplier_id: i64,
    pub made_on: NaiveDate,
    pub order_id: Option<i64>,
    pub invoice_id: Option<i64>,
    pub number: String,
    hundredths: i64,
}

impl Advance {
    pub fn amount(&self) -> Money {
        Money(self.hundredths)
    }
}

/// The oldest first.
pub fn of_supplier(db: &mut Connection, supplier: i64) -> Result<Vec<Advance>> {
    Ok(advances::table
        .filter(advances::supplier_id.eq(supplier))
        .order(advances::id)
        .select(Advance::as_select())
        .load(db)?)
}

pub fn balance(db: &mut Connection, supplier: i64) -> Result<Money> {
    Ok(of_supplier(db, supplier)?.iter().map(Advance::amount).sum())
}

/// By number, without those that were undone.
pub fn of_order(db: &mut Connection, order: &Order) -> Result<BTreeMap<String, Money>> {
    let mut paid: BTreeMap<_, Money> = BTreeMap::new();
    for advance in of_supplier(db, order.supplier)?.into_iter().filter(|it| it.order_id == Some(order.id)) {
        *paid.entry(advance.number.clone()).or_default() += advance.amount();
    }
    paid.retain(|_, amount| *amount != Money::ZERO);
    Ok(paid)
}

pub fn used_by(db: &mut Connection, invoice: &Invoice) -> Result<Money> {
    Ok(-of_supplier(db, invoice.supplier)?
        .iter()
        .filter(|it| it.invoice_id == Some(invoice.id))
        .map(Advance::amount)
        .sum::<Money>())
}

impl Buyer<'_> {
    fn add_advance(&self, db: &mut Connection, order: &Order, number: &str, amount: Money) -> Result<(), Refusal> {
        let (supplier_id, made_on, order_id) = (order.supplier, self.keeper.today, Some(order.id));
        let row = Advance {
            supplier_id,
            made_on,
            order_id,
            invoice_id: None,
            number: number.to_owned(),
            hundredths: amount.0,
        };
        diesel::insert_into(advances::table).values(row).execute(db)?;
        self.log(db, Action::AdvancePaid, format!("{}, {number}: {amount}", order.number))
    }

    pub fn pay_advance(&self, db: &mut Connection, id: i64, number: &str, amount: Money) -> Result<(), Refusal> {
        named("advance_number", number)?;
        db.change_catalogue(|db| {
            let order = self.get::<Order>(db, id)?;
            order.expect(OrderState::Issued)?;
            match () {
                () if amount <= Money::ZERO => Err(Refusal::of("advance", message!("amount-needed"))),
                () if of_order(db, &order)?.contains_key(number) => {
                    Err(Refusal::of("advance_number", message!("invoice-twice", number = number)))
                }
                () => self.add_advance(db, &order, number, amount),
            }
        })
    }

    pub fn undo_advances(&self, db: &mut Connection, id: i64, numbers: &[String]) -> Result<(), Refusal> {
        super::check_count(numbers.len())?;
        db.change_catalogue(|db| {
            let order = self.get::<Order>(db, id)?;
            numbers.iter().try_for_each(|number| {
                let amount = of_order(db, &order)?.remove(number).ok_or_else(|| message!("missing-thing"))?;
                let available = balance(db, order.supplier)?;
                if available < amount {
                    return Err(message!("advance-short", available = self.money(available)).into());
                }
                self.add_advance(db, &order, number, -amount)
            })
        })
    }

    pub(super) fn use_advance(&self, db: &mut Connection, invoice: &Invoice) -> Result<()> {
        let Money(hundredths) = used_by(db, invoice)? - invoice.from_advance;
        if hundredths != 0 {
            let (supplier_id, made_on, invoice_id) = (invoice.supplier, self.keeper.today, Some(invoice.id));
            let row = Advance {
                supplier_id,
                made_on,
                order_id: None,
                invoice_id,
                number: invoice.number.clone(),
                hundredths,
            };
            diesel::insert_into(advances::table).values(row).execute(db)?;
        }
        Ok(())
    }
}
