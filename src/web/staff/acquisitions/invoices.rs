//! The list of invoices.

use askama::Template;
use serde::Deserialize;

use super::choices::{self, Choice};
use super::fields;
use super::page::{self, Next, ROWS_ON_A_PAGE};
use super::view::View;
use crate::acquisitions::actions::edit_invoice::{Origin, add_invoice};
use crate::acquisitions::invoices::{self, InvoiceSummary};
use crate::acquisitions::model::InvoiceState;
use crate::db::Connection;
use crate::holdings::Refusal;
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};

#[derive(Template)]
#[template(path = "staff/acquisitions/invoices.html")]
struct InvoicesPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    stages: Vec<Choice>,
    invoices: Vec<InvoiceSummary>,
    suppliers: Vec<Choice>,
    pager: Pager<'a>,
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let mut states = InvoiceState::LISTED.to_vec();
    states.retain(|state| staff.request.parameter("stage").is_none_or(|asked| asked == state.name()));
    let text = staff.request.parameter("find").unwrap_or_default();
    let paging = Paging::new(staff.request, ROWS_ON_A_PAGE)?;
    let found = invoices::list(db, staff.library.id, &states, text, page::window(paging))?;
    page::show_filter(staff, &mut form, &["find", "stage"]);
    page::prefill(&mut form, "dated", clock::today());
    let (layout, head) = page::tab_head(staff, "invoices");
    let page = InvoicesPage {
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
        stages: choices::or_none(
            t,
            "filter-any",
            choices::named(t, "stage-", InvoiceState::LISTED.map(InvoiceState::name)),
        ),
        invoices: found.rows,
        suppliers: choices::suppliers(staff, db)?,
        pager: paging.pager(staff.request, found.total, "")?,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct NewInvoiceForm {
    supplier: String,
    #[serde(deserialize_with = "checkbox")]
    is_serial: bool,
    number: String,
    dated: String,
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let outcome = act(&staff, db, &request.read_form()?);
    page::respond(&staff, db, outcome, render)
}

fn act(staff: &StaffContext<'_>, db: &mut Connection, form: &NewInvoiceForm) -> Result<Next, Refusal> {
    let origin = Origin::Supplier { id: fields::number("supplier", &form.supplier)?, is_serial: form.is_serial };
    let heading = fields::invoice_heading(&form.number, &form.dated)?;
    let id = staff.write(db, |tx| add_invoice(tx, origin, heading))?;
    Ok(Next::to(format!("/invoices/{id}"), "saved"))
}
