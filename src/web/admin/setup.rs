//! The first account of an empty installation, for whoever has the address that the server printed.

use askama::Template;

use crate::accounts::credentials::{self, Kind};
use crate::accounts::{Role, secrets, users};
use crate::audit::Actor;
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::failure::Failure;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::{SIGN_IN_COOKIE, Visit};
use crate::web::views::frame::Frame;
use crate::web::views::refusals::note_refusal;

#[derive(Template)]
#[template(path = "admin/setup.html")]
struct SetupPage<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    action: String,
    form: Form,
}

fn check(visit: &Visit, db: &mut Connection) -> Result<(), Failure> {
    let has_key = visit
        .app
        .setup_key
        .as_deref()
        .zip(visit.parameter("key"))
        .is_some_and(|(own, given)| secrets::are_equal(given, own));
    if has_key && users::list(db, None)?.is_empty() { Ok(()) } else { Err(Failure::Forbidden("setup-closed")) }
}

fn render(visit: &Visit, scope: &Scope<'_>, form: Form) -> Result<String, Failure> {
    let t = visit.messages();
    Ok(SetupPage { t, frame: Frame::new(visit, scope, t.get("setup")), action: visit.address().to_string(), form }
        .render()?)
}

pub fn show(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    check(visit, db).and_then(|()| render(visit, scope, Form::default()))
}

pub fn submit(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    check(visit, db)?;
    let (t, mut form) = (visit.messages(), visit.sent());
    if form.value("password") != form.value("repeated") {
        form.add_fault("repeated", t.get("refused-passwords-differ"));
        return Ok(Reply::faulty(render(visit, scope, form)?));
    }
    let add =
        |db: &mut _| users::add(db, Actor::CommandLine, form.value("name"), Role::Admin, None, form.value("password"));
    match db.change_catalogue(|db| check(visit, db).map(|()| add(db)))? {
        Ok(user) => Ok(Reply::SignIn {
            cookie: SIGN_IN_COOKIE,
            secret: credentials::issue(db, user.actor(), &user, Kind::SignIn)?,
            onward: "/admin".to_owned(),
        }),
        Err(refusal) => Ok(Reply::Html(note_refusal(t, &mut form, refusal, "password")?, render(visit, scope, form)?)),
    }
}
