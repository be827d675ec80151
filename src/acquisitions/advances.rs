//! The suppliers' ledger: pro-forma invoices that were paid, and their use for invoices. The money stays encumbered in
//! its funds until the invoice is paid, so it is never counted twice.

use std::collections::{BTreeMap, HashMap};

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;

use super::listing::Window;
use super::model::{Invoice, Order};
use crate::db::schema::{advance_balances, advances};
use crate::db::{Connection, InvoiceId, OrderId, SupplierId};
use crate::libraries::Transaction;
use crate::rules::Money;

/// It names either the order that it was paid for, or the invoice that it was used for.
#[derive(Debug, Queryable, Selectable)]
pub struct Advance {
    supplier_id: SupplierId,
    pub made_on: NaiveDate,
    pub order_id: Option<OrderId>,
    pub invoice_id: Option<InvoiceId>,
    pub number: String,
    #[diesel(deserialize_as = i64)]
    pub amount: Money,
}

#[derive(Clone, Copy, Debug, Default, Queryable)]
pub struct AdvanceBalance {
    #[diesel(deserialize_as = i64)]
    pub unused: Money,
    pub entry_count: i64,
}

/// The newest first.
pub fn of_supplier(db: &mut Connection, supplier: SupplierId, window: Window) -> Result<Vec<Advance>> {
    Ok(advances::table
        .filter(advances::supplier_id.eq(supplier))
        .order(advances::id.desc())
        .limit(window.limit)
        .offset(window.offset)
        .select(Advance::as_select())
        .load(db)?)
}

/// A supplier without entries is left out.
pub fn balances(db: &mut Connection, suppliers: &[SupplierId]) -> Result<HashMap<SupplierId, AdvanceBalance>> {
    let rows: Vec<(SupplierId, AdvanceBalance)> = advance_balances::table
        .filter(advance_balances::supplier_id.eq_any(suppliers))
        .select((advance_balances::supplier_id, (advance_balances::amount, advance_balances::entry_count)))
        .load(db)?;
    Ok(rows.into_iter().collect())
}

pub fn balance(db: &mut Connection, supplier: SupplierId) -> Result<AdvanceBalance> {
    Ok(balances(db, &[supplier])?.remove(&supplier).unwrap_or_default())
}

/// By the pro-forma invoice's number, without the payments that were undone.
pub fn of_order(db: &mut Connection, order: OrderId) -> Result<BTreeMap<String, Money>> {
    let rows: Vec<(String, i64)> =
        advances::table.filter(advances::order_id.eq(order)).select((advances::number, advances::amount)).load(db)?;
    let mut paid: BTreeMap<String, Money> = BTreeMap::new();
    for (number, amount) in rows {
        *paid.entry(number).or_default() += Money(amount);
    }
    paid.retain(|_, amount| *amount != Money::ZERO);
    Ok(paid)
}

pub(super) fn used_by(db: &mut Connection, invoice: InvoiceId) -> Result<Money> {
    let amounts: Vec<i64> =
        advances::table.filter(advances::invoice_id.eq(invoice)).select(advances::amount).load(db)?;
    Ok(-amounts.into_iter().map(Money).sum::<Money>())
}

/// A negative amount undoes a payment.
pub(super) fn add_payment(tx: &mut Transaction<'_>, order: &Order, number: &str, amount: Money) -> Result<()> {
    let payment = Advance {
        supplier_id: order.supplier,
        made_on: tx.today,
        order_id: Some(order.id),
        invoice_id: None,
        number: number.to_owned(),
        amount,
    };
    add(tx, &payment)
}

/// Brings what an invoice has used of the advance to what it says.
pub(super) fn book_use(tx: &mut Transaction<'_>, invoice: &Invoice) -> Result<()> {
    let amount = used_by(tx.db, invoice.id)? - invoice.from_advance;
    if amount == Money::ZERO {
        return Ok(());
    }
    let entry = Advance {
        supplier_id: invoice.supplier,
        made_on: tx.today,
        order_id: None,
        invoice_id: Some(invoice.id),
        number: invoice.number.clone(),
        amount,
    };
    add(tx, &entry)
}

fn add(tx: &mut Transaction<'_>, entry: &Advance) -> Result<()> {
    let row = (
        advances::supplier_id.eq(entry.supplier_id),
        advances::made_on.eq(entry.made_on),
        advances::order_id.eq(entry.order_id),
        advances::invoice_id.eq(entry.invoice_id),
        advances::number.eq(&entry.number),
        advances::amount.eq(entry.amount.0),
    );
    diesel::insert_into(advances::table).values(row).execute(tx.db)?;

    let before = balance(tx.db, entry.supplier_id)?;
    let Money(unused) = before.unused + entry.amount;
    let columns = (advance_balances::amount.eq(unused), advance_balances::entry_count.eq(before.entry_count + 1));
    if diesel::update(advance_balances::table.find(entry.supplier_id)).set(columns).execute(tx.db)? == 0 {
        let row = (advance_balances::supplier_id.eq(entry.supplier_id), columns);
        diesel::insert_into(advance_balances::table).values(row).execute(tx.db)?;
    }
    Ok(())
}
