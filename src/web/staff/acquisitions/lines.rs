//! The list of all order lines.

use askama::Template;

use super::choices::{self, Choice};
use super::page::{self, ROWS_ON_A_PAGE};
use super::view::View;
use crate::acquisitions::model::{LineState, Order};
use crate::acquisitions::order_lines::{self, Filter, LineSummary};
use crate::acquisitions::orders;
use crate::db::{Connection, OrderId, RecordId};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::staff::holdings::find;
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};

#[derive(Template)]
#[template(path = "staff/acquisitions/lines.html")]
struct LinesPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    stages: Vec<Choice>,
    rows: Vec<Row>,
    pager: Pager<'a>,
}

struct Row {
    summary: LineSummary,
    order: Option<Order>,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let staff = &StaffContext::new(request, scope)?;
    let t = staff.t;
    let asked = LineState::LISTED.into_iter().find(|state| Some(state.name()) == request.parameter("stage"));
    let states = asked.map_or(LineState::LISTED.to_vec(), |state| vec![state]);
    let record = page::parameter(staff, "record").map(RecordId);
    let filter = Filter { text: find::typed(request)?, states: &states, record, ..Filter::default() };
    let paging = Paging::new(request, ROWS_ON_A_PAGE)?;
    let found = order_lines::list(db, staff.library.id, &filter, page::window(paging))?;
    let order_ids: Vec<OrderId> = found.rows.iter().filter_map(|summary| summary.line.order_id).collect();
    let orders = orders::by_ids(db, staff.library.id, &order_ids)?;
    let rows = found.rows.into_iter().map(|summary| {
        let order = orders.iter().find(|order| Some(order.id) == summary.line.order_id).cloned();
        Row { summary, order }
    });
    let mut form = Form::default();
    page::show_filter(staff, &mut form, &["find", "stage"]);
    let (layout, head) = page::tab_head(staff, "items");
    let page = LinesPage {
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
        stages: choices::or_none(t, "filter-any", choices::named(t, "stage-", LineState::LISTED.map(LineState::name))),
        rows: rows.collect(),
        pager: paging.pager(request, found.total, "")?,
    };
    Ok(page.render()?)
}
