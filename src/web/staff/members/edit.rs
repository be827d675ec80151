//! Enrols a member, or changes their details.

use askama::Template;

use super::named;
use crate::db::Connection;
use crate::libraries::Library;
use crate::members::{self, Details};
use crate::support::clock;
use crate::support::date::parse_date;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::refusals::note_member_error;

#[derive(Template)]
#[template(path = "staff/members/edit.html")]
struct Edit<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    library: &'a Library,
    form: Form,
    is_new: bool,
}

fn render(request: &RequestContext, scope: &Scope<'_>, form: Form) -> Result<String, HttpError> {
    let (t, is_new) = (request.messages(), request.segment("id").is_none());
    let layout = Layout::new(request, scope, t.get(if is_new { "member-new" } else { "member-edit" }));
    Ok(Edit { t, layout, library: scope.own_library()?, form, is_new }.render()?)
}

fn filled(details: Details) -> Form {
    let Details { card, name, email, phone, category, expires_on, language, block, keeps_history } = details;
    let expires = expires_on.map(|date| date.to_string()).unwrap_or_default();
    let mut form = Form::default();
    let names = ["card", "name", "email", "phone", "category", "expires", "language", "block"];
    names
        .into_iter()
        .zip([card, name, email, phone, category, expires, language, block])
        .for_each(|(name, it)| form.set(name, it));
    ["history", "had_history"].into_iter().for_each(|name| form.switch(name, keeps_history));
    form
}

fn read(t: &Messages, form: &mut Form) -> Details {
    let [card, name, email, phone, category, expires, language, block] =
        ["card", "name", "email", "phone", "category", "expires", "language", "block"].map(|name| form.trimmed(name));
    let expires_on = parse_date(&expires);
    if expires_on.is_none() && !expires.is_empty() {
        form.add_error("expires", t.get("flaw-date"));
    }
    Details { card, name, email, phone, category, expires_on, language, block, keeps_history: form.is_on("history") }
}

pub fn blank(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<String, HttpError> {
    render(request, scope, filled(Details { language: request.language.tag().to_owned(), ..Details::default() }))
}

pub fn enrol(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (t, library, mut form) = (request.messages(), scope.own_library()?, request.sent());
    let mut details = read(t, &mut form);
    details.expires_on = details.expires_on.or(details.next_expiry(&library.profile, clock::today()));
    if form.errors.is_empty() {
        match members::enrol(db, library, details) {
            Ok(member) => return Ok(Reply::done(scope.path(&format!("/members/{}", member.id)), "enrolled")),
            Err(flaw) => note_member_error(t, &mut form, flaw)?,
        }
    }
    Ok(Reply::invalid(render(request, scope, form)?))
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(request, scope, filled(named(request, scope, db)?.details))
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (t, member, mut form) = (request.messages(), named(request, scope, db)?, request.sent());
    let details = read(t, &mut form);
    // The member may have chosen otherwise since the form was opened, and a history cannot be brought back.
    let is_chosen = form.is_on("history") != form.is_on("had_history");
    let edit = |stored: &mut Details| {
        let keeps_history = if is_chosen { details.keeps_history } else { stored.keeps_history };
        *stored = Details { keeps_history, ..details };
    };
    if form.errors.is_empty() {
        match members::change(db, scope.own_library()?, member.id, edit) {
            Ok(_) => return Ok(Reply::done(scope.path(&format!("/members/{}", member.id)), "saved")),
            Err(flaw) => note_member_error(t, &mut form, flaw)?,
        }
    }
    Ok(Reply::invalid(render(request, scope, form)?))
}
