//! Scan many copies, see what one change would do to them, then make it.

use std::collections::HashMap;

use askama::Template;
use serde::Deserialize;
use strum::{EnumString, IntoStaticStr, VariantArray};

use super::rows::{self, StatusLine};
use super::subfields;
use crate::catalogue::records;
use crate::db::Connection;
use crate::holdings::batch::{Change, ChangedCopy, change_copies, preview};
use crate::holdings::{Copy, Part, Refusal, line};
use crate::rules::Audience;
use crate::support::i18n::Messages;
use crate::support::message::message;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{HOLDINGS, Head, StaffContext, typed_date};
use crate::web::views::control::{Control, ControlKind};
use crate::web::views::layout::{Layout, Link};

#[derive(Template)]
#[template(path = "staff/holdings/batch.html")]
struct BatchPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    kinds: Vec<(Link, bool)>,
    kind: ChangeKind,
    is_allowed: bool,
    controls: Vec<Control>,
    rows: Vec<ChangedRow>,
    is_done: bool,
}

struct ChangedRow {
    name: String,
    title: String,
    changes: Vec<String>,
    statuses: Vec<StatusLine>,
}

/// The parameter `change`.
#[derive(Clone, Copy, PartialEq, Eq, EnumString, IntoStaticStr, VariantArray)]
enum ChangeKind {
    #[strum(serialize = "status")]
    Status,
    #[strum(serialize = "level")]
    Level,
    #[strum(serialize = "loan-number")]
    LoanNumber,
    #[strum(serialize = "other")]
    Other,
}

impl ChangeKind {
    fn of(request: &RequestContext) -> Self {
        request.parameter("change").and_then(|name| name.parse().ok()).unwrap_or(Self::Status)
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct BatchForm {
    numbers: String,
    #[serde(rename = "q")]
    status: String,
    #[serde(rename = "t")]
    status_date: String,
    #[serde(rename = "r")]
    note: String,
    #[serde(rename = "p")]
    level: String,
    part: String,
    value: String,
    /// Without it the change is only previewed.
    #[serde(deserialize_with = "checkbox")]
    apply: bool,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, Form::default(), Vec::new(), false)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let sent: BatchForm = request.read_form()?;
    let mut form = request.sent();
    let Some(changed) = staff.or_form_error(&mut form, run(&staff, db, &sent))? else {
        return Ok(Reply::invalid(render(&staff, form, Vec::new(), false)?));
    };
    if sent.apply {
        form.set("numbers", "");
    }
    Ok(Reply::page(render(&staff, form, changed_rows(&staff, db, &changed)?, sent.apply)?))
}

fn run(staff: &StaffContext<'_>, db: &mut Connection, sent: &BatchForm) -> Result<Vec<ChangedCopy>, Refusal> {
    let lines: Vec<_> = sent.numbers.lines().map(str::trim).filter(|typed| !typed.is_empty()).collect();
    for typed in &lines {
        line("numbers", typed)?;
    }
    let change = read_change(staff, sent)?;
    if sent.apply {
        staff.write(db, |tx| change_copies(tx, &lines, &change))
    } else {
        preview(db, staff.library.id, staff.request.operator(), &lines, &change)
    }
}

fn read_change(staff: &StaffContext<'_>, sent: &BatchForm) -> Result<Change, Refusal> {
    match ChangeKind::of(staff.request) {
        ChangeKind::Status if !staff.may_change_status => Err(message!("copy-status-forbidden").into()),
        ChangeKind::Status => Ok(Change::Status {
            date: typed_date("t", &sent.status_date)?.unwrap_or(staff.today),
            q: line("q", &sent.status)?,
            note: line("r", &sent.note)?,
        }),
        ChangeKind::Level => {
            let part = Part::Subfield('p');
            Ok(Change::Values { part, values: subfields::values("p", part, &sent.level)? })
        }
        ChangeKind::LoanNumber => Ok(Change::LoanNumbers),
        ChangeKind::Other => {
            let part = Part::shared().find(|part| part.name() == sent.part).ok_or_else(|| message!("bad-form"))?;
            Ok(Change::Values { part, values: subfields::values("value", part, &sent.value)? })
        }
    }
}

fn changed_rows(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    copies: &[ChangedCopy],
) -> Result<Vec<ChangedRow>, HttpError> {
    let record_ids: Vec<_> = copies.iter().map(|copy| copy.after.record_id).collect();
    let titles: HashMap<_, _> = records::titles(db, &record_ids)?.into_iter().map(|title| (title.id, title)).collect();
    let row = |copy: &ChangedCopy| {
        let title = titles.get(&copy.after.record_id)?;
        Some(ChangedRow {
            name: copy.after.name(),
            title: title.description.title.clone(),
            changes: describe_changes(staff, copy),
            statuses: rows::statuses(staff, title, &copy.after, Audience::Desk),
        })
    };
    Ok(copies.iter().filter_map(row).collect())
}

fn describe_changes(staff: &StaffContext<'_>, ChangedCopy { before, after }: &ChangedCopy) -> Vec<String> {
    let shown = |copy: &Copy, part| match part {
        Part::Subfield(code @ ('o' | 't')) if let Some(date) = copy.date(code) => staff.t.date(date),
        _ => Some(part.of(copy).join(", ")).filter(|text| !text.is_empty()).unwrap_or("–".into()),
    };
    Part::shared()
        .filter(|part| matches!(part, Part::Subfield(_)))
        .chain("qt9".chars().map(Part::Subfield))
        .filter(|part| part.of(before) != part.of(after))
        .map(|part| format!("{}: {} → {}", subfields::label(staff, part), shown(before, part), shown(after, part)))
        .collect()
}

fn render(staff: &StaffContext<'_>, mut form: Form, rows: Vec<ChangedRow>, is_done: bool) -> Result<String, HttpError> {
    let t = staff.t;
    let kind = ChangeKind::of(staff.request);
    if !form.has("t") {
        form.set("t", staff.today);
    }
    let link = |&other: &ChangeKind| {
        let name: &str = other.into();
        (Link::new(t.get(format!("batch-{name}")), format!("?change={name}")), other == kind)
    };
    let (layout, head) = staff.head(HOLDINGS, "batch");
    let page = BatchPage {
        t,
        layout,
        head,
        form,
        kinds: ChangeKind::VARIANTS.iter().map(link).collect(),
        kind,
        is_allowed: kind != ChangeKind::Status || staff.may_change_status,
        controls: controls(staff, kind),
        rows,
        is_done,
    };
    Ok(page.render()?)
}

fn controls(staff: &StaffContext<'_>, kind: ChangeKind) -> Vec<Control> {
    let t = staff.t;
    let subfield = |code| subfields::control(staff, None, Part::Subfield(code));
    match kind {
        ChangeKind::Status => vec![subfield('q'), subfield('t'), Control { kind: ControlKind::Text, ..subfield('r') }],
        ChangeKind::Level => vec![subfield('p')],
        ChangeKind::LoanNumber => Vec::new(),
        ChangeKind::Other => {
            let parts = Part::shared().filter(|&part| part != Part::Subfield('p'));
            vec![
                Control::select(
                    "part",
                    t.get("batch-part"),
                    parts.map(|part| (part.name(), subfields::label(staff, part))),
                ),
                Control::text("value", t.get("batch-value")).hint(t.get("batch-value-advice")),
            ]
        }
    }
}
