//! Requests to the system administrator, who approves or declines them.

use askama::Template;

use super::changes::Changes;
use super::review::{self, Proposal};
use super::{Fields, tabs};
use crate::accounts::Role;
use crate::db::Connection;
use crate::settings::requests::{self, Closing, Request};
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Layout, Link};

#[derive(Template)]
#[template(path = "staff/settings/requests.html")]
struct Requests<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    tabs: Vec<(Link, bool)>,
    rows: Vec<Row<'a>>,
    /// Of the one closed request that the page shows.
    changes: Option<Changes<'a>>,
}

struct Row<'a> {
    asked: Request,
    href: String,
    library: &'a str,
    sent: String,
    closed: String,
}

fn render(
    request: &RequestContext,
    scope: &Scope<'_>,
    listed: Vec<Request>,
    changes: Option<Changes<'_>>,
) -> Result<String, HttpError> {
    let t = request.messages();
    let row = |asked: Request| {
        let library = scope.libraries.get(asked.library)?;
        let closed =
            asked.closed_by.as_ref().zip(asked.closed_at).map(|(who, at)| format!("{who}, {}", request.time(at)));
        anyhow::Ok(Row {
            href: scope.of_library(library).path(&format!("/settings/requests/{}", asked.id)),
            library: &library.profile.name,
            sent: format!("{}, {}", asked.requested_by, request.time(asked.requested_at)),
            closed: closed.unwrap_or_default(),
            asked,
        })
    };
    let rows = listed.into_iter().map(row).collect::<Result<_, _>>()?;
    Ok(Requests {
        t,
        layout: Layout::new(request, scope, t.get("requests")),
        tabs: tabs(request, scope),
        rows,
        changes,
    }
    .render()?)
}

pub fn list(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(request, scope, requests::list(db, scope.library.map(|library| library.id))?, None)
}

fn named(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Request, HttpError> {
    requests::find(db, scope.own_library()?.id, request.id()?)?.ok_or(HttpError::NotFound("missing-page"))
}

fn render_one(
    request: &RequestContext,
    scope: &Scope<'_>,
    db: &mut Connection,
    asked: Request,
    form: Form,
) -> Result<String, HttpError> {
    let (base, wanted) = asked.profiles(db)?;
    if asked.is_open() {
        return Proposal { revision: asked.base_revision, base, wanted }.render(request, scope, db, form, Some(&asked));
    }
    render(request, scope, vec![asked], Some(Changes::between(request.messages(), scope, &base, &wanted)))
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let asked = named(request, scope, db)?;
    render_one(request, scope, db, asked, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (user, asked, mut form) = (&request.signed_in()?.user, named(request, scope, db)?, request.sent());
    let (closing, done) = match form.value("step") {
        "withdraw" => (Closing::Withdrawn, "withdrawn"),
        _ if user.role != Role::Admin => return Err(HttpError::Forbidden("forbidden-settings")),
        "decline" => (Closing::Declined, "declined"),
        _ => return review::commit(request, scope, db, Some(&asked)),
    };
    let answer = Fields { t: request.messages(), form: &mut form }.note("note");
    if !form.errors.is_empty() {
        return Ok(Reply::invalid(db.snapshot(|db| render_one(request, scope, db, asked, form))?));
    }
    let was_open = db.change(|db| asked.close(db, closing, &user.name, &answer))?;
    Ok(if was_open { Reply::done(request.path(), done) } else { Reply::Redirect(request.path().to_owned()) })
}
