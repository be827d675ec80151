//! Classes and groups, and their promotion at the start of a school year.

use askama::Template;
use chrono::Datelike;

use crate::db::Connection;
use crate::members::groups::{self, Group, Renaming};
use crate::members::{self, MemberError};
use crate::support::i18n::Messages;
use crate::web::http::address::Address;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::staff::context::{Head, MEMBERS, StaffContext};
use crate::web::views::layout::Layout;
use crate::web::views::refusals::note_member_error;

#[derive(Template)]
#[template(path = "staff/members/groups.html")]
struct GroupsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    head: Head,
    scope: &'a Scope<'a>,
    form: Form,
    groups: Vec<Group>,
    /// What the form would do, once it has been asked to show that.
    preview: Option<Vec<PreviewRow>>,
}

struct PreviewRow {
    renaming: Renaming,
    size: i64,
    /// Another group ends up with the same name.
    is_merged: bool,
}

impl GroupsPage<'_> {
    fn about(&self, path: &str, group: &Group) -> Address {
        self.scope.address(path).with("group", &group.name)
    }
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let groups = groups::all(db, staff.library.id)?;
    render(&staff, suggested_form(&staff, &groups), groups, None)
}

fn suggested_form(staff: &StaffContext<'_>, groups: &[Group]) -> Form {
    let mut form = Form::default();
    for (index, group) in groups.iter().enumerate() {
        form.set(format!("next-{index}"), groups::next_name(&group.name, staff.today.year()));
    }
    form.begin_from(&groups);
    form
}

fn render(
    staff: &StaffContext<'_>,
    form: Form,
    groups: Vec<Group>,
    preview: Option<Vec<PreviewRow>>,
) -> Result<String, HttpError> {
    let (layout, head) = staff.head(MEMBERS, "groups");
    Ok(GroupsPage { t: staff.t, layout, head, scope: staff.scope, form, groups, preview }.render()?)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let staff = StaffContext::new(request, scope)?;
    let mut form = request.sent();
    let groups = groups::all(db, staff.library.id)?;
    let outcome = match changes(&form, &groups) {
        Ok(rows) if form.value("act") != "promote" => {
            return Ok(Reply::page(render(&staff, form, groups, Some(rows))?));
        }
        Ok(_) => staff.write(db, |tx| {
            let rows = changes(&form, &groups::all(tx.db, tx.library.id)?)?;
            groups::rename(tx, &rows.into_iter().map(|row| row.renaming).collect::<Vec<_>>())
        }),
        Err(error) => Err(error),
    };
    match outcome {
        Ok(()) => return Ok(Reply::done(request.path(), "promoted")),
        // The fields stand for groups by their place, so what was typed no longer fits.
        Err(MemberError::Stale) => {
            form = suggested_form(&staff, &groups);
            form.add_error("content", staff.t.get("groups-changed"));
        }
        Err(error) => note_member_error(staff.t, &mut form, error)?,
    }
    Ok(Reply::invalid(render(&staff, form, groups, None)?))
}

/// An empty field leaves its group as it is.
fn changes(form: &Form, groups: &[Group]) -> Result<Vec<PreviewRow>, MemberError> {
    if form.is_stale(&groups) {
        return Err(MemberError::Stale);
    }
    let mut names = Vec::new();
    for (index, group) in groups.iter().enumerate() {
        let typed = members::line("group", form.value(format!("next-{index}")))?;
        names.push(if typed.is_empty() { group.name.clone() } else { typed });
    }
    let row = |(group, next): (&Group, &String)| PreviewRow {
        renaming: Renaming { from: group.name.clone(), to: next.clone() },
        size: group.size,
        is_merged: names.iter().filter(|other| *other == next).count() > 1,
    };
    Ok(groups.iter().zip(&names).filter(|(group, next)| group.name != **next).map(row).collect())
}
