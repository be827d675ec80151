//! Writes the subfields of acquisition into an order line's copies, and their status until staff take it over.

use std::collections::HashMap;

use chrono::NaiveDate;

use super::fields::{copies_of, store};
use super::slots::slots;
use crate::acquisitions::funds::Funds;
use crate::acquisitions::model::{AcquiredCopy, Invoice, OrderLine, OrderedCopy};
use crate::acquisitions::{invoices, order_lines, orders};
use crate::audit::Action;
use crate::db::OrderedCopyId;
use crate::holdings::{Copy, Edit, Refusal};
use crate::libraries::Transaction;
use crate::rules::{Money, Percent, Q};
use crate::support::message::message;

/// As subfield 3 has it: `EUR 30,20`.
pub fn written_price(currency: &str, amount: Money) -> String {
    format!("{currency} {}", amount.to_string().replace('.', ","))
}

fn dated(number: &str, day: NaiveDate) -> String {
    format!("{number} {}", day.format("(%d.%m.%Y)")).trim().to_owned()
}

/// What closed invoices say of an ordered copy.
#[derive(Default)]
struct Invoiced {
    numbers: Vec<String>,
    price: Money,
}

fn invoiced_copies(invoices: &[Invoice]) -> HashMap<OrderedCopyId, Invoiced> {
    let mut copies: HashMap<OrderedCopyId, Invoiced> = HashMap::new();
    for invoice in invoices.iter().filter(|invoice| invoice.is_closed()) {
        for (copy, cost) in invoice.copy_costs() {
            let invoiced = copies.entry(copy).or_default();
            invoiced.numbers.push(dated(&invoice.number, invoice.invoiced_on));
            invoiced.price += cost;
        }
    }
    copies
}

pub fn describe(tx: &mut Transaction<'_>, line: &OrderLine) -> Result<(), Refusal> {
    let Some(order) = line.order.filter(|_| !line.state.is_proposal()) else { return Ok(()) };
    let library = tx.library;
    let order = orders::get(tx.db, library.id, order)?;
    let existing = copies_of(tx.db, library.id, line)?;
    let funds = Funds::load(tx.db, library.id)?;
    let mut invoiced = invoiced_copies(&invoices::of_lines(tx.db, library.id, &[line.id])?);
    let covering = line.priced_with.map(|id| order_lines::get(tx.db, library.id, id)).transpose()?;

    let mut edits = Vec::new();
    for (ordered, estimate) in line.copy_costs() {
        let invoiced = invoiced.remove(&ordered.id).unwrap_or(Invoiced { numbers: Vec::new(), price: estimate });
        let funders = funders(ordered, &funds);
        let mut priced_record = None;
        for acquired in &ordered.acquired {
            let Some(copy) = existing.iter().find(|copy| copy.id == acquired.copy) else { continue };
            // The price stands in one field, and the others point to its record.
            let price = match (&covering, priced_record) {
                (Some(other), _) => {
                    format!("→ {}", other.record.map_or_else(|| other.name(), |record| format!("ID {record}")))
                }
                (None, _) if invoiced.price == Money::ZERO => String::new(),
                (None, Some(record)) => format!("→ ID {record}"),
                (None, None) => written_price(&library.profile.prices.currency, invoiced.price),
            };
            priced_record = priced_record.or(Some(copy.record_id));
            let mut field = copy
                .field
                .with_one('v', &line.method)
                .with_one('w', &ordered.purpose)
                .with_one('x', dated(&order.number, order.date()))
                .with_one('y', delivery_note(line, ordered, acquired))
                .with_one('2', &order.supplier_name)
                .with_one('3', price)
                .with_one('8', &ordered.recipient)
                .with('1', &invoiced.numbers)
                .with('4', &funders);
            if let Some(status) = new_status(line, ordered, acquired, copy)? {
                field = field.with_one('q', status.code());
            }
            edits.push(Edit::change(copy, field));
        }
    }
    store(tx, Action::CopyChanged, edits)?;
    Ok(())
}

fn funders(ordered: &OrderedCopy, funds: &Funds) -> Vec<String> {
    let funders = ordered.shares.iter().filter_map(|share| {
        let fund = funds.find(share.fund)?;
        let name = if fund.funder.is_empty() { &fund.name } else { &fund.funder };
        Some(if share.percent == Percent::WHOLE { name.clone() } else { format!("{name} ({}%)", share.percent) })
    });
    funders.collect()
}

fn delivery_note(line: &OrderLine, ordered: &OrderedCopy, acquired: &AcquiredCopy) -> String {
    let receipt = line.receipts.iter().rfind(|receipt| match acquired.receipt {
        Some(id) => receipt.id == id,
        None => !line.kind.is_continuing() && receipt.copies.contains(&ordered.id),
    });
    receipt.map(|receipt| dated(&receipt.delivery_note, receipt.received_on)).unwrap_or_default()
}

/// The order sets a copy's status only to or from "on order".
fn new_status(
    line: &OrderLine,
    ordered: &OrderedCopy,
    acquired: &AcquiredCopy,
    copy: &Copy,
) -> Result<Option<Q>, Refusal> {
    let slot = slots(line, ordered).into_iter().find(|slot| slot.receipt == acquired.receipt);
    let Some(slot) = slot.filter(|_| !line.is_serial()) else { return Ok(None) };
    if slot.status == Q::ON_ORDER && copy.holding.facts.numbered {
        return Err(message!("accession-done", copy = copy.name()).into());
    }
    Ok((slot.status == Q::ON_ORDER || copy.value('q') == Some(Q::ON_ORDER.code())).then_some(slot.status))
}
