//! Complains about an invoice or rejects it. It stays open, as disputed, until it is closed.

use super::checks::editable_invoice;
use crate::acquisitions::counters::{self, Counter};
use crate::acquisitions::documents::{self, DocumentKind, NewDocument, Subject};
use crate::acquisitions::limits::money;
use crate::acquisitions::model::InvoiceState;
use crate::acquisitions::settle;
use crate::db::{DocumentId, InvoiceId};
use crate::holdings::Refusal;
use crate::libraries::Transaction;
use crate::support::i18n::Messages;
use crate::support::message::message;

/// `kind` is a complaint or a rejection.
pub fn complain(
    tx: &mut Transaction<'_>,
    t: &Messages,
    id: InvoiceId,
    kind: DocumentKind,
    text: &str,
) -> Result<DocumentId, Refusal> {
    if text.is_empty() {
        return Err(Refusal::of("complaint", message!("reason-needed")));
    }
    let mut invoice = editable_invoice(tx, id)?;
    let number = counters::next_number(tx, Counter::Claim, invoice.is_serial)?;
    invoice.state = InvoiceState::Disputed;
    settle::invoice(tx, &mut invoice)?;

    let named = format!("{}: {}, {}", t.get("subfield-1"), invoice.number, t.date(invoice.invoiced_on));
    let total = format!("{}: {}", t.get("total"), money(t, tx.library, invoice.total()));
    let mut body = vec![format!("{named}\n{total}"), text.to_owned()];
    let subject = Subject::Invoice(id);
    let earlier = documents::about(tx.db, subject)?;
    if !earlier.is_empty() {
        let headings: Vec<String> =
            earlier.iter().map(|document| format!("{}, {}", document.heading, t.date(document.made_on))).collect();
        body.push(format!("{}: {}", t.get("claim-earlier"), headings.join("; ")));
    }
    documents::write(tx, t, NewDocument { kind, number: &number, subject, supplier: invoice.supplier, body })
}
