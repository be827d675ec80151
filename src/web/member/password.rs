//! A forgotten password: a code by mail, and with it a new password.

use askama::Template;

use super::sign_in::{blank, chosen, libraries};
use crate::circulation::notices::{self, Kind};
use crate::db::Connection;
use crate::libraries::Library;
use crate::members::access::{self, Secret};
use crate::support::i18n::Messages;
use crate::web::http::failure::Failure;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::{MEMBER_COOKIE, Visit};
use crate::web::views::frame::Frame;
use crate::web::views::refusals::note_refusal;

#[derive(Template)]
#[template(path = "member/forgot.html")]
struct Forgot<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    form: Form,
    libraries: Vec<&'a Library>,
    has_mail: bool,
}

#[derive(Template)]
#[template(path = "member/password.html")]
struct NewPassword<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    form: Form,
}

fn render_request(visit: &Visit, scope: &Scope<'_>, form: Form) -> Result<String, Failure> {
    let (t, has_mail) = (visit.messages(), visit.app.mailer.is_some());
    Ok(Forgot { t, frame: Frame::new(visit, scope, t.get("forgot")), form, libraries: libraries(scope), has_mail }
        .render()?)
}

pub fn ask(visit: &Visit, scope: &Scope<'_>, _: &mut Connection) -> Result<String, Failure> {
    render_request(visit, scope, blank(visit, scope))
}

/// Answers the same whether or not the card is known.
pub fn send_code(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let mut form = visit.sent();
    let Some(library) = chosen(visit, scope, &mut form).filter(|_| visit.app.mailer.is_some()) else {
        return Ok(Reply::faulty(render_request(visit, scope, form)?));
    };
    match access::may_be_sent_code(db, library.id, form.value("card"), &visit.client.address) {
        Ok(member) => {
            member.map(|member| notices::add(db, library.id, member.id, Kind::Password, None)).transpose()?;
            Ok(Reply::done("/my/password", "code-sent"))
        }
        Err(refusal) => Ok(Reply::Html(
            note_refusal(visit.messages(), &mut form, refusal, "card")?,
            render_request(visit, scope, form)?,
        )),
    }
}

fn render(visit: &Visit, scope: &Scope<'_>, form: Form) -> Result<String, Failure> {
    let t = visit.messages();
    Ok(NewPassword { t, frame: Frame::new(visit, scope, t.get("password-new")), form }.render()?)
}

pub fn show(visit: &Visit, scope: &Scope<'_>, _: &mut Connection) -> Result<String, Failure> {
    let mut form = Form::default();
    form.set("code", visit.parameter("code").unwrap_or_default());
    render(visit, scope, form)
}

pub fn submit(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let mut form = visit.sent();
    match Secret::PasswordCode.owner(db, form.value("code"))? {
        None => form.add_fault("code", visit.messages().get("refused-code")),
        Some(member) => {
            if let Some(reply) = replace(visit, db, &member, &mut form)? {
                return Ok(reply);
            }
        }
    }
    Ok(Reply::faulty(render(visit, scope, form)?))
}

/// Sets the form's new password and signs the member in afresh, or notes what is wrong with it.
pub(super) fn replace(
    visit: &Visit,
    db: &mut Connection,
    member: &crate::members::Member,
    form: &mut Form,
) -> Result<Option<Reply>, Failure> {
    if form.value("password") != form.value("repeated") {
        form.add_fault("repeated", visit.messages().get("refused-passwords-differ"));
        return Ok(None);
    }
    if let Err(refusal) = access::set_password(db, member, form.value("password")) {
        return note_refusal(visit.messages(), form, refusal, "password").map(|_| None);
    }
    let secret = Secret::SignIn.issue(db, member.id)?;
    Ok(Some(Reply::SignIn { cookie: MEMBER_COOKIE, secret, onward: "/my?done=password".to_owned() }))
}
