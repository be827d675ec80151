//! Scan many copies, see what one change would do to them, then make it.

use std::collections::HashMap;

use askama::Template;

use super::{rows, subfields};
use crate::catalogue::records;
use crate::db::Connection;
use crate::holdings::batch::{Change, ChangedCopy, Part};
use crate::holdings::{Copy, Refusal, line};
use crate::rules::Audience;
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{HOLDINGS, Head, StaffContext, typed_date};
use crate::web::views::control::{Control, Kind};
use crate::web::views::layout::{Layout, Link};
use crate::wording::Worded;

const KINDS: [&str; 4] = ["status", "level", "loan-number", "other"];

#[derive(Template)]
#[template(path = "staff/holdings/batch.html")]
struct BatchPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    kinds: Vec<(Link, bool)>,
    kind: &'static str,
    is_allowed: bool,
    controls: Vec<Control>,
    rows: Vec<Changed>,
    is_done: bool,
}

struct Changed {
    name: String,
    title: String,
    changes: Vec<String>,
    statuses: Vec<(String, Worded)>,
}

fn kind(request: &RequestContext) -> &'static str {
    KINDS.into_iter().find(|kind| request.parameter("change") == Some(kind)).unwrap_or(KINDS[0])
}

fn change(staff: &StaffContext<'_>, form: &Form) -> Result<Change, Refusal> {
    let one = |name: &str, part| Ok(Change::Values { part, values: subfields::values(name, part, form.value(name))? });
    match kind(staff.request) {
        "status" if !staff.keeper.may_change_status => Err(message!("copy-status-forbidden").into()),
        "status" => {
            let date = typed_date("t", form.value("t"))?.unwrap_or(staff.keeper.today);
            Ok(Change::Status { q: line("q", form.value("q"))?, date, note: line("r", form.value("r"))? })
        }
        "level" => one("p", Part::Subfield('p')),
        "loan-number" => Ok(Change::LoanNumbers),
        _ => {
            one("value", Part::shared().find(|it| it.name() == form.value("part")).ok_or_else(|| message!("bad-form"))?)
        }
    }
}

fn changed(staff: &StaffContext<'_>, db: &mut Connection, pairs: &[ChangedCopy]) -> Result<Vec<Changed>, HttpError> {
    let titles = records::titles(db, &Vec::from_iter(pairs.iter().map(|copy| copy.after.record_id)))?;
    let titles: HashMap<_, _> = titles.into_iter().map(|title| (title.id, title)).collect();
    let row = |ChangedCopy { before, after }: &ChangedCopy| {
        let title = titles.get(&after.record_id)?;
        let parts =
            Part::shared().filter(|it| matches!(it, Part::Subfield(_))).chain("qt9".chars().map(Part::Subfield));
        let shown = |copy: &Copy, part| match part {
            Part::Subfield(code @ ('o' | 't')) if let Some(date) = copy.date(code) => staff.t.date(date),
            _ => Some(part.of(copy).join(", ")).filter(|it| !it.is_empty()).unwrap_or("–".into()),
        };
        let changes = parts.filter(|part| part.of(before) != part.of(after));
        Some(Changed {
            name: after.name(),
            title: title.description.title.clone(),
            changes: changes
                .map(|it| format!("{}: {} → {}", subfields::label(staff, it), shown(before, it), shown(after, it)))
                .collect(),
            statuses: rows::statuses(staff, title, after, Audience::Desk),
        })
    };
    Ok(pairs.iter().filter_map(row).collect())
}

fn render(staff: &StaffContext<'_>, mut form: Form, rows: Vec<Changed>, is_done: bool) -> Result<String, HttpError> {
    let (t, kind) = (staff.t, kind(staff.request));
    let subfield = |code| subfields::control(staff, None, Part::Subfield(code));
    let controls = match kind {
        "status" => vec![subfield('q'), subfield('t'), Control { kind: Kind::Text, ..subfield('r') }],
        "level" => vec![subfield('p')],
        "loan-number" => Vec::new(),
        _ => {
            let parts = Part::shared().filter(|&part| part != Part::Subfield('p'));
            let parts = parts.map(|part| (part.name(), subfields::label(staff, part)));
            vec![
                Control::select("part", t.get("batch-part"), parts),
                Control::text("value", t.get("batch-value")).hint(t.get("batch-value-advice")),
            ]
        }
    };
    if !form.has("t") {
        form.set("t", staff.keeper.today);
    }
    let link = |own: &str| (Link::new(t.get(format!("batch-{own}")), format!("?change={own}")), own == kind);
    let (layout, head) = staff.head(HOLDINGS, "batch");
    let is_allowed = kind != "status" || staff.keeper.may_change_status;
    Ok(BatchPage { t, layout, head, form, kinds: KINDS.map(link).into(), kind, is_allowed, controls, rows, is_done }
        .render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, Form::default(), Vec::new(), false)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (staff, sent, mut form) = (StaffContext::new(request, scope)?, request.sent(), request.sent());
    let names: Vec<_> = sent.value("numbers").lines().map(str::trim).filter(|name| !name.is_empty()).collect();
    let apply = |db: &mut Connection| {
        names.iter().try_for_each(|name| line("numbers", name).map(drop))?;
        staff.write(db, |tx| crate::holdings::batch::change_copies(tx, &names, &change(&staff, &sent)?))
    };
    let is_done = sent.is_on("apply");
    let outcome = if is_done { apply(db) } else { db.dry_run(|db| Ok(apply(db)))? };
    let Some(pairs) = staff.noted(&mut form, outcome)? else {
        return Ok(Reply::invalid(render(&staff, form, Vec::new(), false)?));
    };
    if is_done {
        form.set("numbers", "");
    }
    Ok(Reply::page(render(&staff, form, changed(&staff, db, &pairs)?, is_done)?))
}
