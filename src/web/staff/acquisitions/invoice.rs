//! One invoice: its lines, what may be added to it, and its next step.

use askama::Template;

use super::choices::{self, Choice};
use super::view::{FundAmount, View, fund_amounts};
use super::{fields, page};
use crate::acquisitions::documents::{self, Document, Subject};
use crate::acquisitions::funds::Funds;
use crate::acquisitions::invoices::{self, InvoiceSummary};
use crate::acquisitions::limits::money;
use crate::acquisitions::model::{Amounts, Invoice, InvoiceLine, InvoiceState, OrderLine, SuggestedBilling, by_fund};
use crate::acquisitions::{advances, order_lines, suppliers};
use crate::db::{Connection, OrderLineId};
use crate::rules::{Money, Price};
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::layout::Layout;

#[derive(Template)]
#[template(path = "staff/acquisitions/invoice.html")]
struct InvoicePage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    invoice: Invoice,
    supplier_name: String,
    rate: String,
    main: Option<InvoiceSummary>,
    order_lines: Vec<OrderLine>,
    billable: Vec<BillableRow>,
    split: Vec<FundAmount>,
    cost_invoices: Vec<InvoiceSummary>,
    documents: Vec<Document>,
    funds: Vec<Choice>,
    further_funds: Vec<Choice>,
    suppliers: Vec<Choice>,
    /// How much of the supplier's advance is unused, if any is.
    advance_hint: Option<String>,
}

impl InvoicePage<'_> {
    fn order_line_of(&self, line: &InvoiceLine) -> Option<&OrderLine> {
        self.order_lines.iter().find(|order_line| Some(order_line.id) == line.order_line)
    }
}

struct BillableRow {
    line: OrderLine,
    is_ticked: bool,
}

/// The lines that can be added, with the form filled in as they were ordered. Those that the address names are ticked.
fn billable(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    invoice: &Invoice,
    form: &mut Form,
) -> anyhow::Result<Vec<BillableRow>> {
    let order = page::parameter(staff, "order");
    let named = page::parameter(staff, "item");
    let lines = order_lines::billable(db, staff.library.id, invoice, order, named)?;
    let ids: Vec<OrderLineId> = lines.iter().map(|line| line.id).collect();
    let invoiced = invoices::invoiced_copies(db, &ids)?;
    let mut rows = Vec::new();
    for line in lines {
        let suggested = SuggestedBilling::of(&line, invoice, &invoiced);
        let amount = suggested.unit_price.unwrap_or(Money::ZERO);
        let suffix = format!("-{}", line.id);
        fields::prefill_price(staff.t, form, &suffix, Price { amount, ..line.price });
        page::prefill(form, &format!("count{suffix}"), suggested.quantity);
        if form.value("act") != "bill" {
            form.switch(format!("partial{suffix}"), suggested.is_partial);
        }
        // A price that cannot be converted must be typed, so its row is not ticked unseen.
        let is_priced = suggested.unit_price.is_some();
        rows.push(BillableRow { is_ticked: is_priced && (Some(line.id) == named || line.order == order), line });
    }
    Ok(rows)
}

/// What each fund has paid, or would pay.
fn split(invoice: &Invoice, order_lines: &[OrderLine]) -> Amounts {
    if invoice.is_paid() {
        return invoice.expenditure();
    }
    let planned = invoice.planned_charges(order_lines).unwrap_or_default();
    by_fund(planned.iter().map(|charge| (charge.fund, charge.amount)))
}

fn prefill(t: &Messages, form: &mut Form, invoice: &Invoice, unused_advance: Money) {
    if invoice.is_closed() {
        for name in ["sent_on", "paid_on", "dated"] {
            page::prefill(form, name, clock::today());
        }
        page::prefill(form, "from_advance", t.decimal(invoice.usable_advance(unused_advance)));
        page::prefill(form, "supplier", invoice.supplier);
    } else {
        page::prefill(form, "number", &invoice.number);
        page::prefill(form, "dated", invoice.invoiced_on);
        page::prefill(form, "currency", &invoice.exchange.currency);
        page::prefill(form, "rate", fields::shown_rate(t, &invoice.exchange));
        page::prefill(form, "deductible", t.decimal(invoice.deductible_vat));
    }
}

pub(super) fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let library = staff.library.id;
    let invoice = page::found(invoices::get(db, library, page::path_id(staff)?))?;
    let order_lines = order_lines::by_ids(db, library, &invoice.order_line_ids())?;
    let takes_lines = !invoice.is_closed() && invoice.main.is_none();
    let billable = if takes_lines { billable(staff, db, &invoice, &mut form)? } else { Vec::new() };
    let unused_advance = advances::balance(db, invoice.supplier)?.unused;
    let advance_hint = t.with("advance-left", "available", money(t, staff.library, unused_advance));
    let funds = choices::funds(staff, db)?;
    prefill(t, &mut form, &invoice, unused_advance);
    form.begin_from(&invoice);
    let (layout, head) = page::titled_head(staff, "invoices", format!("{} {}", t.get("invoice"), invoice.number));
    let page = InvoicePage {
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
        supplier_name: page::found(suppliers::get(db, library, invoice.supplier))?.name,
        rate: fields::shown_rate(t, &invoice.exchange),
        main: invoices::summaries(db, invoice.main.as_slice())?.pop(),
        billable,
        split: fund_amounts(&Funds::load(db, library)?, &split(&invoice, &order_lines)),
        cost_invoices: invoices::for_indirect_costs(db, invoice.id)?,
        documents: documents::about(db, Subject::Invoice(invoice.id))?,
        further_funds: choices::or_none(t, "not-set", funds.clone()),
        funds,
        suppliers: choices::suppliers(staff, db)?,
        advance_hint: (unused_advance > Money::ZERO).then_some(advance_hint),
        order_lines,
        invoice,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}
