//! An invoice's way: closed, sent to accounting, paid; and back again.

use chrono::{Datelike, NaiveDate};

use super::checks::invoice_in;
use crate::acquisitions::limits::money;
use crate::acquisitions::model::{Charge, Invoice, InvoiceState, OrderLine};
use crate::acquisitions::{advances, closed_years, order_lines, settle};
use crate::db::InvoiceId;
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::rules::Money;
use crate::support::i18n::Messages;
use crate::support::message::message;

const MAX_DAYS_AHEAD: i64 = 31;

#[derive(Clone, Copy, Debug)]
pub enum Step {
    Close,
    Reopen,
    Send(NaiveDate),
    Unsend,
    Pay { paid_on: NaiveDate, from_advance: Money },
    Unpay,
}

impl Step {
    fn starts_from(self) -> &'static [InvoiceState] {
        match self {
            Self::Close => &InvoiceState::EDITABLE,
            Self::Reopen | Self::Send(_) => &[InvoiceState::Checked],
            Self::Unsend => &[InvoiceState::Sent],
            Self::Pay { .. } => &[InvoiceState::Checked, InvoiceState::Sent],
            Self::Unpay => &[InvoiceState::Paid],
        }
    }
}

pub fn take_step(tx: &mut Transaction<'_>, t: &Messages, id: InvoiceId, step: Step) -> Result<(), Refusal> {
    let mut invoice = invoice_in(tx, id, step.starts_from())?;
    let order_lines = order_lines::by_ids(tx.db, tx.library.id, &invoice.order_line_ids())?;
    match step {
        Step::Close if invoice.lines.is_empty() => return Err(message!("invoice-empty").into()),
        Step::Close => {
            charges(&invoice, &order_lines)?;
            invoice.state = InvoiceState::Checked;
        }
        Step::Reopen => invoice.state = InvoiceState::Open,
        Step::Send(day) => {
            invoice.state = InvoiceState::Sent;
            invoice.sent_on = Some(day);
        }
        Step::Unsend => {
            invoice.state = InvoiceState::Checked;
            invoice.sent_on = None;
        }
        Step::Pay { paid_on, from_advance } => {
            check_payment(tx, t, &invoice, paid_on, from_advance)?;
            invoice.charges = charges(&invoice, &order_lines)?;
            invoice.state = InvoiceState::Paid;
            invoice.paid_on = Some(paid_on);
            invoice.from_advance = from_advance;
        }
        Step::Unpay => {
            closed_years::check_open(tx, invoice.paid_on.unwrap_or(invoice.invoiced_on).year())?;
            invoice.charges.clear();
            invoice.state = if invoice.sent_on.is_some() { InvoiceState::Sent } else { InvoiceState::Checked };
            invoice.paid_on = None;
            invoice.from_advance = Money::ZERO;
        }
    }
    settle::invoice(tx, &mut invoice)?;
    for mut line in order_lines {
        settle::line(tx, t, &mut line)?;
    }
    Ok(())
}

/// Refuses an invoice with a cost that no fund would pay.
fn charges(invoice: &Invoice, order_lines: &[OrderLine]) -> Result<Vec<Charge>, Refusal> {
    invoice.planned_charges(order_lines).map_err(|unfunded| message!("item-unfunded", title = unfunded.title).into())
}

fn check_payment(
    tx: &mut Transaction<'_>,
    t: &Messages,
    invoice: &Invoice,
    paid_on: NaiveDate,
    from_advance: Money,
) -> Result<(), Refusal> {
    closed_years::check_open(tx, paid_on.year())?;
    if (paid_on - tx.today).num_days() > MAX_DAYS_AHEAD {
        return Err(Refusal::of("paid_on", message!("payment-ahead")));
    }
    let usable = invoice.usable_advance(advances::balance(tx.db, invoice.supplier)?.unused);
    if from_advance > usable {
        return Err(Refusal::of("from_advance", message!("advance-short", available = money(t, tx.library, usable))));
    }
    Ok(())
}
