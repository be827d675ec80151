//! Signing in and out.

use actix_web::http::StatusCode;
use askama::Template;

use crate::accounts::credentials::{self, Kind};
use crate::accounts::{Role, users};
use crate::audit::Action;
use crate::db::Connection;
use crate::support::i18n::Messages;
use crate::web::http::failure::Failure;
use crate::web::http::form::Form;
use crate::web::http::reply::{Reply, SIGN_IN_PATH, is_for_staff};
use crate::web::http::scope::Scope;
use crate::web::http::visit::{SIGN_IN_COOKIE, Visit};
use crate::web::views::frame::Frame;
use crate::web::views::refusals::note_refusal;

#[derive(Template)]
#[template(path = "staff/sign_in.html")]
struct SignIn<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    form: Form,
}

fn render(visit: &Visit, scope: &Scope<'_>, form: Form) -> Result<String, Failure> {
    let t = visit.messages();
    Ok(SignIn { t, frame: Frame::new(visit, scope, t.get("sign-in")), form }.render()?)
}

pub fn show(visit: &Visit, scope: &Scope<'_>, _: &mut Connection) -> Result<String, Failure> {
    let mut form = Form::default();
    form.set("next", visit.parameter("next").unwrap_or_default());
    render(visit, scope, form)
}

pub fn submit(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let (t, mut form) = (visit.messages(), visit.sent());
    let status = match users::verify(db, form.value("username"), form.value("password"), &visit.client.address) {
        Ok(user) if user.role == Role::Kiosk => {
            form.add_fault("username", t.get("refused-kiosk"));
            StatusCode::FORBIDDEN
        }
        Ok(user) => {
            let secret = credentials::issue(db, user.actor(), &user, Kind::SignIn)?;
            let onward = Some(form.value("next")).filter(|next| is_staff_address(next)).unwrap_or("/staff");
            return Ok(Reply::SignIn { cookie: SIGN_IN_COOKIE, secret, onward: onward.to_owned() });
        }
        Err(refusal) => note_refusal(t, &mut form, refusal, "password")?,
    };
    Ok(Reply::Html(status, render(visit, scope, form)?))
}

/// Anything else could lead someone who has just signed in to another site.
fn is_staff_address(address: &str) -> bool {
    is_for_staff(address) && address.bytes().all(|byte| byte.is_ascii_graphic())
}

pub fn sign_out(visit: &Visit, _: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let proof = visit.signed_in()?;
    credentials::revoke(db, proof.user.actor(), &proof.user, proof.credential, Action::SignedOut)?;
    Ok(Reply::SignIn {
        cookie: SIGN_IN_COOKIE,
        secret: String::new(),
        onward: format!("{SIGN_IN_PATH}?done=signed-out"),
    })
}

pub fn go_home(visit: &Visit, scope: &Scope<'_>, _: &mut Connection) -> Result<Reply, Failure> {
    Ok(Reply::Redirect(match visit.signed_in()?.user.library {
        Some(library) => {
            let library = scope.libraries.get(library)?;
            scope.of_library(library).path(if library.policy().circulates() { "/today" } else { "" })
        }
        None => "/admin".to_owned(),
    }))
}
