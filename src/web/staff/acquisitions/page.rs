//! What the handlers of acquisitions share: their tabs, the id in the address, paging, and the answer to a form.

use std::str::FromStr;

use crate::accounts::Role;
use crate::acquisitions::listing::Window;
use crate::db::{Connection, DocumentId, Unsaved};
use crate::holdings::Refusal;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::staff::context::{Head, StaffContext, Tabs};
use crate::web::views::layout::Layout;
use crate::web::views::pager::Paging;

pub const ROWS_ON_A_PAGE: usize = 50;

const TABS: Tabs = &[
    ("proposals", "/proposals"),
    ("orders", "/orders"),
    ("items", "/items"),
    ("subscriptions", "/subscriptions"),
    ("invoices", "/invoices"),
    ("funds", "/funds"),
    ("suppliers", "/suppliers"),
    ("reports", "/reports"),
    ("acquisition-settings", "/acquisition-settings"),
];

/// The top of a tab's own page.
pub fn tab_head<'a>(staff: &StaffContext<'a>, tab: &str) -> (Layout<'a>, Head) {
    staff.head(TABS, tab)
}

/// The top of a page below a tab.
pub fn titled_head<'a>(staff: &StaffContext<'a>, tab: &str, title: impl Into<String>) -> (Layout<'a>, Head) {
    let (mut layout, head) = staff.head(TABS, tab);
    layout.title = title.into();
    (layout, head)
}

pub fn path_id<Id: FromStr + Unsaved>(staff: &StaffContext<'_>) -> Result<Id, HttpError> {
    let id = staff.request.segment("id").and_then(|id| id.parse::<Id>().ok());
    id.filter(|id| !id.is_unsaved()).ok_or(HttpError::NotFound("missing-thing"))
}

/// A query parameter, or `None` if it is absent or cannot be parsed.
pub fn parameter<T: FromStr>(staff: &StaffContext<'_>, name: &str) -> Option<T> {
    staff.request.parameter(name)?.parse().ok()
}

pub fn found<T>(outcome: Result<T, Refusal>) -> Result<T, HttpError> {
    StaffContext::found(outcome, "missing-thing")
}

pub fn is_administrator(staff: &StaffContext<'_>) -> Result<bool, HttpError> {
    Ok(staff.request.signed_in()?.user.role >= Role::LibraryAdmin)
}

pub fn window(paging: Paging) -> Window {
    Window { offset: paging.offset() as i64, limit: paging.size as i64 }
}

/// Gives a field its first value, unless a refused form holds what was typed there.
pub fn prefill(form: &mut Form, name: &str, value: impl ToString) {
    if !form.has(name) {
        form.set(name, value);
    }
}

/// Shows the filter that the address holds.
pub fn show_filter(staff: &StaffContext<'_>, form: &mut Form, names: &[&str]) {
    for &name in names {
        if let Some(value) = staff.request.parameter(name) {
            form.set(name, value);
        }
    }
}

/// Where to go once a form is accepted.
pub struct Next {
    /// Below the library's root. `None` is the same page.
    path: Option<String>,
    /// With `done-` before it, the message to show there.
    done: &'static str,
}

impl Next {
    pub const SAVED: Self = Self::stay("saved");

    pub const fn stay(done: &'static str) -> Self {
        Self { path: None, done }
    }

    pub fn to(path: impl Into<String>, done: &'static str) -> Self {
        Self { path: Some(path.into()), done }
    }

    pub fn document(id: DocumentId) -> Self {
        Self::to(format!("/documents/{id}"), "document")
    }
}

/// Goes on, or renders the page again with the form as it was sent and the cause of its refusal.
pub fn respond(
    staff: &StaffContext<'_>,
    db: &mut Connection,
    outcome: Result<Next, Refusal>,
    render: fn(&StaffContext<'_>, &mut Connection, Form) -> Result<String, HttpError>,
) -> Result<Reply, HttpError> {
    let mut form = staff.request.sent();
    Ok(match staff.or_form_error(&mut form, outcome)? {
        Some(Next { path: None, done }) => Reply::done(staff.request.path(), done),
        Some(Next { path: Some(path), done }) => {
            let separator = if path.contains('?') { '&' } else { '?' };
            Reply::Redirect(staff.path(format!("{path}{separator}done={done}")))
        }
        None => Reply::invalid(db.snapshot(|db| render(staff, db, form))?),
    })
}
