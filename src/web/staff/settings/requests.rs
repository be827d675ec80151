//! Requests to the system administrator, who approves or declines them.

use askama::Template;

use super::changes::Changes;
use super::fields::Fields;
use super::form::{SettingsForm, Step};
use super::tabs::tabs;
use super::{commit, review};
use crate::accounts::Role;
use crate::db::Connection;
use crate::settings::requests::{self, Decision, Request, RequestState};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::nav::NavLink;

#[derive(Template)]
#[template(path = "staff/settings/requests.html")]
struct RequestsPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    tabs: Vec<NavLink>,
    rows: Vec<RequestRow<'a>>,
    /// When the page shows one closed request, what it asked for.
    changes: Option<Changes<'a>>,
}

struct RequestRow<'a> {
    request: Request,
    href: String,
    library: &'a str,
    /// By whom and when.
    sent: String,
    closed: String,
}

pub fn list(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render_list(request, scope, requests::list(db, scope.library.map(|library| library.id))?, None)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let stored = find(request, scope, db)?;
    render_one(request, scope, db, stored, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let stored = find(request, scope, db)?;
    let is_admin = request.signed_in()?.user.role == Role::Admin;
    let (decision, done) = match request.read_form::<SettingsForm>()?.step {
        Step::Withdraw => (Decision::Withdraw, "withdrawn"),
        _ if !is_admin => return Err(HttpError::Forbidden("forbidden-settings")),
        Step::Decline => (Decision::Decline, "declined"),
        _ => return commit::submit(request, scope, db, Some(&stored), request.path()),
    };
    let mut form = request.sent();
    let answer = Fields::new(request.messages(), &mut form).note();
    if !form.errors.is_empty() {
        return Ok(Reply::invalid(db.snapshot(|db| render_one(request, scope, db, stored, form))?));
    }
    let was_open = request.write(db, stored.library, |tx| requests::close(tx, &stored, decision, &answer))?;
    Ok(if was_open { Reply::done(request.path(), done) } else { Reply::Redirect(request.path().to_owned()) })
}

fn find(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Request, HttpError> {
    requests::find(db, scope.own_library()?.id, request.id()?)?.ok_or(HttpError::NotFound("missing-page"))
}

/// An open request is shown for review, a closed one with what it asked for.
fn render_one(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    stored: Request,
    form: Form,
) -> Result<String, HttpError> {
    let draft = stored.draft(db)?;
    if stored.state == RequestState::Open {
        return review::render(request, scope, db, &draft, form, Some(&stored));
    }
    let changes = Changes::between(request.messages(), scope, &draft.base, &draft.wanted);
    render_list(request, scope, vec![stored], Some(changes))
}

fn render_list(
    request: &RequestContext,
    scope: &Scope<'_>,
    listed: Vec<Request>,
    changes: Option<Changes<'_>>,
) -> Result<String, HttpError> {
    let t = request.messages();
    let signed = |who: &str, at| format!("{who}, {}", request.time(at));
    let mut rows = Vec::new();
    for stored in listed {
        let library = scope.libraries.get(stored.library)?;
        rows.push(RequestRow {
            href: scope.of_library(library).path(&format!("/settings/requests/{}", stored.id)),
            library: &library.profile.name,
            sent: signed(&stored.requested_by, stored.requested_at),
            closed: stored
                .closed_by
                .as_deref()
                .zip(stored.closed_at)
                .map(|(who, at)| signed(who, at))
                .unwrap_or_default(),
            request: stored,
        });
    }
    let layout = Layout::new(request, scope, t.get("requests"));
    Ok(RequestsPage { t, layout, tabs: tabs(request, scope), rows, changes }.render()?)
}
