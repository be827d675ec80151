//! The reservations that have no copy yet, and those that nothing can fill.

use std::collections::HashMap;

use askama::Template;

use crate::availability::reservations::{self, Reservation};
use crate::catalogue::records;
use crate::db::Connection;
use crate::members::{self, Member};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::scope::Scope;
use crate::web::views::borrowing::Label;
use crate::web::views::layout::Layout;
use crate::web::views::pager::{Pager, Paging};

const ROWS_ON_A_PAGE: usize = 200;

#[derive(Template)]
#[template(path = "staff/lending/waiting.html")]
struct WaitingPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    scope: &'a Scope<'a>,
    only_unfillable: bool,
    total: usize,
    rows: Vec<WaitingRow>,
    pager: Pager<'a>,
}

pub struct WaitingRow {
    pub label: Label,
    pub member: Member,
    pub reservation: Reservation,
}

pub fn all(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    show(request, scope, db, false)
}

pub fn unfillable(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    show(request, scope, db, true)
}

fn show(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    only_unfillable: bool,
) -> Result<String, HttpError> {
    let t = request.messages();
    let paging = Paging::new(request, ROWS_ON_A_PAGE)?;
    let (shown, total) =
        reservations::waiting(db, scope.own_library()?.id, only_unfillable, paging.offset(), paging.size)?;
    let layout = Layout::new(request, scope, t.get(if only_unfillable { "work-unfillable" } else { "work-waiting" }));
    let rows = rows(t, scope, db, shown)?;
    Ok(WaitingPage { t, layout, scope, only_unfillable, total, rows, pager: paging.pager(request, total, "")? }
        .render()?)
}

pub fn rows(
    t: &Messages,
    scope: &Scope<'_>,
    db: &mut Connection,
    shown: Vec<Reservation>,
) -> anyhow::Result<Vec<WaitingRow>> {
    let members = members::by_ids(db, &shown.iter().map(|reservation| reservation.member).collect::<Vec<_>>())?;
    let titles = records::titles(db, &shown.iter().map(|reservation| reservation.record).collect::<Vec<_>>())?;
    let titles: HashMap<_, _> = titles.into_iter().map(|title| (title.id, title)).collect();
    let row = |reservation: Reservation| {
        let label = Label::of_title(t, scope, titles.get(&reservation.record)?, &reservation.part_label);
        Some(WaitingRow { label, member: members.get(&reservation.member)?.clone(), reservation })
    };
    Ok(shown.into_iter().filter_map(row).collect())
}
