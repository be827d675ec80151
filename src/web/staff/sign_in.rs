//! Signing in and out.

use actix_web::http::StatusCode;
use askama::Template;

use crate::accounts::credentials::{self, Kind};
use crate::accounts::{Role, users};
use crate::audit::Action;
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::context::{RequestContext, SIGN_IN_COOKIE};
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::{Reply, SIGN_IN_PATH, is_for_staff};
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::refusals::note_refusal;

#[derive(Template)]
#[template(path = "staff/sign_in.html")]
struct SignIn<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    form: Form,
}

fn render(request: &RequestContext, scope: &Scope<'_>, form: Form) -> Result<String, HttpError> {
    let t = request.messages();
    Ok(SignIn { t, layout: Layout::new(request, scope, t.get("sign-in")), form }.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<String, HttpError> {
    let mut form = Form::default();
    form.set("next", request.parameter("next").unwrap_or_default());
    render(request, scope, form)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (t, mut form) = (request.messages(), request.sent());
    let status = match users::verify(db, form.value("username"), form.value("password"), &request.client.address) {
        Ok(user) if user.role == Role::Kiosk => {
            form.add_error("username", t.get("refused-kiosk"));
            StatusCode::FORBIDDEN
        }
        Ok(user) => {
            let secret = credentials::issue(db, user.actor(), &user, Kind::SignIn)?;
            let onward = Some(form.value("next")).filter(|next| is_staff_address(next)).unwrap_or("/staff");
            return Ok(Reply::SignIn { cookie: SIGN_IN_COOKIE, secret, onward: onward.to_owned() });
        }
        Err(refusal) => note_refusal(t, &mut form, refusal, "password")?,
    };
    Ok(Reply::Html(status, render(request, scope, form)?))
}

/// Anything else could lead someone who has just signed in to another site.
fn is_staff_address(address: &str) -> bool {
    is_for_staff(address) && address.bytes().all(|byte| byte.is_ascii_graphic())
}

pub fn sign_out(request: &RequestContext, _: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let session = request.signed_in()?;
    credentials::revoke(db, session.user.actor(), &session.user, session.credential, Action::SignedOut)?;
    Ok(Reply::SignIn {
        cookie: SIGN_IN_COOKIE,
        secret: String::new(),
        onward: format!("{SIGN_IN_PATH}?done=signed-out"),
    })
}

pub fn go_home(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<Reply, HttpError> {
    Ok(Reply::Redirect(match request.signed_in()?.user.library {
        Some(library) => {
            let library = scope.libraries.get(library)?;
            scope.of_library(library).path(if library.policy().circulates() { "/today" } else { "" })
        }
        None => "/admin".to_owned(),
    }))
}
