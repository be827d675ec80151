//! Requests to the system administrator, who approves or declines them.

use askama::Template;

use super::changes::Changes;
use super::review::{self, Proposal};
use super::{Fields, tabs};
use crate::accounts::Role;
use crate::db::Connection;
use crate::settings::requests::{self, Closing, Request};
use crate::support::i18n::Messages;
use crate::web::http::failure::Failure;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::views::frame::{Frame, Link};

#[derive(Template)]
#[template(path = "staff/settings/requests.html")]
struct Requests<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    tabs: Vec<(Link, bool)>,
    rows: Vec<Row<'a>>,
    /// Of the one closed request that the page shows.
    changes: Option<Changes<'a>>,
}

struct Row<'a> {
    request: Request,
    href: String,
    library: &'a str,
    sent: String,
    closed: String,
}

fn render(
    visit: &Visit,
    scope: &Scope<'_>,
    listed: Vec<Request>,
    changes: Option<Changes<'_>>,
) -> Result<String, Failure> {
    let t = visit.messages();
    let row = |request: Request| {
        let library = scope.libraries.get(request.library)?;
        let closed =
            request.closed_by.as_ref().zip(request.closed_at).map(|(who, at)| format!("{who}, {}", visit.time(at)));
        anyhow::Ok(Row {
            href: scope.of_library(library).path(&format!("/settings/requests/{}", request.id)),
            library: &library.profile.name,
            sent: format!("{}, {}", request.requested_by, visit.time(request.requested_at)),
            closed: closed.unwrap_or_default(),
            request,
        })
    };
    let rows = listed.into_iter().map(row).collect::<Result<_, _>>()?;
    Ok(Requests { t, frame: Frame::new(visit, scope, t.get("requests")), tabs: tabs(visit, scope), rows, changes }
        .render()?)
}

pub fn list(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    render(visit, scope, requests::list(db, scope.library.map(|library| library.id))?, None)
}

fn named(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Request, Failure> {
    requests::find(db, scope.own_library()?.id, visit.id()?)?.ok_or(Failure::NotFound("missing-page"))
}

fn render_one(
    visit: &Visit,
    scope: &Scope<'_>,
    db: &mut Connection,
    request: Request,
    form: Form,
) -> Result<String, Failure> {
    let (base, wanted) = request.profiles(db)?;
    if request.is_open() {
        return Proposal { revision: request.base_revision, base, wanted }.render(
            visit,
            scope,
            db,
            form,
            Some(&request),
        );
    }
    render(visit, scope, vec![request], Some(Changes::between(visit.messages(), scope, &base, &wanted)))
}

pub fn show(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    let request = named(visit, scope, db)?;
    render_one(visit, scope, db, request, Form::default())
}

pub fn submit(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let (user, request, mut form) = (&visit.signed_in()?.user, named(visit, scope, db)?, visit.sent());
    let (closing, done) = match form.value("step") {
        "withdraw" => (Closing::Withdrawn, "withdrawn"),
        _ if user.role != Role::Admin => return Err(Failure::Forbidden("forbidden-settings")),
        "decline" => (Closing::Declined, "declined"),
        _ => return review::commit(visit, scope, db, Some(&request)),
    };
    let answer = Fields { t: visit.messages(), form: &mut form }.note("note");
    if !form.faults.is_empty() {
        return Ok(Reply::faulty(db.snapshot(|db| render_one(visit, scope, db, request, form))?));
    }
    let was_open = db.change(|db| request.close(db, closing, &user.name, &answer))?;
    Ok(if was_open { Reply::done(visit.path(), done) } else { Reply::Redirect(visit.path().to_owned()) })
}
