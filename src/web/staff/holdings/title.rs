//! One title's copies and volumes, and all that can be done to them.

use std::collections::BTreeSet;

use askama::Template;
use serde::Deserialize;

use super::rows::CopyRow;
use super::subfields;
use crate::db::{Connection, CopyId, RecordId};
use crate::holdings::{self, Copy, Part, SORT_ORDERS};
use crate::members;
use crate::rules::{Q, RecordKind};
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
    record: RecordId,
    path: String,
    is_serial: bool,
    /// The title's page in the desk's catalogue, once the library has it.
    in_catalogue: Option<String>,
    total: usize,
    rows: Vec<CopyRow>,
    ticked: Vec<CopyId>,
    /// The numbers of these copies that are also members' cards.
    clashes: Vec<String>,
    pager: Pager<'a>,
    sorting: Vec<Control>,
    clearing: Vec<Control>,
}

/// The page has two forms, with one of these fields each.
#[derive(Default, Deserialize)]
#[serde(default)]
struct TitleForm {
    /// An index into [`SORT_ORDERS`].
    order: String,
    /// The status to take off all copies.
    status: String,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let record = staff.title(db, request.record_id()?)?.id;
    let sent: TitleForm = request.read_form()?;
    let outcome = match sent.order.parse().ok().and_then(|index: usize| SORT_ORDERS.get(index)) {
        Some(order) => staff.write(db, |tx| holdings::sort_copies(tx, record, order)),
        None if !sent.status.is_empty() => {
            staff.write(db, |tx| holdings::batch::clear_status(tx, record, &sent.status))
        }
        None => Err(message!("bad-form").into()),
    };
    let mut form = request.sent();
    match staff.or_form_error(&mut form, outcome)? {
        Some(()) => Ok(Reply::done(request.path(), "saved")),
        None => Ok(Reply::invalid(render(&staff, db, form)?)),
    }
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, form: Form) -> Result<String, HttpError> {
    let title = staff.title(db, staff.request.record_id()?)?;
    let paging = Paging::new(staff.request, COPIES_ON_A_PAGE)?;
    let copies = holdings::copies_of_record(db, staff.library.id, title.id)?;
    let shown = copies.iter().skip(paging.offset()).take(paging.size);
    let numbers: Vec<_> = shown.clone().flat_map(Copy::numbers).collect();
    let numbers: Vec<_> = numbers.iter().map(|number| number.text.as_str()).collect();
    let mut clashes: Vec<_> = members::by_cards(db, staff.library.id, &numbers)?.into_keys().collect();
    clashes.sort();
    let is_held = holdings::local_record(db, staff.library.id, title.id)?.is_some();
    let (layout, head) = staff.head_of(&title, "copy-list");
    let page = TitlePage {
        t: staff.t,
        layout,
        head,
        scope: staff.scope,
        form,
        record: title.id,
        path: staff.holdings_path(title.id),
        is_serial: title.facts.kind == RecordKind::Serial,
        in_catalogue: is_held.then(|| staff.scope.record(title.id).to_string()),
        total: copies.len(),
        rows: shown.map(|copy| CopyRow::new(staff, &title, copy)).collect(),
        ticked: staff.chosen(),
        clashes,
        pager: paging.pager(staff.request, copies.len(), "")?,
        sorting: sorting_controls(staff),
        clearing: clearing_controls(staff, &copies),
    };
    Ok(page.render()?)
}

fn sorting_controls(staff: &StaffContext<'_>) -> Vec<Control> {
    let label = |order: &[Part]| order.iter().map(|&part| subfields::label(staff, part)).collect::<Vec<_>>().join(", ");
    vec![Control::select("order", staff.t.get("copies-order"), SORT_ORDERS.into_iter().map(label).enumerate())]
}

/// Empty if no copy has a status, or the user may not change it.
fn clearing_controls(staff: &StaffContext<'_>, copies: &[Copy]) -> Vec<Control> {
    let statuses: BTreeSet<_> = copies.iter().filter_map(|copy| Q::parse(copy.value('q')?)).collect();
    if statuses.is_empty() || !staff.may_change_status {
        return Vec::new();
    }
    let options = statuses.into_iter().map(|q| (q.code(), wording::q_label(staff.t, &staff.scope.libraries.labels, q)));
    vec![Control::select("status", staff.t.get("status-to-clear"), options)]
}
