//! Orders: drawing one up, issuing it, and taking it back.

use chrono::{Datelike, NaiveDate};
use diesel::prelude::*;
use serde::{Deserialize, Serialize};

use super::funds::{Fund, shared_out};
use super::item::{Item, State};
use super::ledger::{self, Amounts, by_fund};
use super::stored::stored;
use super::{Buyer, Stored, advances, check_count};
use crate::audit::Action;
use crate::db::Connection;
use crate::db::schema::orders;
use crate::holdings::Refusal;
use crate::rules::{Money, Percent};
use crate::support::message::message;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum OrderState {
    #[default]
    Draft,
    Issued,
    Cancelled,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Order {
    #[serde(skip)]
    pub id: i64,
    pub number: String,
    pub supplier: i64,
    pub is_serial: bool,
    pub state: OrderState,
    pub made_on: NaiveDate,
    pub issued_on: Option<NaiveDate>,
    /// It stands on the document.
    pub note: String,
}

stored!(Order, orders, |it| { supplier_id: it.supplier, number: &it.number });

impl Order {
    pub fn date(&self) -> chrono::NaiveDate {
        self.issued_on.unwrap_or(self.made_on)
    }

    /// Of its state, or of having nothing more to wait for.
    pub fn stage(&self, has_open_items: bool) -> &'static str {
        match self.state {
            OrderState::Draft => "draft",
            OrderState::Issued if has_open_items => "issued",
            OrderState::Issued => "completed",
            OrderState::Cancelled => "cancelled",
        }
    }

    pub fn total(items: &[Item]) -> Money {
        items.iter().filter(|it| it.state != State::Cancelled).map(Item::cost).sum()
    }

    /// What its items cost each fund, as ordered.
    pub fn split(items: &[Item]) -> Amounts {
        let pieces = items
            .iter()
            .filter(|it| it.state != State::Cancelled)
            .flat_map(|it| it.pieces.iter().zip(it.piece_costs()));
        by_fund(pieces.flat_map(|(piece, cost)| shared_out(cost, &piece.shares)))
    }

    pub(super) fn expect(&self, state: OrderState) -> Result<(), Refusal> {
        if self.state == state {
            Ok(())
        } else {
            Err(message!("order-stage", number = self.number, stage = self.stage(true)).into())
        }
    }
}

impl Buyer<'_> {
    pub fn add_order(&self, db: &mut Connection, supplier: i64, is_serial: bool) -> Result<i64, Refusal> {
        db.change_catalogue(|db| {
            self.supplier_of(db, supplier, is_serial)?;
            let number = self.next_number(db, "order", is_serial)?;
            let taken: i64 = orders::table
                .filter(orders::library_id.eq(self.id()).and(orders::number.eq(&number)))
                .count()
                .get_result(db)?;
            if taken > 0 {
                return Err(message!("order-number-taken", number = number).into());
            }
            let mut order = Order { number, supplier, is_serial, made_on: self.keeper.today, ..Order::default() };
            order.save(db, self.id())?;
            self.log(db, Action::OrderSaved, &order.number).map(|()| order.id)
        })
    }

    /// Without `order`, each item goes on its supplier's order that is being drawn up, or on a new one. An item that
    /// was ordered already is cancelled, and what has not come is ordered anew. Returns the last order.
    pub fn put_on_order(&self, db: &mut Connection, ids: &[i64], order: Option<i64>) -> Result<i64, Refusal> {
        check_count(ids.len())?;
        db.change_catalogue(|db| {
            let mut last = 0;
            for &id in ids {
                let mut item = self.get::<Item>(db, id)?;
                Self::expect(&item, !item.is_over())?;
                let order = order.map_or_else(|| self.draft_for(db, &item), Ok)?;
                let order = self.get::<Order>(db, order)?;
                order.expect(OrderState::Draft)?;
                if order.is_serial != item.is_serial() {
                    return Err(message!("order-kind", number = order.number).into());
                }
                if item.state == State::Ordered {
                    let pieces = item.outstanding().map(|piece| item.pieces[piece].afresh()).collect();
                    let invoices = self.invoices_of(db, &[id])?;
                    if let Some(invoice) =
                        invoices.iter().find(|it| item.outstanding().any(|piece| it.price_of(id, piece).is_some()))
                    {
                        return Err(message!("item-invoiced", title = item.title, number = invoice.number).into());
                    }
                    self.cancel(db, vec![item.clone()], format!("items/{id}"), self.keeper.today)?;
                    item = Item { pieces, previous: [&item.previous[..], &[id]].concat(), ..item.afresh() };
                }
                let usual = item
                    .supplier
                    .map(|id| self.get::<super::Supplier>(db, id))
                    .transpose()?
                    .unwrap_or_default()
                    .discount;
                if [usual, Percent::default()].contains(&item.price.discount) && item.supplier != Some(order.supplier) {
                    item.price.discount = self.supplier_of(db, order.supplier, order.is_serial)?.discount;
                }
                item.state = if item.state == State::Wanted { State::Wanted } else { State::Approved };
                (item.order, item.supplier, last) = (Some(order.id), Some(order.supplier), order.id);
                self.settle(db, &mut item)?;
                for mut dependent in self
                    .items_naming(db, &[id])?
                    .into_iter()
                    .filter(|it| id != item.id && it.parent == Some(id) && !it.is_over())
                {
                    dependent.parent = Some(item.id);
                    self.store_item(db, &mut dependent)?;
                }
                // Those who proposed it still wait for it.
                for mut proposal in super::proposals::of_items(db, &[id])?.into_iter().filter(|_| id != item.id) {
                    proposal.item = item.id;
                    proposal.save(db, self.id())?;
                }
                self.log(db, Action::OrderSaved, format!("{}: {}", order.number, item.name()))?;
            }
            Ok(last)
        })
    }

    fn draft_for(&self, db: &mut Connection, item: &Item) -> Result<i64, Refusal> {
        let supplier = item.supplier.ok_or_else(|| message!("item-no-supplier", title = item.title))?;
        self.draft_of(db, supplier, item.is_serial())
    }

    /// The supplier's order that is being drawn up, or a new one.
    pub fn draft_of(&self, db: &mut Connection, supplier: i64, is_serial: bool) -> Result<i64, Refusal> {
        let own = orders::table.filter(orders::supplier_id.eq(supplier).and(orders::library_id.eq(self.id())));
        let known = Order::read(own.order(orders::id).select((orders::id, orders::details)).load(db)?)?;
        let draft = known.into_iter().rfind(|it| it.state == OrderState::Draft && it.is_serial == is_serial);
        draft.map_or_else(|| self.add_order(db, supplier, is_serial), |order| Ok(order.id))
    }

    /// Reserves the money and makes the copies. Returns the document's id.
    pub fn issue(&self, db: &mut Connection, id: i64, note: &str, may_overdraw: bool) -> Result<i64, Refusal> {
        db.change_catalogue(|db| {
            let (mut order, mut items, t) = (self.get::<Order>(db, id)?, self.items_of(db, id)?, self.t);
            order.expect(OrderState::Draft)?;
            if items.is_empty() {
                return Err(message!("order-empty").into());
            }
            (order.state, order.issued_on, order.note) = (OrderState::Issued, Some(self.keeper.today), note.to_owned());
            order.save(db, self.id())?;
            for item in &mut items {
                Self::check_funded(item)?;
                if item.is_serial() && item.record.is_none() {
                    return Err(message!("serial-needs-record", title = item.title).into());
                }
                item.state = State::Ordered;
                self.complete(db, item)?;
                self.settle(db, item)?;
                self.coordinate(db, item)?;
            }
            for (fund, amount) in Order::split(&items).into_iter().filter(|_| !may_overdraw) {
                let free = ledger::balance(db, fund)?.free();
                if free < Money::ZERO {
                    let fund = self.get::<Fund>(db, fund)?.label();
                    return Err(Refusal::of(
                        "may_overdraw",
                        message!("fund-short", fund = fund, free = self.money(free + amount)),
                    ));
                }
            }
            let listed = items.iter().filter(|item| !item.is_unlisted).map(|item| {
                let currency = Some(&item.exchange.currency)
                    .filter(|it| !it.is_empty())
                    .unwrap_or(&self.library().profile.prices.currency);
                let percent = |it: Percent| if it.0 == 0 { String::new() } else { format!("{} %", t.decimal(it)) };
                let price =
                    if item.price.amount == Money::ZERO { String::new() } else { t.money(item.price.amount, currency) };
                let facts = [
                    ("item-count", item.pieces.len().to_string()),
                    ("item-amount", price),
                    ("item-discount", percent(item.price.discount)),
                    ("item-vat", percent(item.price.vat)),
                ];
                self.paragraph(item, facts.into())
            });
            let total = format!("{}: {}", t.get("total"), self.money(Order::total(&items)));
            let body = listed.chain([total, order.note.clone()]).collect();
            self.log(db, Action::OrderIssued, &order.number)?;
            self.write(db, ("order", &order.number), format!("orders/{id}"), order.supplier, body)
        })
    }

    /// Undoes issuing, as long as nothing has come or been paid.
    pub fn withdraw_order(&self, db: &mut Connection, id: i64) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let (mut order, items) = (self.get::<Order>(db, id)?, self.items_of(db, id)?);
            order.expect(OrderState::Issued)?;
            self.check_open(db, order.date().year())?;
            let ids = Vec::from_iter(items.iter().map(|item| item.id));
            let is_paid = !advances::of_order(db, &order)?.is_empty() || !self.invoices_of(db, &ids)?.is_empty();
            for mut item in items {
                let has_issues =
                    item.is_serial() && self.copies_of(db, &item)?.iter().any(|it| !it.issues().written.is_empty());
                if is_paid || has_issues || item.state != State::Ordered || !item.receipts.is_empty() {
                    return Err(message!("order-under-way", number = order.number).into());
                }
                item.state = State::Approved;
                self.settle(db, &mut item)?;
                self.coordinate(db, &item)?;
            }
            (order.state, order.issued_on) = (OrderState::Draft, None);
            order.save(db, self.id())?;
            self.log(db, Action::OrderSaved, format!("{} ↩", order.number))
        })
    }

    /// Cancels all that is outstanding. Returns the document's id.
    pub fn cancel_order(&self, db: &mut Connection, id: i64) -> Result<i64, Refusal> {
        db.change_catalogue(|db| {
            let (mut order, mut items) = (self.get::<Order>(db, id)?, self.items_of(db, id)?);
            order.expect(OrderState::Issued)?;
            items.retain(|item| item.state == State::Ordered);
            if items.is_empty() {
                return Err(message!("order-stage", number = order.number, stage = order.stage(false)).into());
            }
            order.state = OrderState::Cancelled;
            order.save(db, self.id())?;
            self.cancel(db, items, format!("orders/{id}"), self.keeper.today)
        })
    }

    /// They stay approved, or wanted.
    pub fn take_off_order(&self, db: &mut Connection, ids: &[i64]) -> Result<(), Refusal> {
        check_count(ids.len())?;
        db.change_catalogue(|db| {
            ids.iter().try_for_each(|&id| self.get::<Item>(db, id).and_then(|item| self.decide(db, &[id], item.state)))
        })
    }

    /// Its items become proposals again.
    pub fn delete_order(&self, db: &mut Connection, id: i64) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let order = self.get::<Order>(db, id)?;
            order.expect(OrderState::Draft)?;
            for mut item in self.items_of(db, id)? {
                item.order = None;
                self.settle(db, &mut item)?;
            }
            order.delete(db)?;
            self.log(db, Action::OrderSaved, format!("{} ✕", order.number))
        })
    }
}
