//! Signing in and out.

use actix_web::http::StatusCode;
use askama::Template;
use serde::Deserialize;

use crate::accounts::sign_in::{self, SignIn};
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::client::SIGN_IN_COOKIE;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::{Reply, SIGN_IN_PATH, is_for_staff};
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::refusals::note_account_error;

#[derive(Template)]
#[template(path = "staff/sign_in.html")]
struct SignInPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    form: Form,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct SignInForm {
    username: String,
    password: String,
    /// The page that was asked for.
    next: String,
}

fn render(request: &RequestContext, scope: &Scope<'_>, form: Form) -> Result<String, HttpError> {
    let t = request.messages();
    Ok(SignInPage { t, layout: Layout::new(request, scope, t.get("sign-in")), form }.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<String, HttpError> {
    let mut form = Form::default();
    form.set("next", request.parameter("next").unwrap_or_default());
    render(request, scope, form)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let t = request.messages();
    let sent: SignInForm = request.read_form()?;
    let mut form = request.sent();
    let status = match sign_in::sign_in(db, &sent.username, &sent.password, &request.client.address) {
        Ok(SignIn::Started(secret)) => {
            let onward = if is_staff_address(&sent.next) { sent.next } else { "/staff".to_owned() };
            return Ok(Reply::SignIn { cookie: SIGN_IN_COOKIE, secret, onward });
        }
        Ok(SignIn::KioskAccount) => {
            form.add_error("username", t.get("refused-kiosk"));
            StatusCode::FORBIDDEN
        }
        Err(error) => note_account_error(t, &mut form, error, "password")?,
    };
    Ok(Reply::Html(status, render(request, scope, form)?))
}

/// Anything else could lead someone who has just signed in to another site.
fn is_staff_address(address: &str) -> bool {
    is_for_staff(address) && address.bytes().all(|byte| byte.is_ascii_graphic())
}

pub fn sign_out(request: &RequestContext, _: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    sign_in::sign_out(db, request.signed_in()?)?;
    Ok(Reply::SignIn {
        cookie: SIGN_IN_COOKIE,
        secret: String::new(),
        onward: format!("{SIGN_IN_PATH}?done=signed-out"),
    })
}

/// Leads to the page on which the user's work begins.
pub fn go_home(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    Ok(Reply::Redirect(match request.signed_in()?.user.library {
        Some(library) => {
            let library = scope.libraries.get(library)?;
            scope.of_library(library).path(if library.policy().circulates() { "/today" } else { "" })
        }
        None => "/admin".to_owned(),
    }))
}
