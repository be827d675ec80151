//! The first account of an empty installation, for whoever has the address that the server printed.

use askama::Template;

use crate::accounts::credentials::{self, Kind};
use crate::accounts::{Role, secrets, users};
use crate::audit::Actor;
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::context::{RequestContext, SIGN_IN_COOKIE};
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::refusals::note_refusal;

#[derive(Template)]
#[template(path = "admin/setup.html")]
struct SetupPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    action: String,
    form: Form,
}

fn check(request: &RequestContext, db: &mut Connection) -> Result<(), HttpError> {
    let has_key = request
        .app
        .setup_key
        .as_deref()
        .zip(request.parameter("key"))
        .is_some_and(|(own, given)| secrets::are_equal(given, own));
    if has_key && users::list(db, None)?.is_empty() { Ok(()) } else { Err(HttpError::Forbidden("setup-closed")) }
}

fn render(request: &RequestContext, scope: &Scope<'_>, form: Form) -> Result<String, HttpError> {
    let t = request.messages();
    Ok(SetupPage {
        t,
        layout: Layout::new(request, scope, t.get("setup")),
        action: request.address().to_string(),
        form,
    }
    .render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    check(request, db).and_then(|()| render(request, scope, Form::default()))
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    check(request, db)?;
    let (t, mut form) = (request.messages(), request.sent());
    if form.value("password") != form.value("repeated") {
        form.add_error("repeated", t.get("refused-passwords-differ"));
        return Ok(Reply::invalid(render(request, scope, form)?));
    }
    let add =
        |db: &mut _| users::add(db, Actor::CommandLine, form.value("name"), Role::Admin, None, form.value("password"));
    match db.change_catalogue(|db| check(request, db).map(|()| add(db)))? {
        Ok(user) => Ok(Reply::SignIn {
            cookie: SIGN_IN_COOKIE,
            secret: credentials::issue(db, user.actor(), &user, Kind::SignIn)?,
            onward: "/admin".to_owned(),
        }),
        Err(refusal) => {
            Ok(Reply::Html(note_refusal(t, &mut form, refusal, "password")?, render(request, scope, form)?))
        }
    }
}
