//! Enrols a member, or changes their details.

use askama::Template;

use super::named;
use crate::db::Connection;
use crate::libraries::Library;
use crate::members::{self, Details};
use crate::support::clock;
use crate::support::date::parse_date;
use crate::support::i18n::Messages;
use crate::web::http::failure::Failure;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::views::frame::Frame;
use crate::web::views::refusals::note_flaw;

#[derive(Template)]
#[template(path = "staff/members/edit.html")]
struct Edit<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    library: &'a Library,
    form: Form,
    is_new: bool,
}

fn render(visit: &Visit, scope: &Scope<'_>, form: Form) -> Result<String, Failure> {
    let (t, is_new) = (visit.messages(), visit.segment("id").is_none());
    let frame = Frame::new(visit, scope, t.get(if is_new { "member-new" } else { "member-edit" }));
    Ok(Edit { t, frame, library: scope.own_library()?, form, is_new }.render()?)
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
        form.add_fault("expires", t.get("flaw-date"));
    }
    Details { card, name, email, phone, category, expires_on, language, block, keeps_history: form.is_on("history") }
}

pub fn blank(visit: &Visit, scope: &Scope<'_>, _: &mut Connection) -> Result<String, Failure> {
    render(visit, scope, filled(Details { language: visit.language.tag().to_owned(), ..Details::default() }))
}

pub fn enrol(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let (t, library, mut form) = (visit.messages(), scope.own_library()?, visit.sent());
    let mut details = read(t, &mut form);
    details.expires_on = details.expires_on.or(details.next_expiry(&library.profile, clock::today()));
    if form.faults.is_empty() {
        match members::enrol(db, library, details) {
            Ok(member) => return Ok(Reply::done(scope.path(&format!("/members/{}", member.id)), "enrolled")),
            Err(flaw) => note_flaw(t, &mut form, flaw)?,
        }
    }
    Ok(Reply::faulty(render(visit, scope, form)?))
}

pub fn show(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    render(visit, scope, filled(named(visit, scope, db)?.details))
}

pub fn submit(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let (t, member, mut form) = (visit.messages(), named(visit, scope, db)?, visit.sent());
    let details = read(t, &mut form);
    // The member may have chosen otherwise since the form was opened, and a history cannot be brought back.
    let is_chosen = form.is_on("history") != form.is_on("had_history");
    let edit = |stored: &mut Details| {
        let keeps_history = if is_chosen { details.keeps_history } else { stored.keeps_history };
        *stored = Details { keeps_history, ..details };
    };
    if form.faults.is_empty() {
        match members::change(db, scope.own_library()?, member.id, edit) {
            Ok(_) => return Ok(Reply::done(scope.path(&format!("/members/{}", member.id)), "saved")),
            Err(flaw) => note_flaw(t, &mut form, flaw)?,
        }
    }
    Ok(Reply::faulty(render(visit, scope, form)?))
}
