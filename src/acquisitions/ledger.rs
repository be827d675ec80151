//! The funds' ledger, to which entries are only ever added, and the balances that follow it.

use std::collections::HashMap;

use anyhow::Result;
use chrono::NaiveDate;
use diesel::prelude::*;
use strum::{EnumString, IntoStaticStr};

use super::closed_years;
use super::funds::{self, Fund};
use super::listing::Window;
use super::model::{Amounts, Balance, by_fund};
use crate::db::schema::{fund_balances, fund_entries};
use crate::db::{Connection, FundId, InvoiceId, OrderLineId, in_chunks, stored_as_text};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::rules::Money;

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr)]
pub enum EntryKind {
    #[strum(serialize = "grant")]
    Grant,
    #[strum(serialize = "transfer")]
    Transfer,
    #[strum(serialize = "adjustment")]
    Adjustment,
    #[strum(serialize = "encumbrance")]
    Encumbrance,
    #[strum(serialize = "expenditure")]
    Expenditure,
}
stored_as_text!(EntryKind);

/// An order line encumbers money, and an invoice expends it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    OrderLine(OrderLineId),
    Invoice(InvoiceId),
}

#[derive(Debug, Queryable, Selectable)]
#[diesel(table_name = fund_entries)]
pub struct Entry {
    pub fund_id: FundId,
    pub made_on: NaiveDate,
    pub kind: EntryKind,
    order_line_id: Option<OrderLineId>,
    invoice_id: Option<InvoiceId>,
    #[diesel(deserialize_as = i64)]
    pub allocated: Money,
    #[diesel(deserialize_as = i64)]
    pub encumbered: Money,
    #[diesel(deserialize_as = i64)]
    pub expended: Money,
    pub note: String,
    pub actor: Option<String>,
}

impl Entry {
    pub fn source(&self) -> Option<Source> {
        self.order_line_id.map(Source::OrderLine).or(self.invoice_id.map(Source::Invoice))
    }
}

/// The sums of a fund's entries.
#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    pub balance: Balance,
    pub entry_count: i64,
    /// Grants, transfers and adjustments.
    pub movement_count: i64,
}

/// The newest first.
pub fn entries(db: &mut Connection, fund: FundId, window: Window) -> Result<Vec<Entry>> {
    Ok(fund_entries::table
        .filter(fund_entries::fund_id.eq(fund))
        .order(fund_entries::id.desc())
        .limit(window.limit)
        .offset(window.offset)
        .select(Entry::as_select())
        .load(db)?)
}

/// A fund without entries is left out.
pub fn totals_of(db: &mut Connection, funds: &[FundId]) -> Result<HashMap<FundId, Totals>> {
    let rows: Vec<(FundId, i64, i64, i64, i64, i64)> =
        fund_balances::table.filter(fund_balances::fund_id.eq_any(funds)).load(db)?;
    let totals = rows.into_iter().map(|(fund, allocated, encumbered, expended, entry_count, movement_count)| {
        let balance = Balance { allocated: Money(allocated), encumbered: Money(encumbered), expended: Money(expended) };
        (fund, Totals { balance, entry_count, movement_count })
    });
    Ok(totals.collect())
}

pub fn totals(db: &mut Connection, fund: FundId) -> Result<Totals> {
    Ok(totals_of(db, &[fund])?.remove(&fund).unwrap_or_default())
}

/// What each line has encumbered.
pub(super) fn encumbered_by(db: &mut Connection, lines: &[OrderLineId]) -> Result<HashMap<Source, Amounts>> {
    Ok(by_source(in_chunks(lines, |lines| {
        fund_entries::table.filter(fund_entries::order_line_id.eq_any(lines)).select(Entry::as_select()).load(db)
    })?))
}

/// What each invoice has expended.
pub(super) fn expended_by(db: &mut Connection, invoices: &[InvoiceId]) -> Result<HashMap<Source, Amounts>> {
    Ok(by_source(in_chunks(invoices, |invoices| {
        fund_entries::table.filter(fund_entries::invoice_id.eq_any(invoices)).select(Entry::as_select()).load(db)
    })?))
}

fn by_source(entries: Vec<Entry>) -> HashMap<Source, Amounts> {
    let mut parts: HashMap<Source, Vec<(FundId, Money)>> = HashMap::new();
    for entry in entries {
        if let Some(source) = entry.source() {
            parts.entry(source).or_default().push((entry.fund_id, entry.encumbered + entry.expended));
        }
    }
    parts.into_iter().map(|(source, parts)| (source, by_fund(parts))).collect()
}

/// What must be added to the `booked` amounts to make them the `wanted` ones.
pub(super) fn difference(wanted: Amounts, booked: Amounts) -> Amounts {
    by_fund(wanted.into_iter().chain(booked.into_iter().map(|(fund, amount)| (fund, -amount))))
}

/// Adds whatever entries bring a source's bookings to these amounts. A second time it adds none.
pub(super) fn book(tx: &mut Transaction<'_>, source: Source, wanted: Amounts, note: &str) -> Result<(), Refusal> {
    let mut booked = match source {
        Source::OrderLine(id) => encumbered_by(tx.db, &[id])?,
        Source::Invoice(id) => expended_by(tx.db, &[id])?,
    };
    for (fund, amount) in difference(wanted, booked.remove(&source).unwrap_or_default()) {
        let fund = funds::get(tx.db, tx.library.id, fund)?;
        let (kind, change) = match source {
            Source::OrderLine(_) => (EntryKind::Encumbrance, Balance { encumbered: amount, ..Balance::default() }),
            Source::Invoice(_) => (EntryKind::Expenditure, Balance { expended: amount, ..Balance::default() }),
        };
        post(tx, &fund, NewEntry { kind, source: Some(source), change, note })?;
    }
    Ok(())
}

pub(super) fn transfer(tx: &mut Transaction<'_>, from: &Fund, to: &Fund, amount: Money) -> Result<(), Refusal> {
    post(tx, from, NewEntry::allocation(EntryKind::Transfer, -amount, &format!("→ {}", to.label())))?;
    post(tx, to, NewEntry::allocation(EntryKind::Transfer, amount, &format!("← {}", from.label())))
}

pub(super) struct NewEntry<'a> {
    pub kind: EntryKind,
    pub source: Option<Source>,
    pub change: Balance,
    pub note: &'a str,
}

impl<'a> NewEntry<'a> {
    pub fn allocation(kind: EntryKind, allocated: Money, note: &'a str) -> Self {
        Self { kind, source: None, change: Balance { allocated, ..Balance::default() }, note }
    }
}

pub(super) fn post(tx: &mut Transaction<'_>, fund: &Fund, entry: NewEntry<'_>) -> Result<(), Refusal> {
    if entry.kind == EntryKind::Encumbrance && entry.change.encumbered < Money::ZERO {
        closed_years::check_may_release(tx, fund.year)?;
    } else {
        closed_years::check_open(tx, fund.year)?;
    }
    let order_line = if let Some(Source::OrderLine(id)) = entry.source { Some(id) } else { None };
    let invoice = if let Some(Source::Invoice(id)) = entry.source { Some(id) } else { None };
    let row = (
        fund_entries::fund_id.eq(fund.id),
        fund_entries::made_on.eq(tx.today),
        fund_entries::kind.eq(entry.kind),
        fund_entries::order_line_id.eq(order_line),
        fund_entries::invoice_id.eq(invoice),
        fund_entries::allocated.eq(entry.change.allocated.0),
        fund_entries::encumbered.eq(entry.change.encumbered.0),
        fund_entries::expended.eq(entry.change.expended.0),
        fund_entries::note.eq(entry.note),
        fund_entries::actor.eq(tx.actor().name()),
    );
    diesel::insert_into(fund_entries::table).values(row).execute(tx.db)?;
    Ok(add_to_totals(tx, fund.id, &entry)?)
}

fn add_to_totals(tx: &mut Transaction<'_>, fund: FundId, entry: &NewEntry<'_>) -> Result<()> {
    let before = totals(tx.db, fund)?;
    let balance = before.balance + entry.change;
    let columns = (
        fund_balances::allocated.eq(balance.allocated.0),
        fund_balances::encumbered.eq(balance.encumbered.0),
        fund_balances::expended.eq(balance.expended.0),
        fund_balances::entry_count.eq(before.entry_count + 1),
        fund_balances::movement_count.eq(before.movement_count + i64::from(entry.source.is_none())),
    );
    if diesel::update(fund_balances::table.find(fund)).set(columns).execute(tx.db)? == 0 {
        diesel::insert_into(fund_balances::table).values((fund_balances::fund_id.eq(fund), columns)).execute(tx.db)?;
    }
    Ok(())
}
