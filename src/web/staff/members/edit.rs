//! Enrols a member, or changes their details.

use askama::Template;
use serde::Deserialize;

use super::path::{member_in_path, path_of};
use crate::db::Connection;
use crate::libraries::Library;
use crate::members::{self, Details};
use crate::support::clock;
use crate::support::date::parse_date;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::{Form, checkbox};
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::Layout;
use crate::web::views::refusals::note_member_error;

#[derive(Template)]
#[template(path = "staff/members/edit.html")]
struct EditPage<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    library: &'a Library,
    form: Form,
    is_new: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct MemberForm {
    card: String,
    name: String,
    email: String,
    phone: String,
    category: String,
    expires: String,
    language: String,
    block: String,
    #[serde(deserialize_with = "checkbox")]
    history: bool,
    /// What `history` was when the form was opened.
    #[serde(deserialize_with = "checkbox")]
    had_history: bool,
}

impl MemberForm {
    /// Gives `form` an error if the date cannot be read.
    fn into_details(self, t: &Messages, form: &mut Form) -> Details {
        let expires_on = parse_date(self.expires.trim());
        if expires_on.is_none() && !self.expires.trim().is_empty() {
            form.add_error("expires", t.get("flaw-date"));
        }
        Details {
            card: self.card,
            name: self.name,
            email: self.email,
            phone: self.phone,
            category: self.category.trim().to_owned(),
            expires_on,
            language: self.language.trim().to_owned(),
            block: self.block,
            keeps_history: self.history,
        }
    }
}

fn filled(details: &Details) -> Form {
    let mut form = Form::default();
    form.set("card", &details.card);
    form.set("name", &details.name);
    form.set("email", &details.email);
    form.set("phone", &details.phone);
    form.set("category", &details.category);
    form.set("expires", details.expires_on.map(|date| date.to_string()).unwrap_or_default());
    form.set("language", &details.language);
    form.set("block", &details.block);
    form.switch("history", details.keeps_history);
    form.switch("had_history", details.keeps_history);
    form
}

fn render(request: &RequestContext, scope: &Scope<'_>, form: Form) -> Result<String, HttpError> {
    let t = request.messages();
    let is_new = request.segment("id").is_none();
    let layout = Layout::new(request, scope, t.get(if is_new { "member-new" } else { "member-edit" }));
    Ok(EditPage { t, layout, library: scope.own_library()?, form, is_new }.render()?)
}

pub fn blank(request: &RequestContext, scope: &Scope<'_>, _: &mut Connection) -> Result<String, HttpError> {
    render(request, scope, filled(&Details { language: request.language.tag().to_owned(), ..Details::default() }))
}

pub fn enrol(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let t = request.messages();
    let library = scope.own_library()?;
    let mut form = request.sent();
    let mut details = request.read_form::<MemberForm>()?.into_details(t, &mut form);
    details.expires_on = details.expires_on.or(details.next_expiry(&library.profile, clock::today()));
    if form.errors.is_empty() {
        match request.write(db, library.id, |tx| members::enrol(tx, details)) {
            Ok(member) => return Ok(Reply::done(path_of(scope, member.id), "enrolled")),
            Err(error) => note_member_error(t, &mut form, error)?,
        }
    }
    Ok(Reply::invalid(render(request, scope, form)?))
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    render(request, scope, filled(&member_in_path(request, scope, db)?.details))
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let t = request.messages();
    let member = member_in_path(request, scope, db)?;
    let mut form = request.sent();
    let sent: MemberForm = request.read_form()?;
    // The member may have chosen otherwise since the form was opened, and a history cannot be brought back.
    let changes_history = sent.history != sent.had_history;
    let details = sent.into_details(t, &mut form);
    let edit = |stored: &mut Details| {
        let keeps_history = if changes_history { details.keeps_history } else { stored.keeps_history };
        *stored = Details { keeps_history, ..details };
    };
    if form.errors.is_empty() {
        match request.write(db, member.library_id, |tx| members::change(tx, member.id, edit)) {
            Ok(_) => return Ok(Reply::done(path_of(scope, member.id), "saved")),
            Err(error) => note_member_error(t, &mut form, error)?,
        }
    }
    Ok(Reply::invalid(render(request, scope, form)?))
}
