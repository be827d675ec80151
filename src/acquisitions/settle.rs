//! After any change to an order line or an invoice, brings the catalogue and the ledgers to what it now calls for.

use super::ledger::{self, Source};
use super::model::{Invoice, OrderLine, Payments};
use super::{advances, invoices, order_lines, shelving};
use crate::audit::Action;
use crate::db::Unsaved;
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::support::i18n::Messages;

/// Saves a line, with its copies in the catalogue and its encumbrance.
pub fn line(tx: &mut Transaction<'_>, t: &Messages, line: &mut OrderLine) -> Result<(), Refusal> {
    // Copies in the catalogue name the line, its ordered copies and its receipts by their ids.
    let lacks_ids = line.id.is_unsaved()
        || line.copies.iter().any(|copy| copy.id.is_unsaved())
        || line.receipts.iter().any(|receipt| receipt.id.is_unsaved());
    if lacks_ids {
        order_lines::save(tx, line)?;
    }
    shelving::shelve(tx, t, line)?;
    encumbrance(tx, line)
}

/// Saves a line, with its encumbrance.
pub fn encumbrance(tx: &mut Transaction<'_>, line: &mut OrderLine) -> Result<(), Refusal> {
    order_lines::save(tx, line)?;
    let payments = Payments::on(&invoices::of_lines(tx.db, tx.library.id, &[line.id])?);
    order_lines::set_awaits_invoice(tx, line.id, line.awaits_invoice(&payments.invoiced))?;
    ledger::book(tx, Source::OrderLine(line.id), payments.encumbrance(line), &line.name())
}

/// Saves an invoice, with what it has expended and what it has used of the advance.
pub fn invoice(tx: &mut Transaction<'_>, invoice: &mut Invoice) -> Result<(), Refusal> {
    invoices::save(tx, invoice)?;
    ledger::book(tx, Source::Invoice(invoice.id), invoice.expenditure(), &invoice.number)?;
    advances::book_use(tx, invoice)?;
    let subject = format!("{} ({}): {}, {}", invoice.number, invoice.own_number, invoice.state.name(), invoice.total());
    Ok(tx.log(Action::InvoiceSaved, &subject)?)
}
