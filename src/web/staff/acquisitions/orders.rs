//! The list of orders.

use askama::Template;
use serde::Deserialize;

use super::choices::{self, Choice};
use super::fields;
use super::page::{self, Next, ROWS_ON_A_PAGE};
use super::view::View;
use crate::acquisitions::actions::draft_order::add_order;
use crate::acquisitions::model::OrderState;
use crate::acquisitions::orders::{self, OrderSummary};
use crate::db::Connection;
use crate::holdings::Refusal;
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
#[template(path = "staff/acquisitions/orders.html")]
struct OrdersPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    stages: Vec<Choice>,
    rows: Vec<OrderSummary>,
    suppliers: Vec<Choice>,
    pager: Pager<'a>,
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let mut states = OrderState::LISTED.to_vec();
    states.retain(|state| staff.request.parameter("stage").is_none_or(|asked| asked == state.name()));
    let text = staff.request.parameter("find").unwrap_or_default();
    let paging = Paging::new(staff.request, ROWS_ON_A_PAGE)?;
    let found = orders::list(db, staff.library.id, &states, text, page::window(paging))?;
    page::show_filter(staff, &mut form, &["find", "stage"]);
    let (layout, head) = page::tab_head(staff, "orders");
    let page = OrdersPage {
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
        stages: choices::or_none(
            t,
            "filter-any",
            choices::named(t, "stage-", OrderState::LISTED.map(OrderState::name)),
        ),
        rows: found.rows,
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
struct NewOrderForm {
    supplier: String,
    #[serde(deserialize_with = "checkbox")]
    is_serial: bool,
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let outcome = act(&staff, db, &request.read_form()?);
    page::respond(&staff, db, outcome, render)
}

fn act(staff: &StaffContext<'_>, db: &mut Connection, form: &NewOrderForm) -> Result<Next, Refusal> {
    let supplier = fields::number("supplier", &form.supplier)?;
    let id = staff.write(db, |tx| add_order(tx, supplier, form.is_serial))?;
    Ok(Next::to(format!("/orders/{id}"), "saved"))
}
