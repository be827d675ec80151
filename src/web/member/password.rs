//! A forgotten password: a code by mail, and with it a new password.

use askama::Template;

use super::sign_in::{blank_form, chosen_library, libraries};
use crate::db::Connection;
use crate::libraries::Library;
use crate::members::Member;
use crate::members::access::{self, Secret};
use crate::support::i18n::Messages;
use crate::web::http::client::MEMBER_COOKIE;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::refusals::note_account_error;

#[derive(Template)]
#[template(path = "member/forgot.html")]
struct ForgotPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    form: Form,
    libraries: Vec<&'a Library>,
    has_mail: bool,
}

#[derive(Template)]
#[template(path = "member/password.html")]
struct NewPasswordPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    form: Form,
}

fn render_request(request: &RequestContext, scope: &Scope<'_>, form: Form) -> Result<String, HttpError> {
    let t = request.messages();
    let has_mail = request.app.mailer.is_some();
    Ok(ForgotPage {
        t,
        layout: Layout::new(request, scope, t.get("forgot")),
        form,
        libraries: libraries(scope),
        has_mail,
    }
    .render()?)
}

pub fn ask(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<String, HttpError> {
    render_request(request, scope, blank_form(request, scope))
}

/// Answers the same whether or not the card is known.
pub fn send_code(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let mut form = request.sent();
    let Some(library) = chosen_library(request, scope, &mut form).filter(|_| request.app.mailer.is_some()) else {
        return Ok(Reply::invalid(render_request(request, scope, form)?));
    };
    match access::request_code(db, library.id, form.value("card"), &request.client.address) {
        Ok(()) => Ok(Reply::done("/my/password", "code-sent")),
        Err(error) => {
            let status = note_account_error(request.messages(), &mut form, error, "card")?;
            Ok(Reply::Html(status, render_request(request, scope, form)?))
        }
    }
}

fn render(request: &RequestContext, scope: &Scope<'_>, form: Form) -> Result<String, HttpError> {
    let t = request.messages();
    Ok(NewPasswordPage { t, layout: Layout::new(request, scope, t.get("password-new")), form }.render()?)
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<String, HttpError> {
    let mut form = Form::default();
    form.set("code", request.parameter("code").unwrap_or_default());
    render(request, scope, form)
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let mut form = request.sent();
    match Secret::PasswordCode.owner(db, form.value("code"))? {
        None => form.add_error("code", request.messages().get("refused-code")),
        Some(member) => {
            if let Some(reply) = replace(request, db, &member, &mut form)? {
                return Ok(reply);
            }
        }
    }
    Ok(Reply::invalid(render(request, scope, form)?))
}

/// Sets the form's new password and signs the member in afresh, or notes what is wrong with it.
pub(super) fn replace(
    request: &RequestContext,
    db: &mut Connection,
    member: &Member,
    form: &mut Form,
) -> Result<Option<Reply>, HttpError> {
    if form.value("password") != form.value("repeated") {
        form.add_error("repeated", request.messages().get("refused-passwords-differ"));
        return Ok(None);
    }
    if let Err(error) = access::set_password(db, member, form.value("password")) {
        return note_account_error(request.messages(), form, error, "password").map(|_| None);
    }
    let secret = Secret::SignIn.issue(db, member.id)?;
    Ok(Some(Reply::SignIn { cookie: MEMBER_COOKIE, secret, onward: "/my?done=password".to_owned() }))
}
