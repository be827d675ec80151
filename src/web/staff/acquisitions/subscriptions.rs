//! A year's subscriptions, to be renewed.

use askama::Template;
use chrono::{Datelike, Days, NaiveDate};

use super::fields;
use super::page::{self, Next};
use super::view::View;
use crate::acquisitions::actions::renew::renew;
use crate::acquisitions::limits::MAX_AT_ONCE;
use crate::acquisitions::model::{LineState, Subscription};
use crate::acquisitions::order_lines::{self, Filter, LineSummary};
use crate::db::{Connection, OrderLineId};
use crate::support::clock;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::staff::holdings::find;
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};

/// A deadline for cancelling stands out from so long before.
const WARNING: Days = Days::new(30);

#[derive(Template)]
#[template(path = "staff/acquisitions/subscriptions.html")]
struct SubscriptionsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    view: View<'a>,
    form: Form,
    today: NaiveDate,
    rows: Vec<Row>,
    pager: Pager<'a>,
}

impl SubscriptionsPage<'_> {
    fn has_renewable(&self) -> bool {
        self.rows.iter().any(Row::is_renewable)
    }

    fn is_urgent(&self, row: &Row) -> bool {
        let is_near = |deadline| (self.today..=self.today + WARNING).contains(&deadline);
        row.summary.line.cancelled_on.is_none() && row.subscription.cancel_by.is_some_and(is_near)
    }

    fn cancellation(&self, row: &Row) -> String {
        let worded = |day| format!("{}: {}", self.t.get("item-cancelled-on"), self.t.date(day));
        row.summary.line.cancelled_on.map(worded).unwrap_or_default()
    }
}

struct Row {
    summary: LineSummary,
    subscription: Subscription,
    renewal: Option<OrderLineId>,
}

impl Row {
    fn is_renewable(&self) -> bool {
        self.summary.line.state.allows_renewal(self.summary.line.cancelled_on) && self.renewal.is_none()
    }

    fn is_running(&self) -> bool {
        self.summary.line.state == LineState::Ordered
    }
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    let today = clock::today();
    let year = page::parameter(staff, "year").unwrap_or(today.year());
    let filter = Filter { text: find::typed(staff.request)?, subscription_year: Some(year), ..Filter::default() };
    let paging = Paging::new(staff.request, MAX_AT_ONCE)?;
    let found = order_lines::list(db, staff.library.id, &filter, page::window(paging))?;
    let ids: Vec<OrderLineId> = found.rows.iter().map(|summary| summary.line.id).collect();
    let successors = order_lines::successors(db, &ids)?;
    let rows = found.rows.into_iter().filter_map(|summary| {
        let renewal = successors.iter().find(|next| next.predecessor == summary.line.id && !next.state.is_dropped());
        Some(Row { subscription: summary.subscription.clone()?, renewal: renewal.map(|renewal| renewal.id), summary })
    });
    form.set("year", year);
    page::show_filter(staff, &mut form, &["find", "year"]);
    let (layout, head) = page::tab_head(staff, "subscriptions");
    let page = SubscriptionsPage {
        t,
        layout,
        head,
        view: View::new(staff, &form),
        form,
        today,
        rows: rows.collect(),
        pager: paging.pager(staff.request, found.total, "")?,
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let renewed = staff.write(db, |tx| renew(tx, staff.t, &fields::ticked(&request.sent())));
    page::respond(&staff, db, renewed.map(|_| Next::to("/orders?stage=draft", "subscription-renewed")), render)
}
