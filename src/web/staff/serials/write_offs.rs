//! Writing off across titles: volumes past their retention time, and a department's old issues.

use std::collections::HashMap;

use askama::Template;

use super::{ticked_issues, ticked_volumes};
use crate::catalogue::records;
use crate::db::Connection;
use crate::holdings::{Copy, MAX_AT_ONCE};
use crate::serials::write_off::{issues_before, past_retention};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, SERIALS, StaffContext, typed_date};
use crate::web::views::control::{Control, Kind};
use crate::web::views::layout::{Layout, Link};

#[derive(Template)]
#[template(path = "staff/serials/write_offs.html")]
struct WriteOffsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    form: Form,
    may_write_off: bool,
    volumes: Vec<Candidate>,
    filters: Vec<Control>,
    /// `None` until a day is chosen.
    issues: Option<Vec<Candidate>>,
}

struct Candidate {
    value: String,
    title: Link,
    particulars: String,
    why: String,
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let (t, policy) = (staff.t, staff.keeper.library.policy());
    ["department", "before"]
        .into_iter()
        .for_each(|name| form.set(name, staff.request.parameter(name).unwrap_or_default()));
    let before = typed_date("before", form.value("before"));
    let before = staff.noted(&mut form, before)?.flatten();
    let (past, mut old) = (
        past_retention(db, staff.library.id, staff.keeper.today)?,
        before.map(|day| issues_before(db, staff.library.id, day)).transpose()?,
    );
    let is_chosen = |it: &Copy| {
        staff.scope.department.is_none_or(|own| policy.department_at(it.holding.facts.location.as_deref()) == Some(own))
    };
    old.iter_mut().for_each(|old| old.retain(|volume| is_chosen(&volume.copy)));

    let ids = past.iter().map(|it| it.copy.record_id).chain(old.iter().flatten().map(|it| it.copy.record_id));
    let titles: HashMap<_, _> =
        records::titles(db, &Vec::from_iter(ids))?.into_iter().map(|it| (it.id, it.description.title)).collect();
    let candidate = |copy: &Copy, value, why| Candidate {
        value,
        title: Link::new(
            titles.get(&copy.record_id).cloned().unwrap_or_default(),
            staff.path(format!("/volumes/{}", copy.id)),
        ),
        particulars: format!("{} · {} · {}", copy.year(), staff.department_of(copy), copy.name())
            .replace(" ·  · ", " · "),
        why,
    };
    let volumes = past.iter().take(MAX_AT_ONCE).map(
        |crate::serials::write_off::ExpiredVolume { copy, retention_years: years }| {
            candidate(copy, copy.id.to_string(), t.count("retention-years", *years as usize))
        },
    );
    let issues = old.map(|old| {
        let listed = old.iter().take(MAX_AT_ONCE);
        listed
            .map(|it| {
                let last = &it.last_label;
                candidate(&it.copy, format!("{}:{last}", it.copy.id), t.with("issues-up-to", "issue", last))
            })
            .collect()
    });
    let departments = policy.departments.iter().map(|it| (it.code.as_str(), it.name.as_str()));
    let filters = vec![
        Control::select(
            "department",
            t.get("search-department"),
            [("", t.get("search-all-departments"))].into_iter().chain(departments),
        ),
        Control::new("before", t.get("write-off-before"), Kind::Date),
    ];
    let ((layout, head), may_write_off) = (staff.head(SERIALS, "write-offs"), staff.keeper.may_change_status);
    Ok(WriteOffsPage { t, layout, head, form, may_write_off, volumes: volumes.collect(), filters, issues }.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (staff, mut form) = (StaffContext::new(request, scope)?, request.sent());
    let outcome = match form.value("act") {
        "issues" => staff
            .write(db, |tx| crate::serials::write_off::write_off_issues(tx, &ticked_issues(&form, "issue-"), staff.t)),
        _ => staff.write(db, |tx| crate::serials::write_off::write_off_volumes(tx, &ticked_volumes(&form))),
    };
    match staff.noted(&mut form, outcome)? {
        Some(()) => Ok(Reply::done(request.path(), "written-off")),
        None => Ok(Reply::invalid(render(&staff, db, form)?)),
    }
}
