//! An invoice's way: entered, closed, sent to accounting, paid; and back again.

use chrono::{Datelike, NaiveDate};

use super::funds::Fund;
use super::invoice::{Invoice, Line};
use super::item::Item;
use super::ledger::{Source, by_fund};
use super::{Buyer, Stored, advances, check_count, named};
use crate::audit::Action;
use crate::db::Connection;
use crate::holdings::Refusal;
use crate::rules::{Money, Price};
use crate::support::message::message;

/// So many pieces of an item at a price.
pub struct Billing {
    pub item: i64,
    pub count: usize,
    pub price: Price,
    pub is_final: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Step {
    Close,
    Reopen,
    Send(NaiveDate),
    Unsend,
    /// With how much of it the supplier's advance covers.
    Pay(NaiveDate, Money),
    Unpay,
}

impl Buyer<'_> {
    /// An invoice to change, which must be at one of these stages.
    fn invoice_at(&self, db: &mut Connection, id: i64, stages: &[&str]) -> Result<Invoice, Refusal> {
        let invoice = self.get::<Invoice>(db, id)?;
        self.check_open(db, invoice.dated.year())?;
        if stages.contains(&invoice.stage()) {
            Ok(invoice)
        } else {
            Err(message!("invoice-stage", number = invoice.number, stage = invoice.stage()).into())
        }
    }

    fn open_invoice(&self, db: &mut Connection, id: i64) -> Result<Invoice, Refusal> {
        self.invoice_at(db, id, &["open", "disputed"])
    }

    /// Adds an invoice, or changes the number, date, currency and deductible share of an open one.
    pub fn save_invoice(&self, db: &mut Connection, head: Invoice) -> Result<i64, Refusal> {
        named("number", &head.number)?;
        db.change_catalogue(|db| {
            let mut invoice = if head.id == 0 {
                // A bank or a carrier need sell neither books nor serials.
                match head.main {
                    Some(_) => self.get::<super::suppliers::Supplier>(db, head.supplier)?,
                    None => self.supplier_of(db, head.supplier, head.is_serial)?,
                };
                head.main.map(|main| self.get::<Invoice>(db, main)).transpose()?;
                Invoice { own_number: self.next_number(db, "invoice", head.is_serial)?, ..head }
            } else {
                let Invoice { id, number, dated, exchange, deductible, .. } = head;
                Invoice { number, dated, exchange, deductible, ..self.open_invoice(db, id)? }
            };
            self.check_open(db, invoice.dated.year())?;
            if self.is_entered(db, &invoice)? {
                return Err(Refusal::of("number", message!("invoice-twice", number = invoice.number)));
            }
            self.settle_invoice(db, &mut invoice).map(|()| invoice.id)
        })
    }

    pub fn bill(&self, db: &mut Connection, id: i64, billings: &[Billing]) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let mut invoice = self.open_invoice(db, id)?;
            check_count(billings.len())?;
            check_count(invoice.lines.len() + billings.len())?;
            for &Billing { item, count, price, is_final } in billings {
                let item = self.get::<Item>(db, item)?;
                Self::expect(&item, !item.state.is_proposal())?;
                let mut pieces =
                    if is_final { item.uninvoiced(&self.invoices_of(db, &[item.id])?) } else { item.billable() };
                let is_repeat =
                    !is_final && invoice.lines.iter().any(|it| it.item == Some(item.id) && it.price == price);
                match () {
                    () if item.supplier != Some(invoice.supplier) || item.is_serial() != invoice.is_serial => {
                        return Err(message!("invoice-other-item", title = item.title).into());
                    }
                    () if item.priced_with.is_some() && price.amount != Money::ZERO => {
                        return Err(message!("price-elsewhere").into());
                    }
                    () if is_repeat => return Err(message!("line-twice", title = item.title).into()),
                    () if !(1..=pieces.len()).contains(&count) => {
                        return Err(message!("invoice-count", title = item.title, count = pieces.len()).into());
                    }
                    () => pieces.truncate(count),
                }
                invoice.lines.push(Line { item: Some(item.id), pieces, is_final, price, ..Line::default() });
                self.store_invoice(db, &mut invoice)?;
            }
            self.settle_invoice(db, &mut invoice)
        })
    }

    /// Postage, bank charges and the like.
    pub fn add_cost(&self, db: &mut Connection, id: i64, cost: Line) -> Result<(), Refusal> {
        named("text", &cost.text)?;
        db.change_catalogue(|db| {
            let mut invoice = self.open_invoice(db, id)?;
            check_count(invoice.lines.len() + 1)?;
            self.check_shares(&self.all::<Fund>(db)?, &cost.shares)?;
            match () {
                () if cost.shares.is_empty() => return Err(message!("item-unfunded", title = cost.text).into()),
                () if invoice.lines.iter().any(|it| it.text == cost.text) => {
                    return Err(message!("line-twice", title = cost.text).into());
                }
                () => invoice.lines.push(cost),
            }
            self.settle_invoice(db, &mut invoice)
        })
    }

    /// By their places, in the version `seen`.
    pub fn remove_lines(&self, db: &mut Connection, id: i64, seen: &str, places: &[usize]) -> Result<(), Refusal> {
        check_count(places.len())?;
        db.change_catalogue(|db| {
            let mut invoice = self.open_invoice(db, id)?;
            if invoice.version() != seen {
                return Err(message!("changed-meanwhile").into());
            }
            invoice.lines =
                invoice.lines.into_iter().enumerate().filter(|it| !places.contains(&it.0)).map(|it| it.1).collect();
            self.settle_invoice(db, &mut invoice)
        })
    }

    pub fn delete_invoice(&self, db: &mut Connection, id: i64) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let invoice = self.open_invoice(db, id)?;
            invoice.delete(db)?;
            self.log(db, Action::InvoiceSaved, format!("{} ✕", invoice.number))
        })
    }

    pub fn take_step(&self, db: &mut Connection, id: i64, step: Step) -> Result<(), Refusal> {
        db.change_catalogue(|db| {
            let stages: &[&str] = match step {
                Step::Close => &["open", "disputed"],
                Step::Reopen | Step::Send(_) => &["checked"],
                Step::Unsend => &["sent"],
                Step::Pay(..) => &["checked", "sent"],
                Step::Unpay => &["paid"],
            };
            let mut invoice = self.invoice_at(db, id, stages)?;
            let items = Item::by_ids(db, self.id(), &invoice.item_ids())?;
            let charges = invoice.split(&items).map_err(|title| message!("item-unfunded", title = title));
            match step {
                Step::Close if invoice.lines.is_empty() => return Err(message!("invoice-empty").into()),
                Step::Close => (invoice.is_closed, invoice.is_disputed) = charges.map(|_| (true, false))?,
                Step::Reopen => invoice.is_closed = false,
                Step::Send(day) => invoice.sent_on = Some(day),
                Step::Unsend => invoice.sent_on = None,
                Step::Pay(day, from_advance) => {
                    self.check_open(db, day.year())?;
                    if (day - self.keeper.today).num_days() > 31 {
                        return Err(Refusal::of("paid_on", message!("payment-ahead")));
                    }
                    let available = advances::balance(db, invoice.supplier)?.min(invoice.total()).max(Money::ZERO);
                    if from_advance > available {
                        return Err(Refusal::of(
                            "from_advance",
                            message!("advance-short", available = self.money(available)),
                        ));
                    }
                    (invoice.paid_on, invoice.from_advance, invoice.charges) = (Some(day), from_advance, charges?);
                }
                Step::Unpay => {
                    self.check_open(db, invoice.paid_on.unwrap_or(invoice.dated).year())?;
                    (invoice.paid_on, invoice.from_advance, invoice.charges) = Default::default();
                }
            }
            self.settle_invoice(db, &mut invoice)?;
            items.into_iter().try_for_each(|mut item| self.settle(db, &mut item))
        })
    }

    /// It stays open, as disputed, until it is closed. Returns the document's id.
    pub fn complain(&self, db: &mut Connection, id: i64, text: &str, rejects: bool) -> Result<i64, Refusal> {
        if text.is_empty() {
            return Err(Refusal::of("complaint", message!("reason-needed")));
        }
        db.change_catalogue(|db| {
            let (mut invoice, t) = (Invoice { is_disputed: true, ..self.open_invoice(db, id)? }, self.t);
            let facts = format!(
                "{}: {}, {}\n{}: {}",
                t.get("subfield-1"),
                invoice.number,
                t.date(invoice.dated),
                t.get("total"),
                self.money(invoice.total())
            );
            let (number, about) = (self.next_number(db, "claim", invoice.is_serial)?, format!("invoices/{id}"));
            let earlier = Vec::from_iter(
                self.documents_about(db, &about)?
                    .into_iter()
                    .map(|it| format!("{}, {}", it.heading, t.date(it.made_on))),
            );
            let earlier = if earlier.is_empty() {
                String::new()
            } else {
                format!("{}: {}", t.get("claim-earlier"), earlier.join("; "))
            };
            self.settle_invoice(db, &mut invoice)?;
            self.write(
                db,
                (if rejects { "rejection" } else { "complaint" }, &number),
                about,
                invoice.supplier,
                vec![facts, text.to_owned(), earlier],
            )
        })
    }

    /// Stores it, and brings what it has spent and taken from the advance to what it now calls for.
    fn settle_invoice(&self, db: &mut Connection, invoice: &mut Invoice) -> Result<(), Refusal> {
        self.store_invoice(db, invoice)?;
        let spent = by_fund(invoice.charges.iter().map(|charge| (charge.fund, charge.amount)));
        self.book(db, Source::Invoice(invoice.id), spent, &invoice.number)?;
        self.use_advance(db, invoice)?;
        self.log(
            db,
            Action::InvoiceSaved,
            format!("{} ({}): {}, {}", invoice.number, invoice.own_number, invoice.stage(), invoice.total()),
        )
    }
}
