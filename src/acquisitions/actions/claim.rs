//! Claims the copies that have not come, or a subscription's late issues.

use super::cancel::outstanding_facts;
use crate::acquisitions::counters::{self, Counter};
use crate::acquisitions::documents::{self, DocumentKind, Fact, NewDocument, Subject};
use crate::acquisitions::limits::{check_stage, money};
use crate::acquisitions::model::{Claim, Invoice, OrderLine};
use crate::acquisitions::{invoices, order_lines, shelving};
use crate::audit::Action;
use crate::db::{DocumentId, OrderLineId};
use crate::holdings::Refusal;
use crate::libraries::{CopyRights, Transaction};
use crate::rules::Money;
use crate::serials::{self, IssueRef, IssueState};
use crate::support::i18n::Messages;
use crate::support::message::message;

pub fn claim(tx: &mut Transaction<'_>, t: &Messages, id: OrderLineId, text: &str) -> Result<DocumentId, Refusal> {
    let mut line = order_lines::get(tx.db, tx.library.id, id)?;
    check_stage(&line, line.is_ordered())?;
    let late_issues = claim_late_issues(tx, &line)?;
    if late_issues.is_empty() && line.is_serial() && text.is_empty() {
        return Err(message!("late-none").into());
    }
    let invoices = invoices::of_lines(tx.db, tx.library.id, &[id])?;
    let invoice_numbers: Vec<String> =
        invoices.iter().map(|invoice| format!("{}, {}", invoice.number, t.date(invoice.invoiced_on))).collect();
    let earlier_claims: Vec<String> =
        line.claims.iter().map(|claim| format!("{}, {}", claim.number, t.date(claim.claimed_on))).collect();
    let mut facts = outstanding_facts(tx, t, &line)?;
    facts.extend([
        Fact::new("claim-issues", late_issues.join(", ")),
        Fact::new("subfield-1", invoice_numbers.join("; ")),
        Fact::new("subfield-3", money(t, tx.library, price(&line, &invoices))),
        Fact::new("claim-earlier", earlier_claims.join("; ")),
    ]);
    let body = vec![documents::paragraph(t, &line, facts), text.to_owned()];

    let number = counters::next_number(tx, Counter::Claim, line.is_serial())?;
    line.claims.push(Claim { claimed_on: tx.today, number: number.clone() });
    order_lines::save(tx, &mut line)?;
    tx.log(Action::ItemClaimed, &format!("{}: {number}", line.name()))?;
    let supplier = line.supplier.unwrap_or_default();
    documents::write(
        tx,
        t,
        NewDocument { kind: DocumentKind::Claim, number: &number, subject: Subject::OrderLine(id), supplier, body },
    )
}

/// Returns their labels, each once.
fn claim_late_issues(tx: &mut Transaction<'_>, line: &OrderLine) -> Result<Vec<String>, Refusal> {
    let copies = shelving::copies_of(tx.db, tx.library.id, line)?;
    let volumes = serials::volumes_of_copies(tx.db, copies)?;
    let mut late = Vec::new();
    let mut labels = Vec::new();
    for volume in &volumes {
        for issue in &volume.issues {
            let is_claimed = issue.state == IssueState::Expected && !issue.claims.is_empty();
            if !is_claimed && !volume.is_late(issue, tx.today) {
                continue;
            }
            late.push(IssueRef { volume: volume.copy.id, label: &issue.label });
            if !labels.contains(&issue.label) {
                labels.push(issue.label.clone());
            }
        }
    }
    if !late.is_empty() {
        serials::claim_issues(&mut tx.with_rights(CopyRights::Order), &late)?;
    }
    Ok(labels)
}

/// The line's price as invoiced, or else as ordered.
fn price(line: &OrderLine, invoices: &[Invoice]) -> Money {
    if invoices.is_empty() {
        return line.cost();
    }
    let costs = invoices.iter().flat_map(Invoice::copy_costs);
    costs.filter(|(id, _)| line.copies.iter().any(|copy| copy.id == *id)).map(|(_, cost)| cost).sum()
}
