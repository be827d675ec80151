//! Closes a year. Each of its funds gets a namesake in the next year, which takes over the open orders with the money
//! encumbered for them and, if that is wanted, what is still available.
//!
//! The year is closed and its money moved at once. The orders then follow in short steps, which can be repeated.

use std::collections::HashMap;

use chrono::Datelike;

use crate::acquisitions::funds::{self, Fund, Funds};
use crate::acquisitions::ledger::{self, Source};
use crate::acquisitions::model::{LineState, OrderLine, Payments, Share};
use crate::acquisitions::{closed_years, fund_shares, invoices, order_lines, settle};
use crate::audit::Action;
use crate::db::{Connection, FundId, InvoiceId, LibraryId, OrderLineId};
use crate::holdings::Refusal;
use crate::libraries::{LibraryCache, Operator, Transaction};
use crate::rules::Money;
use crate::support::message::message;

/// Order lines or invoices in one step, so few that no desk waits long.
const STEP_SIZE: usize = 25;

/// Next year's fund for each of the year's.
struct Successors(HashMap<FundId, FundId>);

impl Successors {
    fn of(funds: &Funds, year: i32) -> Self {
        let namesake = |fund: &Fund| Some((fund.id, funds.of_year(year + 1).find(|next| next.name == fund.name)?.id));
        Self(funds.of_year(year).filter_map(namesake).collect())
    }

    fn take_over<'a>(&self, shares: impl Iterator<Item = &'a mut Share>) {
        for share in shares {
            if let Some(&successor) = self.0.get(&share.fund) {
                share.fund = successor;
            }
        }
    }
}

pub fn close_year(
    db: &mut Connection,
    libraries: &LibraryCache,
    library: LibraryId,
    operator: Operator<'_>,
    year: i32,
    carries_available: bool,
) -> Result<(), Refusal> {
    // What an earlier year still carries over may belong to this one.
    for earlier in closed_years::closing(db)?.into_iter().filter(|closing| closing.library == library) {
        carry_orders_over(db, libraries, library, operator, earlier.year)?;
    }
    libraries.write(db, library, operator, |tx| {
        check_closable(tx, year)?;
        carry_funds_over(tx, year, carries_available)?;
        closed_years::add(tx, year)?;
        tx.log(Action::YearClosed, &year.to_string()).map_err(Refusal::from)
    })?;
    carry_orders_over(db, libraries, library, operator, year)
}

fn check_closable(tx: &mut Transaction<'_>, year: i32) -> Result<(), Refusal> {
    closed_years::check_open(tx, year)?;
    if year >= tx.today.year() {
        return Err(message!("year-not-over", year = year).into());
    }
    match invoices::first_unpaid_of_year(tx.db, tx.library.id, year)? {
        Some(number) => Err(message!("year-unpaid", number = number).into()),
        None => Ok(()),
    }
}

fn carry_funds_over(tx: &mut Transaction<'_>, year: i32, carries_available: bool) -> Result<(), Refusal> {
    let all = Funds::load(tx.db, tx.library.id)?;
    for fund in all.of_year(year) {
        let existing = all.of_year(year + 1).find(|next| next.name == fund.name).cloned();
        let mut successor = existing.unwrap_or_else(|| Fund { id: FundId::default(), year: year + 1, ..fund.clone() });
        funds::store(tx, &mut successor)?;
        let balance = ledger::totals(tx.db, fund.id)?.balance;
        if balance.encumbered != Money::ZERO {
            closed_years::check_open(tx, successor.year)?;
        }
        let amount = balance.carried_over(carries_available);
        if amount > Money::ZERO {
            ledger::transfer(tx, fund, &successor, amount)?;
        }
    }
    Ok(())
}

/// For a year that is closed.
pub fn carry_orders_over(
    db: &mut Connection,
    libraries: &LibraryCache,
    library: LibraryId,
    operator: Operator<'_>,
    year: i32,
) -> Result<(), Refusal> {
    let successors = Successors::of(&Funds::load(db, library)?, year);
    for ids in invoices::unpaid(db, library)?.chunks(STEP_SIZE) {
        libraries.write_step(db, library, operator, |tx| carry_invoices_over(tx, ids, &successors))?;
    }
    let closing: Vec<FundId> = successors.0.keys().copied().collect();
    for ids in fund_shares::order_lines_paid_from(db, &closing)?.chunks(STEP_SIZE) {
        // Most lines are long settled, which needs no lock to see.
        if !db.snapshot(|db| open_lines(db, library, ids))?.is_empty() {
            libraries.write_step(db, library, operator, |tx| carry_lines_over(tx, ids, &successors))?;
        }
    }
    Ok(libraries.write_step(db, library, operator, |tx| closed_years::mark_carried_over(tx, year))?)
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

fn carry_lines_over(tx: &mut Transaction<'_>, ids: &[OrderLineId], successors: &Successors) -> Result<(), Refusal> {
    for mut line in open_lines(tx.db, tx.library.id, ids)? {
        successors.take_over(line.shares_mut());
        settle::encumbrance(tx, &mut line)?;
    }
    Ok(())
}

/// Those for which something may still come or be paid.
fn open_lines(db: &mut Connection, library: LibraryId, ids: &[OrderLineId]) -> Result<Vec<OrderLine>, Refusal> {
    let invoices = invoices::of_lines(db, library, ids)?;
    let payments = Payments::on(&invoices);
    let unpaid = invoices.iter().filter(|invoice| !invoice.is_paid());
    let on_unpaid_invoices: Vec<OrderLineId> = unpaid.flat_map(|invoice| invoice.order_line_ids()).collect();
    let encumbered = ledger::encumbered_by(db, ids)?;
    let mut lines = order_lines::by_ids(db, library, ids)?;
    lines.retain(|line| {
        let may_be_invoiced = line.state != LineState::Cancelled && !line.uninvoiced(&payments.settled).is_empty();
        let has_encumbrance = encumbered.get(&Source::OrderLine(line.id)).is_some_and(|amounts| !amounts.is_empty());
        !line.state.is_over() || may_be_invoiced || has_encumbrance || on_unpaid_invoices.contains(&line.id)
    });
    Ok(lines)
}
