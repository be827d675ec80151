//! One title's copies and volumes, and all that can be done to them.

use std::collections::BTreeSet;

use askama::Template;

use super::rows::CopyRow;
use super::subfields;
use crate::db::Connection;
use crate::holdings::SORT_ORDERS;
use crate::rules::{Kind, Q};
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, StaffContext};
use crate::web::views::control::Control;
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};
use crate::wording;

const COPIES_ON_A_PAGE: usize = 200;

#[derive(Template)]
#[template(path = "staff/holdings/title.html")]
struct TitlePage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    scope: &'a Scope<'a>,
    form: Form,
    path: String,
    is_serial: bool,
    /// The title's page in the desk's catalogue, once the library has it.
    in_catalogue: Option<String>,
    total: usize,
    rows: Vec<(CopyRow, bool)>,
    pager: Pager<'a>,
    sorting: Vec<Control>,
    clearing: Vec<Control>,
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let (t, title, paging) =
        (staff.t, staff.title(db, staff.request.record_id()?)?, Paging::new(staff.request, COPIES_ON_A_PAGE)?);
    let (copies, chosen) = (staff.keeper.copies_of(db, title.id)?, staff.chosen());
    let shown = copies.iter().skip(paging.offset()).take(paging.size);
    let orders =
        SORT_ORDERS.iter().map(|order| Vec::from_iter(order.iter().map(|&it| subfields::label(staff, it))).join(", "));
    let statuses = BTreeSet::from_iter(copies.iter().filter_map(|copy| Q::parse(copy.value('q')?)));
    let statuses =
        Vec::from_iter(statuses.into_iter().map(|q| (q.code(), wording::q_label(t, &staff.scope.libraries.labels, q))));
    let can_clear = staff.keeper.may_change_status && !statuses.is_empty();
    let (layout, head) = staff.head_of(&title, "copy-list");
    let page = TitlePage {
        t,
        layout,
        head,
        scope: staff.scope,
        form,
        path: staff.path(format!("/holdings/{}", title.id)),
        is_serial: title.facts.kind == Kind::Serial,
        in_catalogue: staff.keeper.local(db, title.id)?.map(|_| staff.scope.record(title.id).to_string()),
        total: copies.len(),
        rows: shown.map(|copy| (CopyRow::new(staff, &title, copy), chosen.contains(&copy.id))).collect(),
        pager: paging.pager(staff.request, copies.len(), "")?,
        sorting: vec![Control::select("order", t.get("copies-order"), orders.enumerate())],
        clearing: Vec::from_iter(can_clear.then(|| Control::select("status", t.get("status-to-clear"), statuses))),
    };
    Ok(page.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (staff, mut form) = (StaffContext::new(request, scope)?, request.sent());
    let record = staff.title(db, request.record_id()?)?.id;
    let outcome = match form.value("order").parse().ok().and_then(|index: usize| SORT_ORDERS.get(index)) {
        Some(order) => staff.write(db, |tx| crate::holdings::sort_copies(tx, record, order)),
        None if form.is_on("status") => {
            staff.write(db, |tx| crate::holdings::batch::clear_status(tx, record, form.value("status")))
        }
        None => Err(message!("bad-form").into()),
    };
    match staff.noted(&mut form, outcome)? {
        Some(()) => Ok(Reply::done(request.path(), "saved")),
        None => Ok(Reply::invalid(render(&staff, db, form)?)),
    }
}
