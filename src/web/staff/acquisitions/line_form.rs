//! The forms on an order line's page.

use serde::Deserialize;

use super::line::render;
use super::page::{self, Next};
use super::{choices, fields};
use crate::acquisitions::actions::cancel::cancel_line;
use crate::acquisitions::actions::claim::claim;
use crate::acquisitions::actions::close_line::{close_line, reopen_line};
use crate::acquisitions::actions::decide::decide;
use crate::acquisitions::actions::edit_invoice::{Origin, add_invoice};
use crate::acquisitions::actions::edit_line::delete_line;
use crate::acquisitions::actions::place::place;
use crate::acquisitions::actions::propose::add_proposer;
use crate::acquisitions::actions::receive::{Delivery, receive, undo_receipt};
use crate::acquisitions::actions::renew::renew;
use crate::acquisitions::actions::split_copies::split_copies;
use crate::acquisitions::model::LineState;
use crate::acquisitions::order_lines;
use crate::acquisitions::proposals::Proposal;
use crate::db::{Connection, InvoiceId, OrderLineId, RecordId};
use crate::holdings::{Refusal, line};
use crate::members;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::checkbox;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::StaffContext;

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Act {
    Approve,
    Want,
    Reject,
    Place,
    ToInvoice,
    Receive,
    UndoReceipt,
    Renew,
    Claim,
    Split,
    CloseItem,
    ReopenItem,
    CancelItem,
    AddProposer,
    DeleteItem,
    #[default]
    #[serde(other)]
    Unknown,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct LineForm {
    act: Act,
    seen: String,
    target: String,
    invoice: String,
    number: String,
    dated: String,
    received_on: String,
    delivery_note: String,
    part: String,
    book: String,
    text: String,
    cancelled_on: String,
    proposer: String,
    email: String,
    reason: String,
    priority: String,
    #[serde(deserialize_with = "checkbox")]
    wants_notice: bool,
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let outcome = act(&staff, db, page::path_id(&staff)?, &request.read_form()?);
    page::respond(&staff, db, outcome, render)
}

fn act(staff: &StaffContext<'_>, db: &mut Connection, id: OrderLineId, form: &LineForm) -> Result<Next, Refusal> {
    let t = staff.t;
    match form.act {
        Act::Approve => staff.write(db, |tx| decide(tx, t, &[id], LineState::Approved))?,
        Act::Want => staff.write(db, |tx| decide(tx, t, &[id], LineState::Wanted))?,
        Act::Reject => staff.write(db, |tx| decide(tx, t, &[id], LineState::Rejected))?,
        Act::Place => {
            let order = staff.write(db, |tx| place(tx, t, &[id], choices::target(&form.target)))?;
            return Ok(Next::to(format!("/orders/{order}"), "saved"));
        }
        Act::ToInvoice => {
            let invoice = chosen_invoice(staff, db, id, form)?;
            return Ok(Next::to(format!("/invoices/{invoice}?item={id}"), "invoice-opened"));
        }
        Act::Receive => {
            let delivery = delivery(staff, form)?;
            staff.write(db, |tx| receive(tx, staff.notifier(), id, delivery))?;
        }
        Act::UndoReceipt => {
            let seen = fields::number("seen", &form.seen)?;
            staff.write(db, |tx| undo_receipt(tx, t, id, seen))?;
        }
        Act::Renew => {
            let order = staff.write(db, |tx| renew(tx, t, &[id]))?;
            return Ok(Next::to(format!("/orders/{order}"), "subscription-renewed"));
        }
        Act::Claim => {
            let text = fields::text("text", &form.text)?;
            return staff.write(db, |tx| claim(tx, t, id, &text)).map(Next::document);
        }
        Act::Split => staff.write(db, |tx| split_copies(tx, t, id, &form.seen))?,
        Act::CloseItem => staff.write(db, |tx| close_line(tx, t, id))?,
        Act::ReopenItem => staff.write(db, |tx| reopen_line(tx, t, id))?,
        Act::CancelItem => {
            let day = fields::date("cancelled_on", &form.cancelled_on)?;
            return staff.write(db, |tx| cancel_line(tx, t, id, day)).map(Next::document);
        }
        Act::AddProposer => {
            let proposal = proposal(staff, db, id, form)?;
            staff.write(db, |tx| add_proposer(tx, &proposal))?;
        }
        Act::DeleteItem => {
            staff.write(db, |tx| delete_line(tx, t, id))?;
            return Ok(Next::to("/proposals", "removed"));
        }
        Act::Unknown => return Err(fields::unknown_act()),
    }
    Ok(Next::SAVED)
}

/// An open one, or else a new one. The line is added on the invoice's own page.
fn chosen_invoice(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    id: OrderLineId,
    form: &LineForm,
) -> Result<InvoiceId, Refusal> {
    order_lines::get(db, staff.library.id, id)?;
    if let Some(invoice) = fields::optional_number("invoice", &form.invoice)? {
        return Ok(invoice);
    }
    let heading = fields::invoice_heading(&form.number, &form.dated)?;
    staff.write(db, |tx| add_invoice(tx, Origin::OrderLine(id), heading))
}

fn delivery(staff: &StaffContext<'_>, form: &LineForm) -> Result<Delivery, Refusal> {
    Ok(Delivery {
        received_on: fields::date("received_on", &form.received_on)?,
        delivery_note: line("delivery_note", &form.delivery_note)?,
        positions: fields::ticked(&staff.request.sent()).into_iter().collect(),
        part: line("part", &form.part)?,
        book: fields::optional_number("book", &form.book)?.map(RecordId),
    })
}

/// A card's number names a member; anything else is a name.
fn proposal(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    id: OrderLineId,
    form: &LineForm,
) -> Result<Proposal, Refusal> {
    let name = line("proposer", &form.proposer)?;
    if name.is_empty() {
        return Err(Refusal::of("proposer", message!("flaw-name")));
    }
    let proposer = match members::by_card(db, staff.library.id, &name)? {
        Some(member) => Proposal { member_id: Some(member.id), ..Proposal::default() },
        None => Proposal { name, email: line("email", &form.email)?, ..Proposal::default() },
    };
    Ok(Proposal {
        order_line_id: id,
        priority: line("priority", &form.priority)?,
        reason: line("reason", &form.reason)?,
        wants_notice: form.wants_notice,
        ..proposer
    })
}
