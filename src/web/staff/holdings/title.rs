//! One title's copies and volumes, and all that can be done to them.

use std::collections::BTreeSet;

use askama::Template;

use super::rows::CopyRow;
use super::subfields;
use crate::db::Connection;
use crate::holdings::ORDERS;
use crate::rules::{Kind, Q};
use crate::support::i18n::Messages;
use crate::support::phrase::phrase;
use crate::web::http::failure::Failure;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::staff::workroom::{Head, Room};
use crate::web::views::control::Control;
use crate::web::views::frame::Frame;
use crate::web::views::pager::{Pager, Paging};
use crate::wording;

const COPIES_ON_A_PAGE: usize = 200;

#[derive(Template)]
#[template(path = "staff/holdings/title.html")]
struct TitlePage<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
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

fn render(room: &Room<'_>, db: &mut Connection, form: Form) -> Result<String, Failure> {
    let (t, title, paging) =
        (room.t, room.title(db, room.visit.record_id()?)?, Paging::new(room.visit, COPIES_ON_A_PAGE)?);
    let (copies, chosen) = (room.keeper.copies_of(db, title.id)?, room.chosen());
    let shown = copies.iter().skip(paging.offset()).take(paging.size);
    let orders =
        ORDERS.iter().map(|order| Vec::from_iter(order.iter().map(|&it| subfields::label(room, it))).join(", "));
    let statuses = BTreeSet::from_iter(copies.iter().filter_map(|copy| Q::parse(copy.value('q')?)));
    let statuses =
        Vec::from_iter(statuses.into_iter().map(|q| (q.code(), wording::q_label(t, &room.scope.libraries.labels, q))));
    let can_clear = room.keeper.may_change_status && !statuses.is_empty();
    let (frame, head) = room.head_of(&title, "copy-list");
    let page = TitlePage {
        t,
        frame,
        head,
        scope: room.scope,
        form,
        path: room.path(format!("/holdings/{}", title.id)),
        is_serial: title.facts.kind == Kind::Serial,
        in_catalogue: room.keeper.local(db, title.id)?.map(|_| room.scope.record(title.id).to_string()),
        total: copies.len(),
        rows: shown.map(|copy| (CopyRow::new(room, &title, copy), chosen.contains(&copy.id))).collect(),
        pager: paging.pager(room.visit, copies.len(), "")?,
        sorting: vec![Control::select("order", t.get("copies-order"), orders.enumerate())],
        clearing: Vec::from_iter(can_clear.then(|| Control::select("status", t.get("status-to-clear"), statuses))),
    };
    Ok(page.render()?)
}

pub fn show(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    render(&Room::new(visit, scope)?, db, Form::default())
}

pub fn submit(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let (room, mut form) = (Room::new(visit, scope)?, visit.sent());
    let record = room.title(db, visit.record_id()?)?.id;
    let outcome = match form.value("order").parse().ok().and_then(|index: usize| ORDERS.get(index)) {
        Some(order) => room.keeper.sort(db, record, order),
        None if form.is_on("status") => room.keeper.clear_status(db, record, form.value("status")),
        None => Err(phrase!("bad-form").into()),
    };
    match room.noted(&mut form, outcome)? {
        Some(()) => Ok(Reply::done(visit.path(), "saved")),
        None => Ok(Reply::faulty(render(&room, db, form)?)),
    }
}
