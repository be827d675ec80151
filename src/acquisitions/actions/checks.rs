//! What several actions ask of an order line or an invoice before they change it.

use chrono::Datelike;

use crate::acquisitions::funds::Funds;
use crate::acquisitions::model::{Invoice, InvoiceState, LineKind, OrderLine, Subscription};
use crate::acquisitions::{closed_years, invoices, order_lines, orders, suppliers};
use crate::db::{InvoiceId, OrderLineId, RecordId};
use crate::holdings::{self, Refusal};
use crate::libraries::Transaction;
use crate::rules::{Money, RecordKind};
use crate::support::message::message;

/// A longer period is more likely a slip of the hand.
const USUAL_YEARS: u32 = 2;
const MAX_YEARS: u32 = 10;

/// A line that has ended cannot be changed once its order, its receipts and its funds all lie in closed years.
pub fn changeable_line(tx: &mut Transaction<'_>, id: OrderLineId) -> Result<OrderLine, Refusal> {
    let line = order_lines::get(tx.db, tx.library.id, id)?;
    let Some(order) = line.order.filter(|_| line.state.is_over()) else { return Ok(line) };
    let issued_on = orders::get(tx.db, tx.library.id, order)?.issued_on;
    let funds = Funds::load(tx.db, tx.library.id)?;
    let days = issued_on.into_iter().chain(line.receipts.iter().map(|receipt| receipt.received_on));
    let fund_years = line.shares().filter_map(|share| funds.find(share.fund)).map(|fund| fund.year);
    if let Some(latest) = days.map(|day| day.year()).chain(fund_years).max() {
        closed_years::check_open(tx, latest)?;
    }
    Ok(line)
}

/// Refuses an invoice of a closed year, or in any other state than these.
pub fn invoice_in(tx: &mut Transaction<'_>, id: InvoiceId, states: &[InvoiceState]) -> Result<Invoice, Refusal> {
    let invoice = invoices::get(tx.db, tx.library.id, id)?;
    closed_years::check_open(tx, invoice.invoiced_on.year())?;
    if !states.contains(&invoice.state) {
        return Err(message!("invoice-stage", number = invoice.number, stage = invoice.state.name()).into());
    }
    Ok(invoice)
}

pub fn editable_invoice(tx: &mut Transaction<'_>, id: InvoiceId) -> Result<Invoice, Refusal> {
    invoice_in(tx, id, &InvoiceState::EDITABLE)
}

pub fn check_funded(line: &OrderLine) -> Result<(), Refusal> {
    if line.cost() != Money::ZERO && line.copies.iter().any(|copy| copy.shares.is_empty()) {
        return Err(message!("item-unfunded", title = line.title).into());
    }
    Ok(())
}

pub fn check_period(line: &OrderLine, is_confirmed: bool) -> Result<(), Refusal> {
    let Some(subscription) = &line.subscription else { return Ok(()) };
    let year = subscription.ends_on.year();
    match subscription.whole_years() {
        MAX_YEARS.. => Err(Refusal::of("ends", message!("subscription-too-long", year = year, limit = MAX_YEARS))),
        USUAL_YEARS.. if !is_confirmed => Err(Refusal::of("is_long", message!("subscription-long", year = year))),
        _ => Ok(()),
    }
}

/// Fills in what the record says, and refuses what does not hold together.
pub fn complete_line(tx: &mut Transaction<'_>, line: &mut OrderLine) -> Result<(), Refusal> {
    if let Some(record) = line.record {
        copy_description(tx, line, record)?;
    }
    if line.title.is_empty() {
        return Err(Refusal::of("title", message!("record-no-title")));
    }
    if let Some(supplier) = line.supplier {
        suppliers::selling(tx, supplier, line.is_serial())?;
    }
    Funds::load(tx.db, tx.library.id)?.check_copies(&line.copies)?;
    check_links(tx, line)?;
    if !line.is_serial() {
        line.subscription = None;
        return Ok(());
    }
    let subscription = line.subscription.get_or_insert_with(|| Subscription::for_year(tx.today.year() + 1));
    if subscription.period().is_empty() {
        return Err(Refusal::of("ends", message!("subscription-backwards")));
    }
    Ok(())
}

fn copy_description(tx: &mut Transaction<'_>, line: &mut OrderLine, record: RecordId) -> Result<(), Refusal> {
    let title = match holdings::find_title(tx.db, tx.library.id, record) {
        Err(Refusal::Because(..)) => return Err(Refusal::of("record", message!("missing-record"))),
        found => found?,
    };
    if line.is_serial() != (title.facts.kind == RecordKind::Serial) && line.kind != LineKind::Series {
        return Err(Refusal::of("kind", message!("item-kind")));
    }
    let description = title.description;
    line.author = description.byline();
    line.standard_number = description.issn.or(description.isbns.first().cloned()).unwrap_or_default();
    line.title = description.title;
    line.imprint = description.imprint;
    Ok(())
}

fn check_links(tx: &mut Transaction<'_>, line: &OrderLine) -> Result<(), Refusal> {
    let ids: Vec<OrderLineId> = line.links().into_iter().collect();
    let linked = order_lines::by_ids(tx.db, tx.library.id, &ids)?;
    if ids.contains(&line.id) || linked.len() != ids.len() {
        return Err(message!("item-link").into());
    }
    if line.priced_with.is_some() && line.price.amount != Money::ZERO {
        return Err(Refusal::of("amount", message!("price-elsewhere")));
    }
    let depends_on_series = linked.iter().any(|other| Some(other.id) == line.parent && other.kind == LineKind::Series);
    if line.kind == LineKind::InSeries && !depends_on_series {
        return Err(Refusal::of("parent", message!("item-series")));
    }
    Ok(())
}
