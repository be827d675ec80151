//! What the settings forms share: they start from a revision and lead to a review.

use actix_web::http::StatusCode;
use askama::Template;

use super::review::{self, Proposal};
use super::{Fields, calendar, categories, departments, general, periods, pq, prices, tabs};
use crate::accounts::Role;
use crate::db::Connection;
use crate::libraries::Profile;
use crate::support::i18n::Messages;
use crate::web::http::context::RequestContext;
use crate::web::http::error::HttpError;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::views::layout::{Layout, Link};

/// One form over a part of the settings.
pub struct Section {
    pub name: &'static str,
    pub title: &'static str,
    pub fill: fn(&Profile, &mut Form),
    pub read: fn(&mut Fields<'_>, &mut Profile),
    pub render: fn(&RequestContext, &Scope<'_>, &mut Connection, &Form) -> Result<String, HttpError>,
}

#[derive(Template)]
#[template(path = "staff/settings/editor.html")]
struct Editor<'a> {
    t: &'a Messages,
    layout: Layout<'a>,
    tabs: Vec<(Link, bool)>,
    form: &'a Form,
    can_edit: bool,
    fields: String,
}

fn section(request: &RequestContext) -> Result<&'static Section, HttpError> {
    let sections = [
        &pq::SECTION,
        &periods::SECTION,
        &calendar::SECTION,
        &categories::SECTION,
        &prices::SECTION,
        &departments::SECTION,
        &general::SECTION,
    ];
    sections
        .into_iter()
        .find(|section| Some(section.name) == request.segment("section"))
        .ok_or(HttpError::NotFound("missing-page"))
}

pub fn can_edit(request: &RequestContext) -> bool {
    request.session.as_ref().is_some_and(|session| session.user.role >= Role::LibraryAdmin)
}

fn render(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection, form: &Form) -> Result<String, HttpError> {
    let (t, section) = (request.messages(), section(request)?);
    let (layout, fields) =
        (Layout::new(request, scope, t.get(section.title)), (section.render)(request, scope, db, form)?);
    Ok(Editor { t, layout, tabs: tabs(request, scope), form, can_edit: can_edit(request), fields }.render()?)
}

fn filled(section: &Section, profile: &Profile, revision: i64) -> Form {
    let mut form = Form::default();
    form.set("revision", revision);
    (section.fill)(profile, &mut form);
    form
}

pub fn show(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<String, HttpError> {
    let library = scope.own_library()?;
    render(request, scope, db, &filled(section(request)?, &library.profile, library.revision))
}

pub fn submit(request: &RequestContext, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, HttpError> {
    let (section, mut form) = (section(request)?, request.sent());
    let step = form.trimmed("step");
    if ["save", "request"].contains(&step.as_str()) {
        return review::commit(request, scope, db, None);
    }
    db.snapshot(|db| {
        let mut proposal = Proposal::sent(request, scope, db)?;
        if step != "edit" {
            let mut fields = Fields { t: request.messages(), form: &mut form };
            (section.read)(&mut fields, &mut proposal.wanted);
            fields.check("sigla", scope.libraries.check_sigla(&proposal.wanted));
        }
        if !form.errors.is_empty() {
            return Ok(Reply::invalid(render(request, scope, db, &form)?));
        }
        if ["", "preview"].contains(&step.as_str()) {
            return proposal.review(request, scope, db, form, None);
        }
        // Back from the review, or a button that only rearranges the form.
        Ok(Reply::Html(
            StatusCode::OK,
            render(request, scope, db, &filled(section, &proposal.wanted, proposal.revision))?,
        ))
    })
}
