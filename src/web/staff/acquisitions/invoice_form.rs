//! The forms on an invoice's page.

use serde::Deserialize;

use super::invoice::render;
use super::page::{self, Next};
use super::{fields, line_fields};
use crate::acquisitions::actions::bill::{Billing, add_cost, bill, remove_lines};
use crate::acquisitions::actions::complain::complain;
use crate::acquisitions::actions::edit_invoice::{Origin, add_invoice, change_invoice, delete_invoice};
use crate::acquisitions::actions::pay_invoice::{Step, take_step};
use crate::acquisitions::documents::DocumentKind;
use crate::acquisitions::invoices;
use crate::acquisitions::model::InvoiceLine;
use crate::db::{Connection, InvoiceId, OrderLineId};
use crate::holdings::{Refusal, line};
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::StaffContext;

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Act {
    Bill,
    AddCost,
    RemoveLines,
    Save,
    Complain,
    Refuse,
    DeleteInvoice,
    CloseInvoice,
    ReopenInvoice,
    Send,
    Unsend,
    Pay,
    Unpay,
    AddCostInvoice,
    #[default]
    #[serde(other)]
    Unknown,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct InvoiceForm {
    act: Act,
    seen: String,
    text: String,
    number: String,
    dated: String,
    currency: String,
    rate: String,
    deductible: String,
    complaint: String,
    sent_on: String,
    paid_on: String,
    from_advance: String,
    supplier: String,
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let outcome = act(&staff, db, page::path_id(&staff)?, &request.read_form()?);
    page::respond(&staff, db, outcome, render)
}

fn act(staff: &StaffContext<'_>, db: &mut Connection, id: InvoiceId, form: &InvoiceForm) -> Result<Next, Refusal> {
    let sent = staff.request.sent();
    let step = |db: &mut Connection, step: Step| staff.write(db, |tx| take_step(tx, staff.t, id, step));
    match form.act {
        Act::Bill => {
            let billings = billings(&sent)?;
            staff.write(db, |tx| bill(tx, id, &billings))?;
        }
        Act::AddCost => {
            let cost = InvoiceLine {
                description: line("text", &form.text)?,
                price: fields::price(&sent, "")?,
                shares: line_fields::read_shares(&sent, 0)?,
                ..InvoiceLine::default()
            };
            staff.write(db, |tx| add_cost(tx, id, cost))?;
        }
        Act::RemoveLines => staff.write(db, |tx| remove_lines(tx, id, &form.seen, &fields::ticked(&sent)))?,
        Act::Save => {
            let exchange = fields::exchange_rate(staff.library, &form.currency, &form.rate)?;
            let deductible_vat = fields::percent("deductible", &form.deductible)?;
            let heading = fields::invoice_heading(&form.number, &form.dated)?;
            staff.write(db, |tx| {
                staff.check_version(&invoices::get(tx.db, tx.library.id, id)?)?;
                change_invoice(tx, id, heading, exchange, deductible_vat)
            })?;
        }
        Act::Complain | Act::Refuse => {
            let kind = if matches!(form.act, Act::Refuse) { DocumentKind::Rejection } else { DocumentKind::Complaint };
            let text = fields::text("complaint", &form.complaint)?;
            return staff.write(db, |tx| complain(tx, staff.t, id, kind, &text)).map(Next::document);
        }
        Act::DeleteInvoice => {
            staff.write(db, |tx| delete_invoice(tx, id))?;
            return Ok(Next::to("/invoices", "removed"));
        }
        Act::CloseInvoice => step(db, Step::Close)?,
        Act::ReopenInvoice => step(db, Step::Reopen)?,
        Act::Send => step(db, Step::Send(fields::date("sent_on", &form.sent_on)?))?,
        Act::Unsend => step(db, Step::Unsend)?,
        Act::Pay => {
            let paid_on = fields::date("paid_on", &form.paid_on)?;
            let from_advance = fields::money("from_advance", &form.from_advance)?;
            step(db, Step::Pay { paid_on, from_advance })?;
        }
        Act::Unpay => step(db, Step::Unpay)?,
        Act::AddCostInvoice => {
            let origin = Origin::CostsOf { main: id, supplier: fields::number("supplier", &form.supplier)? };
            let heading = fields::invoice_heading(&form.number, &form.dated)?;
            let added = staff.write(db, |tx| add_invoice(tx, origin, heading))?;
            return Ok(Next::to(format!("/invoices/{added}"), "saved"));
        }
        Act::Unknown => return Err(fields::unknown_act()),
    }
    Ok(Next::SAVED)
}

/// From the ticked rows, whose fields end in their order line's id.
fn billings(sent: &Form) -> Result<Vec<Billing>, Refusal> {
    let mut billings = Vec::new();
    for order_line in fields::ticked::<OrderLineId>(sent) {
        let count = format!("count-{order_line}");
        billings.push(Billing {
            order_line,
            quantity: fields::number(&count, sent.value(&count))?,
            price: fields::price(sent, &format!("-{order_line}"))?,
            is_final: !sent.is_on(format!("partial-{order_line}")),
        });
    }
    Ok(billings)
}
