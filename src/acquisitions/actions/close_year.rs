//! Closes a year. Each of its funds gets a namesake in the next year, which takes over the open orders with the money
//! encumbered for them and, if that is wanted, what is still available.

use std::collections::HashMap;

use chrono::Datelike;

use crate::acquisitions::funds::{self, Fund, Funds};
use crate::acquisitions::ledger::{self, Source};
use crate::acquisitions::model::{LineState, Payments, Share};
use crate::acquisitions::{closed_years, fund_shares, invoices, order_lines, settle};
use crate::audit::Action;
use crate::db::{FundId, InvoiceId, OrderLineId};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::rules::Money;
use crate::support::message::message;

/// Order lines or invoices that are in memory at once.
const BATCH_SIZE: usize = 200;

/// Next year's fund for each of the year's.
struct Successors(HashMap<FundId, FundId>);

impl Successors {
    fn take_over<'a>(&self, shares: impl Iterator<Item = &'a mut Share>) {
        for share in shares {
            if let Some(&successor) = self.0.get(&share.fund) {
                share.fund = successor;
            }
        }
    }
}

pub fn close_year(tx: &mut Transaction<'_>, year: i32, carries_available: bool) -> Result<(), Refusal> {
    closed_years::check_open(tx, year)?;
    if year >= tx.today.year() {
        return Err(message!("year-not-over", year = year).into());
    }
    let unpaid = invoices::unpaid(tx.db, tx.library.id)?;
    for batch in unpaid.chunks(BATCH_SIZE) {
        if let Some(invoice) =
            invoices::summaries(tx.db, batch)?.iter().find(|invoice| invoice.invoiced_on.year() == year)
        {
            return Err(message!("year-unpaid", number = invoice.number).into());
        }
    }
    let successors = carry_funds_over(tx, year, carries_available)?;
    for batch in unpaid.chunks(BATCH_SIZE) {
        carry_invoices_over(tx, batch, &successors)?;
    }
    let closing: Vec<FundId> = successors.0.keys().copied().collect();
    for batch in fund_shares::order_lines_paid_from(tx.db, &closing)?.chunks(BATCH_SIZE) {
        carry_lines_over(tx, batch, &successors)?;
    }
    closed_years::add(tx, year)?;
    Ok(tx.log(Action::YearClosed, &year.to_string())?)
}

fn carry_funds_over(tx: &mut Transaction<'_>, year: i32, carries_available: bool) -> Result<Successors, Refusal> {
    let all = Funds::load(tx.db, tx.library.id)?;
    let mut successors = HashMap::new();
    for fund in all.of_year(year) {
        let existing = all.of_year(year + 1).find(|next| next.name == fund.name).cloned();
        let mut successor = existing.unwrap_or_else(|| Fund { id: FundId::default(), year: year + 1, ..fund.clone() });
        funds::store(tx, &mut successor)?;
        let amount = ledger::totals(tx.db, fund.id)?.balance.carried_over(carries_available);
        if amount > Money::ZERO {
            ledger::transfer(tx, fund, &successor, amount)?;
        }
        successors.insert(fund.id, successor.id);
    }
    Ok(Successors(successors))
}

/// Their indirect costs will be paid from next year's funds.
fn carry_invoices_over(tx: &mut Transaction<'_>, ids: &[InvoiceId], successors: &Successors) -> Result<(), Refusal> {
    for stored in invoices::by_ids(tx.db, tx.library.id, ids)? {
        let mut invoice = stored.clone();
        successors.take_over(invoice.lines.iter_mut().flat_map(|line| &mut line.shares));
        if invoice != stored {
            invoices::save(tx, &mut invoice)?;
        }
    }
    Ok(())
}

/// Only the lines for which something may still come or be paid.
fn carry_lines_over(tx: &mut Transaction<'_>, ids: &[OrderLineId], successors: &Successors) -> Result<(), Refusal> {
    let invoices = invoices::of_lines(tx.db, tx.library.id, ids)?;
    let payments = Payments::on(&invoices);
    let unpaid = invoices.iter().filter(|invoice| !invoice.is_paid());
    let on_unpaid_invoices: Vec<OrderLineId> = unpaid.flat_map(|invoice| invoice.order_line_ids()).collect();
    let encumbered = ledger::encumbered_by(tx.db, ids)?;
    for mut line in order_lines::by_ids(tx.db, tx.library.id, ids)? {
        let may_be_invoiced = line.state != LineState::Cancelled && !line.uninvoiced(&payments.settled).is_empty();
        let has_encumbrance = encumbered.get(&Source::OrderLine(line.id)).is_some_and(|amounts| !amounts.is_empty());
        if !line.state.is_over() || may_be_invoiced || has_encumbrance || on_unpaid_invoices.contains(&line.id) {
            successors.take_over(line.shares_mut());
            settle::encumbrance(tx, &mut line)?;
        }
    }
    Ok(())
}
