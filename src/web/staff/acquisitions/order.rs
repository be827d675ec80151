//! One order: its lines, its money, and what can be done with it now.

use std::collections::BTreeMap;

use askama::Template;
use serde::Deserialize;

use super::fields;
use super::page::{self, Next};
use super::view::{FundAmount, View, fund_amounts};
use crate::acquisitions::actions::cancel::cancel_order;
use crate::acquisitions::actions::decide::take_off_order;
use crate::acquisitions::actions::draft_order::delete_order;
use crate::acquisitions::actions::edit_invoice::{Origin, add_invoice};
use crate::acquisitions::actions::issue_order::{issue_order, withdraw_order};
use crate::acquisitions::actions::pay_advance::{pay_advance, undo_advances};
use crate::acquisitions::actions::receive::receive_whole;
use crate::acquisitions::documents::{self, Document, Subject};
use crate::acquisitions::funds::Funds;
use crate::acquisitions::invoices::{self, InvoiceSummary};
use crate::acquisitions::model::{Order, OrderLine, OrderState};
use crate::acquisitions::{advances, order_lines, orders};
use crate::db::{Connection, OrderId, OrderLineId};
use crate::holdings::{Refusal, line};
use crate::rules::Money;
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::layout::Layout;

#[derive(Template)]
#[template(path = "staff/acquisitions/order.html")]
struct OrderPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    order: Order,
    lines: Vec<OrderLine>,
    total: Money,
    split: Vec<FundAmount>,
    advances: BTreeMap<String, Money>,
    invoices: Vec<InvoiceSummary>,
    documents: Vec<Document>,
}

impl OrderPage<'_> {
    /// To be taken off a draft, or to be received whole.
    fn can_be_ticked(&self, line: &OrderLine) -> bool {
        self.order.is_draft() || (line.is_ordered() && !line.kind.is_continuing())
    }

    fn has_ticks(&self) -> bool {
        self.lines.iter().any(|line| self.can_be_ticked(line))
    }

    /// With how many have come, while only some have.
    fn quantity(line: &OrderLine) -> String {
        let ordered = line.copies.len();
        let arrived = ordered - line.outstanding().count();
        if (1..ordered).contains(&arrived) { format!("{arrived} / {ordered}") } else { ordered.to_string() }
    }

    fn can_be_cancelled(&self) -> bool {
        self.order.state == OrderState::Issued
    }

    fn can_be_withdrawn(&self) -> bool {
        let is_untouched = self.lines.iter().all(|line| line.is_ordered() && line.receipts.is_empty());
        self.order.is_issued() && is_untouched && self.invoices.is_empty() && self.advances.is_empty()
    }
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let library = staff.library.id;
    let order = page::found(orders::get(db, library, page::path_id(staff)?))?;
    let lines = order_lines::of_order(db, library, order.id)?;
    let line_ids: Vec<OrderLineId> = lines.iter().map(|line| line.id).collect();
    page::prefill(&mut form, "note", &order.note);
    page::prefill(&mut form, "dated", clock::today());
    let (layout, head) = page::titled_head(staff, "orders", t.with("document-order", "number", &order.number));
    let page = OrderPage {
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
        total: Order::total(&lines),
        split: fund_amounts(&Funds::load(db, library)?, &Order::split(&lines)),
        advances: advances::of_order(db, order.id)?,
        invoices: invoices::summaries_of_lines(db, &line_ids)?,
        documents: documents::about(db, Subject::Order(order.id))?,
        order,
        lines,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Act {
    Issue,
    Withdraw,
    CancelOrder,
    DeleteOrder,
    TakeOff,
    Receive,
    AddInvoice,
    PayAdvance,
    UndoAdvance,
    #[default]
    #[serde(other)]
    Unknown,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct OrderForm {
    act: Act,
    note: String,
    #[serde(deserialize_with = "checkbox")]
    may_overdraw: bool,
    delivery_note: String,
    number: String,
    dated: String,
    advance_number: String,
    advance: String,
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let outcome = act(&staff, db, page::path_id(&staff)?, &request.read_form()?);
    page::respond(&staff, db, outcome, render)
}

fn act(staff: &StaffContext<'_>, db: &mut Connection, id: OrderId, form: &OrderForm) -> Result<Next, Refusal> {
    let t = staff.t;
    let sent = staff.request.sent();
    match form.act {
        Act::Issue => {
            let note = fields::text("note", &form.note)?;
            return staff.write(db, |tx| issue_order(tx, t, id, &note, form.may_overdraw)).map(Next::document);
        }
        Act::Withdraw => staff.write(db, |tx| withdraw_order(tx, t, id))?,
        Act::CancelOrder => return staff.write(db, |tx| cancel_order(tx, t, id)).map(Next::document),
        Act::DeleteOrder => {
            staff.write(db, |tx| delete_order(tx, t, id))?;
            return Ok(Next::to("/orders", "removed"));
        }
        Act::TakeOff => staff.write(db, |tx| take_off_order(tx, t, &fields::ticked(&sent)))?,
        Act::Receive => {
            let delivery_note = line("delivery_note", &form.delivery_note)?;
            staff.write(db, |tx| receive_whole(tx, staff.notifier(), &fields::ticked(&sent), &delivery_note))?;
        }
        Act::AddInvoice => {
            let heading = fields::invoice_heading(&form.number, &form.dated)?;
            let invoice = staff.write(db, |tx| add_invoice(tx, Origin::Order(id), heading))?;
            return Ok(Next::to(format!("/invoices/{invoice}?order={id}"), "saved"));
        }
        Act::PayAdvance => {
            let number = line("advance_number", &form.advance_number)?;
            let amount = fields::money("advance", &form.advance)?;
            staff.write(db, |tx| pay_advance(tx, id, &number, amount))?;
        }
        Act::UndoAdvance => staff.write(db, |tx| undo_advances(tx, t, id, &fields::ticked(&sent)))?,
        Act::Unknown => return Err(fields::unknown_act()),
    }
    Ok(Next::SAVED)
}
