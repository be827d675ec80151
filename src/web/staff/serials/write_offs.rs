//! Writing off across titles: volumes past their retention time, and a department's old issues.

use std::collections::HashMap;

use askama::Template;
use chrono::NaiveDate;
use serde::Deserialize;

use super::ticked::{issue_value, ticked_issues, ticked_volumes};
use crate::catalogue::records;
use crate::db::Connection;
use crate::holdings::{Copy, MAX_AT_ONCE};
use crate::serials::write_off::{self, ExpiredVolume, OldIssues};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, SERIALS, StaffContext, typed_date};
use crate::web::views::control::{Control, ControlKind};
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
    reason: String,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct WriteOffForm {
    act: WriteOffAction,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum WriteOffAction {
    Issues,
    #[default]
    #[serde(other)]
    Volumes,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(&StaffContext::new(request, scope)?, db, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let sent: WriteOffForm = request.read_form()?;
    let mut form = request.sent();
    let outcome = staff.write(db, |tx| match sent.act {
        WriteOffAction::Issues => write_off::write_off_issues(tx, &ticked_issues(&form), staff.t),
        WriteOffAction::Volumes => write_off::write_off_volumes(tx, &ticked_volumes(&form)),
    });
    match staff.or_form_error(&mut form, outcome)? {
        Some(()) => Ok(Reply::done(request.path(), "written-off")),
        None => Ok(Reply::invalid(render(&staff, db, form)?)),
    }
}

fn render(staff: &StaffContext<'_>, db: &mut Connection, mut form: Form) -> Result<String, HttpError> {
    let t = staff.t;
    for name in ["department", "before"] {
        form.set(name, staff.request.parameter(name).unwrap_or_default());
    }
    let before = typed_date("before", form.value("before"));
    let before = staff.or_form_error(&mut form, before)?.flatten();
    let mut expired = write_off::past_retention(db, staff.library.id, staff.today)?;
    expired.truncate(MAX_AT_ONCE);
    let old = match before {
        Some(day) => old_issues(staff, db, day)?,
        None => Vec::new(),
    };

    let copies = expired.iter().map(|volume| &volume.copy).chain(old.iter().map(|issues| &issues.copy));
    let record_ids: Vec<_> = copies.map(|copy| copy.record_id).collect();
    let titles: HashMap<_, _> =
        records::titles(db, &record_ids)?.into_iter().map(|title| (title.id, title.description.title)).collect();
    let candidate = |copy: &Copy, value, reason| Candidate {
        value,
        title: Link::new(
            titles.get(&copy.record_id).cloned().unwrap_or_default(),
            staff.path(format!("/volumes/{}", copy.id)),
        ),
        particulars: match staff.department_of(copy) {
            "" => format!("{} · {}", copy.year(), copy.name()),
            department => format!("{} · {department} · {}", copy.year(), copy.name()),
        },
        reason,
    };
    let volume_candidate = |ExpiredVolume { copy, retention_years }: &ExpiredVolume| {
        candidate(copy, copy.id.to_string(), t.count("retention-years", *retention_years as usize))
    };
    let issues_candidate = |OldIssues { copy, last_label }: &OldIssues| {
        candidate(copy, issue_value(copy.id, last_label), t.with("issues-up-to", "issue", last_label))
    };
    let (layout, head) = staff.head(SERIALS, "write-offs");
    let page = WriteOffsPage {
        t,
        layout,
        head,
        form,
        may_write_off: staff.may_change_status,
        volumes: expired.iter().map(volume_candidate).collect(),
        filters: filters(staff),
        issues: before.is_some().then(|| old.iter().map(issues_candidate).collect()),
    };
    Ok(page.render()?)
}

/// In the chosen department, or in all.
fn old_issues(staff: &StaffContext<'_>, db: &mut Connection, before: NaiveDate) -> Result<Vec<OldIssues>, HttpError> {
    let policy = staff.library.policy();
    let mut old = write_off::issues_before(db, staff.library.id, before)?;
    if let Some(department) = staff.scope.department {
        old.retain(|issues| policy.department_at(issues.copy.holding.facts.location.as_deref()) == Some(department));
    }
    old.truncate(MAX_AT_ONCE);
    Ok(old)
}

fn filters(staff: &StaffContext<'_>) -> Vec<Control> {
    let t = staff.t;
    let mut departments = vec![("", t.get("search-all-departments"))];
    for department in &staff.library.policy().departments {
        departments.push((&department.code, &department.name));
    }
    vec![
        Control::select("department", t.get("search-department"), departments),
        Control::new("before", t.get("write-off-before"), ControlKind::Date),
    ]
}
