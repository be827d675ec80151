//! The first account of an empty installation, for whoever has the address that the server printed.

use actix_web::http::StatusCode;
use askama::Template;
use serde::Deserialize;

use crate::accounts::{secrets, sign_in, users};
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::client::SIGN_IN_COOKIE;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::refusals::note_account_error;

const CLOSED: HttpError = HttpError::Forbidden("setup-closed");

#[derive(Template)]
#[template(path = "admin/setup.html")]
struct SetupPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    /// The page's own address, with its key.
    action: String,
    form: Form,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct SetupForm {
    name: String,
    password: String,
    repeated: String,
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    check_open(request, db)?;
    render(request, scope, Form::default())
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    check_open(request, db)?;
    let t = request.messages();
    let sent: SetupForm = request.read_form()?;
    let mut form = request.sent();
    let status = if sent.password == sent.repeated {
        match sign_in::set_up(db, &sent.name, &sent.password) {
            Ok(Some(secret)) => {
                return Ok(Reply::SignIn { cookie: SIGN_IN_COOKIE, secret, onward: "/admin".to_owned() });
            }
            Ok(None) => return Err(CLOSED),
            Err(error) => note_account_error(t, &mut form, error, "password")?,
        }
    } else {
        form.add_error("repeated", t.get("refused-passwords-differ"));
        StatusCode::UNPROCESSABLE_ENTITY
    };
    Ok(Reply::Html(status, render(request, scope, form)?))
}

/// The page needs the server's key, and closes once there is a user.
fn check_open(request: &RequestContext, db: &mut Connection) -> Result<(), HttpError> {
    let keys = request.app.setup_key.as_deref().zip(request.parameter("key"));
    let has_key = keys.is_some_and(|(expected, given)| secrets::are_equal(given, expected));
    if has_key && !users::any_exist(db)? { Ok(()) } else { Err(CLOSED) }
}

fn render(request: &RequestContext, scope: &Scope<'_>, form: Form) -> Result<String, HttpError> {
    let t = request.messages();
    let layout = Layout::new(request, scope, t.get("setup"));
    Ok(SetupPage { t, layout, action: request.address().to_string(), form }.render()?)
}
