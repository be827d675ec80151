//! What the settings forms share: they start from a revision and lead to a review.

use actix_web::http::StatusCode;
use askama::Template;

use super::review::{self, Proposal};
use super::{Fields, calendar, categories, departments, general, periods, pq, prices, tabs};
use crate::accounts::Role;
use crate::db::Connection;
use crate::libraries::Profile;
use crate::support::i18n::Messages;
use crate::web::http::failure::Failure;
use crate::web::http::form::Form;
use crate::web::http::reply::Reply;
use crate::web::http::scope::Scope;
use crate::web::http::visit::Visit;
use crate::web::views::frame::{Frame, Link};

/// One form over a part of the settings.
pub struct Section {
    pub name: &'static str,
    pub title: &'static str,
    pub fill: fn(&Profile, &mut Form),
    pub read: fn(&mut Fields<'_>, &mut Profile),
    pub render: fn(&Visit, &Scope<'_>, &mut Connection, &Form) -> Result<String, Failure>,
}

#[derive(Template)]
#[template(path = "staff/settings/editor.html")]
struct Editor<'a> {
    t: &'a Messages,
    frame: Frame<'a>,
    tabs: Vec<(Link, bool)>,
    form: &'a Form,
    can_edit: bool,
    fields: String,
}

fn section(visit: &Visit) -> Result<&'static Section, Failure> {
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
        .find(|section| Some(section.name) == visit.segment("section"))
        .ok_or(Failure::NotFound("missing-page"))
}

pub fn can_edit(visit: &Visit) -> bool {
    visit.proof.as_ref().is_some_and(|proof| proof.user.role >= Role::LibraryAdmin)
}

fn render(visit: &Visit, scope: &Scope<'_>, db: &mut Connection, form: &Form) -> Result<String, Failure> {
    let (t, section) = (visit.messages(), section(visit)?);
    let (frame, fields) = (Frame::new(visit, scope, t.get(section.title)), (section.render)(visit, scope, db, form)?);
    Ok(Editor { t, frame, tabs: tabs(visit, scope), form, can_edit: can_edit(visit), fields }.render()?)
}

fn filled(section: &Section, profile: &Profile, revision: i64) -> Form {
    let mut form = Form::default();
    form.set("revision", revision);
    (section.fill)(profile, &mut form);
    form
}

pub fn show(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<String, Failure> {
    let library = scope.own_library()?;
    render(visit, scope, db, &filled(section(visit)?, &library.profile, library.revision))
}

pub fn submit(visit: &Visit, scope: &Scope<'_>, db: &mut Connection) -> Result<Reply, Failure> {
    let (section, mut form) = (section(visit)?, visit.sent());
    let step = form.trimmed("step");
    if ["save", "request"].contains(&step.as_str()) {
        return review::commit(visit, scope, db, None);
    }
    db.snapshot(|db| {
        let mut proposal = Proposal::sent(visit, scope, db)?;
        if step != "edit" {
            let mut fields = Fields { t: visit.messages(), form: &mut form };
            (section.read)(&mut fields, &mut proposal.wanted);
            fields.check("sigla", scope.libraries.check_sigla(&proposal.wanted));
        }
        if !form.faults.is_empty() {
            return Ok(Reply::faulty(render(visit, scope, db, &form)?));
        }
        if ["", "preview"].contains(&step.as_str()) {
            return proposal.review(visit, scope, db, form, None);
        }
        // Back from the review, or a button that only rearranges the form.
        Ok(Reply::Html(
            StatusCode::OK,
            render(visit, scope, db, &filled(section, &proposal.wanted, proposal.revision))?,
        ))
    })
}
